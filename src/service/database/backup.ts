// The store, or one caller's part of it, as lines of JSON that either home can write and read: a
// header, a line for each row, and a closing line that shows that nothing was cut off.
import type { Connection } from './connection.js';
import type { Sql } from './sql/database.js';
import { storeVersion } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { encode, ownerOf, UNEXPIRED } from './rows.js';

const FORMAT = 'dosim-store';

/** Whether a row is that of the owner $1, or of anyone if that is null. */
const WANTED = `${UNEXPIRED} AND ($1::text IS NULL OR owner = $1)`;

/** In an order that satisfies their references. Rows can be large, so few are read at a time. */
const TABLES = {
  jobs: { filter: WANTED, order: 'created_at, id', batch: 10 },
  campaigns: { filter: WANTED, order: 'created_at, id', batch: 10 },
  campaign_events: {
    filter: `campaign_id IN (SELECT id FROM dosim.campaigns WHERE ${WANTED})`,
    order: 'campaign_id, revision',
    batch: 100,
  },
};

export type Counts = Record<keyof typeof TABLES, number>;

/** A backup cannot be made or restored. The message is for the operator. */
export class BackupError extends Error {}

function noRows(): Counts {
  return { jobs: 0, campaigns: 0, campaign_events: 0 };
}

async function holdsAnything(sql: Sql, owner: string): Promise<boolean> {
  const rows = await sql.query(
    `SELECT FROM dosim.jobs WHERE ${WANTED}
    UNION ALL SELECT FROM dosim.campaigns WHERE ${WANTED} LIMIT 1`,
    [owner],
  );
  return rows.length > 0;
}

/** The owner that a name stands for. A mistyped name must not pass for a caller with nothing. */
async function findOwner(sql: Sql, caller: string): Promise<string> {
  // A header is read as Latin-1, so that is how a name is stored if a gateway sent it in UTF-8.
  for (const name of [caller, Buffer.from(caller).toString('latin1')]) {
    if (await holdsAnything(sql, ownerOf(name))) return ownerOf(name);
  }
  throw new BackupError(
    `Nothing is stored for the caller ${JSON.stringify(caller)}. Give the name exactly as ` +
      'API_KEYS or the gateway does, or "" for open access.',
  );
}

async function* linesOf(sql: Sql, counts: Counts, owner?: string): AsyncGenerator<string> {
  yield JSON.stringify({ format: FORMAT, version: await storeVersion(sql), owner });
  for (const [table, { filter, order, batch }] of Object.entries(TABLES)) {
    await sql.query(
      `DECLARE backup NO SCROLL CURSOR FOR
      SELECT * FROM dosim.${table} WHERE ${filter} ORDER BY ${order}`,
      [owner ?? null],
    );
    for (let rows; (rows = await sql.query(`FETCH ${batch} FROM backup`)).length > 0;) {
      counts[table as keyof Counts] += rows.length;
      for (const row of rows) yield JSON.stringify({ table, row });
    }
    await sql.query('CLOSE backup');
  }
  yield JSON.stringify({ end: counts });
}

/**
 * Gives `consume` the lines of the store, or of one caller's part of it, as it stood at one moment
 * and at whatever version.
 */
export function backUp(
  { database }: Pick<Connection, 'database'>,
  consume: (lines: AsyncIterable<string>) => Promise<unknown>,
  caller?: string,
): Promise<Counts> {
  const tables = Object.keys(TABLES).map((table) => `dosim.${table}`);
  return database.transaction(async (sql) => {
    // The lock comes before the first read, so that no migration falls between two reads.
    await sql.query(`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY;
      LOCK TABLE ${tables.join()} IN ACCESS SHARE MODE`);
    const owner = caller === undefined ? undefined : await findOwner(sql, caller);
    const counts = noRows();
    await consume(linesOf(sql, counts, owner));
    return counts;
  });
}

interface Line {
  format?: string;
  version?: number;
  /** In the header of one caller's backup, the digest of their name. */
  owner?: string;
  table?: string;
  row?: Record<string, unknown>;
  end?: Counts;
}

function parse(text: string): Line {
  try {
    return (JSON.parse(text) as Line | null) ?? {};
  } catch {
    return {};
  }
}

function checkHeader({ format, version }: Line): void {
  if (format !== FORMAT || !version) throw new BackupError('This is not a dosim backup.');
  if (version > MIGRATIONS.length) {
    throw new BackupError(`The backup is of version ${version}, from a newer release of dosim.`);
  }
}

/**
 * Two services may know two organisations by one name, so a caller's backup joins what is stored
 * under that name only if the operator gives it.
 */
async function checkCaller(sql: Sql, { owner }: Line, caller?: string): Promise<void> {
  if (caller !== undefined && !owner) {
    throw new BackupError('--caller takes a backup of one caller, and this is of a whole store.');
  }
  if (caller === undefined && owner && (await holdsAnything(sql, owner))) {
    throw new BackupError(
      "The store already holds data under the name of this backup's caller. Add --caller NAME: " +
        'that same name if they are one organisation, or else a new one.',
    );
  }
}

function giveTo(caller: string, row: Record<string, unknown>): void {
  if (row.owner) row.owner = ownerOf(caller);
  // An unfinished job has the name too, for the log.
  if (row.caller) row.caller = encode(caller);
}

async function restoreRow(
  sql: Sql,
  { queue }: Connection,
  table: string,
  row: Record<string, unknown>,
): Promise<void> {
  const unfinished = table === 'jobs' && (row.status === 'queued' || row.status === 'running');
  // A run that was under way is not coming back, through no fault of the job's.
  if (unfinished && row.status === 'running') {
    const attempts = Number(row.attempts) - 1;
    Object.assign(row, { status: 'queued', lease: null, progress: null, attempts });
  }
  const inserted = await sql.query(
    `INSERT INTO dosim.${table}
    SELECT * FROM json_populate_record(NULL::dosim.${table}, $1::text::json)
    ON CONFLICT DO NOTHING RETURNING 1`,
    [JSON.stringify(row)],
  );
  if (inserted.length === 0) {
    throw new BackupError(`The store already holds some of these ${table}, or their keys.`);
  }
  if (unfinished) await queue.add(sql, [String(row.id)]);
}

/** Adds a backup's rows to the store: all of them, or none. One caller's may be given to `caller`. */
export function restore(
  connection: Connection,
  lines: AsyncIterable<string>,
  caller?: string,
): Promise<Counts> {
  return connection.database.transaction(async (sql) => {
    const counts = noRows();
    let number = 0;
    let complete = false;
    for await (const text of lines) {
      const line = parse(text);
      const damaged = new BackupError(`Line ${++number} of the backup is damaged.`);
      if (number === 1) {
        checkHeader(line);
        await checkCaller(sql, line, caller);
      } else if (complete) throw damaged;
      else if (line.end) complete = JSON.stringify(line.end) === JSON.stringify(counts);
      else if (!line.row || !line.table || !Object.hasOwn(TABLES, line.table)) throw damaged;
      else {
        if (caller !== undefined) giveTo(caller, line.row);
        await restoreRow(sql, connection, line.table, line.row).catch((error: Error) => {
          throw error.constructor === Error ? damaged : error;
        });
        counts[line.table as keyof Counts]++;
      }
    }
    if (!complete) throw new BackupError('The backup is incomplete.');
    return counts;
  });
}
