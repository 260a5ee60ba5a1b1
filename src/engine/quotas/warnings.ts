// Says which quotas a list of invitees leaves unmet.
import type { Warning } from '../../../schemas/common.js';
import type { Compiled } from '../model/compile.js';
import { countGroups, describeQuota } from '../model/quotas.js';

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
    const [tooMany, tooFew] =
      rounds.length > 0
        ? ['with these invitees it has', 'even if every invitee comes, it is set to have']
        : ['it had', 'it had'];
    const inRounds = round >= 0 && `round ${pastRounds + round + 1} has ${byRound[round][group]}`;
    const inCampaign =
      inAll[group] > max ? `${tooMany} ${inAll[group]}` : most < min && `${tooFew} ${most}`;
    const fault = per === 'round' ? inRounds : inCampaign;
    const message = `A quota asks for ${describeQuota(names.quotas[place])}, but ${fault}.`;
    return fault ? [{ code: 'quota_unmet', message }] : [];
  });
}
