import type * as state from '../kernel/assembly/state/fairness.js';
import { STRIPES } from '../kernel/constants.js';
import { reals, singles, type Layout } from '../kernel/host/layout.js';
import type { Model } from '../model/model.js';

function paddedPeopleOf({ people, fairness }: Model): number {
  return fairness ? 4 * Math.ceil(people / 4) : 0;
}

/** The length of a table by cell and person. */
export function shareTableOf(model: Model, components: number): number {
  return (model.fairness?.weights.length ?? 0) * components * paddedPeopleOf(model);
}

export function fairnessLayout(model: Model) {
  const weights = model.fairness?.weights ?? [];
  const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
  const cells = weights.length * STRIPES;
  return {
    fairGroups: weights.length,
    groupPart: reals(weights.length, () => weights.map((weight) => weight / totalWeight)),
    groupScale: reals(weights.length, () => weights.map((weight) => 1 / weight)),
    totalWeight,
    paddedPeople: paddedPeopleOf(model),
    cellShare: reals(cells),
    cellScale: reals(cells),
    cellPart: reals(cells),
    boundFactors: singles(2 * cells),
    componentWorth: reals(STRIPES),
    componentWorthAtStart: reals(STRIPES),
    componentStake: reals(STRIPES),
    meritBound: singles(paddedPeopleOf(model)),
  } satisfies Layout<typeof state>;
}
