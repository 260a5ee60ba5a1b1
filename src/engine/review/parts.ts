// The parts of a review's simulation. A cell is judged by setting the real survey among surveys simulated from it,
// since answers that spread from friend to friend are not independent, and no table gives a threshold for their score.
import type { Simulator } from '../cascade/simulator.js';
import { dot, findPatterns, gapsOf, termsOf, type Scoring } from './scores.js';
import { countReached, logOddsIn, SURVEYS, surveysIn, type Study } from './surveys.js';

/** The share of a cell's own surveys that must do as badly as the real one: for the cell to be kept, and for it to fit. */
const LEVELS = { kept: 0.05, fits: 0.01 };
/** After so many surveys, a cell is given up if the real one is worse than the worst by this multiple of their range. */
const HOPELESS = { surveys: 48, ranges: 1.5 };

function isUsual(
  simulator: Simulator,
  { study, cell }: { study: Study; cell: number },
  level: number,
  badnessOf: (answers: Uint8Array) => number,
): boolean {
  const real = badnessOf(study.answers);
  let [seen, asBad, least, most] = [0, 0, Infinity, -Infinity];
  for (const answers of surveysIn(simulator, study, cell)) {
    const badness = badnessOf(answers);
    if (badness >= real - 1e-9 && ++asBad >= level * SURVEYS) return true;
    [least, most] = [Math.min(least, badness), Math.max(most, badness)];
    if (++seen >= HOPELESS.surveys && real > most + HOPELESS.ranges * (most - least)) break;
  }
  return false;
}

/** What each kind of part is given, and what it gives back. */
export interface ReviewKinds {
  countReached: { input: { study: Study; cascade: number }; output: Uint16Array };
  findPatterns: { input: { study: Study }; output: Float64Array };
  findTerms: {
    input: { study: Study; patterns: Float64Array; cascade: number };
    output: Float64Array;
  };
  findGaps: { input: { study: Study; scoring: Scoring }; output: Float64Array };
  /** Whether the real answers' gap in a cell is one that the cell's own surveys often have. */
  isKept: { input: { study: Study; scoring: Scoring; cell: number }; output: boolean };
  /** Whether the real answers' score in a cell is one that the cell's own surveys ever have. */
  fits: { input: { study: Study; cell: number }; output: boolean };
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
    findGaps: (_, { study, scoring }) => gapsOf(scoring, study.answers),
    isKept(setting, part) {
      let gaps: Float64Array | undefined;
      const gapOf = (answers: Uint8Array): number =>
        (gaps = gapsOf(part.scoring, answers, gaps))[part.cell];
      return isUsual(simulatorIn(setting), part, LEVELS.kept, gapOf);
    },
    fits(setting, part) {
      const logOdds = logOddsIn(part.study, part.cell);
      return isUsual(simulatorIn(setting), part, LEVELS.fits, (answers) => -dot(answers, logOdds));
    },
  };
}
