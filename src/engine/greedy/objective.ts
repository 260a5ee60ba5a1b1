// What greedy maximises, as far as the host must know it. Its other half is in kernel/assembly/objective.ts.
import { FAIR_SPREAD, SPREAD } from '../kernel/constants.js';
import type { FairGroups, FlatModel } from '../model/model.js';
import { dealByGroup, dealRoots, type Dealer } from './roots.js';

export interface Objective {
  /** The kernel's number for it. */
  code: number;
  /** How much more the least reached groups count. */
  aversion: number;
  /** The weight of each group whose share it counts apart. */
  groupWeights: number[];
  /** How many masks a coverage keeps for each block. */
  masksPerBlock: number;
  /** Gives the worlds of an index their roots. */
  deal: Dealer;
  /** The most blocks that `deal` can make of worlds that would evenly fill this many. */
  mostBlocks(even: number): number;
}

export const PLAIN_SPREAD: Objective = {
  code: SPREAD,
  aversion: 0,
  groupWeights: [],
  masksPerBlock: 1,
  deal: dealRoots,
  mostBlocks: (even) => even,
};

function fairObjective(fairness: FairGroups): Objective {
  return {
    code: FAIR_SPREAD,
    aversion: fairness.aversion,
    groupWeights: fairness.weights,
    masksPerBlock: 2,
    deal: dealByGroup(fairness),
    // Small groups are dealt more, and each group starts a block.
    mostBlocks: (even) => 2 * even + fairness.weights.length,
  };
}

export function objectiveOf({ fairness }: FlatModel): Objective {
  return fairness ? fairObjective(fairness) : PLAIN_SPREAD;
}
