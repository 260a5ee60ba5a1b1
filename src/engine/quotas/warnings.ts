// Says which quotas a list of invitees leaves unmet.
import type { Warning } from '../../../schemas/common.js';
import type { Unmet } from '../../common/messages/problem-warnings.js';
import { quotaOf } from '../../common/messages/rule-words.js';
import { warning } from '../../common/messages/warning.js';
import type { Compiled } from '../model/compile.js';
import { countGroups } from '../model/quotas.js';

/**
 * `rounds` are the invitees of some rounds from the next on, who are all supposed to come. `toCome` is, by
 * group, how many more are to be invited after them.
 */
export function unmetQuotas(
  { model, names }: Compiled,
  rounds: number[][],
  toCome?: number[],
): Warning[] {
  const { quotas, pastRounds, pastAttendees } = model;
  if (!quotas) return [];
  const byRound = rounds.map((invitees) => countGroups(quotas, invitees));
  const inAll = countGroups(quotas, new Set([...pastAttendees, ...rounds.flat()]));
  return quotas.list.flatMap(({ group, per, min, max }, place) => {
    const round = byRound.findIndex((counts) => counts[group] < min || counts[group] > max);
    const most = inAll[group] + (toCome?.[group] ?? 0);
    const unmet = (found: Omit<Unmet, 'quota'>): Warning[] => [
      warning('quota_unmet', { quota: quotaOf(names.quotas[place]), ...found }),
    ];
    if (per === 'round')
      return round < 0
        ? []
        : unmet({
            when: 'inRound',
            round: pastRounds + round + 1,
            count: byRound[round][group],
          });

    if (inAll[group] > max) return unmet({ when: 'soFar', count: inAll[group] });
    return most < min ? unmet({ when: 'atBest', count: most }) : [];
  });
}
