// The spread as an objective, with lazy greedy choice: CELF (Leskovec et al., KDD 2007). Merits only fall
// as a campaign goes on, so an old merit is a bound, and few people need a fresh look. Ties go to the
// larger reach alone, then to the lower id.
import { NONE } from '../../model/codes';
import { coverInvitee, markExpired } from './cover';
import { merit, resetUtility, spendUtility, spreadGain } from './gain';
import { emptyHeap, hasNoMerit, heapSize, itemOf, node, pop, push, replaceTop, top } from './heap';
import { int, real, setInt, setReal } from './memory';
import { Objective } from './objective';
import { helpsMinimum, isAllowed, isOpen } from './offers';
import { knownBound, seenAt, setAside } from './state/choosing';
import { coveredWithPicks, rankedMerit, ranking } from './state/choices';
import { people } from './state/network';
import { spend } from './stop';

let currentRound: i32 = 0;
let picks: i32 = 0;
let nextRank: i32 = 0;
let aside: i32 = 0;

function lookAt(person: i32, rank: i32): i64 {
  inline.always(spend(1));
  const fresh = inline.always(merit(person, currentRound));
  if (picks === 0) setReal(knownBound, person, fresh);
  setInt(seenAt, rank, picks);
  return node(fresh, rank);
}

/** Leaves the best person at the top of the heap, and returns them. Those who are not wanted may be set aside. */
function bestByHeap(onlyWanted: bool): i32 {
  const order = ranking + (((currentRound * people) as usize) << 2);
  const alone = rankedMerit + (((currentRound * people) as usize) << 3);
  while (true) {
    // Admit people in ranked order for as long as they could beat the top of the heap.
    for (; nextRank < people && node(real(alone, nextRank), nextRank) > top(); nextRank++) {
      const person = int(order, nextRank);
      if (!inline.always(isOpen(person))) continue;
      setInt(seenAt, nextRank, NONE);
      const known = min(real(knownBound, person), real(alone, nextRank));
      if (onlyWanted && !helpsMinimum(person)) putAside(node(known, nextRank));
      else push(known < real(alone, nextRank) ? node(known, nextRank) : lookAt(person, nextRank));
    }
    if (heapSize === 0) return NONE;

    const rank = itemOf(top());
    const person = int(order, rank);
    if (!inline.always(isAllowed(person))) {
      pop();
    } else if (onlyWanted && !helpsMinimum(person)) {
      putAside(top());
      pop();
    } else if (int(seenAt, rank) === picks || hasNoMerit(top())) {
      return person;
    } else {
      replaceTop(lookAt(person, rank));
    }
  }
}

function putAside(packed: i64): void {
  store<i64>(setAside + ((aside++ as usize) << 3), packed);
}

export class SpreadObjective extends Objective {
  expire(coverage: usize, round: i32): void {
    markExpired(coverage, coverage, round);
  }

  /** Ranks everyone by their merit alone. */
  countAlone(round: i32): void {
    this.begin(round);
    for (let person = 0; person < people; person++) {
      setReal(knownBound, person, merit(person, round));
      push(node(real(knownBound, person), person));
      spend(1);
    }
    for (let rank = round * people; heapSize > 0; rank++) {
      setInt(ranking, rank, itemOf(top()));
      setReal(rankedMerit, rank, real(knownBound, itemOf(top())));
      pop();
    }
  }

  forget(): void {
    // These bytes make a double of about 10^306.
    memory.fill(knownBound, 0x7f, (people as usize) << 3);
  }

  begin(round: i32): void {
    resetUtility();
    emptyHeap();
    currentRound = round;
    picks = nextRank = aside = 0;
  }

  addPick(person: i32): void {
    spendUtility(person, currentRound);
    coverInvitee(coveredWithPicks, person, currentRound);
    picks++;
  }

  meritOf(person: i32): f64 {
    return merit(person, currentRound);
  }

  worthGain(person: i32): f64 {
    return spreadGain(person, currentRound);
  }

  best(onlyWanted: bool): i32 {
    return bestByHeap(onlyWanted);
  }

  endLook(isTaken: bool): void {
    if (isTaken) pop();
    while (aside > 0) push(load<i64>(setAside + ((--aside as usize) << 3)));
  }

  isShortSighted(): bool {
    return false;
  }
}
