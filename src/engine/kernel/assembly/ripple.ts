// Works out what some seeds add to the cascade of the picks so far, with reinforcement. Only the
// difference is simulated, so the work follows what the seeds change and not the size of the network.
// `reached` holds the worlds in which the ripple has brought someone forward, and `members` all whom it has told.
import { NONE } from '../../model/codes';
import { clearMasks, int, mask, real, setInt, setMask, setSingle, single } from './memory';
import { dropSeeds, emptyQueue, seedCount } from './seeds';
import {
  arcs,
  before,
  linkEnd,
  linkStart,
  members,
  people,
  queued,
  reached,
  stepsPerRound,
} from './state/network';
import {
  attemptSets,
  keptReached,
  keptRipe,
  keptSucceeded,
  layerAttempts,
  layerRound,
  layerCount,
  layerValue,
  oneShort,
  quick,
  rippleGains,
  rippleGroup,
  rippleGroups,
  rippleSucceeded,
  rippleWeight,
  sampledAttempts,
  sampledBlocks,
  seedPerson,
  seedRound,
  seedWorlds,
  stripeShare,
  toldOnce,
  toldTwice,
  twoShort,
} from './state/sampled';
import { spend } from './stop';

let listed: i32 = 0;

/** The address of one row of a table of masks. */
function rowOf(table: usize, row: i32, length: i32): usize {
  return table + (((row * length) as usize) << 4);
}

/** Goes back to when nobody had been picked, or had attended. */
export function forgetKept(): void {
  const rows = sampledBlocks * layerCount;
  clearMasks(keptSucceeded, rows * arcs);
  clearMasks(keptReached, rows * people);
  for (let row = 0; row < rows; row++) {
    const source = rowOf(quick, row / layerCount, people);
    memory.copy(rowOf(keptRipe, row, people), source, (people as usize) << 4);
  }
  dropSeeds();
  emptyQueue();
}

function startRound(block: i32, round: i32): void {
  for (let seed = 0; seed < seedCount; seed++) {
    if (int(seedRound, seed) !== round) continue;
    const person = int(seedPerson, seed);
    const worlds = mask(seedWorlds, seed * sampledBlocks + block);
    if (!v128.any_true(worlds)) continue;
    setMask(reached, person, v128.or(mask(reached, person), worlds));
    if (!int(queued, person)) setInt(members, listed++, person);
    setInt(queued, person, 1);
  }
}

/**
 * Counts the arcs that have succeeded in the ripple but not in the kept cascade. That cascade may catch up,
 * so each layer counts afresh. A pass that `isAgain` within a layer counts only what is new.
 */
function tellFriends(attempts: usize, kept: usize, isAgain: bool, isKept: bool): void {
  const list = members;
  const ends = linkEnd;
  const isListed = queued;
  const own = rippleSucceeded;
  const once = toldOnce;
  const twice = toldTwice;
  let count = listed;
  for (let i = 0, senders = count; i < senders; i++) {
    const person = int(list, i);
    const worlds = mask(reached, person);
    if (!v128.any_true(isAgain ? v128.andnot(worlds, mask(before, person)) : worlds)) continue;
    setMask(before, person, worlds);
    for (let link = int(linkStart, person), end = int(linkStart, person + 1); link < end; link++) {
      const earlier = mask(own, link);
      const all = v128.or(earlier, v128.and(worlds, mask(attempts, link)));
      const known = mask(kept, link);
      const extra = v128.andnot(all, isAgain ? v128.or(known, earlier) : known);
      setMask(own, link, all);
      if (isKept) setMask(kept, link, v128.or(known, all));
      const other = int(ends, link);
      const told = mask(once, other);
      setMask(twice, other, v128.or(mask(twice, other), v128.and(told, extra)));
      setMask(once, other, v128.or(told, extra));
      const isTold = i32(v128.any_true(extra));
      setInt(list, count, other);
      count += isTold & ~int(isListed, other);
      setInt(isListed, other, int(isListed, other) | isTold);
    }
  }
  listed = count;
}

/** The worlds in which what someone has been told wins them over, and the kept cascade has not. */
function wonOver(person: i32, ripe: usize, known: usize): v128 {
  const enough = v128.and(mask(toldOnce, person), mask(ripe, person));
  return v128.andnot(v128.or(enough, mask(toldTwice, person)), mask(known, person));
}

/** Lets a `once` cascade go on within a layer until nothing changes. */
function runOn(attempts: usize, row: i32, isKept: bool): void {
  const ripe = rowOf(keptRipe, row, people);
  const known = rowOf(keptReached, row, people);
  while (true) {
    let news = i32x4.splat(0);
    for (let i = 0; i < listed; i++) {
      const person = int(members, i);
      const won = inline.always(wonOver(person, ripe, known));
      news = v128.or(news, v128.andnot(won, mask(reached, person)));
      setMask(reached, person, v128.or(mask(reached, person), won));
    }
    if (!v128.any_true(news)) return;
    inline.always(tellFriends(attempts, rowOf(keptSucceeded, row, arcs), true, isKept));
  }
}

