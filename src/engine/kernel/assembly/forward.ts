// Scores schedules by simulating their cascades forward, exactly, in the block that was begun.
import { add, clear, memberCount } from './frontier';
import { countWorlds, int, mask, real, setMask, setReal } from './memory';
import { runToTheEnd, takeStep } from './propagate';
import {
  beginReinforced,
  endReinforced,
  runReinforcedToTheEnd,
  takeReinforcedStep,
} from './reinforced';
import {
  extraSteps,
  members,
  once,
  pastAttendees,
  pastRounds,
  pastStart,
  reached,
  rounds,
  seats,
  stepsPerRound,
} from './state/network';
import { slowChance } from './state/reinforcement';
import {
  blockSchedules,
  fairTotals,
  fairTotalsPerFold,
  folds,
  groupOf,
  groupStart,
  groupTotals,
  hasFairGroups,
  personFairGroup,
  personWeight,
  roundValue,
  spreads,
} from './state/scoring';

/** A fold's share of the worlds in every lane. */
function worldsOfFold(fold: i32): v128 {
  const width = 16 / folds;
  const bits: i32 = ((1 << width) - 1) << (fold * width);
  return i16x8.splat(bits as i16);
}

function seatAttendees(round: i32): void {
  if (round < pastRounds) {
    for (let i = int(pastStart, round); i < int(pastStart, round + 1); i++) {
      add(int(pastAttendees, i), i32x4.splat(-1));
    }
    return;
  }
  for (let history = 0; history < 8 * folds; history++) {
    const lane = i16x8.eq(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat((history & 7) as i16));
    const worlds = v128.and(lane, worldsOfFold(history >> 3));
    const first = (history * (rounds - pastRounds) + round - pastRounds) * seats;
    for (let seat = 0; seat < seats; seat++) {
      const person = int(blockSchedules, first + seat);
      if (person >= 0) inline.always(add(person, worlds));
    }
  }
}

function worldsPerHistory(person: i32, worlds: v128): v128 {
  return i16x8.extadd_pairwise_i8x16_u(i8x16.popcnt(v128.and(mask(reached, person), worlds)));
}

/** Adds four histories' counts of worlds, times a weight, to their spreads. */
function addCounts(sums: usize, counts: v128, weight: v128): void {
  const low = f64x2.convert_low_i32x4_s(counts);
  const high = f64x2.convert_low_i32x4_s(v128.shuffle<i64>(counts, counts, 1, 1));
  setMask(sums, 0, f64x2.add(mask(sums, 0), f64x2.mul(low, weight)));
  setMask(sums, 1, f64x2.add(mask(sums, 1), f64x2.mul(high, weight)));
}

/**
 * Adds everyone who is reached to the spreads. It counts in integers for as long as the weight stays
 * the same, which is usually throughout.
 */
function tally(value: f64, fold: i32): void {
  const worlds = worldsOfFold(fold);
  const sums = spreads + ((fold as usize) << 6);
  for (let i = 0; i < memberCount;) {
    const weight = real(personWeight, int(members, i));
    let low = i32x4.splat(0);
    let high = low;
    do {
      const counts = inline.always(worldsPerHistory(int(members, i), worlds));
      low = i32x4.add(low, i32x4.extend_low_i16x8_u(counts));
      high = i32x4.add(high, i32x4.extend_high_i16x8_u(counts));
    } while (++i < memberCount && real(personWeight, int(members, i)) === weight);
    const perWorld = f64x2.splat((weight * value) / 16);
    addCounts(sums, low, perWorld);
    addCounts(sums + 32, high, perWorld);
  }
}

function tallyFairGroups(value: f64, fold: i32): void {
  const worlds = worldsOfFold(fold);
  const totals = fairTotals + (((fold * fairTotalsPerFold) as usize) << 3);
  for (let i = 0; i < memberCount; i++) {
    const person = int(members, i);
    const group = int(personFairGroup, person);
    if (group < 0) continue;
    const counts = inline.always(worldsPerHistory(person, worlds));
    const perWorld = f64x2.splat((real(personWeight, person) * value) / 16);
    const sums = totals + ((group as usize) << 6);
    inline.always(addCounts(sums, i32x4.extend_low_i16x8_u(counts), perWorld));
    inline.always(addCounts(sums + 32, i32x4.extend_high_i16x8_u(counts), perWorld));
  }
}

function tallyGroups(): void {
  for (let i = 0; i < memberCount; i++) {
    const person = int(members, i);
    const count = countWorlds(mask(reached, person)) as f64;
    for (let at = int(groupStart, person); at < int(groupStart, person + 1); at++) {
      setReal(groupTotals, int(groupOf, at), real(groupTotals, int(groupOf, at)) + count);
    }
  }
}

function takeSteps(round: i32): void {
  if (stepsPerRound < 0 && slowChance > 0) runReinforcedToTheEnd();
  else if (stepsPerRound < 0) inline.always(runToTheEnd(false, 0));
  const steps = stepsPerRound + (round === rounds - 1 ? extraSteps : 0);
  for (let step = 0; step < steps; step++) {
    // Repeating the one attempt of `once` at later steps changes nothing, so it needs no bookkeeping.
    const attempt = once ? 0 : round * stepsPerRound + step;
    const isAlive =
      slowChance > 0 ? takeReinforcedStep(attempt) : inline.always(takeStep(false, 0, attempt));
    if (!isAlive) return;
  }
}

/** Turns `blockSchedules` into `spreads`, and adds to `fairTotals`. It leaves `reached` as the cascades end. */
export function runCascades(): void {
  memory.fill(spreads, 0, 64 * folds);
  if (slowChance > 0) beginReinforced();
  for (let round = 0; round < rounds; round++) {
    seatAttendees(round);
    takeSteps(round);
    if (real(roundValue, round) === 0) continue;
    for (let fold = 0; fold < folds; fold++) {
      tally(folds * real(roundValue, round), fold);
      if (hasFairGroups) tallyFairGroups(folds * real(roundValue, round), fold);
    }
  }
  if (slowChance > 0) endReinforced();
}

/** Runs the cascades, adds to `groupTotals` if asked to, and clears up. */
export function simulate(withGroups: bool): void {
  runCascades();
  if (withGroups) tallyGroups();
  clear();
}
