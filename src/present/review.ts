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
import { expectedReach, type Reach } from './verdict.js';

/** A smaller group's row would point at a person, as it does when a label holds names. */
const FEWEST_IN_A_ROW = 5;

export interface GroupRow {
  label: string;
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
  const held =
    history.length < rounds
      ? `${history.length} of ${counted(rounds, 'round')}`
      : counted(rounds, 'round');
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
      ? ` The message could not reach ${headcount(noPath)} in the time, even through friends of friends.`
      : '',
  ];
}

function surveyOf({ survey }: Review): Phrase {
  if (!survey) return ['There was no follow-up survey, so nobody was asked whether they heard.'];
  const { asked, heard } = survey;
  const answered = `Leaders aside, ${headcount(asked)} answered the follow-up survey`;
  if (asked === 0) return [`${answered}.`];
  if (heard === undefined)
    return [`${answered}. How many heard is left out, as it could show what someone answered.`];
  return [
    `${answered}, and `,
    figure(heard),
    ` of them (${percent(heard / asked)}) say that they heard. Those who did not answer may differ.`,
  ];
}

function cellsOf({ people, invited, attended, asked, heard }: GroupReview): string[] {
  const counts = [people, invited, attended, asked].flatMap(
    (one) => one?.toLocaleString('en') ?? [],
  );
  if (asked === undefined) return counts;
  return [...counts, heard === undefined || asked === 0 ? '–' : percent(heard / asked)];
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
      shown.some(({ heard }) => heard === undefined) &&
      'A dash stands where a share could show what someone answered, directly or by subtraction.',
    small > 0 &&
      `${counted(small, 'group')} of under five people ${small === 1 ? 'is' : 'are'} not shown.`,
  ];
  return {
    headings: ['People', 'Invited', 'Came', ...(survey ? ['Answered', 'Heard'] : [])],
    rows: shown.map((group) => ({
      label: group.label,
      name: groupPhrase(group.label, group.value),
      cells: cellsOf(group),
    })),
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}

function reachOf(problem: Problem, { outlook, afterSteps }: Review, inWeeks: boolean): Reach {
  const { title, tiles } = expectedReach(problem, outlook, outlook.low.mean < outlook.high.mean);
  const when =
    afterSteps === undefined
      ? ''
      : ` The message had ${counted(afterSteps, inWeeks ? 'week' : 'step')} to spread.`;
  return { title: `${title}.${when}`, tiles };
}

function rangeOf({ low, high }: Outlook): string {
  return span({ min: low.mean, max: high.mean }, rough);
}

/** Those who say no are the share of the missed who did not hear elsewhere, which tells how many did. */
function elsewhereOf({ elsewhere, survey }: Review): Phrase[] {
  if (!elsewhere || survey?.heard === undefined) return [];
  const { asked, heard } = survey;
  const [min, max] = [elsewhere.min, elsewhere.max].map((share) =>
    Math.min(heard, Math.round(((asked - heard) * share) / (1 - share))),
  );
  return [
    [
      `Of the ${heard.toLocaleString('en')} who say that they heard, about `,
      { figure: span({ min, max }, (count) => count.toLocaleString('en')) },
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
    outlookBefore &&
    ` They narrow this from ${rangeOf(outlookBefore).replace(' to ', '–')} to ${rangeOf(outlook).replace(' to ', '–')}.`;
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
