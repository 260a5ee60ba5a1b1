import type * as state from '../kernel/assembly/state/fairness.js';
import { STRIPES } from '../kernel/constants.js';
import { reals, singles, type Layout } from '../kernel/host/layout.js';
import type { Model } from '../model/model.js';

function paddedPeopleOf({ people, fairness }: Model): number {
  return fairness ? 4 * Math.ceil(people / 4) : 0;
}

/** The length of a table by group and person. */
export function shareTableOf(model: Model): number {
  return (model.fairness?.weights.length ?? 0) * paddedPeopleOf(model);
}

export function fairnessLayout(model: Model) {
  const weights = model.fairness?.weights ?? [];
  const cells = weights.length * STRIPES;
  return {
    fairGroups: weights.length,
    groupWeight: reals(weights.length, () => weights),
    totalWeight: weights.reduce((sum, weight) => sum + weight, 0),
    paddedPeople: paddedPeopleOf(model),
    cellSpread: reals(cells),
    cellLevel: reals(cells),
    cellPart: reals(cells),
    cellSlope: reals(cells),
    groupSlope: singles(weights.length),
    knownShares: singles(shareTableOf(model)),
    roundShares: singles(shareTableOf(model)),
    meritBound: singles(paddedPeopleOf(model)),
  } satisfies Layout<typeof state>;
}
