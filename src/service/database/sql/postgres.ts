import pg from 'pg';
import type { Database, Sql } from './database.js';
import { explainFailure, type DriverError } from './postgres-failures.js';

/**
 * The seconds after which the server ends a statement, or a transaction that stands idle. 0 means
 * never.
 */
export interface TimeLimits {
  statement: number;
  idle: number;
}

export interface PostgresOptions {
  connections: number;
  limits: TimeLimits;
  /** If given, one of the connections is `reserved`, with this limit on a statement. */
  reservedSeconds?: number;
}

/** A server that has not even reported a timeout after this multiple of the limit is taken to be lost. */
const SILENCE = 1.2;

/** These codes mean that the tables have gone, as when an empty server takes the old one's place. */
const MISSING_TABLES = ['42P01', '3F000'];

/**
 * Every statement runs in a transaction that starts with this text. The settings are local to it,
 * because PgBouncer refuses them at start-up and lends a session to others between transactions.
 * The driver reads dates only in ISO style, and a seed needs all its digits.
 */
function begin({ statement, idle }: TimeLimits): string {
  return `BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL statement_timeout = ${Math.ceil(statement * 1000)};
    SET LOCAL idle_in_transaction_session_timeout = ${idle * 1000};
    SET LOCAL DateStyle = ISO;
    SET LOCAL extra_float_digits = 3`;
}

function openPool(url: string, connections: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'dosim',
    max: connections,
    pipeline: true,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    connectionTimeoutMillis: 4000,
  });
  // A lost connection fails its next query, which is where it is dealt with.
  pool.on('error', () => undefined);
  return pool.on('connect', (client) => client.on('error', () => undefined));
}

/** Opens a PostgreSQL server, which any number of replicas may share. It connects on demand. */
export function openPostgres(url: string, options: PostgresOptions): Database {
  const { connections, limits, reservedSeconds } = options;
  const shared = openPool(url, reservedSeconds ? connections - 1 : connections);
  const reserved = reservedSeconds ? openPool(url, 1) : shared;
  let broken = false;

  async function guard<Value>(call: () => Promise<Value>): Promise<Value> {
    try {
      return await call();
    } catch (error) {
      broken ||= MISSING_TABLES.includes((error as DriverError).code ?? '');
      throw explainFailure(error as DriverError, url);
    }
  }

  /** Lends a connection, which goes back to its pool unless it has stopped answering. */
  async function using<Value>(
    pool: pg.Pool,
    { statement }: TimeLimits,
    work: (sql: Sql) => Promise<Value>,
  ): Promise<Value> {
    const client = await guard(() => pool.connect());
    const sql: Sql = {
      async query(text, values) {
        // This timer is the driver's. It closes the connection, and stops nothing in the server.
        const query = { text, values, query_timeout: statement * SILENCE * 1000 };
        const results = [await guard(() => client.query(query))].flat();
        return results[results.length - 1].rows;
      },
    };
    let isLost = false;
    try {
      return await work(sql);
    } catch (error) {
      await sql.query('ROLLBACK').catch(() => (isLost = true));
      throw error;
    } finally {
      client.release(isLost);
    }
  }

  /**
   * Runs each query in a transaction of its own. BEGIN, the query and COMMIT are sent together, so
   * they take one round trip and no lock waits on the network.
   */
  function alone(pool: pg.Pool, limits: TimeLimits): Sql {
    return {
      query: <Row>(text: string, values?: unknown[]) =>
        using(pool, limits, async (sql) => {
          const sent = [sql.query(begin(limits)), sql.query(text, values), sql.query('COMMIT')];
          await Promise.allSettled(sent);
          return (await Promise.all(sent))[1] as Row[];
        }),
    };
  }

  return {
    ...alone(shared, limits),
    reserved: alone(reserved, { ...limits, statement: reservedSeconds ?? limits.statement }),
    exclusive: false,
    get broken() {
      return broken;
    },
    transaction(work, { untimed = false } = {}) {
      const own = untimed ? { ...limits, statement: 0 } : limits;
      return using(shared, own, async (sql) => {
        await sql.query(begin(own));
        const value = await work(sql);
        await sql.query('COMMIT');
        return value;
      });
    },
    tidy: async () => undefined,
    async close() {
      await Promise.all([...new Set([shared, reserved])].map((pool) => pool.end()));
    },
  };
}
