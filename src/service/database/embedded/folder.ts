import { existsSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { StoreUnavailable } from '../sql/database.js';

/** The major version of the PostgreSQL inside PGlite. Even a minor release of PGlite can change it. */
export const MAJOR_VERSION = 19;

/** Where in DATA_DIR the database's files are. */
export function databaseFolder(dataDir: string): string {
  return join(dataDir, 'pglite');
}

/** Where a database is made, before it takes its place. */
export function draftFolder(dataDir: string): string {
  return `${databaseFolder(dataDir)}.new`;
}

export function removeDraft(dataDir: string): void {
  rmSync(draftFolder(dataDir), { recursive: true, force: true });
}

export function hasEmbeddedStore(dataDir: string): boolean {
  return existsSync(databaseFolder(dataDir));
}

function majorVersionOf(dataDir: string): number {
  try {
    return parseInt(readFileSync(join(databaseFolder(dataDir), 'PG_VERSION'), 'utf8'));
  } catch {
    return NaN;
  }
}

/** PostgreSQL reads only its own major version's files, and PGlite would merely crash on another's. */
export function checkMajorVersion(dataDir: string): void {
  const found = majorVersionOf(dataDir);
  if (Number.isNaN(found) || found === MAJOR_VERSION) return;
  throw new StoreUnavailable(
    `DATA_DIR holds the files of PostgreSQL ${found}, and this release embeds ${MAJOR_VERSION}. ` +
      'Run `dosim store backup` with the release that wrote them, then `dosim store restore` ' +
      'with this one and a new DATA_DIR.',
  );
}

/** The room on the folder's disk. One that cannot be measured is taken to have enough. */
export function freeMegabytes(dataDir: string): number {
  try {
    const { bavail, bsize } = statfsSync(dataDir);
    return (bavail * bsize) / 2 ** 20;
  } catch {
    return Infinity;
  }
}
