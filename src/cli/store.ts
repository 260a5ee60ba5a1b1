// `dosim store ...`: an operator's work on the store that the settings name.
import { open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { SettingsError, type Env } from '../common/settings.js';
import { BackupError, backUp, restore, type Counts } from '../service/database/backup.js';
import {
  openDatabase,
  prepare,
  type Connection,
  type User,
} from '../service/database/connection.js';
import { StoreUnavailable, type Database } from '../service/database/sql/database.js';
import { hasEmbeddedStore } from '../service/database/embedded/folder.js';
import { LOCK_RETRY_MS, storeVersion, TablesInUse } from '../service/database/migrate.js';
import { encode, ownerOf } from '../service/database/rows.js';
import { readStoreSettings, type StoreSettings } from '../service/database/settings.js';
import { writeWhole } from './whole-file.js';

const STORE_USAGE = `dosim store init              Create the store, or bring its tables up to date, so
                              that no caller waits for that
dosim store backup FILE       Write every job and campaign, as they stand at one
                              moment, to a new file that only its owner can read
  --caller NAME               Back up only that caller's
dosim store restore FILE      Add all of a backup to the store, or none of it if the
                              store has one of its ids
  --caller NAME               Restore a backup of one caller under this name
dosim store copy              Copy the embedded store in DATA_DIR to DATABASE_URL
dosim store reassign OLD NEW  Give one caller's jobs and campaigns to another

The store is the one at DATABASE_URL, or else the embedded one in DATA_DIR.
Stop the service before working on an embedded store. The caller "" is open access.

A backup or a copy changes nothing in the store that it reads, so DATA_DIR may be
full or read-only. On PostgreSQL a backup needs only USAGE on the schema dosim and
SELECT on its tables.`;

type Work<Value> = (database: Database) => Promise<Value>;

async function using<Value>(
  settings: StoreSettings,
  user: User,
  work: Work<Value>,
): Promise<Value> {
  const database = await openDatabase(settings, user);
  return work(database).finally(() => database.close());
}

/** Makes and migrates nothing: a mistyped setting must not pass for an empty store. */
async function usingExisting<Value>(
  settings: StoreSettings,
  user: User,
  work: Work<Value>,
): Promise<Value> {
  const { DATABASE_URL, DATA_DIR } = settings;
  const absent = new SettingsError(
    DATABASE_URL
      ? 'There is no store in that database. Check DATABASE_URL.'
      : `There is no store in ${DATA_DIR}. Check DATA_DIR.`,
  );
  if (!DATABASE_URL && !hasEmbeddedStore(DATA_DIR)) throw absent;
  return using(settings, user, async (database) => {
    if ((await storeVersion(database)) === 0) throw absent;
    return work(database);
  });
}

/** Brings the tables up to date, however long others hold them. */
async function prepared(database: Database, settings: StoreSettings): Promise<Connection> {
  for (let tries = 0; ; tries++) {
    try {
      return await prepare(database, settings);
    } catch (error) {
      if (!(error instanceof TablesInUse)) throw error;
      if (tries === 0) console.error(`dosim: ${error.message}`);
      await sleep(LOCK_RETRY_MS);
    }
  }
}

function restoreInto(
  settings: StoreSettings,
  lines: AsyncIterable<string>,
  caller?: string,
): Promise<Counts> {
  return using(settings, 'command', async (database) =>
    restore(await prepared(database, settings), lines, caller),
  );
}

function tally({ jobs, campaigns }: Pick<Counts, 'jobs' | 'campaigns'>): string {
  return `${jobs} job${jobs === 1 ? '' : 's'} and ${campaigns} campaign${campaigns === 1 ? '' : 's'}`;
}

async function init(settings: StoreSettings): Promise<string> {
  await using(settings, 'command', (database) => prepared(database, settings));
  return 'The store is ready.';
}

async function backUpTo(
  settings: StoreSettings,
  [path]: string[],
  caller?: string,
): Promise<string> {
  const counts = await writeWhole(path, (append) =>
    usingExisting(settings, 'reader', (database) => {
      const write = async (lines: AsyncIterable<string>): Promise<void> => {
        for await (const line of lines) await append(`${line}\n`);
      };
      return backUp({ database }, write, caller);
    }),
  );
  return `Wrote ${tally(counts)} to ${path}.`;
}

async function restoreFrom(
  settings: StoreSettings,
  [path]: string[],
  caller?: string,
): Promise<string> {
  const file = await open(path);
  // Reading begins only once the lines are listened for, or the first would be lost.
  const lines = { [Symbol.asyncIterator]: () => file.readLines()[Symbol.asyncIterator]() };
  const counts = await restoreInto(settings, lines, caller).finally(() => file.close());
  return `Restored ${tally(counts)}.`;
}

async function copy(settings: StoreSettings): Promise<string> {
  if (!settings.DATABASE_URL) throw new SettingsError('Set DATABASE_URL to say where to copy to.');
  const counts = await usingExisting(
    { ...settings, DATABASE_URL: undefined },
    'reader',
    (database) => backUp({ database }, (lines) => restoreInto(settings, lines)),
  );
  return `Copied ${tally(counts)} to PostgreSQL. Remove ${settings.DATA_DIR} once you have checked them.`;
}

async function reassign(settings: StoreSettings, [from, to]: string[]): Promise<string> {
  const counts = { jobs: 0, campaigns: 0 };
  await usingExisting(settings, 'command', (database) =>
    database.transaction(async (sql) => {
      for (const table of ['jobs', 'campaigns'] as const) {
        // Where both callers have used a key, it keeps the meaning that the new one gave it.
        const moved = await sql.query(
          `UPDATE dosim.${table} SET owner = $2, idempotency_key = CASE
            WHEN $1 <> $2 AND idempotency_key IN (
              SELECT idempotency_key FROM dosim.${table} WHERE owner = $2
            ) THEN NULL ELSE idempotency_key END
          WHERE owner = $1 RETURNING 1`,
          [ownerOf(from), ownerOf(to)],
        );
        counts[table] = moved.length;
      }
      // An unfinished job has the name too, for the log, unless the store is of an earlier version.
      const named = await sql.query(
        `SELECT FROM pg_attribute WHERE attrelid = 'dosim.jobs'::regclass AND attname = 'caller'`,
      );
      if (named.length > 0) {
        const rename = 'UPDATE dosim.jobs SET caller = $2 WHERE owner = $1 AND caller <> $2';
        await sql.query(rename, [ownerOf(to), encode(to)]);
      }
    }),
  );
  return `Reassigned ${tally(counts)}.`;
}

interface Command {
  run(settings: StoreSettings, operands: string[], caller?: string): Promise<string>;
  operands: number;
  takesCaller?: boolean;
}

const COMMANDS = new Map<string, Command>([
  ['init', { run: init, operands: 0 }],
  ['backup', { run: backUpTo, operands: 1, takesCaller: true }],
  ['restore', { run: restoreFrom, operands: 1, takesCaller: true }],
  ['copy', { run: copy, operands: 0 }],
  ['reassign', { run: reassign, operands: 2 }],
]);

/** Takes out the first `--caller NAME`. Any other word is an operand, as a name may begin with a dash. */
function withoutCaller(words: string[]): { operands: string[]; caller?: string } {
  const split = words.flatMap((word) => /^(--caller)=(.*)$/s.exec(word)?.slice(1) ?? word);
  const at = split.indexOf('--caller');
  if (at < 0) return { operands: words };
  if (at === split.length - 1)
    throw new SettingsError('--caller needs a name, or "" for open access.');
  return { operands: split.toSpliced(at, 2), caller: split[at + 1] };
}

/** Prints what was done. Whatever the operator can put right is thrown as a `SettingsError`. */
export async function storeCommand(args: string[], env: Env): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return console.log(STORE_USAGE);
  const command = COMMANDS.get(args[0]);
  const { operands, caller } = withoutCaller(args.slice(1));
  if (command?.operands !== operands.length || (caller !== undefined && !command.takesCaller)) {
    throw new SettingsError(`Usage:\n${STORE_USAGE}`);
  }
  try {
    const settings = readStoreSettings(env);
    console.log(await command.run(settings, operands, caller));
    // A leftover setting can name another store than the operator had in mind.
    const home = settings.DATABASE_URL ? 'PostgreSQL at DATABASE_URL' : settings.DATA_DIR;
    console.error(`dosim: This used the store in ${home}.`);
  } catch (error) {
    const { message, syscall } = error as NodeJS.ErrnoException;
    if (error instanceof BackupError) throw new SettingsError(`${message} Nothing was changed.`);
    throw error instanceof StoreUnavailable || syscall ? new SettingsError(message) : error;
  }
}
