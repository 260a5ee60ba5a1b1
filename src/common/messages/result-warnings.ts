// Warnings about how a plan, an evaluation or a comparison came out.
import type { Quota } from '../../../schemas/problem.js';
import { counted, percent, quote } from '../words.js';
import {
  ownCodes,
  under,
  type Audience,
  type Message,
  type Nothing,
  type Reader,
} from './reader.js';
import { describeGroup, describeQuota, type Group } from './rule-words.js';

/** What a search that was cut short left undone. */
export interface Shortfall {
  pointsSearched: number;
  gridPoints: number;
  /** Whether every figure is from samples that the search never saw. */
  isAllFresh: boolean;
}

function whatIsMissing({ pointsSearched, gridPoints, isAllFresh }: Shortfall): string {
  const [some, every] = [pointsSearched, gridPoints].map((count) => count.toLocaleString('en'));
  const sentences = [
    'This is the best so far, and its errors may be larger than usual.',
    pointsSearched < gridPoints &&
      `A worst case was looked for at as few as ${some} of ${every} points, so the true one may be lower by more than its standard error.`,
    !isAllFresh &&
      'Some figures are from the samples that the search itself used, which can flatter them.',
  ];
  return sentences.filter(Boolean).join(' ');
}

function roughly(seconds: number): string {
  const [amount, unit] =
    seconds < 100
      ? [seconds, 's']
      : seconds < 6000
        ? [seconds / 60, 'minutes']
        : [seconds / 3600, 'hours'];
  return `${Math.max(1, Number(amount.toPrecision(amount < 10 ? 1 : 2)))} ${unit}`;
}

function unfinished(cause: string): (values: { scenarios: string[] }) => string {
  return ({ scenarios }) =>
    `${cause} before these were finished: ${scenarios.map(quote).join(', ')}. Each is the best so far, and its true worst case may be lower.`;
}

export const RESULT_WARNINGS = {
  ...ownCodes({
    group_left_behind: (v: Group & { share: number; others: number }, reader: Reader) =>
      `In the worst case, ${describeGroup(v, reader)} is left far behind: ${percent(v.share)} reached, against ${percent(v.others)} in the other groups. ` +
      (reader.isStaff
        ? `To give it priority, ask for the groups of “${v.label}” to be reached alike, or more firmly if you already do.`
        : 'Fairness on that label, or more weight for its members, gives it priority.'),
    quota_at_risk: ({ quota, chanceMet }: { quota: Quota; chanceMet: number }, reader: Reader) =>
      reader.isStaff
        ? `If attendance is at its lowest, the rule of ${describeQuota(quota, reader)} may well not be met: its chance is ${percent(chanceMet)}.`
        : `A quota asks for ${describeQuota(quota, reader)}. At the lowest attendance, the chance that it holds is ${percent(chanceMet)}.`,
    sampled_below_baseline(v: {
      sampled: number;
      bestPure: number;
      rivals: { name: string; ratio: number }[];
    }) {
      const rivals = v.rivals.map(({ name, ratio }) => `the ${name} baseline's ${percent(ratio)}`);
      return `On its own, the sampled policy has a worst case of ${percent(v.sampled)}, below ${rivals.join(' and ')}. The strategy's figure is an average over draws. For a campaign that runs once, consider bestPure, whose worst case is ${percent(v.bestPure)}.`;
    },
    saturated: ({ share, eligible }: { share: number; eligible?: number }, { isStaff }: Reader) =>
      eligible
        ? `Only ${eligible} people can be invited, so almost any list will do: a lot among them would reach ${percent(share)} as many as this plan.`
        : isStaff
          ? `With these chances, almost any list will do: people drawn by lot would reach ${percent(share)} as many as this plan. If the message does not really spread so easily, lower the chances and plan again.`
          : `At the middle of the intervals, people drawn by lot reach ${percent(share)} of what the plan does, so the intervals say that almost any list will do. With many seats or steps, check that the chances for one step are not too high.`,
    precision_not_reached: () =>
      'A worst case rests on rare events, and its standard errors are larger than this effort aims for.',
    cancelled: (shortfall: Shortfall) => `Cancelled. ${whatIsMissing(shortfall)}`,
    time_limit: (v: Shortfall & { seconds: number; secondsNeeded: number }) =>
      `The time limit of ${Number(v.seconds.toPrecision(3))} s was reached. ${whatIsMissing(v)} A job would need about ${roughly(v.secondsNeeded)}.`,
    search_cut_short: () => 'The search was cut short, so the true worst case may be lower.',
    plan_cut_short: () =>
      'The plan was stopped before its search had ended. Planning again may give a better list.',
    simpler_is_better: () => 'A simpler way of choosing has a better worst case than this.',
    drawn_by_lot: ({ bestPure }: { bestPure: number }) =>
      `This list was drawn by lot. If the programme runs only once, ask for the best single list, whose worst case is ${percent(bestPure)}.`,
    figures_stale: () =>
      'The campaign has moved on since the plan was made, and these figures date from then.',
    campaign_over: () =>
      'The campaign is over. These figures are for one that is yet to be held, and say nothing of how it really went. A review does.',
    models_differ: (_: Nothing, { isStaff }: Reader) =>
      `The scenarios ${isStaff ? 'rest on different assumptions' : 'have different models'}, and each is judged under its own. Part of a difference comes from what was assumed, and not from who is invited.`,
    /** There is no `most` if a scenario's cascade runs until nothing changes. */
    different_ends: ({ least, most }: { least: number; most?: number }, { isStaff }: Reader) =>
      isStaff
        ? 'The scenarios give the message different times to spread, which favours the longer ones. To compare them fairly, give them all the same end date.'
        : `The scenarios give the message different times to spread, from ${counted(least, 'step')} to ${most ?? 'as many as it can take'}, which favours the longer ones. Give them the same model.totalSteps to compare them at one end date.`,
  }),
  ...under('quota_at_risk', {
    quotas_at_risk: (v: { count: number; quota: Quota; chanceMet: number }, reader: Reader) =>
      `If attendance is at its lowest, ${v.count} rules on ${quote(v.quota.label)} may well not be met. The least likely is ${describeQuota(v.quota, reader)}, with a chance of ${percent(v.chanceMet)}. More seats or rounds would leave room for those who do not come.`,
  }),
  ...under('cancelled', { scenarios_cancelled: unfinished('The job was cancelled') }),
  ...under('time_limit', {
    /** It is given the code of the warning inside it. */
    in_scenario: ({ scenario, inner }: { scenario: string; inner: Message }, reader: Audience) =>
      `Scenario ${quote(scenario)}: ${reader.say(inner)}`,
    scenarios_out_of_time: unfinished('The time limit was reached'),
    made_in_haste: () =>
      'There was time to choose people only from a very small sample. The list may be poor, and so may the best list that it is compared with, which makes its share look better than it is. Allow more time.',
  }),
  ...under('iteration_limit', {
    scenarios_out_of_steps: unfinished('The search reached its limit of steps'),
  }),
};
