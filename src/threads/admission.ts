import { tryLater, type Refusal } from '../common/messages/refusal.js';

export interface AdmissionLimits {
  /** How many requests may compute at once. */
  running: number;
  /** How many requests may wait, in all and from one caller. */
  waiting: number;
  waitingPerCaller: number;
  maxWaitSeconds: number;
}

/** A request is kept if it should start within this share of the longest wait: the pace may drop. */
const EXPECTED_SHARE = 0.5;

/** Sending a thousand refusals in one go would itself hold up the main thread. */
const REFUSALS_PER_TICK = 100;

interface Waiter {
  arrival: number;
  /** Whether it has been judged, at a known pace, to be worth keeping. */
  kept: boolean;
  admit(): void;
  refuse(reason: unknown): void;
}

/** Once this many requests have finished, the pace is known however briefly the queue has stood. */
const ENOUGH_FINISHES = 100;

function now(): number {
  return performance.now() / 1000;
}

/**
 * The queue in front of one lane. Callers take turns. A request that would not start in time, at
 * the pace of the last few seconds, is refused as soon as that is known instead of after its wait.
 */
export class Admission {
  running = 0;
  waiting = 0;
  /** Each caller's waiters, oldest first. The first caller is next. */
  private readonly lines = new Map<string, Waiter[]>();
  private queuedSince = 0;
  private finishes: number[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly limits: AdmissionLimits) {}

  /** Throws the refusal that `enter` would give now. */
  check(caller: string): void {
    if (this.running < this.limits.running) return;
    const place = this.lines.get(caller)?.length ?? 0;
    if (this.waiting >= this.limits.waiting) throw this.busy();
    if (place >= this.limits.waitingPerCaller) {
      throw tryLater('own_requests_waiting', this.retryAfter(), { count: place });
    }
    const expected = this.turnsBefore(place) * this.pace();
    if (expected > EXPECTED_SHARE * this.limits.maxWaitSeconds) throw this.busy();
  }

  /** Resolves, with the seconds waited, when the request may compute. It must then `leave`. */
  async enter(caller: string, signal: AbortSignal): Promise<number> {
    signal.throwIfAborted();
    this.check(caller);
    if (this.running < this.limits.running) {
      this.running++;
      return 0;
    }
    if (this.waiting === 0) {
      this.queuedSince = now();
      this.finishes = [];
    }
    return this.wait(caller, this.lines.get(caller) ?? [], signal);
  }

  leave(): void {
    const [next] = this.lines;
    if (next === undefined) {
      this.running--;
      return;
    }
    const [caller, line] = next;
    this.finishes.push(now());
    this.lines.delete(caller);
    this.lines.set(caller, line);
    line[0].admit();
  }

  private wait(caller: string, line: Waiter[], signal: AbortSignal): Promise<number> {
    const start = now();
    return new Promise((resolve, reject) => {
      const hangUp = (): void => waiter.refuse(signal.reason);
      const remove = (): void => {
        signal.removeEventListener('abort', hangUp);
        line.splice(line.indexOf(waiter), 1);
        if (line.length === 0) this.lines.delete(caller);
        if (--this.waiting === 0) clearInterval(this.timer);
      };
      const waiter: Waiter = {
        arrival: start,
        kept: this.pace() > 0,
        admit: () => (remove(), resolve(now() - start)),
        refuse: (reason) => (remove(), reject(reason)),
      };
      signal.addEventListener('abort', hangUp);
      line.push(waiter);
      this.lines.set(caller, line);
      if (this.waiting++ === 0) this.timer = setInterval(() => this.shed(), 100);
    });
  }

  /** How many waiters start before the one at this place in its caller's line, at the most. */
  private turnsBefore(place: number): number {
    let turns = 0;
    for (const line of this.lines.values()) turns += Math.min(line.length, place + 1);
    return turns;
  }

  /**
   * The seconds between starts while requests wait. It is 0 until a cold start could no longer skew
   * it.
   */
  private pace(): number {
    const window = this.limits.maxWaitSeconds;
    const span = Math.min(window, now() - this.queuedSince);
    const isKnown = span >= window / 5 || this.finishes.length >= ENOUGH_FINISHES;
    if (this.waiting === 0 || !isKnown) return 0;
    while (this.finishes[0] < now() - window) this.finishes.shift();
    return span / (this.finishes.length + this.limits.running);
  }

  /** Refuses those whose time is up, or will be before their turn. */
  private shed(): void {
    const pace = this.pace();
    let start = now();
    const isLate = ({ arrival, kept }: Waiter): boolean =>
      start - arrival > (kept ? 1 : EXPECTED_SHARE) * this.limits.maxWaitSeconds;
    const late: Waiter[] = [];
    // This goes through the lines in the order in which `leave` would serve them, to foresee each
    // waiter's start.
    let lines = [...this.lines.values()].map((line) => line.toReversed());
    while (lines.length > 0) {
      for (const line of lines) {
        let waiter;
        while ((waiter = line.pop()) && isLate(waiter)) late.push(waiter);
        if (!waiter) continue;
        waiter.kept = pace > 0;
        start += pace;
      }
      lines = lines.filter((line) => line.length > 0);
    }
    for (const waiter of late.slice(0, REFUSALS_PER_TICK)) waiter.refuse(this.busy());
  }

  private retryAfter(): number {
    return Math.max(1, Math.ceil(this.pace()));
  }

  private busy(): Refusal {
    return tryLater('queue_full', this.retryAfter());
  }
}
