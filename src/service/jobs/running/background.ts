// Does a store's background work: it runs jobs, takes back those of dead processes, mends the
// queue, and erases what has expired or was left half erased.
import { loggable } from '../../../common/loggable.js';
import type { Connection } from '../../database/connection.js';
import { StoreUnavailable } from '../../database/sql/database.js';
import { claim, reclaim } from '../../database/leases.js';
import { pause, Run, type Host } from './run.js';
import { eraseExpired } from '../../database/rows.js';
import { forgetTurns } from '../../database/turns.js';

/** How soon work sent to another replica is noticed. Work sent to this one starts at once. */
const POLL_MS = 500;
const RECLAIM_MS = 1000;
const EXPIRE_MS = 5000;
const MEND_MS = 5000;
const TIDY_MS = 60_000;

/** After an outage every lease looks expired, so running replicas get this long to renew theirs. */
const RENEWAL_GRACE_MS = 3000;

export class Background {
  private readonly runs = new Set<Run>();
  private readonly due = { reclaim: 0, expire: 0, mend: 0, tidy: performance.now() + TIDY_MS };
  private alarm = new AbortController();
  private loop?: Promise<void>;
  private stopped = false;
  /** The connection of the last turn, unless that failed. */
  private inTouch?: Connection;
  private lastComplaint?: string;

  constructor(private readonly host: Host) {}

  start(): void {
    this.loop ??= this.repeat();
  }

  /** Looks at the queue now. */
  wake(): void {
    this.alarm.abort();
  }

  /**
   * Cancels or abandons a job's run at once, if it is in this process. Otherwise its next heartbeat
   * does.
   */
  signal(id: string, wanted: 'cancel' | 'abandon'): void {
    for (const run of this.runs) if (run.held.id === id) run[wanted].abort();
  }

  /** Takes no more jobs, and hands back those that are running. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.wake();
    const handBack = (): Promise<unknown> => Promise.all([...this.runs].map((r) => r.handBack()));
    // The loop may be in the middle of claiming one more.
    await Promise.all([handBack(), this.loop?.then(handBack)]);
  }

  private async repeat(): Promise<void> {
    while (!this.stopped) {
      this.alarm = new AbortController();
      try {
        await this.turn(await this.host.open());
        if (this.lastComplaint) this.host.log.info('The store is available again.');
        this.lastComplaint = undefined;
      } catch (error) {
        this.inTouch = undefined;
        this.complain(error);
      }
      await pause(POLL_MS, this.alarm.signal);
    }
  }

  /** Logs a failure, unless it is the same as the last. */
  complain(error: unknown): void {
    const known = error instanceof StoreUnavailable;
    const complaint = known ? error.message : 'The store failed.';
    if (complaint !== this.lastComplaint && !this.stopped) {
      this.host.log.error(known ? { code: error.code } : { failure: loggable(error) }, complaint);
    }
    this.lastComplaint = complaint;
  }

  private isDue(chore: keyof typeof this.due, interval: number): boolean {
    if (this.stopped || performance.now() < this.due[chore]) return false;
    this.due[chore] = performance.now() + interval;
    return true;
  }

  private async turn(connection: Connection): Promise<void> {
    const { database, queue, settings } = connection;
    if (this.inTouch !== connection) {
      await database.query('SELECT 1');
      if (!database.exclusive) this.due.reclaim = performance.now() + RENEWAL_GRACE_MS;
      this.due.mend = 0;
      this.inTouch = connection;
    }

    const entries = this.isDue('mend', MEND_MS) ? await queue.mend() : 0;
    if (entries > 0) this.host.log.warn({ entries }, 'queue mended from the table of jobs');
    if (this.isDue('expire', EXPIRE_MS)) {
      if (await eraseExpired(database)) this.due.expire = 0;
      await forgetTurns(database);
      await this.host.finishErasures();
    }
    if (this.isDue('tidy', TIDY_MS)) await database.tidy();
    if (this.isDue('reclaim', RECLAIM_MS)) {
      const ownLeases = [...this.runs].map((run) => run.held.lease);
      for (const job of await reclaim(connection, ownLeases)) {
        this.host.log.warn({ job }, 'job taken back from a dead process');
      }
    }
    // A turn claims only as many jobs as had room when it began, so that a stream of short jobs
    // cannot put off the chores above.
    for (let free = settings.JOB_CONCURRENCY - this.runs.size; free > 0; free--) {
      if (this.stopped || [...this.runs].some((run) => run.alone)) return;
      const job = await claim(connection, this.runs.size === 0);
      if (!job) return;
      const run = new Run(this.host, job);
      this.runs.add(run);
      void run.done.then(() => {
        this.runs.delete(run);
        this.wake();
      });
    }
  }
}
