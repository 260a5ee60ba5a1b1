// The whole store as lines of JSON, which either home can write and read: a header, a line for each
// row, and a closing line that shows that nothing was cut off.
import type { Connection } from './connection.js';
import type { Sql } from './sql/database.js';
import { storeVersion } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { UNEXPIRED } from './rows.js';

const FORMAT = 'dosim-store';

/** In an order that satisfies their references. Rows can be large, so few are read at a time. */
const TABLES = {
  jobs: { filter: UNEXPIRED, order: 'created_at, id', batch: 10 },
  campaigns: { filter: UNEXPIRED, order: 'created_at, id', batch: 10 },
  campaign_events: {
    filter: `campaign_id IN (SELECT id FROM dosim.campaigns WHERE ${UNEXPIRED})`,
    order: 'campaign_id, revision',
    batch: 100,
  },
};

export type Counts = Record<keyof typeof TABLES, number>;

/** A backup cannot be restored. The message is for the operator. */
export class BackupError extends Error {}

function noRows(): Counts {
  return { jobs: 0, campaigns: 0, campaign_events: 0 };
}

async function* linesOf(sql: Sql, counts: Counts): AsyncGenerator<string> {
  yield JSON.stringify({ format: FORMAT, version: await storeVersion(sql) });
  for (const [table, { filter, order, batch }] of Object.entries(TABLES)) {
    await sql.query(
      `DECLARE backup NO SCROLL CURSOR FOR
      SELECT * FROM dosim.${table} WHERE ${filter} ORDER BY ${order}`,
    );
    for (let rows; (rows = await sql.query(`FETCH ${batch} FROM backup`)).length > 0;) {
      counts[table as keyof Counts] += rows.length;
      for (const row of rows) yield JSON.stringify({ table, row });
    }
    await sql.query('CLOSE backup');
  }
  yield JSON.stringify({ end: counts });
}

/** Gives `consume` the lines of the store as it stood at one moment, at whatever version. */
export function backUp(
  { database }: Pick<Connection, 'database'>,
  consume: (lines: AsyncIterable<string>) => Promise<unknown>,
): Promise<Counts> {
  return database.transaction(async (sql) => {
    await sql.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const counts = noRows();
    await consume(linesOf(sql, counts));
    return counts;
  });
}

interface Line {
  format?: string;
  version?: number;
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

/** Adds a backup's rows to the store: all of them, or none. */
export function restore(connection: Connection, lines: AsyncIterable<string>): Promise<Counts> {
  return connection.database.transaction(async (sql) => {
    const counts = noRows();
    let number = 0;
    let complete = false;
    for await (const text of lines) {
      const line = parse(text);
      const damaged = new BackupError(`Line ${++number} of the backup is damaged.`);
      if (number === 1) checkHeader(line);
      else if (complete) throw damaged;
      else if (line.end) complete = JSON.stringify(line.end) === JSON.stringify(counts);
      else if (!line.row || !line.table || !Object.hasOwn(TABLES, line.table)) throw damaged;
      else {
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
