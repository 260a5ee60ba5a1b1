// What each effort buys. Sample sizes are in batches, and depend on the problem but never on the clock.
import type { Options } from '../../../../schemas/problem.js';
import { REINFORCEMENT_GAPS } from '../../model/axes.js';
import { workPerHistory, type FlatModel } from '../../model/model.js';
import { hasDoubtfulArcs } from '../../model/prior.js';
import { MAX_BLOCKS, STANDARD_BLOCKS } from '../../policy/policy.js';

/**
 * The stages of sampling. The sweep looks at every point, the game at its own points and other
 * contenders, the final at the finalists, and the measurement at the worst point with fresh samples.
 */
export type Stage = 'sweep' | 'game' | 'final' | 'measure';

/** A stage takes the batches that bring a ratio's standard error down to `aim`, within bounds. */
export interface Allowance {
  aim: number;
  least: number;
  most: number;
}

export interface Effort {
  /** The standard errors to reach: of a ratio, and of a spread as a share of itself. */
  ratioError: number;
  spreadError: number;
  /** The search stops when neither side improves the game's value by this much. */
  tolerance: number;
  maxIterations: number;
  /** A policy's sample count. The reference has the same. */
  blocks: number;
  stages: Record<Stage, Allowance>;
  /** The batches that each strategy gets at the low end of its outlook. */
  outlookBatches: number;
  contenders: number;
  /** The fresh measurement grows past its allowance, as far as this, until it is precise enough. */
  maxBatches: number;
  /** A grid with more points is searched locally. */
  maxFullGrid: number;
  /** Whether the problem is so small that every point swept can have a reference of its own. */
  isTiny: boolean;
  /**
   * Whether a search may ignore observations, and score in fewer worlds. Where all ties are known to
   * exist, observations add about a thousandth to a spread, and nearly the same to the reference's.
   */
  maySearchRoughly: boolean;
  /**
   * Whether single policies get a final as the mixture does. With reinforcement they too are made to do
   * about equally badly at several points.
   */
  hasFinalsForAll: boolean;
  /**
   * Whether each reference is the better of two with different draws. A list for reinforcement can be a
   * poor local best, which matters most where a few points decide the whole game.
   */
  triesReferencesTwice: boolean;
}

type Derived =
  'isTiny' | 'maySearchRoughly' | 'hasFinalsForAll' | 'triesReferencesTwice' | 'outlookBatches';

const EFFORTS: Record<NonNullable<Options['effort']>, Omit<Effort, Derived>> = {
  fast: {
    ratioError: 0.01,
    spreadError: 0.02,
    tolerance: 0.005,
    maxIterations: 20,
    blocks: 12,
    stages: {
      sweep: { aim: 0.012, least: 1, most: 2 },
      game: { aim: 0.005, least: 1, most: 8 },
      final: { aim: 0.004, least: 1, most: 16 },
      measure: { aim: 0.004, least: 4, most: 16 },
    },
    contenders: 4,
    maxBatches: 512,
    maxFullGrid: 1000,
  },
  standard: {
    ratioError: 0.005,
    spreadError: 0.01,
    tolerance: 0.002,
    maxIterations: 40,
    blocks: STANDARD_BLOCKS,
    stages: {
      sweep: { aim: 0.008, least: 1, most: 3 },
      game: { aim: 0.003, least: 2, most: 16 },
      final: { aim: 0.002, least: 2, most: 40 },
      measure: { aim: 0.0015, least: 8, most: 32 },
    },
    contenders: 6,
    maxBatches: 2048,
    maxFullGrid: 2000,
  },
  thorough: {
    ratioError: 0.002,
    spreadError: 0.004,
    tolerance: 0.001,
    maxIterations: 60,
    blocks: 800,
    stages: {
      sweep: { aim: 0.003, least: 2, most: 16 },
      game: { aim: 0.001, least: 4, most: 120 },
      final: { aim: 0.0005, least: 8, most: 320 },
      measure: { aim: 0.0005, least: 32, most: 64 },
    },
    contenders: 16,
    maxBatches: 8192,
    maxFullGrid: 4000,
  },
};

/** A grid of the paper's size is always searched in full, at each value of reinforcement. */
const MIN_FULL_GRID = 300;
/** The paper's problem on a network like the paper's, in the units of `workPerHistory`. */
const TYPICAL_WORK = 4600;
/** What a history costs however small the network is. */
const OVERHEAD = 600;
const MAX_BOOST = 8;
const FAIR_BOOST = 16;

function boosted({ aim, least, most }: Allowance, room: number): Allowance {
  const boost = Math.max(1, Math.min(MAX_BOOST, Math.floor(room)));
  return { aim: aim / boost, least: least * boost, most: most * boost };
}

export function effortFor(options: Options, model: FlatModel, gridPoints: number): Effort {
  const effort = EFFORTS[options.effort ?? 'standard'];
  const { sweep, game, final, measure } = effort.stages;
  // Small problems are noisier and nearly free, so they get more samples than they must.
  const cheapness = TYPICAL_WORK / (workPerHistory(model) + OVERHEAD);
  // With one round left there is nothing to play, and only scoring costs.
  const isLastRound = model.pastRounds + 1 === model.rounds;
  const room = cheapness * (isLastRound ? 1 : 0.5);
  // The ellipsoid asks for responses to mixtures of many points, which share a policy's samples.
  const blocks = options.method === 'ellipsoid' ? EFFORTS.thorough.blocks : effort.blocks;
  // A small group's share is noisy. With nothing to play and few policies to make, it can have more samples.
  const fairBoost =
    model.fairness && isLastRound ? Math.max(1, Math.floor(FAIR_BOOST / Math.sqrt(gridPoints))) : 1;
  const { min, max } = model.reinforcement;
  const isTiny = cheapness > 3;
  return {
    ...effort,
    blocks: Math.min(MAX_BLOCKS, blocks * fairBoost),
    stages: {
      sweep: boosted(sweep, (cheapness * 30) / gridPoints),
      game: boosted(game, room),
      final: boosted(final, room),
      measure: boosted(measure, room),
    },
    // A rough sweep ranks points less surely, and with nothing to play a closer look costs little.
    contenders: effort.contenders * (isLastRound ? 2 : 1),
    outlookBatches: boosted(measure, room).least,
    maxFullGrid: Math.max(
      MIN_FULL_GRID * (min < max ? REINFORCEMENT_GAPS + 1 : 1),
      effort.maxFullGrid * Math.min(1, cheapness),
    ),
    isTiny,
    hasFinalsForAll: max > 0,
    triesReferencesTwice: max > 0 && isLastRound && gridPoints <= REINFORCEMENT_GAPS + 1,
    maySearchRoughly: !isTiny && (isLastRound || !hasDoubtfulArcs(model)),
  };
}

/** How many batches to take for a ratio whose standard error in a single batch is `noise`. */
export function batchesFor({ aim, least, most }: Allowance, noise: number): number {
  return Math.max(least, Math.min(most, Math.round((noise / aim) ** 2)));
}
