// What looks like a clerk's mistake in a history that is valid. Worked out anew for each answer.
import type { Warning } from '../../schemas/common.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Round } from '../../schemas/problem.js';
import type { Unmet } from '../common/messages/problem-warnings.js';
import { warning } from '../common/messages/warning.js';
import { labelOf } from '../engine/model/groups.js';

const MAX_NAMED = 10;

function attendedTwice(history: Round[]): Warning[] {
  const firstRound = new Map<string, number>();
  return history.flatMap(({ attended }, index) => {
    const again = attended.filter((id) => firstRound.has(id));
    for (const id of attended) if (!firstRound.has(id)) firstRound.set(id, index + 1);
    if (again.length === 0) return [];
    const named = again.slice(0, MAX_NAMED).map((id) => ({ id, round: firstRound.get(id) ?? 0 }));
    return [warning('attended_twice', { round: index + 1, named, count: again.length })];
  });
}

/** What a report says, in whatever order it lists people and ties. */
export function essenceOf({ invited, attended, observations = [] }: Round): string[][] {
  const ties = observations.map(({ source, target, quantile, exists }) =>
    JSON.stringify([source, target, quantile ?? null, exists ?? true]),
  );
  return [invited.toSorted(), attended.toSorted(), ties.sort()];
}

/** Catches a report sent twice even if nobody came. */
function repeatedReports(history: Round[]): Warning[] {
  const texts = history.map((report) => JSON.stringify(essenceOf(report)));
  return history.flatMap(({ invited, attended }, index) => {
    const first = texts.indexOf(texts[index]);
    if (first === index || invited.length + attended.length === 0) return [];
    return [warning('repeated_report', { round: index + 1, first: first + 1 })];
  });
}

export function historyWarnings(history: Round[]): Warning[] {
  return [...attendedTwice(history), ...repeatedReports(history)];
}

/** The quotas that a finished campaign missed. One for each round counts those invited, and one for the campaign those who came. */
export function missedQuotas({ network, quotas = [], history = [] }: PlanRequest): Warning[] {
  const attendees = [...new Set(history.flatMap(({ attended }) => attended))];
  return quotas.flatMap((quota) => {
    const { label, value, min = 0, max = Infinity } = quota;
    const members = new Set(
      network.nodes.filter((node) => labelOf(node, label) === value).map(({ id }) => id),
    );
    const missed = (ids: string[], where: Pick<Unmet, 'when' | 'round'>): Warning[] => {
      const count = ids.filter((id) => members.has(id)).length;
      return count < min || count > max ? [warning('quota_unmet', { quota, count, ...where })] : [];
    };
    if (quota.per === 'campaign') return missed(attendees, { when: 'inTheEnd' });
    return history.flatMap(({ invited }, at) =>
      missed(invited, { when: 'inPastRound', round: at + 1 }),
    );
  });
}
