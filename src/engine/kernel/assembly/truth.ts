// What is true of each arc in the 8 histories of a block: whether it exists, and where in its range
// its probability lies. Scoring and an attendee's observations both read it. A history has 16 bits.
import { counters, derive, mixFour } from './hash';

export let blockKey: u32 = 0;
let truthKey: u32 = 0;
let dither: i32 = 0;

export function enterBlock(streamKey: u32, block: i32): void {
  blockKey = derive(streamKey, block);
  truthKey = derive(blockKey, 0);
  dither = blockKey >>> 17;
}

/**
 * Rounds a chance to 32,768ths. Each block rounds at random, so even the faintest chance is right on
 * average.
 */
export function coarse(chance: i32): i32 {
  return (chance + dither) >> 15;
}

/** Where in its range an arc's probability lies in each history, from 0 to 32,767. */
export function positions(arc: i32): v128 {
  return i16x8.shr_u(inline.always(mixFour(counters(truthKey, arc * 8))), 1);
}

/** Gives all ones for each history in which an arc exists. */
export function existing(arc: i32, existence: i32): v128 {
  const draws = i16x8.shr_u(inline.always(mixFour(counters(truthKey, arc * 8 + 4))), 1);
  return i16x8.lt_u(draws, i16x8.splat(coarse(existence) as i16));
}
