import { AsyncLocalStorage } from 'node:async_hooks';

const clocks = new AsyncLocalStorage<WorkerClock>();

/** Adds up how long one request or job has held worker threads. Waiting for a free one does not count. */
export class WorkerClock {
  private held = 0;
  private total = 0;
  private changedAt = 0;

  /** Runs work, and charges this clock for every task that it sends to the pool, then or later. */
  during<Value>(work: () => Value): Value {
    return clocks.run(this, work);
  }

  /** Runs a task that holds a worker, and charges the clock of the work that sent it. */
  static async charge<Value>(task: () => Promise<Value>): Promise<Value> {
    const clock = clocks.getStore();
    clock?.hold(1);
    try {
      return await task();
    } finally {
      clock?.hold(-1);
    }
  }

  /** The time so far, which includes that of tasks that are still running. */
  get milliseconds(): number {
    this.hold(0);
    return Math.round(this.total);
  }

  private hold(more: number): void {
    const now = performance.now();
    this.total += this.held * (now - this.changedAt);
    this.held += more;
    this.changedAt = now;
  }
}
