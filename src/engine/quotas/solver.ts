// Finds the least shortfall that some needs allow, and a way to get it. The problem is NP-hard, so the
// work is bounded. With many overlapping quotas the answer is the best found, and may not be the
// least.
import { sketch } from './sketch.js';
import { branchAndBound } from './branch-and-bound.js';
import { leastCost } from './floor.js';
import { type Completion, type Needs, type QuotaRules } from './needs.js';
import type { Patience } from './patience.js';
import { ShortfallProgram } from './program.js';

/** The most work for one integer program, in the operations that `Patience` counts. */
const MOST_FOR_A_PROGRAM = 3e8;

export interface BestCompletion extends Completion {
  /** No completion costs less. */
  floor: number;
}

export function bestCompletion(
  rules: QuotaRules,
  needs: Needs,
  patience: Patience,
): BestCompletion {
  let best = sketch(rules, needs, patience);
  const floor = leastCost(rules, needs);
  if (best.cost === floor || patience.isOver()) return { ...best, floor };

  const program = new ShortfallProgram(rules, needs);
  let left = MOST_FOR_A_PROGRAM;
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
