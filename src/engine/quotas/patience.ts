/** In operations, of which a second has about 10^9: what a task may always take, and what one with no clock may. */
const MOST_WORK = { always: 2e8, withoutClock: 1e9 };

/** Bounds the work on quotas in a task. Ordinary ones never come near it, so only a tangle is cut short. */
export class Patience {
  private work = 0;

  /** `isLate` may throw to stop the task. If it has no answer, work is counted in place of time. */
  constructor(private readonly isLate: () => boolean | undefined = () => undefined) {}

  spend(work: number): void {
    this.work += work;
  }

  isOver(): boolean {
    const isLate = this.isLate() ?? this.work > MOST_WORK.withoutClock;
    return isLate && this.work > MOST_WORK.always;
  }
}
