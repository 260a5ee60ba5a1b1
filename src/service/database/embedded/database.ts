// The main thread's side of the embedded database. Its one connection is on another thread, and
// queries take turns on it.
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import { THREAD_OPTIONS, workerFile } from '../../../threads/shared/options.js';
import { databaseError, StoreUnavailable, type Database, type Sql } from '../sql/database.js';
import { checkMajorVersion, freeMegabytes, hasEmbeddedStore, removeDraft } from './folder.js';
import type { ThreadAnswer, Order } from './thread.js';

/** No working statement takes this long. A thread that does is ended, and the store is reopened. */
const STUCK_MS = 120_000;

/** The room that the log needs to grow. Less than that explains a crash. */
const LOG_MEGABYTES = 8;

/** The room that a new store takes, with that for its log. */
const CREATION_MEGABYTES = 32 + LOG_MEGABYTES;

const CAUSES = new Map([
  ['EACCES', 'DATA_DIR cannot be written. Set it to a writable folder, or set DATABASE_URL'],
  ['EROFS', 'DATA_DIR is on a read-only disk. Set it to a writable folder, or set DATABASE_URL'],
]);

/** PGlite often crashes without a code, as after a write that was cut short. */
const UNWRITABLE =
  'The embedded store cannot read or write DATA_DIR. Check its disk, any quota, and any limit on ' +
  "a file's size";

/** What a reader is told, which has nothing to fear from a disk that is full or read-only. */
const UNREADABLE =
  'The files in DATA_DIR changed while they were read, are damaged, or are closed to this user. ' +
  'Stop the service, and run this as its user';

/** A reader takes no lock, and what it writes stays in its memory. */
export type Access = 'read' | 'write';

class Thread {
  broken = false;
  private readonly piscina = new Piscina<Order, ThreadAnswer>({
    ...THREAD_OPTIONS,
    filename: workerFile('store'),
    minThreads: 1,
    maxThreads: 1,
  }).on('error', () => (this.broken = true));

  constructor(
    private readonly dataDir: string,
    private readonly access: Access = 'write',
  ) {}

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
    if (this.access === 'read') throw databaseError({ code: answer.code }, UNREADABLE);
    const isFull = freeMegabytes(this.dataDir) < LOG_MEGABYTES;
    const code = answer.code ?? (isFull ? 'ENOSPC' : undefined);
    const cause = CAUSES.get(code ?? '') ?? UNWRITABLE;
    throw databaseError({ ...answer, code }, cause);
  }

  end(): Promise<void> {
    this.broken = true;
    return this.piscina.destroy();
  }
}

async function create(dataDir: string): Promise<void> {
  removeDraft(dataDir);
  const free = Math.floor(freeMegabytes(dataDir));
  if (free < CREATION_MEGABYTES) {
    throw new StoreUnavailable(
      `A new store needs ${CREATION_MEGABYTES} MB, and DATA_DIR's disk has ${free} MB free. ` +
        'Make room, or set DATA_DIR to a folder on another disk.',
    );
  }
  // Creation takes several times the memory of running, which only ending a thread gives back.
  const creator = new Thread(dataDir);
  await creator.send({ do: 'create', dataDir }).finally(async () => {
    await creator.end();
    removeDraft(dataDir);
  });
}

async function start(dataDir: string, access: Access): Promise<Thread> {
  checkMajorVersion(dataDir);
  const thread = new Thread(dataDir, access);
  try {
    if (access === 'read') {
      await thread.send({ do: 'read', dataDir });
      return thread;
    }
    await thread.send({ do: 'lock', dataDir });
    if (!hasEmbeddedStore(dataDir)) await create(dataDir);
    await thread.send({ do: 'start', dataDir });
    return thread;
  } catch (error) {
    await thread.end();
    throw error;
  }
}

/** Opens the database under a folder. A writer creates both if need be. */
export async function openEmbedded(dataDir: string, access: Access): Promise<Database> {
  const thread = await start(dataDir, access);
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
        if (access === 'write') await thread.send({ do: 'close' }).catch(() => undefined);
        await thread.end();
      }),
  };
}
