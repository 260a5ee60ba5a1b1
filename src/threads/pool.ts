import { Piscina } from 'piscina';
import { Refusal, refusal, tryLater, type Settled } from '../common/messages/errors.js';
import { newShelf } from './shared/shelf.js';
import { THREAD_OPTIONS, workerFile } from './shared/options.js';
import type { Runner } from '../engine/planning/computation/runner.js';
import { checkHeap } from './heap-check.js';
import { Lanes, type Lane } from './lanes.js';

/** The worker threads, on which everything slow runs. */
export class Pool {
  /** Tasks running or waiting, and tasks whose worker has failed. */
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

  /** Runs `workers/<worker>`, whose default export takes `{ input }` and returns a `Settled`. */
  async run<Value>(
    worker: string,
    input: unknown,
    lane: Lane,
    signal?: AbortSignal,
  ): Promise<Value> {
    checkHeap(input, this.heapMegabytes);
    let settled: Settled<Value>;
    clearTimeout(this.idleTimer);
    this.counts.active++;
    try {
      const task = async (): Promise<Settled<Value>> => {
        if (this.closed) throw new Error('The pool is closed.');
        return this.piscina.run({ input }, { filename: workerFile(worker), signal });
      };
      settled = await this.lanes.run(lane, task, signal);
    } catch (cause) {
      signal?.throwIfAborted();
      if (this.closed)
        throw tryLater('shutting_down', 'The service is stopping. Send it again.', 1);
      this.counts.failed++;
      const failure = refusal('computation_failed', '', 'A worker crashed or ran out of memory.');
      throw Object.assign(failure, { cause });
    } finally {
      if (--this.counts.active === 0 && !this.closed) {
        this.idleTimer = setTimeout(() => this.renewWorkers(), this.idleSeconds * 1000).unref();
      }
    }
    if ('refusal' in settled) throw new Refusal(settled.refusal);
    return settled.value;
  }

  /** Runs the engine's tasks. The signal ends the threads that they are on. */
  runner(lane: Lane, signal?: AbortSignal): Runner {
    return {
      concurrency: this.workers,
      shelf: this.shelf,
      run: (name, input) => this.run('engine', { name, input }, lane, signal),
    };
  }

  close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.idleTimer);
    return this.piscina.destroy();
  }
}
