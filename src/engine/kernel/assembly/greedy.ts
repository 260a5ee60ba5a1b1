// Greedy choice within a round, for whichever objective the policy has been given.
import { NONE } from '../../model/codes';
import { FAIR_SPREAD } from '../constants';
import { coverAll } from './cover';
import { FairObjective } from './fair-objective';
import { copyCoverage, coverNothing, findOpenBlocks, listAt } from './lists';
import { int } from './memory';
import { Objective } from './objective';
import { forgetOffers, forgetVerdicts, markOffered } from './offers';
import { SpreadObjective } from './spread-objective';
import { covered, coveredAtStart, coveredWithPicks } from './state/choices';
import { pastAttendees, pastStart } from './state/network';
import { objectiveCode } from './state/policy';

// These are the kernel's only objects. They lie in its first page, which the host leaves alone.
const spread: Objective = new SpreadObjective();
const fairSpread: Objective = new FairObjective(spread);

export function objective(): Objective {
  return objectiveCode === FAIR_SPREAD ? fairSpread : spread;
}

/** Covers what past attendees reach. The index was built with all that they observed, so their lists are exact. */
export function coverPast(heldRounds: i32): void {
  coverNothing(coveredAtStart);
  findOpenBlocks(coveredAtStart);
  for (let round = 0; round < heldRounds; round++) {
    for (let i = int(pastStart, round); i < int(pastStart, round + 1); i++) {
      coverAll(coveredAtStart, listAt(round, int(pastAttendees, i)));
    }
    objective().expire(coveredAtStart, round + 1);
  }
}

/** Goes back to where the rounds that were held left things. */
export function rewind(): void {
  copyCoverage(covered, coveredAtStart);
  objective().forget();
}

/** Starts a round, with nobody picked. */
export function beginRound(round: i32): void {
  objective().expire(covered, round);
  findOpenBlocks(covered);
  copyCoverage(coveredWithPicks, covered);
  forgetOffers();
  forgetVerdicts();
  objective().begin(round);
}

/** Starts a round as if nobody had ever attended. */
export function beginAlone(round: i32): void {
  coverNothing(covered);
  beginRound(round);
}

/** Counts what each person would bring to a round alone, which bounds their merit in any history. */
export function rankPeople(round: i32): void {
  beginAlone(round);
  objective().countAlone(round);
}

/** Counts on a person being invited this round. */
export function addPick(person: i32): void {
  objective().addPick(person);
  forgetVerdicts();
}

export function meritOf(person: i32): f64 {
  return objective().meritOf(person);
}

export function worthGain(person: i32): f64 {
  return objective().worthGain(person);
}

/** The best person whom the quotas allow, and who has not been offered in this round; or NONE. */
export function peekBest(onlyWanted: bool): i32 {
  return objective().best(onlyWanted);
}

/** Ends a look. If `person` is not NONE, they are whom `peekBest` gave last, and are not offered again. */
export function offer(person: i32): void {
  if (person !== NONE) markOffered(person);
  objective().endLook(person !== NONE);
}

export function takeBest(): i32 {
  const best = peekBest(false);
  offer(best);
  return best;
}
