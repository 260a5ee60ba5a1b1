// The parts of a review's simulation. A cell is judged by setting the real survey among surveys simulated from it,
// since answers that spread from friend to friend are not independent, and no table gives a threshold for their score.
import type { Simulator } from '../cascade/simulator.js';
import { cascadeOf, cellsOfCascade } from '../model/cells.js';
import {
  dot,
  findPatterns,
  gapAt,
  scoresOf,
  structureIn,
  termsOf,
  type Scoring,
} from './scores.js';
import {
  blocksOf,
  countReached,
  logOddsIn,
  SURVEYS,
  surveysIn,
  type Blocks,
  type Study,
} from './surveys.js';

/** The share of a cell's own surveys that must do as badly as the real one: for the cell to be kept, and for it to fit. */
const LEVELS = { kept: 0.05, fits: 0.01 };
/** After so many surveys, a cell is given up if the real one is worse than the worst by this multiple of their range. */
const HOPELESS = { surveys: 48, ranges: 1.5 };

/** Whether a cell's own surveys do as badly as the real one often enough, less often, or never. */
export type Rarity = 'usual' | 'rare' | 'unseen';

function rarityIn(
  blocks: Blocks,
  { study, cell }: { study: Study; cell: number },
  level: number,
  badnessOf: (answers: Uint8Array) => number,
): Rarity {
  const real = badnessOf(study.answers);
  let [seen, asBad, least, most] = [0, 0, Infinity, -Infinity];
  for (const answers of surveysIn(blocks, study, cell)) {
    const badness = badnessOf(answers);
    if (badness >= real - 1e-9 && ++asBad >= level * SURVEYS) return 'usual';
    [least, most] = [Math.min(least, badness), Math.max(most, badness)];
    if (++seen >= HOPELESS.surveys && real > most + HOPELESS.ranges * (most - least)) break;
  }
  return asBad > 0 ? 'rare' : 'unseen';
}

/**
 * The answers fit a cell if their score in it is usual, and so is how far they follow the network. On a small network,
 * the score alone takes some coin tosses for a cascade.
 */
function fitsIn(blocks: Blocks, study: Study, cell: number): boolean {
  const logOdds = logOddsIn(study, cell);
  const isUsual = (goodnessOf: (answers: Uint8Array) => number): boolean =>
    rarityIn(blocks, { study, cell }, LEVELS.fits, (answers) => -goodnessOf(answers)) === 'usual';
  return isUsual((answers) => dot(answers, logOdds)) && isUsual(structureIn(study, logOdds));
}

/** What each kind of part is given, and what it gives back. */
export interface ReviewKinds {
  countReached: { input: { study: Study; cascade: number }; output: Uint16Array };
  findPatterns: { input: { study: Study }; output: Float64Array };
  findTerms: {
    input: { study: Study; patterns: Float64Array; cascade: number };
    output: Float64Array;
  };
  findScores: { input: { study: Study; scoring: Scoring }; output: Float64Array };
  /** A cell is kept if the real answers' gap in it is usual. */
  judgeGap: { input: { study: Study; scoring: Scoring; cell: number }; output: Rarity };
  /** Whether the answers fit any of a cascade's cells. */
  fits: { input: { study: Study; cascade: number }; output: boolean };
}

export function reviewWork<Setting>(simulatorIn: (setting: Setting) => Simulator): {
  [Kind in keyof ReviewKinds]: (
    setting: Setting,
    input: ReviewKinds[Kind]['input'],
  ) => ReviewKinds[Kind]['output'];
} {
  return {
    countReached: (setting, { study, cascade }) =>
      countReached(simulatorIn(setting), study, cascade),
    findPatterns: (_, { study }) => findPatterns(study),
    findTerms: (_, { study, patterns, cascade }) => termsOf(study, patterns, cascade),
    findScores: (_, { study, scoring }) => scoresOf(scoring, study.answers),
    judgeGap(setting, part) {
      let scores: Float64Array | undefined;
      const gapOf = (answers: Uint8Array): number =>
        gapAt((scores = scoresOf(part.scoring, answers, scores)), part.cell);
      const blocks = blocksOf(simulatorIn(setting), part.study, cascadeOf(part.cell), 'surveys');
      return rarityIn(blocks, part, LEVELS.kept, gapOf);
    },
    fits(setting, { study, cascade }) {
      const blocks = blocksOf(simulatorIn(setting), study, cascade, 'surveys');
      return cellsOfCascade(cascade).some((cell) => fitsIn(blocks, study, cell));
    },
  };
}
