// The main thread's side of the embedded database. Its one connection is on another thread, and
// queries take turns on it.
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import { THREAD_OPTIONS, workerFile } from '../../../threads/shared/options.js';
import { databaseError, StoreUnavailable, type Database, type Sql } from '../sql/database.js';
import { checkMajorVersion, hasEmbeddedStore, isFull } from './folder.js';
import type { ThreadAnswer, Order } from './thread.js';

/** No working statement takes this long. A thread that does is ended, and the store is reopened. */
const STUCK_MS = 120_000;

const CAUSES = new Map([
  ['EACCES', 'DATA_DIR cannot be written. Set it to a writable folder, or set DATABASE_URL'],
  ['EROFS', 'DATA_DIR is on a read-only disk. Set it to a writable folder, or set DATABASE_URL'],
]);

class Thread {
  broken = false;
  private readonly piscina = new Piscina<Order, ThreadAnswer>({
    ...THREAD_OPTIONS,
    filename: workerFile('store'),
    minThreads: 1,
    maxThreads: 1,
  }).on('error', () => (this.broken = true));

  constructor(private readonly dataDir: string) {}

  async send<Row>(order: Order, untimed = false): Promise<Row[]> {
    if (this.broken) throw new StoreUnavailable('The embedded store stopped.');
    const stuck = new AbortController();
    const timer = untimed ? undefined : setTimeout(() => stuck.abort(), STUCK_MS);
    const answer = await this.piscina
      .run(order, { signal: stuck.signal })
      .catch((): ThreadAnswer => ({ fatal: true }))
      .finally(() => clearTimeout(timer));
    if ('rows' in answer) return answer.rows as Row[];
    this.broken ||= answer.fatal;
    if (answer.reason) throw new StoreUnavailable(answer.reason);
    const code = answer.code ?? (isFull(this.dataDir) ? 'ENOSPC' : undefined);
    const cause = CAUSES.get(code ?? '') ?? 'The embedded store cannot read or write DATA_DIR';
    throw databaseError({ ...answer, code }, cause);
  }

  end(): Promise<void> {
    this.broken = true;
    return this.piscina.destroy();
  }
}

async function start(dataDir: string): Promise<Thread> {
  checkMajorVersion(dataDir);
  const thread = new Thread(dataDir);
  try {
    await thread.send({ do: 'lock', dataDir });
    if (!hasEmbeddedStore(dataDir)) {
      // Creation takes several times the memory of running, which only ending a thread gives back.
      const creator = new Thread(dataDir);
      await creator.send({ do: 'create', dataDir }).finally(() => creator.end());
    }
    await thread.send({ do: 'start', dataDir });
    return thread;
  } catch (error) {
    await thread.end();
    throw error;
  }
}

/** Opens the database under a folder, creating both if need be. */
export async function openEmbedded(dataDir: string): Promise<Database> {
  const thread = await start(dataDir);
  const inTurn = pLimit(1);
  const query: Sql['query'] = (text, values) =>
    inTurn(() => thread.send({ do: 'query', text, values }));
  const logPosition = async (): Promise<string> =>
    (await query<{ at: string }>('SELECT pg_current_wal_insert_lsn()::text AS at'))[0].at;
  let tidiedAt: string | undefined;

  return {
    query,
    reserved: { query },
    exclusive: true,
    get broken() {
      return thread.broken;
    },
    transaction: (work, options) =>
      inTurn(async () => {
        const sql: Sql = {
          query: (text, values) => thread.send({ do: 'query', text, values }, options?.untimed),
        };
        await sql.query('BEGIN');
        try {
          const value = await work(sql);
          await sql.query('COMMIT');
          return value;
        } catch (error) {
          await sql.query('ROLLBACK').catch(() => (thread.broken = true));
          throw error;
        }
      }),
    // PGlite has no background processes, so dead rows and the log would grow without end.
    async tidy() {
      if ((await logPosition()) === tidiedAt) return;
      await query('VACUUM (ANALYZE, SKIP_LOCKED)');
      await query('CHECKPOINT');
      tidiedAt = await logPosition();
    },
    close: () =>
      inTurn(async () => {
        await thread.send({ do: 'close' }).catch(() => undefined);
        await thread.end();
      }),
  };
}
