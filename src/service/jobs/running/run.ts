// A run is one attempt at one job. It computes, keeps its lease alive, and stores how it ended.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BaseLogger } from 'pino';
import {
  kindsOf,
  stopReasonOf,
  type JobKind,
  type JobRequest,
  type JobResult,
} from '../../../../schemas/job.js';
import type { Progress } from '../../../../schemas/progress.js';
import { loggable } from '../../../common/loggable.js';
import { refusal, Refusal } from '../../../common/messages/refusal.js';
import type { Context } from '../../../engine/planning/computation/context.js';
import { WorkerClock } from '../../../threads/worker-clock.js';
import type { Connection } from '../../database/connection.js';
import { heartbeat, release, type Claim, type Ending, type Lease } from '../../database/leases.js';
import { StoreUnavailable } from '../../database/sql/database.js';

/** How often a run renews its lease. A cancel that was sent to another replica is noticed then. */
const HEARTBEAT_MS = 400;

/** How long a shutdown waits for the best result of a job that was already being cancelled. */
const CANCEL_GRACE_MS = 2000;

export interface Host {
  open(): Promise<Connection>;
  compute(
    request: JobRequest,
    context: Required<Pick<Context, 'abandon' | 'cancel' | 'onProgress'>>,
  ): Promise<JobResult>;
  /** Finishes deletions that were cut short. */
  finishErasures(): Promise<void>;
  observe(run: { kind: JobKind; outcome: string; seconds: number }): void;
  log: Pick<BaseLogger, 'info' | 'warn' | 'error'>;
}

/** Waits for some time, or until the signal if that comes first. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => undefined);
}

export class Run {
  /** Resolves when the run has ended and given up its lease. It never rejects. */
  readonly done: Promise<void>;
  readonly held: Lease;
  readonly alone: boolean;
  readonly cancel = new AbortController();
  readonly abandon = new AbortController();
  private readonly over = new AbortController();
  private readonly clock = new WorkerClock();
  private progress?: Progress;

  constructor(
    private readonly host: Host,
    { request, alone, caller, ...held }: Claim,
  ) {
    this.held = held;
    this.alone = alone;
    void this.keepAlive();
    // An abandoned computation is not waited for: it may be behind others in the pool.
    const abandoned = new Promise<undefined>((resolve) =>
      this.abandon.signal.addEventListener('abort', () => resolve(undefined)),
    );
    const [job, kind] = [held.id, kindsOf(request)[0]];
    this.done = Promise.race([abandoned, this.clock.during(() => this.compute(request))])
      .then((ending) => this.store(ending))
      .then((status) => {
        const workerMilliseconds = this.clock.milliseconds;
        host.log.info({ job, kind, status, caller, workerMilliseconds }, 'job run ended');
      })
      .finally(() => this.over.abort());
  }

  /** Stops, and returns the job to the queue unless its answer is already at hand. */
  async handBack(): Promise<void> {
    if (this.cancel.signal.aborted) await pause(CANCEL_GRACE_MS, this.over.signal);
    this.abandon.abort();
    await this.done;
  }

  private async keepAlive(): Promise<void> {
    for (;;) {
      await pause(HEARTBEAT_MS, this.over.signal);
      if (this.over.signal.aborted) return;
      // The work goes on through an outage, since its lease may well outlast that.
      const wanted = await this.host
        .open()
        .then((connection) => heartbeat(connection, this.held, this.progress))
        .catch(() => 'continue' as const);
      if (wanted !== 'continue') this[wanted].abort();
    }
  }

  private async compute(request: JobRequest): Promise<Ending | undefined> {
    const start = performance.now();
    const observe = (outcome: string): void => {
      const seconds = (performance.now() - start) / 1000;
      this.host.observe({ kind: kindsOf(request)[0], outcome, seconds });
    };
    try {
      const result = await this.host.compute(request, {
        abandon: this.abandon.signal,
        cancel: this.cancel.signal,
        onProgress: (progress) => (this.progress = progress),
      });
      const stopReason = stopReasonOf(result);
      observe(stopReason ?? 'failed');
      if (stopReason === 'cancelled') return { status: 'cancelled', result };
      const progress: Progress = { ...this.progress, phase: 'measuring', fraction: 1 };
      return { status: 'succeeded', result, progress };
    } catch (error) {
      if (this.abandon.signal.aborted) return undefined;
      if (this.cancel.signal.aborted && error === this.cancel.signal.reason) {
        observe('cancelled');
        return { status: 'cancelled' };
      }
      observe('failed');
      const cause = error instanceof Refusal ? error.cause : error;
      if (cause) this.host.log.error({ job: this.held.id, failure: loggable(cause) }, 'job broke');
      const { code, errors } = error instanceof Refusal ? error : refusal('job_failed', '');
      return { status: 'failed', error: { code, detail: errors[0]?.detail ?? code, errors } };
    }
  }

  /**
   * Stores how the run ended, and keeps trying for as long as the store is unavailable. Returns the
   * job's new status, or `abandoned` if the job was deleted or is left to another run.
   */
  private async store(ending: Ending | undefined): Promise<string> {
    const job = this.held.id;
    for (;;) {
      try {
        const held = await release(await this.host.open(), this.held, ending);
        return held ? (ending?.status ?? 'queued') : 'abandoned';
      } catch (error) {
        if (!(error instanceof StoreUnavailable) || this.abandon.signal.aborted) {
          this.host.log.warn({ job, failure: loggable(error) }, 'job left to its lease');
          return 'abandoned';
        }
        await pause(HEARTBEAT_MS, this.abandon.signal);
      }
    }
  }
}
