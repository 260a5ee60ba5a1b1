// Draws the fixed worlds of a policy with reinforcement. Each world has its own probability for every
// arc, and a stripe of 8 worlds is one vector of 16-bit draws.
import { NONE } from '../../model/codes';
import { CERTAIN, STRIPES } from '../constants';
import { counters, derive, mixFour } from './hash';
import { int, mask, setMask } from './memory';
import { arcExistence, arcs, people } from './state/network';
import {
  arcRow,
  attemptSets,
  ownChance,
  quick,
  sampledAttempts,
  sampledBlocks,
  sampledKey,
  stripeRanges,
  stripeSlowness,
} from './state/sampled';
import { spend } from './stop';
import { blockKey, coarse, enterBlock } from './truth';

/** What a block's keys are derived for. The sets of attempts take the numbers from 0 up. */
const POSITIONS: u32 = ~1;
const EXISTENCE: u32 = ~2;
const SLOWNESS: u32 = ~3;
export const ATTENDANCE: u32 = ~4;

/** One arc's chance in each world, in 32,768ths. */
const chances = memory.data(16 * STRIPES, 16);

/** Draws a number from 0 to 32,767 for each world of a stripe, for some arc or person. */
function drawsFor(key: u32, item: i32, stripe: i32): v128 {
  return i16x8.shr_u(inline.always(mixFour(counters(key, (item * STRIPES + stripe) << 2))), 1);
}

/** Gives all ones for each world of a stripe in which something with this chance happens. */
export function happens(key: u32, item: i32, stripe: i32, chance: i32): v128 {
  return i16x8.lt_u(inline.always(drawsFor(key, item, stripe)), i16x8.splat(coarse(chance) as i16));
}

export function setStripe(masks: usize, index: i32, stripe: i32, worlds: v128): void {
  store<u8>(masks + ((index as usize) << 4) + (stripe as usize), i16x8.bitmask(worlds) as u8);
}

function drawChances(arc: i32, positionKey: u32, existenceKey: u32): void {
  const row = int(arcRow, arc);
  const existence = int(arcExistence, arc);
  for (let stripe = 0; stripe < STRIPES; stripe++) {
    const at = 2 * (row * STRIPES + stripe);
    const span = row === NONE ? 0 : int(stripeRanges, at + 1);
    const low = row === NONE ? int(ownChance, arc) : int(stripeRanges, at);
    let chance = i16x8.splat(coarse(low) as i16);
    if (span > 0) {
      const range = i16x8.splat(min(32767, coarse(span)) as i16);
      const position = inline.always(drawsFor(positionKey, arc, stripe));
      chance = i16x8.add(chance, i16x8.q15mulr_sat_s(position, range));
    }
    if (existence < CERTAIN)
      chance = v128.and(chance, happens(existenceKey, arc, stripe, existence));
    setMask(chances, stripe, chance);
  }
}

function drawArcs(block: i32): void {
  const positionKey = derive(blockKey, POSITIONS);
  const existenceKey = derive(blockKey, EXISTENCE);
  for (let arc = 0; arc < arcs; arc++) {
    drawChances(arc, positionKey, existenceKey);
    for (let set = 0; set < attemptSets; set++) {
      const key = derive(blockKey, set);
      const index = (block * attemptSets + set) * arcs + arc;
      for (let stripe = 0; stripe < STRIPES; stripe++) {
        const draws = inline.always(drawsFor(key, arc, stripe));
        inline.always(
          setStripe(sampledAttempts, index, stripe, i16x8.lt_u(draws, mask(chances, stripe))),
        );
      }
    }
    spend(attemptSets);
  }
}

export function drawSampled(): void {
  for (let block = 0; block < sampledBlocks; block++) {
    enterBlock(sampledKey, block);
    drawArcs(block);
    const key = derive(blockKey, SLOWNESS);
    for (let person = 0; person < people; person++) {
      for (let stripe = 0; stripe < STRIPES; stripe++) {
        const slow = inline.always(happens(key, person, stripe, int(stripeSlowness, stripe)));
        setStripe(quick, block * people + person, stripe, v128.not(slow));
      }
    }
  }
}
