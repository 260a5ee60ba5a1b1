// The embedded database's own thread, which holds the folder's lock and runs one PGlite.
import { chmodSync, mkdirSync } from 'node:fs';
import type { PGlite } from '@electric-sql/pglite';
import { StoreUnavailable, type Failure } from '../sql/database.js';
import { databaseFolder } from './folder.js';
import { assertUnheld, lockFolder } from './lock.js';

export type Order =
  | { do: 'lock' | 'create' | 'start' | 'read'; dataDir: string }
  | { do: 'query'; text: string; values?: unknown[] }
  | { do: 'close' };

/** A failure has the code of a system call or a statement, or a reason. `fatal` ends the thread. */
export type ThreadAnswer = { rows: unknown[] } | (Failure & { reason?: string; fatal: boolean });

/** An error from PGlite's file system has no code, but one of WASI's numbers. */
const SYSTEM_CODES = new Map([
  [2, 'EACCES'],
  [19, 'EDQUOT'],
  [22, 'EFBIG'],
  [29, 'EIO'],
  [51, 'ENOSPC'],
  [69, 'EROFS'],
]);

let unlock: (() => Promise<void>) | undefined;
let database: PGlite | undefined;

/** Ends this thread alone, before it can write another byte. */
function halt(): void {
  process.exit(1);
}

async function startReading(dataDir: string): Promise<PGlite> {
  const [{ Overlay }, { startPglite }] = await Promise.all([
    import('./overlay.js'),
    import('./pglite.js'),
  ]);
  await assertUnheld(dataDir);
  return startPglite(new Overlay(databaseFolder(dataDir), halt), halt);
}

async function carryOut(order: Order): Promise<unknown[]> {
  if (order.do === 'query') {
    // The thread that held the lock died, and this one took its place.
    if (!database) throw new StoreUnavailable('The embedded store stopped.');
    if (order.values) return (await database.query(order.text, order.values)).rows;
    return (await database.exec(order.text)).at(-1)?.rows ?? [];
  }
  if (order.do === 'close') {
    await database?.close();
    await unlock?.();
  } else if (order.do === 'lock') {
    mkdirSync(order.dataDir, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(order.dataDir, halt);
  } else if (order.do === 'read') {
    database = await startReading(order.dataDir);
  } else {
    const { createPglite, startPglite } = await import('./pglite.js');
    const folder = databaseFolder(order.dataDir);
    if (order.do === 'create') await createPglite(order.dataDir, halt);
    else if (unlock) database = await startPglite(folder, halt);
    chmodSync(folder, 0o700);
  }
  return [];
}

export async function obey(order: Order): Promise<ThreadAnswer> {
  try {
    return { rows: await carryOut(order) };
  } catch (error) {
    if (error instanceof StoreUnavailable) return { reason: error.message, fatal: true };
    const {
      code,
      errno = 0,
      message,
      detail,
      severity,
    } = error as Failure & { errno?: number; severity?: string };
    return { code: code ?? SYSTEM_CODES.get(errno), message, detail, fatal: severity !== 'ERROR' };
  }
}