function addWeighted(sums: usize, quarter: i32, counts: v128, weight: v128): void {
  const part = f32x4.mul(weight, f32x4.convert_i32x4_s(counts));
  setMask(sums, quarter, f32x4.add(mask(sums, quarter), part));
}

function tally(person: i32, worlds: v128, value: f32): void {
  const counts = i8x16.popcnt(worlds);
  const low = i16x8.extend_low_i8x16_u(counts);
  const high = i16x8.extend_high_i8x16_u(counts);
  const weight = f32x4.splat(value * single(rippleWeight, person));
  const sums = rowOf(rippleGains, int(rippleGroup, person), 4);
  inline.always(addWeighted(sums, 0, i32x4.extend_low_i16x8_u(low), weight));
  inline.always(addWeighted(sums, 1, i32x4.extend_high_i16x8_u(low), weight));
  inline.always(addWeighted(sums, 2, i32x4.extend_low_i16x8_u(high), weight));
  inline.always(addWeighted(sums, 3, i32x4.extend_high_i16x8_u(high), weight));
}

function endLayer(row: i32, value: f32, isKept: bool): void {
  const ripe = rowOf(keptRipe, row, people);
  const known = rowOf(keptReached, row, people);
  const none = i32x4.splat(0);
  for (let i = 0, count = listed; i < count; i++) {
    const person = int(members, i);
    const worlds = v128.or(mask(reached, person), inline.always(wonOver(person, ripe, known)));
    setMask(reached, person, worlds);
    if (value > 0) inline.always(tally(person, v128.andnot(worlds, mask(known, person)), value));
    if (isKept) {
      setMask(known, person, v128.or(mask(known, person), worlds));
      setMask(ripe, person, v128.or(mask(ripe, person), mask(toldOnce, person)));
    }
    setMask(toldOnce, person, none);
    setMask(toldTwice, person, none);
  }
}

function clearUp(): void {
  const none = i32x4.splat(0);
  for (let i = 0; i < listed; i++) {
    const person = int(members, i);
    if (v128.any_true(mask(before, person))) {
      for (let link = int(linkStart, person), end = int(linkStart, person + 1); link < end; link++)
        setMask(rippleSucceeded, link, none);
    }
    setMask(reached, person, none);
    setMask(before, person, none);
    setInt(queued, person, 0);
  }
  listed = 0;
}

function rippleIn(block: i32, isKept: bool): void {
  for (let layer = 0; layer < layerCount; layer++) {
    const round = int(layerRound, layer);
    if (layer === 0 || round > int(layerRound, layer - 1)) startRound(block, round);
    const row = block * layerCount + layer;
    const set = int(layerAttempts, layer);
    if (set !== NONE) {
      const attempts = rowOf(sampledAttempts, block * attemptSets + set, arcs);
      inline.always(tellFriends(attempts, rowOf(keptSucceeded, row, arcs), false, isKept));
      if (stepsPerRound < 0) runOn(attempts, row, isKept);
    }
    inline.always(endLayer(row, real(layerValue, layer) as f32, isKept));
  }
}

/** Sets `rippleGains` to the worlds that the seeds add in all the blocks. If `isKept`, they join the picks. */
export function ripple(isKept: bool): void {
  clearMasks(rippleGains, 4 * rippleGroups);
  for (let block = 0; block < sampledBlocks; block++) {
    if (isKept) inline.always(rippleIn(block, true));
    else inline.always(rippleIn(block, false));
    const work = listed * layerCount;
    clearUp();
    // A stop leaves nothing half done between blocks.
    spend(work);
  }
  dropSeeds();
}

/** Weighs each stripe's count of worlds by its share, given the counts of the low and the high stripes. */
function shareOf(low: v128, high: v128): f32 {
  let sum = f32x4.splat(0);
  for (let quarter = 0; quarter < 4; quarter++) {
    const half = quarter < 2 ? low : high;
    const counts = quarter & 1 ? i32x4.extend_high_i16x8_u(half) : i32x4.extend_low_i16x8_u(half);
    sum = f32x4.add(sum, f32x4.mul(f32x4.convert_i32x4_s(counts), mask(stripeShare, quarter)));
  }
  sum = f32x4.add(sum, v128.shuffle<i64>(sum, sum, 1, 0));
  return (f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1)) / (8 * (sampledBlocks as f32));
}

function countShort(shares: usize, needsTwo: bool): void {
  for (let person = 0; person < people; person++) {
    let low = i32x4.splat(0);
    let high = low;
    for (let block = 0; block < sampledBlocks; block++) {
      const at = ((block + 1) * layerCount - 1) * people + person;
      const short = needsTwo ? v128.not(mask(keptRipe, at)) : mask(keptRipe, at);
      const counts = i8x16.popcnt(v128.andnot(short, mask(keptReached, at)));
      low = i16x8.add(low, i16x8.extend_low_i8x16_u(counts));
      high = i16x8.add(high, i16x8.extend_high_i8x16_u(counts));
    }
    setSingle(shares, person, inline.always(shareOf(low, high)));
  }
}

/** Finds each person's chances of ending one arc short of being reached, and two. */
export function countTheShort(): void {
  countShort(oneShort, false);
  countShort(twoShort, true);
}
