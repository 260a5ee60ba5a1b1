import { HISTORIES_PER_BLOCK } from '../model/batch.js';
import { HISTORIES_PER_BATCH } from '../model/codes.js';
import type * as reinforcement from '../kernel/assembly/state/reinforcement.js';
import type * as state from '../kernel/assembly/state/scoring.js';
import {
  chancesOf,
  copyOf,
  copyOfReals,
  ints,
  masks,
  reals,
  type MemoryLayout,
} from '../kernel/host/layout.js';
import { attemptsPerArc, seatsLeft, type FlatModel } from '../model/model.js';

/** Weighs the spread at each round's end so that those first reached in round t count discount^t. */
export function roundValues({ rounds, discount }: FlatModel): Float64Array {
  return Float64Array.from(
    { length: rounds },
    (_, round) => discount ** round * (round === rounds - 1 ? 1 : 1 - discount),
  );
}

export function scoringLayout(model: FlatModel) {
  const { arcs, people, fairness } = model;
  const fairGroups = fairness?.weights.length ?? 0;
  return {
    arcLow: chancesOf(model.arcProbability),
    arcSpan: ints(arcs),
    attempts: masks(attemptsPerArc(model) * arcs),
    drawnIn: ints(attemptsPerArc(model) * people),
    personWeight: copyOfReals(model.weight),
    groupStart: copyOf(model.groupStart),
    groupOf: copyOf(model.groupOf),
    hasFairGroups: fairness !== undefined,
    personFairGroup: fairness ? copyOf(fairness.personGroup) : ints(0),
    roundValue: reals(model.rounds, () => roundValues(model)),
    folds: 1,
    blockSchedules: ints(HISTORIES_PER_BATCH * seatsLeft(model)),
    spreads: reals(HISTORIES_PER_BATCH),
    groupTotals: reals(model.groupSizes.length),
    fairTotals: reals(HISTORIES_PER_BATCH * fairGroups),
    fairTotalsPerFold: HISTORIES_PER_BLOCK * fairGroups,
  } satisfies MemoryLayout<typeof state>;
}

/** This must be laid in fresh memory, since it relies on that being all zeros. */
export function reinforcementLayout({ arcs, people }: FlatModel) {
  return {
    slowChance: 0,
    slowWorlds: masks(people),
    slowDrawnIn: ints(people),
    told: masks(people),
    succeeded: masks(arcs),
  } satisfies MemoryLayout<typeof reinforcement>;
}
