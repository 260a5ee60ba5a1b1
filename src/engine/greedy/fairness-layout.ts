import type * as state from '../kernel/assembly/state/fairness.js';
import { HEAT_VECTORS, STRIPES } from '../kernel/constants.js';
import { ints, reals, singles, type MemoryLayout } from '../kernel/host/layout.js';
import type { FlatModel } from '../model/model.js';
import type { Objective } from './objective.js';

const HEAT = 4 * HEAT_VECTORS;

function paddedPeopleOf({ people }: FlatModel, { groupWeights }: Objective): number {
  return groupWeights.length > 0 ? HEAT * Math.ceil(people / HEAT) : 0;
}

/** The length of a table that has an entry for each cell and person. */
export function shareTableOf(model: FlatModel, objective: Objective, components: number): number {
  return objective.groupWeights.length * components * paddedPeopleOf(model, objective);
}

export function fairnessLayout(model: FlatModel, objective: Objective) {
  const weights = objective.groupWeights;
  const paddedPeople = paddedPeopleOf(model, objective);
  const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
  const cells = weights.length * STRIPES;
  return {
    fairGroups: weights.length,
    groupPart: reals(weights.length, () => weights.map((weight) => weight / totalWeight)),
    groupScale: reals(weights.length, () => weights.map((weight) => 1 / weight)),
    totalWeight,
    paddedPeople,
    cellShare: reals(cells),
    cellScale: reals(cells),
    cellPart: reals(cells),
    boundFactors: singles(2 * cells + STRIPES),
    componentWorth: reals(STRIPES),
    componentWorthAtStart: reals(STRIPES),
    componentStake: reals(STRIPES),
    meritBound: singles(paddedPeople),
    heatBest: singles(paddedPeople / HEAT),
    countedIn: ints(paddedPeople, () => new Int32Array(paddedPeople)),
  } satisfies MemoryLayout<typeof state>;
}
