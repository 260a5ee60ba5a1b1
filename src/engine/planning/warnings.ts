// What is worth telling a caller about how a plan or an evaluation came out.
import type { Warning } from '../../../schemas/common.js';
import type { Outcome, Search } from '../../../schemas/outcome.js';
import type { Plan } from '../../../schemas/plan.js';
import { MARGIN, percent } from '../../common/words.js';
import { groupWarnings, quotaRisks } from '../model/reach-warnings.js';
import type { Computation } from './computation/computation.js';
import type { Measurement } from './sampling/measure.js';
import { lead } from './sampling/statistics.js';

export function drawWarnings(
  sampled: Outcome,
  { baselines, bestPure }: Pick<Plan, 'baselines' | 'bestPure'>,
): Warning[] {
  const better = baselines.filter(({ worstCase }) => lead(worstCase, sampled) > MARGIN);
  if (better.length === 0) return [];
  const rivals = better.map(
    ({ name, worstCase }) => `the ${name} baseline's ${percent(worstCase.ratio)}`,
  );
  const message = `On its own, the sampled policy has a worst case of ${percent(sampled.ratio)}, below ${rivals.join(' and ')}. The strategy's figure is an average over draws. For a campaign that runs once, consider bestPure, whose worst case is ${percent(bestPure.worstCase.ratio)}.`;
  return [{ code: 'sampled_below_baseline', message }];
}

function whatIsMissing({ isAllFresh }: Measurement, searches: Search[]): string {
  const { gridPoints, pointsSearched } = searches.reduce((a, b) =>
    b.pointsSearched < a.pointsSearched ? b : a,
  );
  const sentences = ['This is the best so far, and its errors may be larger than usual.'];
  if (pointsSearched < gridPoints) {
    const [some, every] = [pointsSearched, gridPoints].map((count) => count.toLocaleString('en'));
    sentences.push(
      `A worst case was looked for at as few as ${some} of ${every} points, so the true one may be lower by more than its standard error.`,
    );
  }
  if (!isAllFresh)
    sentences.push(
      'Some figures are from the samples that the search itself used, which can flatter them.',
    );
  return sentences.join(' ');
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

/** All but those that it was cut short. */
export function resultWarnings(
  { cutShort }: Computation,
  measured: Measurement,
  { groups, quotas }: Pick<Plan, 'groups' | 'quotas'>,
): Warning[] {
  const warnings = [...groupWarnings(groups), ...quotaRisks(quotas)];
  if (cutShort || measured.isPrecise) return warnings;
  const message =
    'A worst case rests on rare events, and its standard errors are larger than this effort aims for.';
  return [...warnings, { code: 'precision_not_reached', message }];
}

/** `searches` says where each of the measured strategies' worst cases was looked for. */
export function stopWarnings(
  { cutShort, limitSeconds }: Computation,
  measured: Measurement,
  searches: Search[],
  secondsNeeded: number,
): Warning[] {
  if (!cutShort) return [];
  const missing = whatIsMissing(measured, searches);
  if (cutShort === 'cancelled') return [{ code: 'cancelled', message: `Cancelled. ${missing}` }];
  const limit = `The time limit of ${Number(limitSeconds.toPrecision(3))} s was reached.`;
  const job = `A job would need about ${roughly(secondsNeeded)}.`;
  return [{ code: 'time_limit', message: `${limit} ${missing} ${job}` }];
}
