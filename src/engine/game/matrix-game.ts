// Solves a zero-sum matrix game as a linear program. The row player maximises.
import { generator } from '../../common/random.js';
import { maximise } from './linear-program.js';

export interface Equilibrium {
  rows: number[];
  columns: number[];
  value: number;
}

const RESOLUTION = 1e-4;
const MAX_GAP = 5e-4;
const ATTEMPTS = 4;

/**
 * The column player's mixture. The solver fails or hangs on payoffs that nearly tie, so they are
 * rounded to far below sampling noise and moved into [1, 2], and the bounds are made slightly unequal.
 */
function minimisingMixture(matrix: number[][], attempt: number): number[] {
  const rounded = matrix.map((row) => row.map((payoff) => Math.round(payoff / RESOLUTION)));
  const least = Math.min(...rounded.map((row) => Math.min(...row)));
  const range = Math.max(...rounded.map((row) => Math.max(...row))) - least || 1;
  const random = generator(attempt + 1);
  const limits = matrix.map(() => 1e6 * (1 + 1e-6 * random()));
  const columns = matrix[0].map((_, column) => ({
    value: 1,
    entries: rounded.map((row, i) => [i, 1 + (row[column] - least) / range]),
  }));
  // A failure is left to the duality check.
  const weights = maximise(limits, columns) ?? columns.map(() => 1);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** Every answer is checked by its duality gap on the payoffs as given. */
export function solveMatrixGame(matrix: number[][]): Equilibrium {
  const transposed = matrix[0].map((_, column) => matrix.map((row) => row[column]));
  const negated = transposed.map((column) => column.map((payoff) => -payoff));
  const largest = Math.max(1, ...matrix.map((row) => Math.max(...row.map(Math.abs))));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const columns = minimisingMixture(matrix, attempt);
    const rows = minimisingMixture(negated, attempt);
    const value = Math.min(...transposed.map((column) => dot(column, rows)));
    // The gap is the most that the row player could get, less the least that `rows` assures.
    const gap = Math.max(...matrix.map((row) => dot(row, columns))) - value;
    if (gap <= MAX_GAP * largest) return { rows, columns, value };
  }
  throw new Error('The linear program failed its duality check.');
}
