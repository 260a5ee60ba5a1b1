// Draws the forward simulator's attempts, each one afresh. A block is 8 histories with 16 worlds
// apiece, which share attendance and each arc's probability, but not its attempts.
import { CERTAIN } from '../constants';
import { counters, derive, mixFour, nextCounters } from './hash';
import { int, setInt, setMask } from './memory';
import { arcExistence, arcs, linkStart, people } from './state/network';
import { arcLow, arcSpan, attempts, drawnIn } from './state/scoring';
import { blockKey, coarse, enterBlock, existing, positions } from './truth';

export let blockNumber: i32 = 0;

/** Starts a block. Every simulation until the next call sees the same worlds. */
export function beginBlock(streamKey: u32, block: i32): void {
  enterBlock(streamKey, block);
  blockNumber++;
}

/**
 * Takes one step of a bit-sliced draw. It halves each world's chance, and adds a half in the
 * histories whose `level` has this bit.
 */
function addPlane(worlds: v128, level: v128, bit: i32, counter: v128): v128 {
  const coins = inline.always(mixFour(counter));
  const set = i16x8.shr_s(i16x8.shl(level, 15 - bit), 15);
  return v128.or(v128.and(coins, worlds), v128.and(set, v128.or(coins, worlds)));
}

/** Draws the worlds in which something happens, given its chance in each history. It uses 20 counters. */
export function drawWorlds(chance: v128, first: v128): v128 {
  // Rounding at random to 16ths is unbiased, and four fair coins then decide each world.
  const rounding = i16x8.shr_u(inline.always(mixFour(first)), 5);
  const level = i16x8.shr_u(i16x8.add(chance, rounding), 11);
  let counter = nextCounters(first);
  let worlds = inline.always(addPlane(i32x4.splat(0), level, 0, counter));
  counter = nextCounters(counter);
  worlds = inline.always(addPlane(worlds, level, 1, counter));
  counter = nextCounters(counter);
  worlds = inline.always(addPlane(worlds, level, 2, counter));
  worlds = inline.always(addPlane(worlds, level, 3, nextCounters(counter)));
  return v128.or(worlds, i16x8.gt_s(level, i16x8.splat(15)));
}

export function isDrawn(person: i32, step: i32): bool {
  return int(drawnIn, step * people + person) === blockNumber;
}

/**
 * The address of this step's attempts. Once its source's attempts are drawn, an arc has a mask there
 * of the worlds in which it succeeds.
 */
export function attemptsAt(step: i32): usize {
  return attempts + (((step * arcs) as usize) << 4);
}

export function drawAttempts(person: i32, step: i32): void {
  const stepKey = derive(blockKey, step + 1);
  const drawn = attemptsAt(step);
  for (let arc = int(linkStart, person), end = int(linkStart, person + 1); arc < end; arc++) {
    let chance = i16x8.splat(coarse(int(arcLow, arc)) as i16);
    const span = int(arcSpan, arc);
    if (span > 0) {
      const range = i16x8.splat(min(32767, coarse(span)) as i16);
      chance = i16x8.add(chance, i16x8.q15mulr_sat_s(inline.always(positions(arc)), range));
    }
    const existence = int(arcExistence, arc);
    if (existence < CERTAIN) chance = v128.and(chance, inline.always(existing(arc, existence)));

    setMask(drawn, arc, inline.always(drawWorlds(chance, counters(stepKey, arc * 20))));
  }
  setInt(drawnIn, step * people + person, blockNumber);
}
