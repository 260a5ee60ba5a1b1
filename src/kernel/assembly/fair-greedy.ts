// Lazy greedy choice for the fair spread: only those whose bound could beat the best get a fresh look.
import { NONE } from '../../common/codes';
import { boundMerits, rememberShares } from './fair-bounds';
import { countShares, fairMerit } from './fair-gain';
import { emptyHeap, heapSize, itemOf, node, pop, push, top } from './heap';
import { int, mask, single } from './memory';
import { helpsMinimum, isOpen } from './offers';
import { fairGroups, meritBound } from './state/fairness';
import { ranking, roundShares } from './state/lists';
import { people } from './state/network';
import { spend } from './stop';

export function lookAtFairly(person: i32, round: i32, isFirstPick: bool): f64 {
  spend(fairGroups);
  countShares(person, round, roundShares);
  if (isFirstPick) rememberShares(person);
  return fairMerit();
}

function mayTake(person: i32, onlyWanted: bool): bool {
  return inline.always(isOpen(person)) && (!onlyWanted || helpsMinimum(person));
}

/** The first person from here on whose bound is above a level, or a number past the last. */
function nextAbove(from: i32, level: f32): i32 {
  const levels = f32x4.splat(level);
  for (let skipped = from & 3, first = from - skipped; first < people; first += 4, skipped = 0) {
    const above = i32x4.bitmask(f32x4.gt(mask(meritBound, first >> 2), levels)) >> skipped;
    if (above !== 0) return first + skipped + ctz(above);
  }
  return people;
}

/** The best person who is open to an offer, or NONE. Among those who add nothing, the best alone. */
export function fairest(round: i32, isFirstPick: bool, onlyWanted: bool): i32 {
  boundMerits();
  let best = NONE;
  let level: f32 = 0;
  for (
    let person = nextAbove(0, 0);
    person < people;
    person = inline.always(nextAbove(person + 1, level))
  ) {
    if (!mayTake(person, onlyWanted)) continue;
    best = person;
    level = single(meritBound, person);
  }
  let bestMerit = best === NONE ? Infinity : lookAtFairly(best, round, isFirstPick);
  emptyHeap();
  level = bestMerit as f32;
  for (
    let person = nextAbove(0, level);
    person < people;
    person = inline.always(nextAbove(person + 1, level))
  ) {
    if (person !== best && mayTake(person, onlyWanted))
      push(node(single(meritBound, person) as f64, person));
  }
  for (; heapSize > 0 && (single(meritBound, itemOf(top())) as f64) > bestMerit; pop()) {
    const person = itemOf(top());
    const merit = lookAtFairly(person, round, isFirstPick);
    if (merit < bestMerit || (merit === bestMerit && person > best)) continue;
    best = person;
    bestMerit = merit;
  }
  if (best !== NONE && bestMerit > 0) return best;
  for (let rank = round * people; rank < (round + 1) * people; rank++) {
    if (mayTake(int(ranking, rank), onlyWanted)) return int(ranking, rank);
  }
  return NONE;
}
