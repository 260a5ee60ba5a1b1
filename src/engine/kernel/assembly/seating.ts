// Fills a round's seats. It is the one place where that is done, for a caller or in a simulated history.
import { NONE } from '../../model/codes';
import { AS_WRITTEN, GREEDY, IN_ORDER } from '../constants';
import { beginBaseline, takeByBaseline } from './baselines';
import { spreadGain } from './gain';
import { addPick, beginRound, meritOf, objective, offer, peekBest, takeBest } from './greedy';
import { beginQuotas, haste, isBorneOut, takeSeat } from './keeper';
import { int, setInt } from './memory';
import { helpsMinimum, markOffered } from './offers';
import { classes, discount, invitees, personClass } from './state/choosing';
import { pastRounds, rounds, seats, stepsPerRound } from './state/network';

/** Swapping costs the square of the seats, and matters less the more there are. */
const MOST_SEATS_SWAPPED: i32 = 50;
const MOST_PASSES: i32 = 4;

export function firstSeatOf(round: i32): i32 {
  return (round - pastRounds) * seats;
}

/**
 * What is lost if a person waits for the last round. Where a round has a set number of steps, the
 * index already allows for a discount.
 */
function costOfWaiting(person: i32, round: i32, gain: f64): f64 {
  const kept = stepsPerRound > 0 ? 1 : Math.pow(discount, rounds - 1 - round);
  return gain - kept * spreadGain(person, rounds - 1);
}

/**
 * Takes the best person. If they can wait at little cost, it takes the best who counts towards a
 * campaign's minimum instead.
 */
function takeGreedily(round: i32): i32 {
  const best = peekBest(false);
  const share = classes > 0 && best !== NONE && !helpsMinimum(best) ? haste() : 0;
  if (share === 0) {
    offer(best);
    return best;
  }
  const wanted = peekBest(true);
  const gain = spreadGain(best, round);
  const isCheap =
    wanted !== NONE &&
    costOfWaiting(best, round, gain) - costOfWaiting(wanted, round, spreadGain(wanted, round)) <=
      share * gain;
  offer(isCheap ? wanted : NONE);
  return isCheap ? wanted : takeBest();
}

/** Lets each pick in turn give way to anyone who adds more to the rest, and says whether any did. */
function swapSeats(given: i32): bool {
  let hasChanged = false;
  for (let seat = given; seat < seats && int(invitees, seat) !== NONE; seat++) {
    beginRound(0);
    for (let other = 0; other < seats && int(invitees, other) !== NONE; other++) {
      markOffered(int(invitees, other));
      if (other !== seat) addPick(int(invitees, other));
    }
    const rival = takeBest();
    if (rival === NONE || meritOf(rival) <= 1.0001 * meritOf(int(invitees, seat))) continue;
    setInt(invitees, seat, rival);
    hasChanged = true;
  }
  return hasChanged;
}

/** Fills the seats in order, and says whether all were filled. */
function takeSeats(rule: i32, round: i32, given: i32, inHope: bool): bool {
  if (rule === GREEDY) beginRound(round);
  else beginBaseline(rule, round);
  if (classes > 0) beginQuotas(round, inHope);
  let person = 0;
  for (let seat = 0, at = firstSeatOf(round); seat < seats; seat++, at++) {
    if (seat < given) person = int(invitees, at);
    else if (person !== NONE) person = rule === GREEDY ? takeGreedily(round) : takeByBaseline(rule);
    setInt(invitees, at, person);
    if (person === NONE) continue;
    if (classes > 0) takeSeat(int(personClass, person));
    if (rule === GREEDY && seat + 1 < seats) addPick(person);
  }
  return person !== NONE;
}

/** Fills a round's `invitees` greedily if every seat can be filled, and says whether that was so. */
export function fillEverySeat(round: i32): bool {
  if (!takeSeats(GREEDY, round, 0, true)) return false;
  return classes === 0 || isBorneOut() || takeSeats(GREEDY, round, 0, false);
}

/**
 * Fills a round's `invitees`. The first `given` are kept and the rest are chosen around them. A seat
 * that nobody can take gets NONE.
 */
export function fillSeats(rule: i32, round: i32, given: i32): void {
  if (rule === AS_WRITTEN || (rule === IN_ORDER && round === pastRounds)) return;
  takeSeats(rule, round, given, true);
  if (classes > 0 && !isBorneOut()) takeSeats(rule, round, given, false);
  // Swaps are tried only for a single round without quotas. Later rounds would make up for a poor
  // pick, and quotas would have to be checked for every swap.
  if (
    rule !== GREEDY ||
    !objective().isShortSighted() ||
    rounds > 1 ||
    classes > 0 ||
    seats > MOST_SEATS_SWAPPED
  )
    return;
  let passes = 0;
  while (passes < MOST_PASSES && swapSeats(given)) passes++;
}
