// Lazy greedy choice within a round: CELF (Leskovec et al., KDD 2007). Merits only fall as a campaign
// goes on, so an old merit is a bound, and few people need a fresh look. Ties go to the larger reach
// alone, then the lower id.
import { NONE } from '../../common/codes';
import { coverAll, coverExpired, coverInvitee } from './cover';
import { takeStock } from './fair-gain';
import { beginShares, countAloneShares, fairest, forgetShares, lookAtFairly } from './fair-greedy';
import { merit, resetUtility, spendUtility } from './gain';
import { emptyHeap, hasNoMerit, heapSize, itemOf, node, pop, push, replaceTop, top } from './heap';
import { copyCoverage, coverNothing, findOpenBlocks, listAt } from './lists';
import { int, real, setInt, setReal } from './memory';
import { fitsQuotas, forgetOffers, isOpen, markOffered, offerOnlyWanted } from './offers';
import { knownBound, seenAt } from './state/choosing';
import { covered, coveredAtStart, coveredWithPicks, rankedMerit, ranking } from './state/lists';
import { pastAttendees, pastStart, people } from './state/network';
import { isFair } from './state/policy';
import { spend } from './stop';

let currentRound: i32 = 0;
let picks: i32 = 0;
let nextRank: i32 = 0;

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
  reconsider(false);
  currentRound = round;
  picks = 0;
  if (isFair) beginShares(round);
  if (isFair) takeStock(true);
}

/** Looks again at everyone who was passed over, or only at those who count towards a campaign's minimum. */
export function reconsider(onlyWanted: bool): void {
  offerOnlyWanted(onlyWanted);
  emptyHeap();
  nextRank = 0;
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
  picks++;
}

/** What greedy ranks a person by, after the picks so far. */
export function meritOf(person: i32): f64 {
  return isFair ? lookAtFairly(person, currentRound, false, 0) : merit(person, currentRound);
}

function lookAt(person: i32, rank: i32): i64 {
  inline.always(spend(1));
  const fresh = inline.always(merit(person, currentRound));
  if (picks === 0) setReal(knownBound, person, fresh);
  setInt(seenAt, rank, picks);
  return node(fresh, rank);
}

function bestByHeap(): i32 {
  const order = ranking + (((currentRound * people) as usize) << 2);
  const alone = rankedMerit + (((currentRound * people) as usize) << 3);
  while (true) {
    // Admit people in ranked order for as long as they could beat the top of the heap.
    for (; nextRank < people && node(real(alone, nextRank), nextRank) > top(); nextRank++) {
      const person = int(order, nextRank);
      if (!inline.always(isOpen(person))) continue;
      setInt(seenAt, nextRank, NONE);
      const known = real(knownBound, person);
      push(known < real(alone, nextRank) ? node(known, nextRank) : lookAt(person, nextRank));
    }
    if (heapSize === 0) return NONE;

    const rank = itemOf(top());
    if (!inline.always(fitsQuotas(int(order, rank)))) {
      pop();
      continue;
    }
    if (int(seenAt, rank) === picks || hasNoMerit(top())) {
      pop();
      return int(order, rank);
    }
    replaceTop(lookAt(int(order, rank), rank));
  }
}

/** The best person whom the quotas allow, and who has not been offered in this round; or NONE. */
export function takeBest(): i32 {
  const best = isFair ? fairest(currentRound, picks === 0) : bestByHeap();
  if (best !== NONE) markOffered(best, true);
  return best;
}

export function peekBest(): i32 {
  const best = takeBest();
  if (best !== NONE) markOffered(best, false);
  reconsider(false);
  return best;
}
