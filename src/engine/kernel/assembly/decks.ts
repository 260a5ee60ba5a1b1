// A deck holds ready masks for a prior whose probability varies between worlds: by step, for each of
// its slots. A world of a slot keeps its probability from step to step. The draws are Latin hypercube
// samples: every mask, and every world across the slots, gets very nearly its due of successes.
import { LATIN_SQUARES, STRIPES } from '../constants';
import { derive, word } from './hash';
import { int, mask, setMask } from './memory';
import { quantiles, ranks } from './state/choosing';
import { decks, policyKey, priorDeck, priorRanges, slotBits } from './state/policy';
import { spend } from './stop';

/** Each world's probability in the slot being drawn, in 32,768ths. */
const chances = memory.data(256, 16);

/** The slices of one type share their draws, so that an observation changes only the worlds that it must. */
function keyOf(prior: i32): u32 {
  return derive(derive(policyKey, 0), prior / (quantiles + 1));
}

/**
 * Finds a slot's row of ranks. For one key, each run of 128 slots goes through the rows of one Latin
 * square.
 */
function rowOf(key: u32, slot: i32): usize {
  const random = word(key, slot >> 7);
  const row = (slot * (random | 1) + (random >>> 8)) & 127;
  return ranks + (((((random >>> 16) % LATIN_SQUARES) << 7) + row) << 7);
}

/** What is added to all of a row's ranks, in 256ths, so that they are uniform between whole numbers. */
function fractionOf(key: u32, slot: i32): v128 {
  return i16x8.splat(((slot * (key | 1) + (key >>> 8)) & 255) as i16);
}

function drawChances(prior: i32, key: u32, slot: i32): void {
  const row = rowOf(key, slot);
  const fraction = fractionOf(key, slot);
  for (let stripe = 0; stripe < STRIPES; stripe++) {
    const at = 2 * (prior * STRIPES + stripe);
    const low = i16x8.splat(((int(priorRanges, at) + 16384) >> 15) as i16);
    const span = i16x8.splat(min(32767, int(priorRanges, at + 1) >> 15) as i16);
    const position = i16x8.add(i16x8.shl(v128.load8x8_u(row + (stripe << 3)), 8), fraction);
    setMask(chances, stripe, i16x8.add(low, i16x8.q15mulr_sat_s(position, span)));
  }
}

/** Draws the 16 worlds of two stripes, as bits. */
function twoStripes(row: usize, fraction: v128, pair: i32): i32 {
  const first = i16x8.shr_u(i16x8.add(mask(chances, 2 * pair), fraction), 8);
  const second = i16x8.shr_u(i16x8.add(mask(chances, 2 * pair + 1), fraction), 8);
  // A rank under its level leaves a negative byte.
  return i8x16.bitmask(i8x16.sub(mask(row, pair), i8x16.narrow_i16x8_u(first, second)));
}

function fourStripes(row: usize, fraction: v128, pair: i32): i32 {
  const low = inline.always(twoStripes(row, fraction, pair));
  return low | (inline.always(twoStripes(row, fraction, pair + 1)) << 16);
}

function drawWorlds(key: u32, slot: i32, step: i32): v128 {
  const stepKey = word(key, ~step);
  const row = rowOf(stepKey, slot);
  const fraction = fractionOf(stepKey, slot);
  return i32x4(
    inline.always(fourStripes(row, fraction, 0)),
    inline.always(fourStripes(row, fraction, 2)),
    inline.always(fourStripes(row, fraction, 4)),
    inline.always(fourStripes(row, fraction, 6)),
  );
}

/** Draws the mask that a deck would hold, for a deck that there is no room to store. */
export function drawUnstored(prior: i32, slot: i32, step: i32): v128 {
  const key = keyOf(prior);
  drawChances(prior, key, slot);
  return drawWorlds(key, slot, step);
}

export function fillDeck(prior: i32, steps: i32): void {
  const key = keyOf(prior);
  const first = int(priorDeck, prior);
  for (let slot = 0; slot < 1 << slotBits; slot++) {
    drawChances(prior, key, slot);
    for (let step = 0; step < steps; step++) {
      setMask(decks, first + (step << slotBits) + slot, drawWorlds(key, slot, step));
    }
    spend(steps);
  }
}
