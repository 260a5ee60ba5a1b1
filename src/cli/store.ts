// `dosim store ...`: an operator's work on the store that the settings name.
import { open, rm } from 'node:fs/promises';
import { SettingsError, type Env } from '../common/settings.js';
import { BackupError, backUp, restore, type Counts } from '../service/database/backup.js';
import { openDatabase, prepare } from '../service/database/connection.js';
import { StoreUnavailable, type Database } from '../service/database/sql/database.js';
import { hasEmbeddedStore } from '../service/database/embedded/folder.js';
import { storeVersion } from '../service/database/migrate.js';
import { ownerOf } from '../service/database/rows.js';
import { readStoreSettings, type StoreSettings } from '../service/database/settings.js';

const STORE_USAGE = `dosim store init              Create the store, or bring its tables up to date
dosim store backup FILE       Write every job and campaign to a new file
dosim store restore FILE      Add the contents of a backup to the store
dosim store copy              Copy the embedded store in DATA_DIR to DATABASE_URL
dosim store reassign OLD NEW  Give one caller's jobs and campaigns to another ("" is open access)

The store is the one at DATABASE_URL, or else the embedded one in DATA_DIR.
Stop the service before working on an embedded store.`;

type Work<Value> = (database: Database) => Promise<Value>;

async function using<Value>(settings: StoreSettings, work: Work<Value>): Promise<Value> {
  const database = await openDatabase(settings, 'command');
  return work(database).finally(() => database.close());
}

/** Makes and migrates nothing: a mistyped setting must not pass for an empty store. */
async function usingExisting<Value>(settings: StoreSettings, work: Work<Value>): Promise<Value> {
  const { DATABASE_URL, DATA_DIR } = settings;
  const absent = new SettingsError(
    DATABASE_URL
      ? 'There is no store in that database. Check DATABASE_URL.'
      : `There is no store in ${DATA_DIR}. Check DATA_DIR.`,
  );
  if (!DATABASE_URL && !hasEmbeddedStore(DATA_DIR)) throw absent;
  return using(settings, async (database) => {
    if ((await storeVersion(database)) === 0) throw absent;
    return work(database);
  });
}

function restoreInto(settings: StoreSettings, lines: AsyncIterable<string>): Promise<Counts> {
  return using(settings, async (database) => restore(await prepare(database, settings), lines));
}

function tally({ jobs, campaigns }: Pick<Counts, 'jobs' | 'campaigns'>): string {
  return `${jobs} job${jobs === 1 ? '' : 's'} and ${campaigns} campaign${campaigns === 1 ? '' : 's'}`;
}

async function init(settings: StoreSettings): Promise<string> {
  await using(settings, (database) => prepare(database, settings));
  return 'The store is ready.';
}

async function backUpTo(settings: StoreSettings, path: string): Promise<string> {
  const file = await open(path, 'wx', 0o600);
  try {
    const counts = await usingExisting(settings, (database) =>
      backUp({ database }, async (lines) => {
        for await (const line of lines) await file.appendFile(`${line}\n`);
      }),
    );
    await file.sync();
    return `Wrote ${tally(counts)} to ${path}.`;
  } catch (error) {
    await rm(path);
    throw error;
  } finally {
    await file.close();
  }
}

async function restoreFrom(settings: StoreSettings, path: string): Promise<string> {
  const file = await open(path);
  // Reading begins only once the lines are listened for, or the first would be lost.
  const lines = { [Symbol.asyncIterator]: () => file.readLines()[Symbol.asyncIterator]() };
  const counts = await restoreInto(settings, lines).finally(() => file.close());
  return `Restored ${tally(counts)}.`;
}

async function copy(settings: StoreSettings): Promise<string> {
  if (!settings.DATABASE_URL) throw new SettingsError('Set DATABASE_URL to say where to copy to.');
  const counts = await usingExisting({ ...settings, DATABASE_URL: undefined }, (database) =>
    backUp({ database }, (lines) => restoreInto(settings, lines)),
  );
  return `Copied ${tally(counts)} to PostgreSQL. Remove ${settings.DATA_DIR} once you have checked them.`;
}

async function reassign(settings: StoreSettings, from: string, to: string): Promise<string> {
  const counts = { jobs: 0, campaigns: 0 };
  await usingExisting(settings, (database) =>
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
    }),
  );
  return `Reassigned ${tally(counts)}.`;
}

type Command = (settings: StoreSettings, ...operands: string[]) => Promise<string>;

const COMMANDS = new Map<string, Command>([
  ['init', init],
  ['backup', backUpTo],
  ['restore', restoreFrom],
  ['copy', copy],
  ['reassign', reassign],
]);

/** Prints what was done. Whatever the operator can put right is thrown as a `SettingsError`. */
export async function storeCommand(args: string[], env: Env): Promise<void> {
  if (args.includes('--help') || args.includes('-h')) return console.log(STORE_USAGE);
  const [name, ...operands] = args;
  const command = COMMANDS.get(name);
  if (command?.length !== operands.length + 1) throw new SettingsError(`Usage:\n${STORE_USAGE}`);
  try {
    console.log(await command(readStoreSettings(env), ...operands));
  } catch (error) {
    const { message, syscall } = error as NodeJS.ErrnoException;
    if (error instanceof BackupError) throw new SettingsError(`${message} Nothing was changed.`);
    throw error instanceof StoreUnavailable || syscall ? new SettingsError(message) : error;
  }
}
