// A review in words for staff and funders. It names nobody, and keeps what was counted apart from what was simulated.
import type { Outlook } from '../../schemas/outcome.js';
import type { Interval, Problem, Round } from '../../schemas/problem.js';
import type { GroupReview, Review } from '../../schemas/review.js';
import { wordFor } from '../common/messages/catalogue.js';
import { REVIEW_WARNINGS } from '../common/messages/review.js';
import { chance, counted, headcount, percent, rough } from '../common/words.js';
import { groupPhrase, plain, type Phrase } from './phrase.js';
import { rangesOf } from './reading.js';
import { STAFF_READER } from './staff-reader.js';
import { expectedReach, unitOf, type Reach } from './verdict.js';

/** A smaller group's row would point at a person, as it does when a label holds names. */
const FEWEST_IN_A_ROW = 5;

export interface GroupRow {
  label: string;
  value: string;
  name: Phrase;
  cells: string[];
}

export interface RangeRow {
  /** What has this chance, as in "that an invitee comes". */
  event: Phrase;
  before: string;
  after: string;
}

export interface Account {
  counted: Phrase[];
  /** `headings` are those of a row's cells. */
  groups: { headings: string[]; rows: GroupRow[]; note?: string };
  reach: Reach;
  simulated: Phrase[];
  ranges: RangeRow[];
  caution: string;
  alerts: string[];
}

type Reviewed = Problem & { history?: Round[] };

const CAUTION =
  'Hearing a message is not acting on it. Nothing here shows that anyone’s behaviour changed, or what would have happened without the programme. The simulated figures are only as true as the model.';

const figure = (count: number): Phrase[number] => ({ figure: count.toLocaleString('en') });

function span({ min, max }: Interval, write = chance): string {
  return write(min) === write(max) ? write(min) : `${write(min)} to ${write(max)}`;
}

function turnoutOf({ rounds, history = [] }: Reviewed, { turnout }: Review): Phrase {
  const { invited, attended, walkIns } = turnout;
  const all = rounds === 1 ? 'one round' : `${rounds} rounds`;
  const held = history.length < rounds ? `${history.length} of ${all}` : all;
  const came = attended - walkIns;
  return [
    `In ${held} of training, ${counted(invited, 'person was', 'people were')} invited and `,
    figure(came),
    ` came${invited > 0 ? ` (${percent(came / invited)})` : ''}.`,
    walkIns > 0 ? ` ${walkIns} more came without an invitation.` : '',
  ];
}

function leftOutOf({ leftOut: { noLeader, noPath }, turnout }: Review, people: number): Phrase {
  if (noLeader === 0) return ['Everyone else has a leader among their friends.'];
  return [
    `Of the other ${headcount(people - turnout.attended)}, `,
    figure(noLeader),
    ` ${noLeader === 1 ? 'has' : 'have'} no leader among their friends.`,
    noPath > 0
      ? ` For ${noPath.toLocaleString('en')}, no chain of friends led from a leader in time.`
      : '',
  ];
}

type Count = Record<'asked' | 'heard', number>;

/** A share is also left out if one answer alone differs. Otherwise a dash would say that all answered alike. */
function countIn({ asked = 0, heard = 0 }: Partial<Count>): Count | undefined {
  return Math.min(heard, asked - heard) > 1 ? { asked, heard } : undefined;
}

/** The whole survey's count or, if that is withheld, the sum over the groups of the label that covers most of it. */
function widestCount({ survey = { asked: 0 }, groups }: Review): Count | undefined {
  const sums = new Map<string, Count>();
  for (const group of groups) {
    const [own, sum] = [countIn(group), sums.get(group.label) ?? { asked: 0, heard: 0 }];
    if (own) sums.set(group.label, { asked: sum.asked + own.asked, heard: sum.heard + own.heard });
  }
  return countIn(survey) ?? [...sums.values()].sort((a, b) => b.asked - a.asked).at(0);
}

function surveyOf(review: Review): Phrase {
  const { survey } = review;
  if (!survey) return ['No follow-up survey was given, so nothing here counts who heard.'];
  const answered = `Leaders aside, ${headcount(survey.asked)} answered the follow-up survey.`;
  const count = widestCount(review);
  if (survey.asked === 0) return [answered];
  if (!count)
    return [`${answered} How many heard is left out, as it could show what someone answered.`];
  const { asked, heard } = count;
  return [
    `${answered} Of ${asked === survey.asked ? 'them' : `the ${asked.toLocaleString('en')} who can be counted without giving an answer away`}, `,
    figure(heard),
    ` (${percent(heard / asked)}) say that they heard. Those who did not answer may differ.`,
  ];
}

