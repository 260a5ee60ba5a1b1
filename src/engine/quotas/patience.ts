/**
 * The work that a task may always do, and the most that one with no time limit may do. A second has
 * about 10^9 of these operations.
 */
const MOST_WORK = { always: 2e8, withoutClock: 1e9 };

/**
 * Bounds the work on quotas in a task. Ordinary quotas never come near the bound, so only many
 * overlapping ones are cut short.
 */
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
