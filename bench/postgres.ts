// The tests' throwaway PostgreSQL server, which is plain JavaScript and so lies outside dist/.
import { existsSync } from 'node:fs';

export interface Postgres {
  start(): Promise<void>;
  /** Stops at once, with no checkpoint and no goodbye. */
  crash(): Promise<void>;
  createDatabase(): Promise<string>;
  /** Runs statements on a connection of their own. */
  query<Row>(url: string, text: string): Promise<Row[]>;
  /** Starts PgBouncer in front of a database, and returns the URL that goes through it. */
  behindPgBouncer(url: string): Promise<string>;
}

export const NO_POSTGRES = "install Debian's postgresql package, or set POSTGRES_BIN";

export function hasPostgres(): boolean {
  return existsSync(process.env.POSTGRES_BIN || '/usr/lib/postgresql');
}

export async function withPostgres<Value>(
  work: (server: Postgres) => Promise<Value>,
): Promise<Value> {
  const helper = new URL('../../test/support/postgres.js', import.meta.url);
  const cleanUp: (() => Promise<void>)[] = [];
  try {
    const { query, startPgBouncer, startPostgres } = await import(helper.href);
    const owner = { teardown: cleanUp.push.bind(cleanUp) };
    const behindPgBouncer = (url: string): Promise<string> => startPgBouncer(owner, url);
    return await work({ ...(await startPostgres(owner)), query, behindPgBouncer });
  } finally {
    for (const step of cleanUp) await step();
  }
}
