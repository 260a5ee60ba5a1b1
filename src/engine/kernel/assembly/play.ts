// Plays a history: who is invited, who attends, and what they observe.
import { HISTORIES_PER_BATCH, NONE, STAYED_AWAY } from '../../model/codes';
import { AS_WRITTEN, GREEDY, MEMO_SEATS } from '../constants';
import { beginLots } from './baselines';
import { coverAttendee } from './cover';
import { objective, rewind } from './greedy';
import { recall, remember, ROOT } from './memo';
import { int, real, setInt } from './memory';
import { observe } from './observations';
import { fillEverySeat, fillSeats, firstSeatOf } from './seating';
import {
  arcObservation,
  attendanceDraws,
  batchSchedules,
  classes,
  invitees,
  invitesLeft,
  invitesLeftAtStart,
  outStart,
  ownAttendance,
  personClass,
  tally,
  tallyAtStart,
} from './state/choosing';
import { covered, nextInvitees, shortlistInvites } from './state/choices';
import { pastAttendees, pastRounds, pastStart, people, rounds, seats } from './state/network';
import { enterBlock } from './truth';

function startFrom(invites: usize): void {
  memory.copy(invitesLeft, invites, (people as usize) << 2);
  if (classes > 0) memory.copy(tally, tallyAtStart, (classes as usize) << 3);
}

export function resetInvitesLeft(): void {
  startFrom(invitesLeftAtStart);
}

/** Chooses greedy's `nextInvitees`, after the rounds that were held. */
export function chooseNext(round: i32): void {
  resetInvitesLeft();
  rewind();
  fillSeats(GREEDY, round, 0);
  memory.copy(nextInvitees, invitees + (firstSeatOf(round) << 2), seats << 2);
}

export function nextInvitee(seat: i32): i32 {
  return int(nextInvitees, seat);
}

/** Where a round of a history starts in `batchSchedules`. */
function scheduleOf(history: i32, round: i32): i32 {
  return (history % HISTORIES_PER_BATCH) * firstSeatOf(rounds) + firstSeatOf(round);
}

/** Decides who of a round's invitees attends, and returns where that is in `batchSchedules`. */
function holdRound(round: i32, history: i32, attendance: f64): i32 {
  const first = scheduleOf(history, round);
  for (let seat = 0; seat < seats; seat++) {
    const person = int(invitees, firstSeatOf(round) + seat);
    setInt(batchSchedules, first + seat, NONE);
    if (person === NONE) continue;
    const own = real(ownAttendance, person);
    const attends = real(attendanceDraws, first + seat) < (own < 0 ? attendance : own);
    setInt(batchSchedules, first + seat, attends ? person : STAYED_AWAY - person);
    setInt(invitesLeft, person, attends ? 0 : int(invitesLeft, person) - 1);
    if (classes === 0) continue;
    const kind = int(personClass, person);
    setInt(tally, kind, int(tally, kind) - i32(int(invitesLeft, person) === 0));
    setInt(tally, classes + kind, int(tally, classes + kind) + i32(attends));
  }
  return first;
}

/** Plays the remaining rounds of a history by a rule that needs no index. */
export function playSimply(rule: i32, streamKey: u32, history: i32, attendance: f64): void {
  enterBlock(streamKey, history >> 3);
  if (rule !== AS_WRITTEN) beginLots(history);
  if (pastRounds + 1 < rounds || rule !== AS_WRITTEN) resetInvitesLeft();
  for (let round = pastRounds; round < rounds; round++) {
    fillSeats(rule, round, 0);
    holdRound(round, history, attendance);
  }
}

function attendeeIn(history: i32, round: i32, seat: i32): i32 {
  return int(batchSchedules, scheduleOf(history, round) + seat);
}

/** Has a bit for each seat of a round whose invitee attended. */
function seatsTakenUp(history: i32, round: i32): i32 {
  let bits = 0;
  for (let seat = 0; seat < seats; seat++)
    bits |= i32(attendeeIn(history, round, seat) >= 0) << seat;
  return bits;
}

/** Covers the attendees of the rounds from `from` up to `to`. */
function catchUp(history: i32, from: i32, to: i32, observes: bool): void {
  if (from === pastRounds) rewind();
  for (let round = from; round < to; round++) {
    objective().expire(covered, round);
    for (let seat = 0; seat < seats; seat++) {
      const person = attendeeIn(history, round, seat);
      if (person >= 0) coverAttendee(covered, person, round, observes ? history : NONE);
    }
  }
}

/** Plays a history's remaining rounds. If it is `shortlisted`, it gives up, with false, at an empty seat. */
function playRounds(history: i32, attendance: f64, observes: bool, shortlisted: bool): bool {
  let node = shortlisted && seats <= MEMO_SEATS ? ROOT : NONE;
  startFrom(shortlisted ? shortlistInvites : invitesLeftAtStart);
  holdRound(pastRounds, history, attendance);
  for (let round = pastRounds + 1, caughtUp = pastRounds; round < rounds; round++) {
    const seating = invitees + (firstSeatOf(round) << 2);
    const takenUp = seatsTakenUp(history, round - 1);
    const parent = observes && takenUp !== 0 ? NONE : node;
    node = recall(parent, takenUp, seating);
    if (node === NONE) {
      catchUp(history, caughtUp, round, observes);
      caughtUp = round;
      if (!shortlisted) fillSeats(GREEDY, round, 0);
      else if (!fillEverySeat(round)) return false;
      node = remember(parent, takenUp, seating);
    }
    holdRound(round, history, attendance);
  }
  return true;
}

/**
 * Plays the remaining rounds of a history by greedy, which opens with the `invitees` in place. If it
 * `observes`, it takes observations in by the shortcut. If it is `shortlisted`, it chooses from its
 * shortlist unless that leaves a seat empty, and the memo must be this policy's.
 */
export function playGreedily(
  streamKey: u32,
  history: i32,
  attendance: f64,
  observes: bool,
  shortlisted: bool,
): void {
  enterBlock(streamKey, history >> 3);
  if (!playRounds(history, attendance, observes, shortlisted))
    playRounds(history, attendance, observes, false);
}

/** Holds a round of a history with its `invitees`, and adds it to the past as a caller would. */
export function holdForGood(round: i32, streamKey: u32, history: i32, attendance: f64): void {
  enterBlock(streamKey, history >> 3);
  resetInvitesLeft();
  const first = holdRound(round, history, attendance);
  memory.copy(invitesLeftAtStart, invitesLeft, (people as usize) << 2);
  memory.copy(tallyAtStart, tally, (classes as usize) << 3);
  let attendees = int(pastStart, round);
  for (let seat = 0; seat < seats; seat++) {
    const person = int(batchSchedules, first + seat);
    if (person < 0) continue;
    setInt(pastAttendees, attendees++, person);
    for (let arc = int(outStart, person); arc < int(outStart, person + 1); arc++) {
      setInt(arcObservation, arc, observe(arc, history));
    }
  }
  setInt(pastStart, round + 1, attendees);
}
