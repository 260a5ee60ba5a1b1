// Lazy greedy choice within a round: CELF (Leskovec et al., KDD 2007). Merits only fall as a campaign
// goes on, so an old merit is a bound, and few people need a fresh look. Ties go to the larger reach
// alone, then the lower id.
import { NONE } from '../../model/codes';
import { coverAll, coverExpired, coverInvitee } from './cover';
import { beginShares, countAloneShares, forgetShares } from './fair-bounds';
import { takeStock } from './fair-gain';
import { fairest, fairMeritOf } from './fair-greedy';
import { merit, resetUtility, spendUtility } from './gain';
import { emptyHeap, hasNoMerit, heapSize, itemOf, node, pop, push, replaceTop, top } from './heap';
import { copyCoverage, coverNothing, findOpenBlocks, listAt } from './lists';
import { int, real, setInt, setReal } from './memory';
import {
  forgetOffers,
  forgetVerdicts,
  helpsMinimum,
  isAllowed,
  isOpen,
  markOffered,
} from './offers';
import { knownBound, seenAt, setAside } from './state/choosing';
import { covered, coveredAtStart, coveredWithPicks, rankedMerit, ranking } from './state/lists';
import { pastAttendees, pastStart, people } from './state/network';
import { isFair } from './state/policy';
import { spend } from './stop';

let currentRound: i32 = 0;
let picks: i32 = 0;
let nextRank: i32 = 0;
let aside: i32 = 0;

/** The index was built with all that these attendees observed, so their lists are exact. */
export function coverPast(heldRounds: i32): void {
  coverNothing(coveredAtStart);
  findOpenBlocks(coveredAtStart);
  for (let round = 0; round < heldRounds; round++) {
    if (isFair) coverExpired(coveredAtStart, round);
    for (let i = int(pastStart, round); i < int(pastStart, round + 1); i++) {
      coverAll(coveredAtStart, listAt(round, int(pastAttendees, i)));
    }
  }
  if (isFair) coverExpired(coveredAtStart, heldRounds);
}

/** Goes back to where the rounds that were held left things. */
export function rewind(): void {
  copyCoverage(covered, coveredAtStart);
  // These bytes make a double of about 10^306.
  memory.fill(knownBound, 0x7f, (people as usize) << 3);
  if (isFair) forgetShares();
}

/** Starts a round, with nobody picked. */
export function beginRound(round: i32): void {
  coverExpired(covered, round);
  findOpenBlocks(covered);
  copyCoverage(coveredWithPicks, covered);
  resetUtility();
  forgetOffers();
  forgetVerdicts();
  emptyHeap();
  currentRound = round;
  picks = 0;
  nextRank = 0;
  aside = 0;
  if (isFair) beginShares(round);
  if (isFair) takeStock(true);
}

/** Starts a round as if nobody had ever attended. */
export function beginAlone(round: i32): void {
  coverNothing(covered);
  beginRound(round);
}

export function rankPeople(round: i32): void {
  beginAlone(round);
  if (isFair) countAloneShares(round);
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

/** Counts on a person being invited this round. */
export function addPick(person: i32): void {
  if (!isFair) spendUtility(person, currentRound);
  coverInvitee(coveredWithPicks, person, currentRound);
  if (isFair) takeStock(false);
  forgetVerdicts();
  picks++;
}

/** What greedy ranks a person by, after the picks so far. */
export function meritOf(person: i32): f64 {
  return isFair ? fairMeritOf(person, currentRound) : merit(person, currentRound);
}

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

/** The best person whom the quotas allow, and who has not been offered in this round; or NONE. */
export function peekBest(onlyWanted: bool): i32 {
  return isFair ? fairest(currentRound, picks === 0, onlyWanted) : bestByHeap(onlyWanted);
}

/** Ends a look. If `person` is not NONE, they are whom `peekBest` gave last, and are not offered again. */
export function offer(person: i32): void {
  if (person !== NONE) {
    markOffered(person);
    if (!isFair) pop();
  }
  while (aside > 0) push(load<i64>(setAside + ((--aside as usize) << 3)));
}

export function takeBest(): i32 {
  const best = peekBest(false);
  offer(best);
  return best;
}
