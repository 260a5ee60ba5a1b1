import type { Interval } from '../../../schemas/problem.js';

const Z = 1.959964;

/** The 95% Wilson interval of a share. */
export function wilson(successes: number, trials: number): Interval {
  const centre = (successes + Z ** 2 / 2) / (trials + Z ** 2);
  const spread = Math.sqrt((successes * (trials - successes)) / trials + Z ** 2 / 4);
  const half = (Z * spread) / (trials + Z ** 2);
  const [min, max] = [centre - half, centre + half].map((end) => Math.abs(Number(end.toFixed(4))));
  return { min, max };
}
