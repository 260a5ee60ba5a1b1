// What is worth telling a caller about how a plan or an evaluation came out.
import type { Warning } from '../../../schemas/common.js';
import type { Outcome, Search } from '../../../schemas/outcome.js';
import type { Plan } from '../../../schemas/plan.js';
import { warning } from '../../common/messages/warning.js';
import { MARGIN } from '../../common/words.js';
import { groupWarnings, quotaRisks } from '../model/reach-warnings.js';
import type { Computation } from './computation/computation.js';
import type { Measurement } from './sampling/measure.js';
import { lead } from './sampling/statistics.js';

/** Any list will do if people drawn by lot reach this share of what the plan does. */
const SATURATED = 0.9;
/** With so few people for each seat, any two lists are much alike. */
const FEW_FOR_A_SEAT = 3;

/** If everyone who can be invited has a seat, there is only one list, and the intervals are not to blame. */
export function saturationWarnings({ model }: Computation, share = 0): Warning[] {
  const eligible = model.invitesLeft.filter((left) => left > 0).length;
  if (eligible <= model.seats || share < SATURATED) return [];
  return [
    warning('saturated', { share, ...(eligible <= FEW_FOR_A_SEAT * model.seats && { eligible }) }),
  ];
}

export function drawWarnings(
  sampled: Outcome,
  { baselines, bestPure }: Pick<Plan, 'baselines' | 'bestPure'>,
): Warning[] {
  const better = baselines.filter(({ worstCase }) => lead(worstCase, sampled) > MARGIN);
  if (better.length === 0) return [];
  const rivals = better.map(({ name, worstCase }) => ({ name, ratio: worstCase.ratio }));
  return [
    warning('sampled_below_baseline', {
      sampled: sampled.ratio,
      bestPure: bestPure.worstCase.ratio,
      rivals,
    }),
  ];
}

/** Gives every warning about a result, except that it was cut short. */
export function resultWarnings(
  { cutShort }: Computation,
  measured: Measurement,
  { groups, quotas }: Pick<Plan, 'groups' | 'quotas'>,
): Warning[] {
  const warnings = [...groupWarnings(groups), ...quotaRisks(quotas)];
  if (cutShort || measured.isPrecise) return warnings;
  return [...warnings, warning('precision_not_reached')];
}

/**
 * Warns that the work was cut short. `searches` says where each of the measured strategies' worst
 * cases was looked for.
 */
export function stopWarnings(
  { cutShort, limitSeconds, isHasty }: Computation,
  measured: Measurement,
  searches: Search[],
  secondsNeeded: number,
): Warning[] {
  if (!cutShort) return [];
  const { gridPoints, pointsSearched } = searches.reduce((a, b) =>
    b.pointsSearched < a.pointsSearched ? b : a,
  );
  const shortfall = { gridPoints, pointsSearched, isAllFresh: measured.isAllFresh };
  if (cutShort === 'cancelled') return [warning('cancelled', shortfall)];
  const late = warning('time_limit', { ...shortfall, seconds: limitSeconds, secondsNeeded });
  return isHasty ? [warning('made_in_haste'), late] : [late];
}
