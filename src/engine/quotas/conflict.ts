// Refuses quotas that no schedule can meet, and finds those among them that conflict.
import { fault, Refusal } from '../../common/messages/refusal.js';
import { quotaOf } from '../../common/messages/rule-words.js';
import type { Compiled } from '../model/compile.js';
import { tallyOf } from './keeper.js';
import { needsAtStart, QuotaRules } from './needs.js';
import { Patience } from './patience.js';
import { bestCompletion } from './solver.js';

/** Refuses the quotas only if they are proved impossible even when every invitee attends. */
export function checkQuotas({ model, names }: Compiled): void {
  const { quotas, seats, rounds } = model;
  if (!quotas) return;
  const [tally, patience] = [tallyOf(model, quotas), new Patience()];
  const isImpossible = (places: number[]): boolean => {
    const rules = new QuotaRules(
      { ...quotas, list: places.map((place) => quotas.list[place]) },
      seats,
    );
    return bestCompletion(rules, needsAtStart(rules, rounds - 1, tally), patience).floor > 0;
  };
  let conflict = [...quotas.list.keys()];
  if (!isImpossible(conflict)) return;
  // Each quota is dropped if the rest still conflict, so that every one that is left is needed for the
  // conflict.
  for (const place of conflict) {
    const rest = conflict.filter((other) => other !== place);
    if (!patience.isOver() && isImpossible(rest)) conflict = rest;
  }

  const others = conflict.length - 1;
  conflict.sort((a, b) => names.quotas[a].at - names.quotas[b].at);
  const errors = conflict.map((place) => {
    const quota = names.quotas[place];
    const people = quotas.classGroups.reduce(
      (sum, groups, kind) =>
        sum + (groups.includes(quotas.list[place].group) ? tally.left[kind] : 0),
      0,
    );
    return fault('quota_infeasible', `/quotas/${quota.at}`, {
      quota: quotaOf(quota),
      rounds,
      seats,
      others,
      people,
    });
  });
  throw new Refusal({ code: 'quotas_infeasible', errors });
}
