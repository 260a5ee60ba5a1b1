// What the experiments share: their sizes, their networks, and where to compute.
import type { Options } from '../../schemas/problem.js';
import type { Context } from '../../src/engine/planning/computation/context.js';
import type { Budget } from '../heal/planner.js';
import type { Figure } from './figure.js';
import type { Site } from './networks.js';

export interface Scale {
  /** How many seeded networks are averaged, and how many people each has. */
  networks: number;
  people: number;
  options: Pick<Options, 'effort' | 'gridStep'>;
  /** Campaigns played at known parameters, on each seeded network and on a file's. */
  campaigns: { seeded: number; file: number };
  heal: Budget;
  invitations: number[];
  rounds: number[];
  sizes: number[];
  /** The people in a network that is solved exactly. */
  tinyPeople: number;
  /** Trials go on until a share of the reach has this standard error, and number `least` or more. */
  interviews: { error: number; least: number };
  /** Surveys are reviewed in the first so many `settings`, and the first few of each lead to `plans`. */
  reviews: {
    settings: number;
    trials: { plain: number; others: number };
    plans: number;
  };
}

export const FULL: Scale = {
  networks: 10,
  people: 160,
  options: { effort: 'standard', gridStep: 0.1 },
  campaigns: { seeded: 1, file: 4 },
  heal: { samples: 20, simulationsPerCandidate: 5 },
  invitations: [1, 2, 3, 4, 5, 6],
  rounds: [2, 4, 6, 8, 10],
  sizes: [100, 200, 300, 400, 500],
  tinyPeople: 7,
  interviews: { error: 0.004, least: 20 },
  reviews: { settings: 5, trials: { plain: 200, others: 40 }, plans: 6 },
};

/** Enough to show that everything runs, and too little to conclude anything. */
export const QUICK: Scale = {
  networks: 2,
  people: 40,
  options: { effort: 'fast', gridStep: 1 },
  campaigns: { seeded: 1, file: 2 },
  heal: { samples: 4, simulationsPerCandidate: 2 },
  invitations: [1, 3],
  rounds: [2, 4],
  sizes: [30, 60],
  tinyPeople: 4,
  interviews: { error: 0.1, least: 2 },
  reviews: { settings: 2, trials: { plain: 2, others: 1 }, plans: 1 },
};

export interface Study {
  scale: Scale;
  /** One for each seeded network. */
  seeds: number[];
  /** The seeded networks, then the files'. */
  sites: Site[];
  /** Every tie's probability in the interviews experiment. */
  chance: number;
  context: Context;
  /** Does something for each item in turn, and shows progress. */
  each<Item extends { name: string }>(
    items: Item[],
    work: (item: Item) => Promise<void>,
  ): Promise<void>;
}

export type Experiment = (study: Study) => Promise<Figure[]>;
