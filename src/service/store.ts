// Keeps a service's store: it is opened when first needed, reopened if it breaks, and closed at the
// end.
import { JOB_STATUSES } from '../../schemas/job.js';
import { tryLater } from '../common/messages/refusal.js';
import type { EngineRunner } from '../engine/planning/computation/runner.js';
import { Background } from './jobs/running/background.js';
import { connect, type Connection } from './database/connection.js';
import { LOCK_RETRY_MS, TablesNotReady } from './database/migrate.js';
import { StoreUnavailable } from './database/sql/database.js';
import { hasEmbeddedStore } from './database/embedded/folder.js';
import { pause, type Host } from './jobs/running/run.js';
import { UNEXPIRED } from './database/rows.js';
import type { StoreSettings } from './database/settings.js';
import { Watch } from './jobs/running/watch.js';

/**
 * How long to wait after a failure to open before trying again. The wait is longer for the embedded
 * store, where each try starts a thread.
 */
const RETRY_MS = { postgres: 500, embedded: 3000 };

/** How long a shutdown or a metric waits for a server that does not answer. */
const PATIENCE_MS = 4000;

/** How long a call waits for a server's store to open. A migration may take far longer. */
const OPENING_MS = 15_000;

async function patiently<Value>(
  work: Promise<Value>,
  milliseconds = PATIENCE_MS,
): Promise<Value | undefined> {
  const done = new AbortController();
  const givenUp = pause(milliseconds, done.signal).then(() => undefined);
  return Promise.race([work, givenUp]).finally(() => done.abort());
}

export class Store {
  readonly background: Background;
  readonly watch: Watch;
  private connection?: Connection;
  private opening?: Promise<Connection>;
  private stopping?: Promise<void>;
  private retryAt = Infinity;
  private closed = false;
  /** What is known of a server's tables: nothing yet, or that this release cannot use them. */
  private tables?: 'unknown' | 'not ready';

  constructor(
    readonly settings: StoreSettings,
    private readonly host: Omit<Host, 'open'>,
    /**
     * Runs the store's own short computations, which must go on even if the request that began them
     * ends.
     */
    readonly runner: () => EngineRunner,
  ) {
    this.watch = new Watch(this.open);
    this.background = new Background({ ...host, open: this.open });
  }

  /**
   * Returns the open store, and creates it if there is none. Throws a 503 refusal while it is
   * unavailable.
   */
  readonly open = async (): Promise<Connection> => {
    if (this.closed) throw tryLater('stopping', 1);
    if (!this.opening || this.connection?.database.broken || performance.now() >= this.retryAt) {
      this.opening = this.reopen();
    }
    if (this.connection || !this.settings.DATABASE_URL) return this.opening;
    const opened = await patiently(this.opening, OPENING_MS);
    if (opened) return opened;
    throw new StoreUnavailable("The store's tables are being migrated.");
  };

  private async reopen(): Promise<Connection> {
    const old = this.connection;
    this.connection = undefined;
    this.retryAt = Infinity;
    try {
      await old?.database.close();
      this.connection = await connect(this.settings);
    } catch (error) {
      const home = this.settings.DATABASE_URL ? 'postgres' : 'embedded';
      if (home === 'postgres' && error instanceof TablesNotReady) this.tables = 'not ready';
      else if (this.tables === 'unknown') this.tables = undefined;
      this.retryAt = performance.now() + (this.tables ? LOCK_RETRY_MS : RETRY_MS[home]);
      this.background.complain(error);
      throw error;
    }
    this.tables = undefined;
    this.background.start();
    return this.connection;
  }

  /**
   * Throws until a server's tables are up to date, so that requests go on to the replicas of the
   * release before. An outage does not count, since no other replica would do better.
   */
  assertReady(): void {
    if (this.tables) throw new StoreUnavailable("The store's tables are not ready yet.");
  }

  /** Takes up stored work, if there is a store. Creates none on disk, and waits for nothing. */
  resume(): void {
    const { DATABASE_URL, DATA_DIR } = this.settings;
    const embedded = hasEmbeddedStore(DATA_DIR);
    if (DATABASE_URL && embedded) {
      this.host.log.warn(
        'DATABASE_URL is set, so the store in DATA_DIR is not used and nothing in it expires. ' +
          'Bring it over with `dosim store copy`, then remove it.',
      );
    }
    if (DATABASE_URL && !this.connection) this.tables ??= 'unknown';
    if (DATABASE_URL || embedded) this.background.start();
  }

  /**
   * Counts all callers' jobs by status. It never opens the store, and gives undefined if that is
   * not open.
   */
  async jobCounts(): Promise<Record<string, number> | undefined> {
    if (!this.connection) return undefined;
    const rows = await patiently(
      this.connection.database.query<{ status: string; jobs: number }>(
        `SELECT status, count(*)::int AS jobs FROM dosim.jobs WHERE ${UNEXPIRED} GROUP BY status`,
      ),
    ).catch(() => undefined);
    if (!rows) return undefined;
    return Object.fromEntries(
      JOB_STATUSES.map((status) => [status, rows.find((row) => row.status === status)?.jobs ?? 0]),
    );
  }

  /** Hands running jobs back to the queue. Requests are still served. */
  stopJobs(): Promise<void> {
    return (this.stopping ??= patiently(this.background.stop()));
  }

  async close(): Promise<void> {
    await this.stopJobs();
    this.closed = true;
    const closing = this.opening?.then(({ database }) => database.close()).catch(() => undefined);
    // The embedded store always answers in the end, and must let go of its folder.
    await (closing && this.settings.DATABASE_URL ? patiently(closing) : closing);
  }
}
