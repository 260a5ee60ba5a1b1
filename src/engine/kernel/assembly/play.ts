// Plays a history: who is invited, who attends, and what they observe.
import { HISTORIES_PER_BATCH, NONE, STAYED_AWAY } from '../../model/codes';
import { AS_WRITTEN, GREEDY } from '../constants';
import { beginLots } from './baselines';
import { coverByShortcut } from './cover';
import { rewind } from './greedy';
import { int, real, setInt } from './memory';
import { observe } from './observations';
import { fillSeats, firstSeatOf } from './seating';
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
import { covered, nextInvitees } from './state/lists';
import { pastAttendees, pastRounds, pastStart, people, rounds, seats } from './state/network';
import { enterBlock } from './truth';

export function resetInvitesLeft(): void {
  memory.copy(invitesLeft, invitesLeftAtStart, (people as usize) << 2);
  if (classes > 0) memory.copy(tally, tallyAtStart, (classes as usize) << 3);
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

/** Decides who of a round's invitees attends, and returns where that is in `batchSchedules`. */
function holdRound(round: i32, history: i32, attendance: f64): i32 {
  const first = (history % HISTORIES_PER_BATCH) * firstSeatOf(rounds) + firstSeatOf(round);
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

/** Plays the remaining rounds of a history. Greedy opens with the `invitees` in place, and takes observations in by the shortcut. */
export function play(rule: i32, streamKey: u32, history: i32, attendance: f64): void {
  enterBlock(streamKey, history >> 3);
  const isBaseline = rule !== GREEDY && rule !== AS_WRITTEN;
  if (isBaseline) beginLots(history);
  if (pastRounds + 1 < rounds || isBaseline) resetInvitesLeft();
  if (pastRounds + 1 < rounds && rule === GREEDY) rewind();
  for (let round = pastRounds; round < rounds; round++) {
    if (rule !== GREEDY || round > pastRounds) fillSeats(rule, round, 0);
    const first = holdRound(round, history, attendance);
    for (let seat = 0; rule === GREEDY && round + 1 < rounds && seat < seats; seat++) {
      const person = int(batchSchedules, first + seat);
      if (person >= 0) coverByShortcut(covered, person, round, history);
    }
  }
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
