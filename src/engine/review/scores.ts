// Scores a survey in every cell, as if its answers were independent.
//
// Thousands of simulated surveys are each scored in thousands of cells. But the respondents' log odds change smoothly
// from cell to cell, so every cell's are nearly a mix of a few patterns. A survey is summed once along each pattern,
// and its score in a cell then costs a few terms, however many people answered. Real and simulated surveys are scored
// alike, so what the patterns miss can make a range wider, but not wrong.
import { generator } from '../../common/random.js';
import { cellsOfCascade, countCells } from '../model/cells.js';
import { logOddsIn, type Study } from './surveys.js';

const PATTERNS = 12;
/** A cell's terms are the weight of each pattern, and then its score for a survey in which all say no. */
const TERMS = PATTERNS + 1;
const CELLS_SAMPLED = 64;

export interface Scoring {
  /** For each respondent, their part in each pattern. */
  patterns: Float64Array;
  /** The terms of each cell. */
  terms: Float64Array;
}

export function dot(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += one[at] * other[at];
  return sum;
}

/** Finds orthonormal patterns by Gram-Schmidt, each from the sampled cell that the earlier ones describe worst. */
export function findPatterns(study: Study): Float64Array {
  const random = generator(study.key);
  const { length } = study.respondents;
  const rests = Array.from({ length: CELLS_SAMPLED }, () =>
    logOddsIn(study, Math.floor(random() * countCells(study.cells))),
  );
  const patterns = new Float64Array(length * PATTERNS);
  for (let pattern = 0; pattern < PATTERNS; pattern++) {
    const sizes = rests.map((rest) => Math.sqrt(dot(rest, rest)));
    const most = Math.max(...sizes);
    if (most < 1e-6) break;
    const unit = rests[sizes.indexOf(most)].map((value) => value / most);
    unit.forEach((value, at) => (patterns[at * PATTERNS + pattern] = value));
    for (const rest of rests) {
      const along = dot(rest, unit);
      for (let at = 0; at < length; at++) rest[at] -= along * unit[at];
    }
  }
  return patterns;
}

/** Sums some value of each respondent along each pattern. */
function alongPatterns(patterns: Float64Array, values: Float64Array | Uint8Array): Float64Array {
  const sums = new Float64Array(PATTERNS);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value === 0) continue;
    for (let pattern = 0; pattern < PATTERNS; pattern++)
      sums[pattern] += value * patterns[at * PATTERNS + pattern];
  }
  return sums;
}

/** The terms of a cascade's cells, end to end. */
export function termsOf(study: Study, patterns: Float64Array, cascade: number): Float64Array {
  const terms = cellsOfCascade(cascade).flatMap((cell) => {
    const weights = alongPatterns(patterns, logOddsIn(study, cell));
    let allNo = 0;
    for (let first = 0; first < patterns.length; first += PATTERNS) {
      let logOdds = 0;
      for (let pattern = 0; pattern < PATTERNS; pattern++)
        logOdds += weights[pattern] * patterns[first + pattern];
      allNo -= Math.log(1 + Math.exp(logOdds));
    }
    return [...weights, allNo];
  });
  return Float64Array.from(terms);
}

/** A survey's score in every cell. Most of a review's time goes here, and the patterns are taken four at a time. */
export function scoresOf(
  { patterns, terms }: Scoring,
  answers: Uint8Array,
  scores: Float64Array = new Float64Array(terms.length / TERMS),
): Float64Array {
  const sums = alongPatterns(patterns, answers);
  const { length } = scores;
  for (let cell = 0; cell < length; cell++) scores[cell] = terms[cell * TERMS + PATTERNS];
  for (let pattern = 0; pattern < PATTERNS; pattern += 4) {
    const [a, b, c, d] = sums.subarray(pattern);
    for (let cell = 0, at = pattern; cell < length; cell++, at += TERMS)
      scores[cell] += a * terms[at] + b * terms[at + 1] + (c * terms[at + 2] + d * terms[at + 3]);
  }
  return scores;
}

/** How far the score in a cell falls short of the best. */
export function gapAt(scores: Float64Array, cell: number): number {
  let best = -Infinity;
  for (let other = 0; other < scores.length; other++)
    if (scores[other] > best) best = scores[other];
  return best - scores[cell];
}

/**
 * Measures how far answers follow the network, whatever the share of yeses: the likelier to hear say yes more often,
 * and friends answer alike. Each of those is in standard errors of answers that have nothing to do with the network.
 */
export function structureIn(
  { pairs }: Study,
  logOdds: Float64Array,
): (answers: Uint8Array) => number {
  const meanOdds = logOdds.reduce((sum, odds) => sum + odds, 0) / logOdds.length;
  const centred = logOdds.map((odds) => odds - meanOdds);
  const size = Math.sqrt(dot(centred, centred));
  return (answers) => {
    let [yeses, alike] = [0, 0];
    for (const answer of answers) yeses += answer;
    const share = yeses / answers.length;
    const variance = share * (1 - share);
    if (variance === 0) return 0;
    for (let at = 0; at < pairs.length; at += 2)
      alike += (answers[pairs[at]] - share) * (answers[pairs[at + 1]] - share);
    const byChance = size > 1e-9 ? dot(answers, centred) / (size * Math.sqrt(variance)) : 0;
    return byChance + alike / (variance * Math.sqrt(Math.max(1, pairs.length / 2)));
  };
}
