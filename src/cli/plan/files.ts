// The files that the command reads and writes. A failure names the file and its cause.
import { createReadStream } from 'node:fs';
import { lstat, mkdir, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { refusal } from '../../common/messages/refusal.js';

const MAX_MEBIBYTES = 256;

function failure(doing: 'read' | 'write', path: string, error: unknown): unknown {
  const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return cause ? refusal('file_failed', '', { doing, path, cause }) : error;
}

/** Reads a whole file. The path `-` is standard input. */
export async function read(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      if ((size += chunk.length) > MAX_MEBIBYTES * 2 ** 20)
        throw refusal('file_too_large', '', { path, mebibytes: MAX_MEBIBYTES });
      chunks.push(chunk);
    }
  } catch (error) {
    throw failure('read', path, error);
  }
  return Buffer.concat(chunks);
}

/**
 * Writes a file for its owner alone, since it identifies people. A file that is there already stays whole
 * until the new one is.
 */
export async function write(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const isFile = await lstat(path).then(
      (found) => found.isFile(),
      () => false,
    );
    const draft = isFile ? `${path}.${process.pid}.new` : path;
    await writeFile(draft, content, { mode: 0o600 });
    if (isFile) await rename(draft, path);
  } catch (error) {
    throw failure('write', path, error);
  }
}

export async function isSameFile(...paths: [string, string]): Promise<boolean> {
  if (resolve(paths[0]) === resolve(paths[1])) return true;
  const [one, other] = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}
