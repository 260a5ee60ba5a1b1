// The files that the command reads and writes. A failure names the file and its cause.
import { randomUUID } from 'node:crypto';
import { createReadStream, lstatSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { COMMAND_FILE_LIMIT } from '../../../schemas/import-limits.js';
import { refusal } from '../../common/messages/refusal.js';
import { deferSignals } from '../../common/signals.js';

const [MAX_MEBIBYTES] = COMMAND_FILE_LIMIT;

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
 * Writes a file for its owner alone, since it identifies people. A signal never leaves
 * part of one, and a file that is there already stays whole until the new one is.
 */
export async function write(path: string, content: string | Uint8Array): Promise<void> {
  const options = { mode: 0o600 };
  try {
    await mkdir(dirname(path), { recursive: true });
    // A pipe or a device may keep the writer waiting, and a signal must still be heard then.
    const target = statSync(path, { throwIfNoEntry: false });
    if (target && !target.isFile()) return await writeFile(path, content);
    deferSignals();
    // A link, such as /dev/stdout, is written through and not replaced.
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
      return writeFileSync(path, content, options);
    const draft = join(dirname(path), `.dosim-${randomUUID()}.new`);
    try {
      writeFileSync(draft, content, options);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw failure('write', path, error);
  }
}

export async function isSameFile(...paths: [string, string]): Promise<boolean> {
  if (resolve(paths[0]) === resolve(paths[1])) return true;
  const [one, other] = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}
