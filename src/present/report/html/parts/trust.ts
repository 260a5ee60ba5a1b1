// Where the worst case lies, and how far the figures can be trusted.
import type { Warning } from '../../../../../schemas/common.js';
import type { Verdict } from '../../../../../schemas/list.js';
import type { Outcome } from '../../../../../schemas/outcome.js';
import type { BaselineName } from '../../../../../schemas/plan.js';
import { inStaffWords, isForStaff } from '../../../list.js';
import { isClose, isOneCase, unitOf } from '../../../verdict.js';
import type { Content } from './content.js';
import { markup, type Markup, type Part } from './markup.js';
import type { Unknowns } from './unknowns.js';
import { amount, counted, named, percent, points } from './words.js';

export const BASELINES: Record<BaselineName, string> = {
  degree: 'Inviting the people with the most ties',
  midpoint: 'Planning for the middle of every range',
  random: 'Drawing people by lot',
  friend: 'Inviting a friend of each person drawn by lot',
};

const CUT_SHORT = {
  timeLimit: 'ran out of time',
  iterationLimit: 'reached its limit of steps',
  cancelled: 'was cancelled',
};
/** Warnings that the page's own words cover. */
const COVERED = ['time_limit', 'cancelled', 'sampled_below_baseline'];
const MAX_WARNINGS = 10;

export function warningItems(warnings: Warning[]): Part[] {
  return inStaffWords(warnings, MAX_WARNINGS).map((text) => markup`<li>${named(text)}</li>`);
}

function worstCase(verdict: Verdict, unit: string, unknowns: Unknowns): Markup {
  const {
    ratio,
    standardError,
    spread,
    referenceSpread,
    fairSpread,
    referenceFairSpread,
    parameters,
  } = verdict.worstCase;
  const when = unknowns.describe(parameters, isOneCase(verdict) ? unknowns.all : unknowns.open);
  return markup`<p>The figure of ${percent(ratio)} is good to ${points(standardError)} either way.
    ${unknowns.all.length > 0 && markup`It is for when ${when}.`}
    The message then reaches ${amount(spread.mean)} ${unit}, against ${amount(referenceSpread.mean)}
    for a plan that knew as much.
    ${fairSpread && referenceFairSpread && `Marked down for being uneven among the groups, those are ${amount(fairSpread.mean)} and ${amount(referenceFairSpread.mean)}, and the figure compares these.`}</p>`;
}

function comparison(
  own: Outcome,
  { name, worstCase: other }: Content['baselines'][number],
): Markup {
  const finding = isClose(own, other)
    ? 'about as well'
    : own.ratio > other.ratio
      ? 'worse'
      : 'better';
  return markup`<li>${BASELINES[name]} does ${finding}: ${percent(other.ratio)}.</li>`;
}

function lotteryNote({ follow, policies, mixture }: Required<Content>['lottery']): Part {
  if (policies === 1) return false;
  const lots = `lots among ${policies} ways of choosing people. Over many campaigns that averages ${percent(mixture.ratio)} in the worst case`;
  return follow === 'sampled'
    ? markup`<li>The plan draws ${lots}. This page is about the one that was drawn. Keep to it for the whole campaign.</li>`
    : markup`<li>This is the best single way of choosing that was found. The plan could instead draw ${lots}, but one campaign gets no average.</li>`;
}

export function trustSection(content: Content, unknowns: Unknowns): Part {
  const { subject, verdict, aboutVerdict, baselines, lottery, warnings } = content;
  const notes = warningItems(
    warnings.filter((one) => !isForStaff(one) && !COVERED.includes(one.code)),
  );
  if (!verdict) return markup`<section id="trust"><ul>${notes}</ul></section>`;
  const { stopReason, search } = verdict;
  return markup`<section id="trust">
    <h2>How far the ${subject} can be trusted</h2>
    ${worstCase(verdict, unitOf(content.problem), unknowns)}
    ${aboutVerdict && markup`<p>${aboutVerdict}</p>`}
    <ul>
      ${baselines.map((baseline) => comparison(verdict.worstCase, baseline))}
      ${lottery && lotteryNote(lottery)}
      ${stopReason !== 'converged' && markup`<li><strong>The search ${CUT_SHORT[stopReason]}.</strong> This is its best result so far.</li>`}
      ${
        search.method === 'localSearch' &&
        markup`<li>Only ${search.pointsSearched.toLocaleString('en')} of
        ${counted(search.gridPoints, 'case')} were tried, so a worse one may have been missed.</li>`
      }
      ${notes}
    </ul>
  </section>`;
}
