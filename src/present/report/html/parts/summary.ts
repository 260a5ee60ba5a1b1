// The top of the page: how well the list does and how many hear, for a reader who knows none of our words.
import type { Warning } from '../../../../../schemas/common.js';
import type { Outlook } from '../../../../../schemas/outcome.js';
import type { Compiled } from '../../../../engine/model/compile.js';
import { quotasAtRisk } from '../../../../engine/model/reach-warnings.js';
import {
  doubts,
  expectedReach,
  fairnessNote,
  headline,
  isClose,
  NO_FORECAST,
  type Verdict,
} from '../../../verdict.js';
import type { Content } from './content.js';
import { markup, type Markup, type Part } from './markup.js';
import type { Unknowns } from './unknowns.js';
import { counted, named, percent, rule, written } from './words.js';

/** Warnings that staff must see. The rest are for analysts. */
export const FOR_STAFF = [
  'policy_outdated',
  'quota_unmet',
  'seat_kept_empty',
  'quota_on_nobody',
  'fairness_on_nobody',
  'unreachable_group',
  'partial_network',
];
const MAX_ALERTS = 5;
/** By how much the best single list must beat the one drawn for staff to be told. */
const WORTH_A_CHANGE = 0.02;

export const CAUTION = markup`<p class="caution"><strong>${NO_FORECAST.lead}</strong> ${NO_FORECAST.rest}</p>`;

function headlineOf(
  { subject, problem }: Content,
  verdict: Verdict,
  hasLaterRounds: boolean,
): Markup {
  const { claim, aside } = headline(problem, verdict, subject, hasLaterRounds);
  return markup`<p class="lead">${written(claim)}</p><p class="aside">${aside}</p>`;
}

function reach(problem: Content['problem'], outlook: Outlook, unknowns: Unknowns): Markup {
  const { title, tiles } = expectedReach(problem, outlook, unknowns.open.length > 0);
  return markup`<p class="label">${title}</p>
    <ul class="tiles">${tiles.map(({ figure, caption }) => markup`<li><strong>${figure}</strong> ${caption}</li>`)}</ul>`;
}

function inStaffWords({ code, message }: Warning): Part {
  if (code !== 'policy_outdated') return named(message);
  return markup`<strong>This list is out of date.</strong> ${message}`;
}

function alerts(content: Content, verdict: Verdict | undefined): Part[] {
  const { warnings, lottery, baselines, isStale } = content;
  const messages = new Map(
    warnings.filter(({ code }) => FOR_STAFF.includes(code)).map((one) => [one.message, one]),
  );
  const atRisk = quotasAtRisk(verdict?.quotas, warnings);
  const isSaferOne =
    verdict &&
    lottery?.follow === 'sampled' &&
    lottery.bestPure.ratio > verdict.worstCase.ratio + WORTH_A_CHANGE &&
    !isClose(lottery.bestPure, verdict.worstCase);
  return [
    content.isOver &&
      'The campaign is over. These figures are for one that is yet to be held, and say nothing of how it really went.',
    isStale &&
      !content.isOver &&
      'The campaign has moved on since the plan was made, and these figures date from then.',
    ...(verdict ? doubts(verdict, baselines) : []),
    isSaferOne &&
      `This list was drawn by lot. If the programme runs only once, ask for the best single list, whose worst case is ${percent(lottery.bestPure.ratio)}.`,
    ...[...messages.values()].slice(0, MAX_ALERTS).map(inStaffWords),
    messages.size > MAX_ALERTS &&
      `Not shown: ${counted(messages.size - MAX_ALERTS, 'more warning')}.`,
    atRisk.length > 0 &&
      markup`If attendance is at its lowest, ${atRisk.length === 1 ? markup`the rule of ${rule(atRisk[0])}` : `${atRisk.length} of the rules`} may well not be met.`,
  ].filter(Boolean);
}

export function summarySection(content: Content, compiled: Compiled, unknowns: Unknowns): Markup {
  const { subject, verdict } = content;
  const { model } = compiled;
  const notes = alerts(content, verdict);
  const figures = verdict
    ? [
        headlineOf(content, verdict, model.pastRounds + 1 < model.rounds),
        verdict.outlook && reach(content.problem, verdict.outlook, unknowns),
      ]
    : markup`<p>There was no time to judge the ${subject} while this page was made. An evaluation
      job can take longer, and has a report of its own.</p>`;
  return markup`<section id="summary">
    ${figures}
    ${verdict?.fairness && markup`<p id="fairness">${written(fairnessNote(content.problem, verdict.fairness))}</p>`}
    ${CAUTION}
    ${notes.length > 0 && markup`<ul class="alerts">${notes.map((note) => markup`<li>${note}</li>`)}</ul>`}
  </section>`;
}
