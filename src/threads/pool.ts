import { Piscina } from 'piscina';
import { refusal, Refusal, tryLater } from '../common/messages/refusal.js';
import { checkHeap } from './heap-check.js';
import { Lanes, type Lane } from './lanes.js';
import { THREAD_OPTIONS, workerFile } from './shared/options.js';
import { newShelf } from './shared/shelf.js';
import type { Runner, Settled, TaskSet, WorkerFile } from './shared/tasks.js';
import { WorkerClock } from './worker-clock.js';

/** The worker threads, on which everything slow runs. */
export class Pool {
  /** How many tasks are running or waiting, and how many have lost their worker. */
  readonly counts = { active: 0, failed: 0 };
  private readonly lanes: Lanes;
  private piscina: Piscina;
  private shelf = newShelf();
  private idleTimer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    readonly workers: number,
    private readonly heapMegabytes = 1024,
    private readonly idleSeconds = 60,
  ) {
    this.lanes = new Lanes(workers);
    this.piscina = this.startWorkers();
  }

  private startWorkers(): Piscina {
    const piscina = new Piscina({
      ...THREAD_OPTIONS,
      filename: workerFile('engine'),
      minThreads: this.workers,
      maxThreads: this.workers,
      stricterFIFO: true,
      recordTiming: false,
      // Busy workers yield to the thread that answers. Only Linux gives each thread its own priority.
      niceIncrement: process.platform === 'linux' ? 5 : 0,
      resourceLimits: { maxOldGenerationSizeMb: this.heapMegabytes },
    });
    // An idle worker that dies is replaced; a busy one rejects its own task.
    return piscina.on('error', () => undefined);
  }

  /** WebAssembly memory never shrinks, so only fresh threads give back the last problem's. */
  private renewWorkers(): void {
    void this.piscina.destroy();
    this.piscina = this.startWorkers();
    this.shelf = newShelf();
  }

  /** Hands an order to the entry point in `workers/<worker>`. `runner` is the typed way to call this. */
  async send(
    worker: string,
    order: { name?: PropertyKey; input: unknown },
    lane: Lane,
    signal?: AbortSignal,
  ): Promise<unknown> {
    checkHeap(order.input, this.heapMegabytes);
    let settled: Settled;
    clearTimeout(this.idleTimer);
    this.counts.active++;
    try {
      const task = async (): Promise<Settled> => {
        if (this.closed) throw new Error('The pool is closed.');
        return this.piscina.run(order, { filename: workerFile(worker), signal });
      };
      settled = await this.lanes.run(lane, () => WorkerClock.charge(task), signal);
    } catch (cause) {
      signal?.throwIfAborted();
      if (this.closed) throw tryLater('stopping', 1);
      this.counts.failed++;
      throw Object.assign(refusal('worker_crashed', ''), { cause });
    } finally {
      if (--this.counts.active === 0 && !this.closed) {
        this.idleTimer = setTimeout(() => this.renewWorkers(), this.idleSeconds * 1000).unref();
      }
    }
    if ('refusal' in settled) throw new Refusal(settled.refusal);
    return settled.value;
  }

  /** Runs the tasks of one worker file. The signal ends the threads that they are on. */
  runner<Tasks extends TaskSet>(
    worker: WorkerFile<Tasks>,
    lane: Lane,
    signal?: AbortSignal,
  ): Runner<Tasks> {
    return {
      concurrency: this.workers,
      shelf: this.shelf,
      run: (name, input) => this.send(worker.name, { name, input }, lane, signal) as Promise<never>,
    };
  }

  close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.idleTimer);
    return this.piscina.destroy();
  }
}
