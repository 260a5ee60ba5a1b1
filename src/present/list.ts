// A round's list in words for staff. The report, the page and the command only lay this out.
import type { Warning } from '../../schemas/common.js';
import type { Reply } from '../../schemas/invitation.js';
import type { List, Verdict } from '../../schemas/list.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { wordFor } from '../common/messages/catalogue.js';
import { counted } from '../common/words.js';
import { latestReplies } from '../engine/model/seats.js';
import { howToRead, seatsOf, type Next, type Seat } from './invitee.js';
import type { Phrase } from './phrase.js';
import { STAFF_READER } from './staff-reader.js';
import { expectedReach, fairnessNote, headline, isOneCase, type Reach } from './verdict.js';

const MAX_ALERTS = 6;

/** Warnings that are for analysts, or that staff are given in other words. The report has them at its end. */
const NOT_FOR_STAFF = [
  'repeated_edges',
  'self_ties',
  'unused_edge_type',
  'observation_reversed',
  'attendance_assumed',
  'narrow_intervals',
  'precision_not_reached',
  'sampled_below_baseline',
  'time_limit',
  'cancelled',
];
/** Warnings that ask staff to act come before those that only inform them. */
const LEAST_URGENT = ['many_unreachable', 'many_isolated', 'tiny_groups', 'group_left_behind'];

/** A list, and what it is the list of. */
export interface Listed extends Omit<List, 'next'> {
  problem: PlanRequest;
  next?: Next;
  include?: string[];
  replies?: Reply[];
  /** What is judged, as it is called in a sentence. It is "list" by default. */
  subject?: string;
}

export interface Prospects {
  claim: Phrase;
  aside: string;
  reach?: Reach;
  fairness?: Phrase;
}

export interface Listing {
  title: string;
  seats: Seat[];
  /** How to read the seats or, if there are none, why. */
  note?: string;
  /** Those who have declined this round. */
  declined: string[];
  /** Undefined if there was no time to measure them. */
  figures?: Prospects;
  alerts: string[];
}

export function isForStaff({ code }: Warning): boolean {
  return !NOT_FOR_STAFF.includes(code);
}

/** Warnings in words for staff, each once, cut short if they are many. */
export function inStaffWords(warnings: Warning[], most: number): string[] {
  const all = [...new Set(warnings.map((one) => wordFor(STAFF_READER, one)))];
  const more = all.length - most;
  return more > 0 ? [...all.slice(0, most), `Not shown: ${counted(more, 'more warning')}.`] : all;
}

function alertsOf(warnings: Warning[]): string[] {
  const lateness = ({ code }: Warning): number => LEAST_URGENT.indexOf(code);
  const sorted = warnings.filter(isForStaff).sort((a, b) => lateness(a) - lateness(b));
  return inStaffWords(sorted, MAX_ALERTS);
}

function prospectsOf(
  { problem, subject = 'list' }: Listed,
  verdict: Verdict,
  round: number,
): Prospects {
  return {
    ...headline(problem, verdict, subject, round < problem.rounds),
    reach: verdict.outlook && expectedReach(problem, verdict.outlook, !isOneCase(verdict)),
    fairness: verdict.fairness && fairnessNote(problem, verdict.fairness),
  };
}

function noteOn({ invite, picks }: Next, problem: Problem): string | undefined {
  if (invite.length === 0) return `Nobody ${picks ? 'can be invited' : 'is to be invited'}.`;
  return picks && howToRead(problem);
}

export function listingOf(listed: Listed): Listing {
  const { problem, next, verdict, warnings } = listed;
  const round = (problem.history?.length ?? 0) + 1;
  return {
    title: `Whom to invite ${next ? `in round ${round} of ${problem.rounds}` : 'next'}`,
    seats: next ? seatsOf(listed, next) : [],
    note: next && noteOn(next, problem),
    declined: latestReplies(listed.replies).flatMap(({ id, reply }) =>
      reply === 'declined' ? [id] : [],
    ),
    figures: verdict && prospectsOf(listed, verdict, round),
    alerts: alertsOf(warnings),
  };
}
