// How well a list does and how many hear, for a reader who knows none of our words.
import type { Evaluation } from '../../schemas/evaluation.js';
import type { Verdict } from '../../schemas/list.js';
import type { Estimate, FairnessEffect, Outcome, Outlook } from '../../schemas/outcome.js';
import type { Plan } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { amount, MARGIN, percent, rough } from '../common/words.js';
import type { Phrase } from './phrase.js';

/** An evaluation's headline figures. */
export function verdictIn({ byParameters, warnings, ...verdict }: Evaluation): Verdict {
  return verdict;
}

/** A plan's own figures for one of its policies. One from an earlier release has only a worst case. */
export function verdictOf(plan: Plan, follow: 'sampled' | 'bestPure'): Verdict {
  const followed =
    follow === 'sampled'
      ? { ...plan.strategy[plan.sampled.index], ...plan.sampled }
      : plan.bestPure;
  const { worstCase, outlook, search = plan.search, groups = [], quotas, fairness } = followed;
  const { stopReason } = plan.convergence;
  return { seed: plan.seed, worstCase, outlook, stopReason, search, groups, quotas, fairness };
}

export const NO_FORECAST = {
  lead: 'These figures compare plans. They do not predict.',
  rest: 'A real campaign may reach many more people or many fewer, and nothing here says what any one person will do.',
};

export function unitOf({ network, model: { discount = 1 } }: Problem): string {
  const isHeadcount =
    discount === 1 && network.nodes.every(({ weight = 1 }) => weight === 1 || weight === 0);
  return isHeadcount ? 'people' : 'weighted people';
}

/** Whether two ratios differ by no more than noise, or than a reader would see. */
export function isClose(one: Outcome, other: Outcome): boolean {
  const noise = MARGIN * Math.hypot(one.standardError, other.standardError);
  return Math.abs(one.ratio - other.ratio) <= noise || percent(one.ratio) === percent(other.ratio);
}

/** Whether only one value of each chance was tried. */
export function isOneCase({ search }: Verdict): boolean {
  return search.method === 'givenPoint' || search.gridPoints === 1;
}

export function headline(
  { quotas }: Problem,
  verdict: Verdict,
  subject: string,
  hasLaterRounds: boolean,
): { claim: Phrase; aside: string } {
  const { ratio, fairSpread } = verdict.worstCase;
  const what =
    subject === 'list' && hasLaterRounds
      ? 'this list, with those that follow it,'
      : `this ${subject}`;
  const [when, aside] = isOneCase(verdict)
    ? [
        'With the chances as given',
        'No other case was tried, so this says nothing of what happens if the chances are wrong.',
      ]
    : [
        'Even in the worst case that we found',
        'The chances are those that a tie passes the message on and that an invitee comes. We tried many within the ranges given.',
      ];
  const rival = `a list made by someone who knew the true chances${quotas?.length ? ' and kept the same rules' : ''}`;
  return {
    claim: [
      `${when}, ${what} ${fairSpread ? 'does' : 'reaches'} `,
      { figure: percent(ratio) },
      ` ${fairSpread ? 'as well as' : 'as many people as'} ${rival}.`,
    ],
    aside: fairSpread
      ? `${aside} Doing well means reaching many people, and every group alike.`
      : aside,
  };
}

export interface Reach {
  title: string;
  tiles: { figure: string; caption: string }[];
}

export function expectedReach(problem: Problem, outlook: Outlook, hasRanges: boolean): Reach {
  const counted = problem.network.nodes.filter(({ weight }) => weight !== 0).length;
  const among =
    unitOf(problem) === 'people'
      ? `People expected to hear by the end, out of ${counted.toLocaleString('en')}`
      : 'Weighted people expected to hear by the end';
  const { min = 0, max = 0 } = problem.model.reinforcement ?? {};
  const needing = (who: string): string => (min < max ? `, and the ${who} need two friends` : '');
  const captions = {
    low: `if every chance is at its lowest${needing('most')}`,
    middle: hasRanges ? 'in the middle' : 'with the chances as given',
    high: `if every chance is at its highest${needing('fewest')}`,
  };
  const ends = hasRanges ? (['low', 'middle', 'high'] as const) : (['middle'] as const);
  return {
    title: `${among}, attendees included`,
    tiles: ends.map((end) => ({ figure: rough(outlook[end].mean), caption: captions[end] })),
  };
}

function tenths({ mean }: Estimate): string {
  return mean < 0.1 ? `${(100 * mean).toFixed(1)}%` : percent(mean);
}

export function fairnessNote(problem: Problem, effect: FairnessEffect): Phrase {
  const { spread, leastShare, leastGroup, without } = effect;
  const cost = without.spread.mean - spread.mean;
  const price =
    amount(Math.abs(cost)) === amount(0)
      ? 'next to nothing'
      : cost > 0
        ? `about ${amount(cost)} ${unitOf(problem)} in all`
        : 'nothing';
  const whose = (name?: string): Phrase => (name === undefined ? [] : [' (', { name }, ')']);
  return [
    'Being fair by ',
    { name: problem.fairness?.label ?? 'group' },
    ` costs ${price}. In the middle case the least reached group`,
    ...whose(leastGroup),
    ` has ${tenths(leastShare)} reached, against ${tenths(without.leastShare)}`,
    ...whose(without.leastGroup === leastGroup ? undefined : without.leastGroup),
    ' without it.',
    leastShare.mean > without.leastShare.mean
      ? ''
      : ' So it gains nothing for that group in this case, though it may if the chances are different.',
  ];
}
