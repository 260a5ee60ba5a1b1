// The fair spread of a sample's batches, and a value for each history from which its error follows.
import type { Score } from '../../cascade/simulator.js';
import { HISTORIES_PER_BATCH } from '../../model/codes.js';
import { fairSpread } from '../../model/fairness.js';
import type { FairGroups } from '../../model/model.js';

export function meanFairShares(scored: Score[], batches: number): number[] {
  const shares = Array.from(scored[0].fairShares, () => 0);
  for (let batch = 0; batch < batches; batch++) {
    for (let group = 0; group < shares.length; group++)
      shares[group] += scored[batch].fairShares[group] / batches;
  }
  return shares;
}

/**
 * The fair spread is worked out from mean shares, so a single history has none. This gives each
 * history a value such that their mean is the fair spread, and their scatter gives its error.
 */
export function fairByHistory(
  fairness: FairGroups,
  scored: Score[],
  batches: number,
): (at: number) => number {
  const shares = meanFairShares(scored, batches);
  const { value, slopes } = fairSpread(fairness, shares);
  const byBatch = scored
    .slice(0, batches)
    .map(({ fairShares }) =>
      slopes.reduce(
        (sum, slope, group) => sum + slope * (fairShares[group] - shares[group]),
        value,
      ),
    );
  return (at) => {
    const batch = Math.floor(at / HISTORIES_PER_BATCH);
    return byBatch[batch] + scored[batch].fairNoise[at % HISTORIES_PER_BATCH];
  };
}
