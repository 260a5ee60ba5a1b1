// Solves a packing program in whole numbers. The library solves each relaxation. The branching is ours,
// since the library's can be bounded only by the clock, and an answer must not depend on that.
import { generator } from '../../common/random.js';
import { maximise } from '../game/linear-program.js';

export interface Column {
  /** What each unit of the column is worth, which is a whole number. */
  value: number;
  entries: [row: number, amount: number][];
  isWhole: boolean;
}

/** Maximise the columns' value, with no row over its limit and no column under 0. */
export interface Program {
  limits: number[];
  columns: Column[];
}

export interface Incumbent {
  /** The value of the best solution known, which the search must beat. */
  best(): number;
  /** Takes a relaxation's amounts, rounded down. */
  offer(amounts: number[]): void;
  /** This is asked before each relaxation, with roughly the operations that it will take. */
  mayWork(work: number): boolean;
}

interface Branch {
  least: number[];
  most: number[];
}

const SLACK = 1e-4;
/** What a call to the library costs besides its pivots. */
const OVERHEAD = 200_000;

/** Each lower bound is taken out of the limits, so that all zeros is a solution if anything is. */
function relax(
  { limits, columns }: Program,
  { least, most }: Branch,
): { value: number; amounts: number[] } | undefined {
  const room = limits.slice();
  const entries = columns.map((column, i) => {
    for (const [row, amount] of column.entries) room[row] -= amount * least[i];
    return most[i] === Infinity
      ? column.entries
      : [...column.entries, [room.push(most[i] - least[i]) - 1, 1]];
  });
  if (room.some((limit) => limit < 0)) return { value: -Infinity, amounts: [] };
  // Slightly unequal limits keep the simplex method from cycling, and can only raise the bound.
  const random = generator(1);
  const found = maximise(
    room.map((limit) => limit + 1e-7 * (1 + random())),
    columns.map(({ value }, i) => ({ value, entries: entries[i] })),
  );
  const amounts = found?.map((amount, i) => amount + least[i]);
  return (
    amounts && {
      value: amounts.reduce((sum, amount, i) => sum + amount * columns[i].value, 0),
      amounts,
    }
  );
}

/** Searches depth first, and returns a value that no solution exceeds: the best one's, if it finished. */
export function branchAndBound(program: Program, search: Incumbent): number {
  const { limits, columns } = program;
  const work = OVERHEAD + limits.length ** 2 * columns.length;
  const root = { least: columns.map(() => 0), most: columns.map(() => Infinity), bound: Infinity };
  let unsettled = -Infinity;
  for (const stack = [root]; stack.length > 0;) {
    const [branch] = stack.splice(-1);
    if (branch.bound <= search.best()) continue;
    const relaxed = search.mayWork(work) ? relax(program, branch) : undefined;
    if (!relaxed) {
      unsettled = Math.max(unsettled, branch.bound);
      continue;
    }
    const bound = Math.floor(relaxed.value + SLACK);
    if (bound <= search.best()) continue;
    const whole = relaxed.amounts.map((amount) => Math.floor(amount + SLACK));
    search.offer(whole);
    const split = columns.findIndex(
      ({ isWhole }, i) => isWhole && relaxed.amounts[i] > whole[i] + SLACK,
    );
    if (split < 0) continue;
    const { least, most } = branch;
    stack.push(
      { least, most: most.with(split, whole[split]), bound },
      { least: least.with(split, whole[split] + 1), most, bound },
    );
  }
  return Math.max(unsettled, search.best());
}