function cellsOf(group: GroupReview): string[] {
  const { people, invited, attended, asked } = group;
  const count = countIn(group);
  const counts = [people, invited, attended, asked].flatMap(
    (one) => one?.toLocaleString('en') ?? [],
  );
  if (asked === undefined) return counts;
  return [...counts, count ? percent(count.heard / count.asked) : '–'];
}

function groupsOf({ groups, survey }: Review, siteLabel?: string): Account['groups'] {
  const inOrder = new Intl.Collator('en', { numeric: true }).compare;
  const shown = groups
    .filter(({ people }) => people >= FEWEST_IN_A_ROW)
    .sort(
      (a, b) =>
        Number(b.label === siteLabel) - Number(a.label === siteLabel) ||
        Number(a.label > b.label) - Number(a.label < b.label) ||
        inOrder(a.value, b.value),
    );
  const small = groups.length - shown.length;
  const notes = [
    survey &&
      !shown.every(countIn) &&
      'A dash stands where a share could show what someone answered, directly or by subtraction.',
    small > 0 &&
      `${counted(small, 'group')} of under five people ${small === 1 ? 'is' : 'are'} not shown.`,
  ];
  return {
    headings: ['People', 'Invited', 'Came', ...(survey ? ['Answered', 'Heard'] : [])],
    rows: shown.map((group) => ({
      label: group.label,
      value: group.value,
      name: groupPhrase(group.label, group.value),
      cells: cellsOf(group),
    })),
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}

function reachOf(problem: Problem, { outlook, afterSteps }: Review, inWeeks: boolean): Reach {
  const { tiles } = expectedReach(problem, outlook, outlook.low.mean < outlook.high.mean);
  const when =
    afterSteps === undefined
      ? 'in the end'
      : `within ${counted(afterSteps, inWeeks ? 'week' : 'step')}`;
  const among = problem.network.nodes.filter(({ weight }) => weight !== 0).length;
  const who =
    unitOf(problem) === 'people'
      ? `People who would hear ${when}, out of ${among.toLocaleString('en')}`
      : `Weighted people who would hear ${when}`;
  return { title: `${who}, leaders included:`, tiles };
}

function rangeOf({ low, high }: Outlook): string {
  return `${rough(low.mean)}–${rough(high.mean)}`;
}

/** Those who say no are the share of the missed who did not hear elsewhere, which tells how many did. */
function elsewhereOf(review: Review): Phrase[] {
  const [{ elsewhere }, count] = [review, widestCount(review)];
  if (!elsewhere || !count) return [];
  const { asked, heard } = count;
  const [min, max] = [elsewhere.min, elsewhere.max].map((share) =>
    Math.min(heard, Math.round(((asked - heard) * share) / (1 - share))),
  );
  return [
    [
      `Of the ${heard.toLocaleString('en')} who say that they heard, about `,
      { figure: span({ min, max }, (people) => people.toLocaleString('en')) },
      ' did so by routes that are not in the network.',
    ],
  ];
}

function lessonsOf(review: Review): Phrase[] {
  const { fit, outlook, outlookBefore, warnings } = review;
  const wasStudied = warnings.every(({ reason }) => reason !== 'too_few_answers');
  if (fit !== 'consistent' || !wasStudied)
    return [
      ['These figures rest on the ranges that the programme began with, and not on a survey.'],
    ];
  const narrowed =
    outlookBefore && ` They narrow this from ${rangeOf(outlookBefore)} to ${rangeOf(outlook)}.`;
  return [
    [`The survey’s answers are consistent with the model.${narrowed ?? ''}`],
    ...elsewhereOf(review),
  ];
}

function rangeRows(problem: Problem, { model }: Review): RangeRow[] {
  const old = new Map(
    rangesOf(problem.model).map(({ event, interval }) => [plain(event), interval]),
  );
  return rangesOf(model).map(({ event, interval }) => ({
    event,
    before: span(old.get(plain(event)) ?? interval),
    after: span(interval),
  }));
}

/** Warnings about the problem itself may name people, and the table's note says why counts are withheld. */
function alertsOf({ warnings }: Review): string[] {
  return warnings
    .filter(
      ({ reason = '' }) => Object.hasOwn(REVIEW_WARNINGS, reason) && reason !== 'counts_withheld',
    )
    .map((warning) => wordFor(STAFF_READER, warning));
}

/** `problem` is the one that was reviewed, with its old ranges. */
export function accountOf(problem: Reviewed, review: Review, inWeeks = false): Account {
  return {
    counted: [
      turnoutOf(problem, review),
      leftOutOf(review, problem.network.nodes.length),
      surveyOf(review),
    ],
    groups: groupsOf(review, problem.siteLabel),
    reach: reachOf(problem, review, inWeeks),
    simulated: lessonsOf(review),
    ranges: rangeRows(problem, review),
    caution: CAUTION,
    alerts: alertsOf(review),
  };
}
