// A round's list in words for staff. The report, the page and the command only lay this out.
import type { Warning } from '../../schemas/common.js';
import type { LeftOut } from '../../schemas/invitation.js';
import type { List, Verdict } from '../../schemas/list.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { idsOf } from '../campaign/people.js';
import { wordFor } from '../common/messages/catalogue.js';
import { warning } from '../common/messages/warning.js';
import { counted, headcount } from '../common/words.js';
import { latestReplies, seatsBy } from '../engine/model/seats.js';
import { sitesOf, type Site } from '../engine/model/sites.js';
import { Describer, howToRead, type Named, type Next, type Seat, type Setting } from './invitee.js';
import { leadersOf, type Leaders } from './leaders.js';
import type { Phrase } from './phrase.js';
import { rivalSentences } from './rivals.js';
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

/** These may name people from any site. */
const NAMING = ['seat_lost', 'unknown_reply', 'attended_twice', 'observation_reversed'];

/** A list, and what it is the list of. */
export interface Listed extends Omit<List, 'next'>, Setting {
  next?: Next;
  unavailable?: string[];
  /** What is judged, as it is called in a sentence. It is "list" by default. */
  subject?: string;
  /** Only this site's people are named. It is empty for those who lack the label. */
  site?: string;
}

export interface Prospects {
  /** How many more hear than with each simpler way to choose. It comes first. */
  rivals: Phrase[];
  reach?: Reach;
  /** How it compares with a planner who knows the truth. */
  claim: Phrase;
  aside: string;
  fairness?: Phrase;
}

/** The part of a list that is one site's. A list without sites has one part, with no `name`. */
export interface SiteList {
  site: Site;
  name?: Phrase;
  seats: Seat[];
  reserves: Named[];
}

export interface Listing {
  title: string;
  sites: SiteList[];
  /** How to read the seats or, if there are none, why. */
  note?: string;
  /** Those who have declined this round, each as their id and staff's own columns. */
  declined: string[];
  /** Undefined if there was no time to measure them. */
  figures?: Prospects;
  /** Who has no leader among their friends. */
  leftOut?: string;
  alerts: string[];
  /** Whether the listing may name a person. */
  mayName(id: string): boolean;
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

/** The warnings for one site, whose head must see who there has lost a seat, and no name from elsewhere. */
function warningsAt(listed: Listed, mayName: Listing['mayName']): Warning[] {
  const { problem, unavailable, replies, warnings, site } = listed;
  if (site === undefined) return warnings;
  const lost = seatsBy({ ...problem, unavailable, replies }).lost.filter(({ id }) => mayName(id));
  return [
    ...(lost.length > 0 ? [warning('seat_lost', { lost })] : []),
    ...warnings.filter(({ code }) => !NAMING.includes(code)),
  ];
}

function alertsOf(warnings: Warning[]): string[] {
  const lateness = ({ code }: Warning): number => LEAST_URGENT.indexOf(code);
  return inStaffWords(
    warnings.filter(isForStaff).sort((a, b) => lateness(a) - lateness(b)),
    MAX_ALERTS,
  );
}

/** Those who attend count among those who hear, so a seat can go to someone who will tell nobody. */
function friendlessWarnings({ picks = [] }: Next, { friends }: Leaders): Warning[] {
  const count = picks.filter(({ id }) => friends.get(id)?.size === 0).length;
  return count > 0 ? [warning('friendless_leaders', { count, seats: picks.length })] : [];
}

function prospectsOf(listed: Listed, verdict: Verdict, round: number): Prospects {
  const { problem, subject = 'list' } = listed;
  const { outlook, fairness } = verdict;
  const rivals = outlook ? rivalSentences(listed, outlook) : [];
  const { claim, aside } = headline(problem, verdict, subject, round < problem.rounds);
  const isOfMiddle = rivals.length > 0 && !isOneCase(verdict);
  return {
    rivals,
    reach: outlook && expectedReach(problem, outlook, !isOneCase(verdict)),
    claim,
    aside: isOfMiddle
      ? `${aside} The comparison with simpler ways is for the middle of every range.`
      : aside,
    fairness: fairness && fairnessNote(problem, fairness),
  };
}

function leftOutNote(
  { noLeader, noPath }: LeftOut,
  { network, rounds, history = [] }: PlanRequest,
  { reachable, friends }: Leaders,
): string {
  if (noLeader === 0) return 'Everyone else has a leader among their friends.';
  const cutOff = network.nodes.filter(({ id }) => !reachable.has(id) && !friends.has(id)).length;
  const start = history.length + 1 < rounds ? 'Until later rounds add leaders, the' : 'The';
  const sentences = [
    `${counted(noLeader, 'person has', 'people have')} no leader among their friends.`,
    noPath > 0 &&
      `${start} message cannot reach ${headcount(noPath)} at all, even through friends of friends.`,
    cutOff > 0 &&
      `For ${cutOff} of those, no tie leads to them${network.directed ? ': they named nobody, or did not answer' : ''}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function noteOn({ invite, picks, reserves = [] }: Next, problem: Problem): string | undefined {
  if (invite.length === 0) return `Nobody ${picks ? 'can be invited' : 'is to be invited'}.`;
  return picks && howToRead(problem, reserves.length > 0);
}

function siteLists({ problem, site: only }: Listed, next: Next, describer: Describer): SiteList[] {
  const { siteLabel } = problem;
  const seats = describer.seats(next);
  const reserves = (next.reserves ?? []).map(({ id }) => describer.named(id));
  const lists = sitesOf(problem).map((site) => {
    const isHere = ({ id }: Named): boolean => describer.siteOf(id) === site;
    const label = { name: siteLabel ?? '' };
    // A bare number says nothing without its label.
    const name =
      site === undefined
        ? ['no ', label, ' given']
        : [...(/^\d+$/.test(site) ? [label, ' '] : []), { name: site }];
    return {
      site,
      name: siteLabel === undefined ? undefined : name,
      seats: seats.filter(isHere),
      reserves: reserves.filter(isHere),
    };
  });
  if (only !== undefined) return lists.filter(({ site = '' }) => site === only);
  // Those who lack the label are mostly people who were named but did not answer, and are no real place.
  return lists.filter(
    (one) => one.site !== undefined || one.seats.length + one.reserves.length > 0,
  );
}

export function listingOf(listed: Listed): Listing {
  const { problem, next, verdict, site } = listed;
  const round = (problem.history?.length ?? 0) + 1;
  const leaders = leadersOf(problem, next?.invite ?? []);
  const describer = new Describer(listed, leaders);
  const known = idsOf(problem.network);
  const mayName = (id: string): boolean =>
    site === undefined || (known.has(id) && (describer.siteOf(id) ?? '') === site);
  return {
    title: `Whom to invite ${next ? `in round ${round} of ${problem.rounds}` : 'next'}`,
    sites: next ? siteLists(listed, next, describer) : [],
    note: next && noteOn(next, problem),
    declined: latestReplies(listed.replies).flatMap(({ id, reply }) =>
      reply === 'declined' && mayName(id) ? [[id, ...describer.named(id).shown].join(' ')] : [],
    ),
    figures: verdict && prospectsOf(listed, verdict, round),
    leftOut: next?.leftOut && leftOutNote(next.leftOut, problem, leaders),
    alerts: alertsOf([
      ...warningsAt(listed, mayName),
      ...(next ? friendlessWarnings(next, leaders) : []),
    ]),
    mayName,
  };
}
