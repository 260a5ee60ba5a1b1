// The tests' throwaway PostgreSQL server, which is plain JavaScript and so lies outside dist/.
import { existsSync } from 'node:fs';

export interface Postgres {
  start(): Promise<void>;
  /** Stops at once, with no checkpoint and no goodbye. */
  crash(): Promise<void>;
  createDatabase(): Promise<string>;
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
    const { startPostgres } = await import(helper.href);
    return await work(await startPostgres({ teardown: cleanUp.push.bind(cleanUp) }));
  } finally {
    for (const step of cleanUp) await step();
  }
}
