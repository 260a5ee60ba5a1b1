// What is worth telling a caller about whom a policy reaches and seats.
import type { Warning } from '../../../schemas/common.js';
import type { GroupReach, QuotaChance } from '../../../schemas/outcome.js';
import { warning } from '../../common/messages/warning.js';

/** A group is far behind if its share reached is under this part of the other groups'. */
const FAR_BEHIND = 0.5;
/** A quota is at risk if its chance is under this. */
const LIKELY = 0.8;

export function groupWarnings(groups: GroupReach[]): Warning[] {
  return groups.flatMap(({ label = 'group', group, share }) => {
    const rest = groups.filter((other) => other.label === label && other.group !== group);
    const people = rest.reduce((sum, other) => sum + other.people, 0);
    const others = rest.reduce((sum, other) => sum + other.people * other.share.mean, 0) / people;
    if (people === 0 || share.mean >= FAR_BEHIND * others) return [];
    return [warning('group_left_behind', { label, value: group, share: share.mean, others })];
  });
}

/**
 * Warns of quotas that may well not hold. It says nothing if there is already a warning that one
 * cannot.
 */
export function quotaRisks(quotas: QuotaChance[] = [], beside: Warning[] = []): Warning[] {
  if (beside.some(({ code }) => code === 'quota_unmet')) return [];
  return quotas
    .filter(({ chanceMet }) => chanceMet < LIKELY)
    .map(({ chanceMet, ...quota }) => warning('quota_at_risk', { quota, chanceMet }));
}
