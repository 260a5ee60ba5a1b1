// Lazy greedy choice for the fair spread. A merit can rise as other groups are served, so an old one is
// no bound. A gain in each group's share only falls, though, and those give a bound at today's slopes.
import { NONE } from '../../common/codes';
import { countShares, fairMerit } from './fair-gain';
import { emptyHeap, heapSize, itemOf, node, pop, push, top } from './heap';
import { int, mask, setMask, setSingle, single } from './memory';
import { isOpen } from './offers';
import {
  fairGroups,
  groupSlope,
  knownShares,
  meritBound,
  paddedPeople,
  roundShares,
} from './state/fairness';
import { aloneShares, ranking } from './state/lists';
import { people } from './state/network';
import { spend } from './stop';

/** Covers the rounding of bounds that are kept as f32. */
const MARGIN: f64 = 1.0001;

function tableBytes(): usize {
  return ((fairGroups * paddedPeople) as usize) << 2;
}

export function forgetShares(): void {
  // These bytes make a float of about 10^38.
  memory.fill(knownShares, 0x7f, tableBytes());
}

/** With nothing covered. */
export function countAloneShares(round: i32): void {
  const table = aloneShares + (round as usize) * tableBytes();
  memory.fill(table, 0, tableBytes());
  for (let person = 0; person < people; person++) {
    countShares(person, round, table);
    spend(fairGroups);
  }
}

export function beginShares(round: i32): void {
  const alone = aloneShares + (round as usize) * tableBytes();
  for (let i = 0, end = (fairGroups * paddedPeople) >> 2; i < end; i++) {
    setMask(roundShares, i, f32x4.pmin(mask(knownShares, i), mask(alone, i)));
  }
}

function boundMerits(): void {
  const vectors = paddedPeople >> 2;
  for (let i = 0; i < vectors; i++) {
    let bound = f32x4.splat(0);
    for (let group = 0; group < fairGroups; group++) {
      const slope = v128.load32_splat(groupSlope + ((group as usize) << 2));
      bound = f32x4.add(bound, f32x4.mul(slope, mask(roundShares, group * vectors + i)));
    }
    setMask(meritBound, i, bound);
  }
  spend(vectors >> 2);
}

/** Their merit, or 0 if it is surely less than `least`. */
export function lookAtFairly(person: i32, round: i32, isFirstPick: bool, least: f64): f64 {
  spend(fairGroups);
  const linear = countShares(person, round, roundShares);
  for (let group = 0; isFirstPick && group < fairGroups; group++) {
    const at = group * paddedPeople + person;
    setSingle(knownShares, at, single(roundShares, at));
  }
  return linear > 0 && linear * MARGIN >= least ? fairMerit() : 0;
}

/** The best person who is open to an offer, or NONE. Among those who add nothing, the best alone. */
export function fairest(round: i32, isFirstPick: bool): i32 {
  boundMerits();
  let best = NONE;
  let highest: f32 = 0;
  for (let person = 0; person < people; person++) {
    if (single(meritBound, person) <= highest || !isOpen(person)) continue;
    best = person;
    highest = single(meritBound, person);
  }
  let bestMerit = best === NONE ? 0 : lookAtFairly(best, round, isFirstPick, 0);
  emptyHeap();
  const least = (bestMerit / MARGIN) as f32;
  for (let person = 0; best !== NONE && person < people; person++) {
    const bound = single(meritBound, person);
    if (bound > least && person !== best && isOpen(person)) push(node(bound as f64, person));
  }
  for (; heapSize > 0 && (single(meritBound, itemOf(top())) as f64) * MARGIN >= bestMerit; pop()) {
    const person = itemOf(top());
    const merit = lookAtFairly(person, round, isFirstPick, bestMerit);
    if (merit < bestMerit || (merit === bestMerit && person > best)) continue;
    best = person;
    bestMerit = merit;
  }
  if (bestMerit > 0) return best;
  for (let rank = round * people; rank < (round + 1) * people; rank++) {
    if (isOpen(int(ranking, rank))) return int(ranking, rank);
  }
  return NONE;
}
