import type { Database } from './sql/database.js';
import type { PostgresOptions } from './sql/postgres.js';
import { migrate } from './migrate.js';
import type { Queue } from './queue.js';
import type { StoreSettings } from './settings.js';

/**
 * An open store whose tables are up to date. Code that is given one need not know whether the
 * database is embedded or a PostgreSQL server.
 */
export interface Connection {
  database: Database;
  queue: Queue;
  settings: StoreSettings;
}

/**
 * Who is using the store. A service's statements have time limits, and an operator's command has
 * none. A reader is a command that leaves even the embedded store's files as they are.
 */
export type User = 'service' | 'command' | 'reader';

/**
 * The seconds allowed for a statement and for an idle transaction. The second limit stops a frozen
 * replica from holding its locks for ever.
 */
const SERVICE_LIMITS = { statement: 10, idle: 30 };

/** A heartbeat is given up after this share of the lease, which leaves time for several more tries. */
const HEARTBEAT_SHARE = 0.2;

function postgresOptions(settings: StoreSettings, user: User): PostgresOptions {
  const { DATABASE_CONNECTIONS: connections, JOB_CONCURRENCY, JOB_LEASE_SECONDS } = settings;
  if (user !== 'service') return { connections, limits: { statement: 0, idle: 0 } };
  const heartbeat = Math.min(SERVICE_LIMITS.statement, HEARTBEAT_SHARE * JOB_LEASE_SECONDS);
  const reservedSeconds = JOB_CONCURRENCY > 0 ? heartbeat : undefined;
  return { connections, limits: SERVICE_LIMITS, reservedSeconds };
}

/**
 * Opens the database without making or changing any table. The drivers are loaded here, so that a
 * service which stores nothing never pays for them.
 */
export async function openDatabase(settings: StoreSettings, user: User): Promise<Database> {
  const { DATABASE_URL, DATA_DIR } = settings;
  if (!DATABASE_URL) {
    const { openEmbedded } = await import('./embedded/database.js');
    return openEmbedded(DATA_DIR, user === 'reader' ? 'read' : 'write');
  }
  const { openPostgres } = await import('./sql/postgres.js');
  return openPostgres(DATABASE_URL, postgresOptions(settings, user));
}

/** Makes the tables and the queue, or brings them up to date. After `TablesInUse`, try again. */
export async function prepare(database: Database, settings: StoreSettings): Promise<Connection> {
  await migrate(database);
  const { openQueue } = await import('./queue.js');
  return { database, queue: await openQueue(database), settings };
}

/** Opens the store for a service. */
export async function connect(settings: StoreSettings): Promise<Connection> {
  const database = await openDatabase(settings, 'service');
  try {
    return await prepare(database, settings);
  } catch (error) {
    await database.close();
    throw error;
  }
}
