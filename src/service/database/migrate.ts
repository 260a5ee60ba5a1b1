// Makes the tables, and brings them up to date.
import { MIGRATIONS } from './migrations.js';
import { StoreUnavailable, type Database, type Sql } from './sql/database.js';

/** A transaction that may make or alter tables, and take long. Replicas take turns at it. */
export function changeTables<Value>(
  database: Database,
  work: (sql: Sql) => Promise<Value>,
): Promise<Value> {
  const inTurn = async (sql: Sql): Promise<Value> => {
    await sql.query(`SELECT pg_advisory_xact_lock(hashtext('dosim.migrations'))`);
    return work(sql);
  };
  return database.transaction(inTurn, { untimed: true });
}

/** The version of the tables, or 0 if there are none. Only reads, and refuses a newer release's. */
export async function storeVersion(sql: Sql): Promise<number> {
  const tables = await sql.query(
    `SELECT FROM pg_tables WHERE schemaname = 'dosim' AND tablename = 'migrations'`,
  );
  if (tables.length === 0) return 0;
  const [{ version }] = await sql.query<{ version: number }>(
    'SELECT coalesce(max(version), 0) AS version FROM dosim.migrations',
  );
  if (version <= MIGRATIONS.length) return version;
  throw new StoreUnavailable(
    `A newer release has taken the store to version ${version}, and this one reads up to ` +
      `${MIGRATIONS.length}. Upgrade dosim.`,
  );
}

/** Brings the tables up to date. */
export async function migrate(database: Database): Promise<void> {
  if ((await storeVersion(database)) === MIGRATIONS.length) return;
  await changeTables(database, async (sql) => {
    await sql.query(`
      CREATE SCHEMA IF NOT EXISTS dosim;
      CREATE TABLE IF NOT EXISTS dosim.migrations (
        version integer PRIMARY KEY,
        applied_at timestamptz NOT NULL DEFAULT now()
      )`);
    for (let done = await storeVersion(sql); done < MIGRATIONS.length; done++) {
      await sql.query(MIGRATIONS[done]);
      await sql.query('INSERT INTO dosim.migrations (version) VALUES ($1)', [done + 1]);
    }
  });
}
