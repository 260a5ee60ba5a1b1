/** Quick work, such as an invitation, takes turns with long work and so never waits behind it all. */
export type Lane = 'quick' | 'long';

/**
 * Hands out the workers, to each lane in turn. This cannot be a `taskQueue` of Piscina's, which puts
 * a task that has a signal in a private queue instead.
 */
export class Lanes {
  private readonly waiting: Record<Lane, Set<() => void>> = { quick: new Set(), long: new Set() };
  private last: Lane = 'long';

  constructor(private free: number) {}

  /** Runs `task` once a worker is free for it. The signal gives up its place in the lane. */
  async run<Value>(lane: Lane, task: () => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    signal?.throwIfAborted();
    if (this.free > 0) this.free--;
    else await this.wait(this.waiting[lane], signal);
    try {
      return await task();
    } finally {
      this.handOn();
    }
  }

  private wait(line: Set<() => void>, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        line.delete(start);
        reject(signal?.reason);
      };
      const start = (): void => {
        line.delete(start);
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      signal?.addEventListener('abort', leave);
      line.add(start);
    });
  }

  private handOn(): void {
    const other = this.last === 'long' ? 'quick' : 'long';
    if (this.waiting[other].size > 0) this.last = other;
    const [start] = this.waiting[this.last];
    if (start) start();
    else this.free++;
  }
}
