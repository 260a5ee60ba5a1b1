// Puts a list's warnings together: doubts about its figures first, and each warning once.
import type { Warning } from '../../../schemas/common.js';
import type { List, Verdict } from '../../../schemas/list.js';
import type { QuotaChance } from '../../../schemas/outcome.js';
import type { PlanRequest } from '../../../schemas/plan.js';
import { missedQuotas } from '../../campaign/warnings.js';
import { warning } from '../../common/messages/warning.js';
import { groupWarnings, quotaRisks } from '../../engine/model/reach-warnings.js';
import { isClose } from '../verdict.js';

/** These are about one policy's figures, so they are made afresh for the policy that is shown. */
const OF_FIGURES = ['group_left_behind', 'quota_at_risk'];

/** The most quotas on one label whose risks are told one by one. */
const MOST_RISKS = 3;

/** Reasons not to take the headline as it stands. */
function doubts({ worstCase: own, stopReason }: Verdict, baselines: List['baselines']): Warning[] {
  const isBeaten = baselines.some(
    ({ worstCase }) => worstCase.ratio > own.ratio && !isClose(worstCase, own),
  );
  return [
    ...(stopReason === 'converged' ? [] : [warning('search_cut_short')]),
    ...(isBeaten ? [warning('simpler_is_better')] : []),
  ];
}

/** With one leader wanted from each of 40 classes, a line for each would bury the other warnings. */
function risksOf(quotas: QuotaChance[], given: Warning[]): Warning[] {
  return [...new Set(quotas.map(({ label }) => label))].flatMap((label) => {
    const own = quotas.filter((quota) => quota.label === label);
    const risks = quotaRisks(own, given);
    if (risks.length <= MOST_RISKS) return risks;
    const { chanceMet, ...quota } = own.reduce((a, b) => (b.chanceMet < a.chanceMet ? b : a));
    return [warning('quotas_at_risk', { count: risks.length, quota, chanceMet })];
  });
}

/** `notes` are the warnings of the plan, the evaluation or the campaign that the list is from. `finished` is the problem, if its campaign is over. */
export function listOf(
  { finished, ...parts }: Omit<List, 'warnings'> & { finished?: PlanRequest },
  notes: Warning[],
): List {
  const { next, baselines } = parts;
  // Once a campaign is over, its quotas are a matter of record and not of chance.
  const verdict =
    parts.verdict && finished ? { ...parts.verdict, quotas: undefined } : parts.verdict;
  const given = [
    ...(next?.warnings ?? []),
    ...notes.filter(({ code }) => !OF_FIGURES.includes(code)),
  ];
  // Replies bind our list and not the baselines, and it is then too late to choose another way.
  const hasGoneOut = next?.picks?.some(({ reply }) => reply);
  const all = [
    ...(finished ? [warning('campaign_over'), ...missedQuotas(finished)] : []),
    ...(verdict ? doubts(verdict, hasGoneOut ? [] : baselines) : []),
    ...given,
    ...risksOf(verdict?.quotas ?? [], given),
    ...groupWarnings(verdict?.groups ?? []),
  ];
  return {
    ...parts,
    verdict,
    warnings: [...new Map(all.map((one) => [one.message, one])).values()],
  };
}
