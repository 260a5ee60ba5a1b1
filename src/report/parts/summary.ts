// The top of the page: how well the list does and how many hear, for a reader who knows none of our words.
import type { Warning } from '../../../schemas/common.js';
import type { FairnessEffect, Outlook } from '../../../schemas/outcome.js';
import { LIKELY } from '../../common/words.js';
import type { Compiled } from '../../model/compile.js';
import type { Content, Verdict } from './content.js';
import { markup, type Markup, type Part } from './markup.js';
import type { Unknowns } from './unknowns.js';
import {
  amount,
  counted,
  groupName,
  isClose,
  named,
  percent,
  rough,
  rule,
  unitOf,
} from './words.js';

/** Warnings that staff must see. The rest are for analysts. */
export const FOR_STAFF = [
  'policy_outdated',
  'quota_unmet',
  'seat_kept_empty',
  'quota_on_nobody',
  'fairness_on_nobody',
  'partial_network',
];
const MAX_ALERTS = 5;
/** By how much the best single list must beat the one drawn for staff to be told. */
const WORTH_A_CHANGE = 0.02;

export const CAUTION = markup`<p class="caution"><strong>These figures compare plans. They do not predict.</strong>
  A real campaign may reach many more people or many fewer, and nothing here says what any one
  person will do.</p>`;

function headline(
  { subject, problem }: Content,
  verdict: Verdict,
  unknowns: Unknowns,
  hasLaterRounds: boolean,
): Markup {
  const { ratio, fairSpread } = verdict.worstCase;
  const isKnown = verdict.search.method === 'givenPoint' || unknowns.open.length === 0;
  const what =
    subject === 'list' && hasLaterRounds
      ? 'this list, with those that follow it,'
      : `this ${subject}`;
  const figure = markup`<strong>${percent(ratio)}</strong>`;
  const does = fairSpread
    ? markup`does ${figure} as well as`
    : markup`reaches ${figure} as many people as`;
  const rival = `a list made by someone who knew the true chances${problem.quotas?.length ? ' and kept the same rules' : ''}`;
  return markup`<p class="lead">${isKnown ? 'With the chances as given,' : 'Even in the worst case that we found,'} ${what} ${does} ${rival}.</p>
    <p class="aside">${
      isKnown
        ? 'No other case was tried, so this says nothing of what happens if the chances are wrong.'
        : 'The chances are those that a tie passes the message on and that an invitee comes. We tried many within the ranges given.'
    } ${fairSpread && 'Doing well means reaching many people, and every group alike.'}</p>`;
}

function reach(outlook: Outlook, { model }: Compiled, unknowns: Unknowns): Markup {
  const unit = unitOf(model);
  const among =
    unit === 'people'
      ? `People expected to hear by the end, out of ${model.people.toLocaleString('en')}`
      : 'Weighted people expected to hear by the end';
  const ends =
    unknowns.open.length > 0 ? (['low', 'middle', 'high'] as const) : (['middle'] as const);
  const captions = {
    low: 'if every chance is at its lowest',
    middle: ends.length > 1 ? 'in the middle' : 'with the chances as given',
    high: 'if every chance is at its highest',
  };
  return markup`<p class="label">${among}, attendees included</p>
    <ul class="tiles">${ends.map((end) => markup`<li><strong>${rough(outlook[end].mean)}</strong> ${captions[end]}</li>`)}</ul>`;
}

function fairnessNote({ problem }: Content, effect: FairnessEffect, unit: string): Markup {
  const { spread, leastShare, leastGroup, without } = effect;
  const cost = without.spread.mean - spread.mean;
  const price =
    amount(Math.abs(cost)) === amount(0)
      ? 'next to nothing'
      : cost > 0
        ? `about ${amount(cost)} ${unit} in all`
        : 'nothing';
  const whose = (group?: string): Part =>
    group !== undefined && markup` (${groupName(undefined, group)})`;
  return markup`<p id="fairness">Being fair by ${named(problem.fairness?.label ?? 'group')} costs ${price}. In the middle case the least
    reached group${whose(leastGroup)} has ${tenths(leastShare.mean)} reached, against
    ${tenths(without.leastShare.mean)}${without.leastGroup !== leastGroup && whose(without.leastGroup)} without it.
    ${leastShare.mean <= without.leastShare.mean && 'So it gains nothing for that group in this case, though it may if the chances are different.'}</p>`;
}

function tenths(share: number): string {
  return share < 0.1 ? `${(100 * share).toFixed(1)}%` : percent(share);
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
  const isUnmet = warnings.some(({ code }) => code === 'quota_unmet');
  const atRisk = (isUnmet ? [] : (verdict?.quotas ?? [])).filter(
    ({ chanceMet }) => chanceMet < LIKELY,
  );
  const isBeaten =
    verdict &&
    baselines.some(
      ({ worstCase }) =>
        worstCase.ratio > verdict.worstCase.ratio && !isClose(worstCase, verdict.worstCase),
    );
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
    verdict &&
      verdict.stopReason !== 'converged' &&
      'The search was cut short, so the true worst case may be lower.',
    isBeaten && 'A simpler way of choosing has a better worst case than this.',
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
        headline(content, verdict, unknowns, model.pastRounds + 1 < model.rounds),
        verdict.outlook && reach(verdict.outlook, compiled, unknowns),
      ]
    : markup`<p>There was no time to judge the ${subject} while this page was made. An evaluation
      job can take longer, and has a report of its own.</p>`;
  return markup`<section id="summary">
    ${figures}
    ${verdict?.fairness && fairnessNote(content, verdict.fairness, unitOf(model))}
    ${CAUTION}
    ${notes.length > 0 && markup`<ul class="alerts">${notes.map((note) => markup`<li>${note}</li>`)}</ul>`}
  </section>`;
}
