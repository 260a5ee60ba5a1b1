import type * as state from '../kernel/assembly/state/fairness.js';
import { HEAT_VECTORS, STRIPES } from '../kernel/constants.js';
import { ints, reals, singles, type Layout } from '../kernel/host/layout.js';
import type { Model } from '../model/model.js';

const HEAT = 4 * HEAT_VECTORS;

function paddedPeopleOf({ people, fairness }: Model): number {
  return fairness ? HEAT * Math.ceil(people / HEAT) : 0;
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
    boundFactors: singles(2 * cells + STRIPES),
    componentWorth: reals(STRIPES),
    componentWorthAtStart: reals(STRIPES),
    componentStake: reals(STRIPES),
    meritBound: singles(paddedPeopleOf(model)),
    heatBest: singles(paddedPeopleOf(model) / HEAT),
    countedIn: ints(paddedPeopleOf(model), () => new Int32Array(paddedPeopleOf(model))),
  } satisfies Layout<typeof state>;
}
