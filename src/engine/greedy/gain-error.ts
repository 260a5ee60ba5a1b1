// Estimates the standard error of a gain. The stripes of one component are like independent samples of
// it, so their scatter shows the error.
import type { Policy } from '../policy/policy.js';
import { stripesOf } from './beliefs-layout.js';

/** A variance needs this many degrees of freedom. A component with fewer borrows from the others. */
const ENOUGH = 2;

interface Scatter {
  squares: number;
  freedom: number;
}

function scatterOf(values: number[]): Scatter {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { squares, freedom: values.length - 1 };
}

/** The standard error of a figure that is the sum of these parts, one for each stripe. */
export function errorOfSum(policy: Policy, parts: number[]): number {
  const { stripes, counts, values } = stripesOf(policy);
  const unweighted = parts.map((part, stripe) => (values[stripe] > 0 ? part / values[stripe] : 0));
  const own = counts.map((_, component) =>
    scatterOf(unweighted.filter((_, stripe) => stripes[stripe] === component)),
  );
  const pooled = own.reduce((a, b) => ({
    squares: a.squares + b.squares,
    freedom: a.freedom + b.freedom,
  }));
  // The scatter of all stripes together includes how the components differ, and so overstates.
  const borrowed = pooled.freedom >= ENOUGH ? pooled : scatterOf(unweighted);
  const variance = values.reduce((sum, value, stripe) => {
    const scatter = own[stripes[stripe]];
    const { squares, freedom } = scatter.freedom >= ENOUGH ? scatter : borrowed;
    return sum + (value ** 2 * squares) / freedom;
  }, 0);
  return Math.sqrt(variance);
}
