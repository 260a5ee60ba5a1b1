// Ready problems, all on synthetic networks.
import type { Network } from '../../../schemas/network.js';
import type { Problem } from '../../../schemas/problem.js';
import { smallWorld } from './small-world.js';

/** The intervals of the robustness experiment of Wilder et al. (AAMAS 2017). */
export const PAPER = {
  strong: { min: 0.2, max: 0.8 },
  weak: { min: 0, max: 0.4 },
  attendance: { min: 0.2, max: 0.8 },
  width: 0.4,
};

/** Makes the problem of that experiment, whose grid has 245 points. */
export function paperProblem(network: Network = smallWorld(160, 2, 1)): Problem {
  const { strong, weak, attendance, width } = structuredClone(PAPER);
  return {
    network,
    model: {
      edgeTypes: {
        strong: { probability: strong, width },
        weak: { probability: weak, width },
      },
      attendance,
      quantiles: 2,
    },
    rounds: 5,
    invitesPerRound: 4,
    options: { seed: 1 },
  };
}

/** A pilot that is planned in a moment: 24 people and three rounds. */
export function smallProblem(): Problem {
  const options = { seed: 1, gridStep: 0.3 };
  return { ...paperProblem(smallWorld(24, 2, 1)), rounds: 3, invitesPerRound: 2, options };
}
