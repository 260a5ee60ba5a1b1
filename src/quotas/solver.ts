// Finds the least shortfall that some needs allow, and a way to get it. The problem is NP-hard, so the
// work is bounded: in a tangle the answer is the best found, and may not be the least.
import { leastCost, sketch } from './bounds.js';
import { branchAndBound } from './branch-and-bound.js';
import { sum, type Completion, type Needs, type Rules } from './needs.js';
import { ShortfallProgram } from './program.js';

/** In operations, of which a second has about 10^9: for one program, and for a task that has no clock. */
const MOST_WORK = { program: 3e8, task: 1e9 };

export interface Solution extends Completion {
  /** No completion costs less. */
  floor: number;
}

/** Shared by all the searches of a task. */
export class Patience {
  private work = 0;

  /** `isLate` may throw to stop the task. If it has no answer, work is counted in place of time. */
  constructor(private readonly isLate: () => boolean | undefined = () => undefined) {}

  spend(work: number): void {
    this.work += work;
  }

  isOver(): boolean {
    return this.isLate() ?? this.work > MOST_WORK.task;
  }
}

export function solve(rules: Rules, needs: Needs, patience: Patience): Solution {
  let best = sketch(rules, needs);
  const floor = leastCost(rules, needs);
  patience.spend(
    20 * needs.left.length * rules.labels.length * (1 + sum(best.now) + sum(best.later)),
  );
  if (best.cost === floor || patience.isOver()) return { ...best, floor };

  const program = new ShortfallProgram(rules, needs);
  let left = MOST_WORK.program;
  patience.spend(1000 * program.columns.length);
  const mostSaved = branchAndBound(program, {
    best: () => program.fullCost - best.cost,
    offer(amounts) {
      const found = program.completionOf(amounts);
      if (found.cost < best.cost) best = found;
    },
    mayWork(work) {
      if (work > left || patience.isOver()) return false;
      left -= work;
      patience.spend(work);
      return true;
    },
  });
  return { ...best, floor: Math.max(floor, program.fullCost - mostSaved) };
}
