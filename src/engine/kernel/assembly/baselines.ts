// The simpler ways to fill a seat. Whoever is not open to an offer stays so for the rest of the round, so
// each of them can drop such people for good.
import { NONE } from '../../model/codes';
import { BY_DEGREE, BY_FRIEND, BY_LOT } from '../constants';
import { derive, word } from './hash';
import { int, setInt } from './memory';
import { forgetOffers, forgetVerdicts, isOpen, markOffered } from './offers';
import { byDegree, lot, namers, policyOrder } from './state/choosing';
import { linkEnd, linkStart, people } from './state/network';
import { spend } from './stop';
import { blockKey } from './truth';

let rank: i32 = 0;
let leftInLot: i32 = 0;
let namersLeft: i32 = 0;
let historyKey: u32 = 0;
let lotKey: u32 = 0;
let draws: u32 = 0;

/** Gives a history of the block that was entered its own lots, so that a spread averages over the lists. */
export function beginLots(history: i32): void {
  historyKey = derive(blockKey, ~(history & 7));
}

function drawBelow(count: i32): i32 {
  return (((word(lotKey, draws++) as u64) * (count as u64)) >> 32) as i32;
}

function fillWithEveryone(list: usize): i32 {
  for (let person = 0; person < people; person++) setInt(list, person, person);
  spend(people >> 4);
  return people;
}

/** Starts a round, with nobody picked. */
export function beginBaseline(rule: i32, round: i32): void {
  lotKey = derive(historyKey, round);
  draws = 0;
  forgetOffers();
  rank = 0;
  if (rule === BY_LOT || rule === BY_FRIEND) leftInLot = fillWithEveryone(lot);
  if (rule === BY_FRIEND) namersLeft = fillWithEveryone(namers);
}

function nextIn(order: usize): i32 {
  while (rank < people) {
    const person = int(order, rank++);
    if (isOpen(person)) return person;
  }
  return NONE;
}

function nextByLot(): i32 {
  while (leftInLot > 0) {
    const place = drawBelow(leftInLot);
    const person = int(lot, place);
    setInt(lot, place, int(lot, --leftInLot));
    if (isOpen(person)) return person;
  }
  return NONE;
}

/** Draws one of the open people who have an arc into this person, or gives NONE if there are none. */
function friendOf(person: i32): i32 {
  let friend = NONE;
  let seen = 0;
  for (let link = int(linkStart, person); link < int(linkStart, person + 1); link++) {
    if (isOpen(int(linkEnd, link)) && drawBelow(++seen) === 0) friend = int(linkEnd, link);
  }
  spend(1);
  return friend;
}

/** Someone drawn by lot names a friend who can be invited. If nobody has one, the seat goes by lot. */
function nextByFriend(): i32 {
  while (namersLeft > 0) {
    const place = drawBelow(namersLeft);
    const friend = friendOf(int(namers, place));
    if (friend !== NONE) return friend;
    setInt(namers, place, int(namers, --namersLeft));
  }
  return nextByLot();
}

/** Takes a baseline's person for the next seat, or returns NONE. */
export function takeByBaseline(rule: i32): i32 {
  forgetVerdicts();
  const person =
    rule === BY_LOT
      ? nextByLot()
      : rule === BY_FRIEND
        ? nextByFriend()
        : nextIn(rule === BY_DEGREE ? byDegree : policyOrder);
  if (person !== NONE) markOffered(person);
  return person;
}
