// Writes a new file that appears whole or not at all.
import { randomBytes } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { link, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SettingsError } from '../common/settings.js';
import { removedIfStopped } from '../common/signals.js';

const CAUSES = new Map([
  ['ENOSPC', 'its disk is full. Name a file on another disk'],
  ['EDQUOT', 'its disk is full. Name a file on another disk'],
  ['EROFS', 'its disk is read-only. Name a file on another disk'],
  ['EACCES', 'its folder is closed to this user'],
  ['ENOENT', 'its folder does not exist'],
]);

function assertAbsent(path: string): void {
  if (!lstatSync(path, { throwIfNoEntry: false })) return;
  throw new SettingsError(`${path} already exists. Name a new file.`);
}

async function putInPlace(draft: string, path: string): Promise<void> {
  // A link never replaces a file, but some file systems have none.
  await link(draft, path).catch(() => {
    assertAbsent(path);
    return rename(draft, path);
  });
  // Not every system can flush a folder.
  const folder = await open(dirname(path)).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/**
 * Only its owner may read the file. Until `write` has ended it has another name, ending in
 * `.partial`, and an error, SIGINT or SIGTERM removes that.
 */
export async function writeWhole<Value>(
  path: string,
  write: (append: (text: string) => Promise<void>) => Promise<Value>,
): Promise<Value> {
  assertAbsent(path);
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const explain = (error: NodeJS.ErrnoException): never => {
    const cause = CAUSES.get(error.code ?? '') ?? error.message;
    throw new SettingsError(`Cannot write ${path}: ${cause}.`);
  };
  const file = await open(draft, 'wx', 0o600).catch(explain);
  return removedIfStopped(draft, async () => {
    try {
      const value = await write((text) => file.appendFile(text).catch(explain));
      await file.sync().catch(explain);
      await putInPlace(draft, path);
      return value;
    } finally {
      await file.close().finally(() => rm(draft, { force: true }));
    }
  });
}
