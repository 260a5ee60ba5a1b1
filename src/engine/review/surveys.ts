// Simulates the real history within a cell: each respondent's chance of a yes, and surveys that the cell could give.
import type { Interval } from '../../../schemas/problem.js';
import { derive, generator, shuffle } from '../../common/random.js';
import type { Simulator } from '../cascade/simulator.js';
import { HISTORIES_PER_BLOCK, WORLDS_PER_HISTORY } from '../model/batch.js';
import { boxOf, cascadeOf, cellsOfCascade, type Cells } from '../model/cells.js';

/** A follow-up survey, and how it is to be studied. Nothing here names a person. */
export interface Study {
  cells: Cells;
  key: number;
  /** The people who answered, in order, and a 1 for each of them who heard. */
  respondents: Int32Array;
  answers: Uint8Array;
  /** Each pair of respondents with an arc between them, as two places in that order. */
  pairs: Int32Array;
  /** For each cascade and respondent, what `countReached` found. */
  timesReached: Uint16Array;
}

const WORLDS_PER_BLOCK = HISTORIES_PER_BLOCK * WORLDS_PER_HISTORY;
/** Chances are counted in some worlds and surveys are drawn from others, so that no survey is scored on itself. */
const BLOCKS = { chances: 8, surveys: 16 };
/** The worlds of one history share each arc's probability, so only two of them are surveyed. */
const SURVEY_EVERY = WORLDS_PER_HISTORY / 2;
export const SURVEYS = (BLOCKS.surveys * WORLDS_PER_BLOCK) / SURVEY_EVERY;

const within = ({ min, max }: Interval, share: number): number => min + share * (max - min);

/** A block's worlds, and how far through a cell's interval for `elsewhere` its surveys are drawn. */
export type Blocks = (block: number) => { reached: Uint16Array; through: number };

/**
 * Simulates a cascade's blocks as they are wanted, each at a point of its own. The points are a Latin hypercube
 * sample, and every cascade has the same draws, so that neighbours differ by their parameters and not by luck.
 */
export function blocksOf(
  simulator: Simulator,
  { cells, key }: Study,
  cascade: number,
  purpose: keyof typeof BLOCKS,
): Blocks {
  const stream = derive(key, Object.keys(BLOCKS).indexOf(purpose));
  const random = generator(~stream);
  const count = BLOCKS[purpose];
  const shares = cells.map(() =>
    shuffle([...Array(count).keys()], random).map((stratum) => (stratum + random()) / count),
  );
  const box = boxOf(cells, cellsOfCascade(cascade)[0]).slice(0, -1);
  const done: Uint16Array[] = [];
  return (block) => {
    if (!done[block]) {
      simulator.moveTo(box.map((interval, axis) => within(interval, shares[axis][block])));
      done[block] = simulator.reachedIn(stream, block);
    }
    return { reached: done[block], through: shares[box.length][block] };
  };
}

function elsewhereIn(cells: Cells, cell: number, through: number): number {
  return within(boxOf(cells, cell)[cells.length - 1], through);
}

function countBits(worlds: number): number {
  const pairs = worlds - ((worlds >> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >> 4)) & 0x0f0f;
  return (bytes & 0xff) + (bytes >> 8);
}

/** In how many of a cascade's worlds each respondent is reached. */
export function countReached(simulator: Simulator, study: Study, cascade: number): Uint16Array {
  const { respondents } = study;
  const times = new Uint16Array(respondents.length);
  const blocks = blocksOf(simulator, study, cascade, 'chances');
  for (let block = 0; block < BLOCKS.chances; block++) {
    const { reached } = blocks(block);
    for (let at = 0; at < respondents.length; at++) {
      for (let history = 0; history < HISTORIES_PER_BLOCK; history++)
        times[at] += countBits(reached[respondents[at] * HISTORIES_PER_BLOCK + history]);
    }
  }
  return times;
}

/** The log of each respondent's odds of a yes in a cell. Half a world is added each way, so that none is infinite. */
export function logOddsIn({ cells, respondents, timesReached }: Study, cell: number): Float64Array {
  const elsewhere = elsewhereIn(cells, cell, 0.5);
  const first = cascadeOf(cell) * respondents.length;
  const odds = new Float64Array(respondents.length);
  for (let at = 0; at < odds.length; at++) {
    const missed = 1 - (timesReached[first + at] + 0.5) / (BLOCKS.chances * WORLDS_PER_BLOCK + 1);
    odds[at] = Math.log(1 / (missed * (1 - elsewhere)) - 1);
  }
  return odds;
}

/** The answers that the same respondents might give if a cell held the truth. Each lasts until the next is drawn. */
export function* surveysIn(blocks: Blocks, study: Study, cell: number): Generator<Uint8Array> {
  const { cells, respondents, key } = study;
  const random = generator(derive(key, Object.keys(BLOCKS).length));
  const answers = new Uint8Array(respondents.length);
  for (let block = 0; block < BLOCKS.surveys; block++) {
    const { reached, through } = blocks(block);
    const elsewhere = elsewhereIn(cells, cell, through);
    for (let world = 0; world < WORLDS_PER_BLOCK; world += SURVEY_EVERY) {
      const [history, bit] = [Math.floor(world / WORLDS_PER_HISTORY), world % WORLDS_PER_HISTORY];
      for (let at = 0; at < answers.length; at++) {
        const worlds = reached[respondents[at] * HISTORIES_PER_BLOCK + history];
        answers[at] = ((worlds >> bit) & 1) | Number(random() < elsewhere);
      }
      yield answers;
    }
  }
}
