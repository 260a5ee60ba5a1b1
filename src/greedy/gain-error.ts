// The standard error of a gain. The stripes of one component are like samples of it, so their scatter tells.
import type { Policy } from '../policy/policy.js';
import { stripesOf } from './beliefs-layout.js';

/** A component with fewer stripes borrows the scatter of all. */
const ENOUGH_STRIPES = 3;

function varianceOf(values: number[]): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
}

/** Of the sum of a figure's parts by stripe. */
export function errorOfSum(policy: Policy, parts: number[]): number {
  const { stripes, counts, values } = stripesOf(policy);
  const unweighted = parts.map((part, stripe) => (values[stripe] > 0 ? part / values[stripe] : 0));
  const variances = counts.map((count, component) =>
    varianceOf(
      unweighted.filter((_, stripe) => count < ENOUGH_STRIPES || stripes[stripe] === component),
    ),
  );
  return Math.sqrt(
    values.reduce((sum, value, stripe) => sum + value ** 2 * variances[stripes[stripe]], 0),
  );
}
