// Makes the tables and brings them up to date, without stopping the replicas that are using them.
import { MIGRATIONS } from './migrations.js';
import { StoreUnavailable, type Database, type Failure, type Sql } from './sql/database.js';

/**
 * How long a change waits for a table. Every later query on that table waits behind it, so it gives
 * up soon, as it must behind a backup, and is tried again after a pause.
 */
const LOCK_TIMEOUT_MS = 200;
export const LOCK_RETRY_MS = 3000;

/** The database answers, but its tables are not as this release needs them. */
export class TablesNotReady extends StoreUnavailable {}

/** The tables could not be changed because they are in use. Another try may succeed. */
export class TablesInUse extends TablesNotReady {
  constructor() {
    super(
      "The store's tables must be changed for this release, and another transaction holds them, " +
        'such as a backup. The change is tried again until that ends.',
    );
  }
}

/** The codes of a lock that was not granted in time, and of a deadlock. */
const IN_USE = ['55P03', '40P01'];

/** What to do about a failure, by its code. */
const REMEDIES: [RegExp, string][] = [
  [/^(0A000|2BP01)/, 'Drop what depends on the table, and create it again after the upgrade'],
  [/^42(P07|701|710|723)/, 'dosim did not make it, so rename it or drop it'],
  [
    /^42(P01|703|809)/,
    'Put back what was renamed or dropped, or restore a backup into a new store',
  ],
];

function causeOf(error: StoreUnavailable): string {
  const { code = '', message, detail }: Failure = error.failure;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(code))?.[1];
  if (message && remedy) {
    return `PostgreSQL says: ${[message, detail].filter(Boolean).join(': ')} (${code}). ${remedy}.`;
  }
  // A change has no time limit, so this code has only its other meaning.
  return code === '57014' ? `An administrator cancelled the change (${code}).` : error.message;
}

function explain(error: unknown): unknown {
  if (error instanceof TablesNotReady) return error;
  const notChanged = (cause: string): TablesNotReady =>
    new TablesNotReady(`The store's tables could not be brought up to date. ${cause}`);
  if (error instanceof StoreUnavailable) {
    return IN_USE.includes(error.failure.code ?? '')
      ? new TablesInUse()
      : notChanged(causeOf(error));
  }
  const { code } = error as Failure;
  if (!code) return error;
  return notChanged(`A row breaks a constraint, which the server's log names (${code}).`);
}

/**
 * A transaction that may make or alter tables, and take long. Replicas take turns at it. If it
 * fails, nothing has changed, and it throws `TablesNotReady`.
 */
export function changeTables<Value>(
  database: Database,
  work: (sql: Sql) => Promise<Value>,
): Promise<Value> {
  const inTurn = async (sql: Sql): Promise<Value> => {
    // Waiting for a turn holds up nobody else, so only the wait for a table is limited.
    await sql.query(`SELECT pg_advisory_xact_lock(hashtext('dosim.migrations'));
      SET LOCAL lock_timeout = ${LOCK_TIMEOUT_MS}`);
    return work(sql);
  };
  return database.transaction(inTurn, { untimed: true }).catch((error: unknown) => {
    throw explain(error);
  });
}

/** The version of the tables, or 0 if there are none. Only reads, and refuses a newer release's. */
export async function storeVersion(sql: Sql): Promise<number> {
  const tables = await sql.query(
    `SELECT FROM pg_tables WHERE schemaname = 'dosim' AND tablename = 'migrations'`,
  );
  if (tables.length === 0) return 0;
  const [{ version }] = await sql
    .query<{ version: number }>('SELECT coalesce(max(version), 0) AS version FROM dosim.migrations')
    .catch((error: StoreUnavailable) => {
      throw error.failure?.code === '42501' ? new TablesNotReady(error.message) : error;
    });
  if (version <= MIGRATIONS.length) return version;
  throw new TablesNotReady(
    `A newer release has taken the store to version ${version}, and this one reads up to ` +
      `${MIGRATIONS.length}. Upgrade dosim.`,
  );
}

async function tablesIn(sql: Sql): Promise<string[]> {
  const rows = await sql.query<{ name: string }>(
    `SELECT format('dosim.%I', tablename) AS name FROM pg_tables WHERE schemaname = 'dosim'`,
  );
  return rows.map(({ name }) => name);
}

/**
 * Gives a new table the owner and the grants of `dosim.jobs`. The user who upgrades a store may not
 * be the one who serves it, or who backs it up.
 */
async function shareLikeJobs(sql: Sql, table: string): Promise<void> {
  const statements = await sql.query<{ text: string }>(
    `WITH jobs AS (SELECT relowner, relacl FROM pg_class WHERE oid = 'dosim.jobs'::regclass)
    SELECT format('ALTER TABLE %s OWNER TO %s', $1::text, relowner::regrole) AS text FROM jobs
    UNION ALL SELECT format('GRANT %s ON %s TO %s', privilege_type, $1::text,
      CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END)
    FROM jobs, aclexplode(relacl) WHERE grantee <> relowner`,
    [table],
  );
  await sql.query(statements.map(({ text }) => text).join(';'));
}

/** Tries once to bring the tables up to date. */
export async function migrate(database: Database): Promise<void> {
  if ((await storeVersion(database)) === MIGRATIONS.length) return;
  await changeTables(database, async (sql) => {
    const version = await storeVersion(sql);
    const before = await tablesIn(sql);
    // These need CREATE even where they have nothing to make, which an upgrade does not.
    if (version === 0) {
      await sql.query(`
        CREATE SCHEMA IF NOT EXISTS dosim;
        CREATE TABLE IF NOT EXISTS dosim.migrations (
          version integer PRIMARY KEY,
          applied_at timestamptz NOT NULL DEFAULT now()
        )`);
    }
    for (let done = version; done < MIGRATIONS.length; done++) {
      await sql.query(MIGRATIONS[done]);
      await sql.query('INSERT INTO dosim.migrations (version) VALUES ($1)', [done + 1]);
    }
    if (version === 0) return;
    for (const table of await tablesIn(sql)) {
      if (!before.includes(table)) await shareLikeJobs(sql, table);
    }
  });
}
