// Refuses quotas that no schedule can meet, and finds those among them that conflict.
import { Refusal } from '../../common/messages/errors.js';
import { counted } from '../../common/words.js';
import type { Compiled } from '../model/compile.js';
import { describeQuota } from '../model/quotas.js';
import { tallyOf } from './keeper.js';
import { needsAtStart, Rules } from './needs.js';
import { Patience } from './patience.js';
import { solve } from './solver.js';

/** Supposes that every invitee attends. Only what is proved impossible is refused. */
export function checkQuotas({ model, names }: Compiled): void {
  const { quotas, seats, rounds } = model;
  if (!quotas) return;
  const [tally, patience] = [tallyOf(model, quotas), new Patience()];
  const isImpossible = (places: number[]): boolean => {
    const rules = new Rules({ ...quotas, list: places.map((place) => quotas.list[place]) }, seats);
    return solve(rules, needsAtStart(rules, rounds - 1, tally), patience).floor > 0;
  };
  let conflict = [...quotas.list.keys()];
  if (!isImpossible(conflict)) return;
  // A deletion filter: what is left would be possible without any one of them.
  for (const place of conflict) {
    const rest = conflict.filter((other) => other !== place);
    if (!patience.isOver() && isImpossible(rest)) conflict = rest;
  }

  const campaign = `${counted(rounds, 'round')} of ${counted(seats, 'seat')}`;
  const others = conflict.length - 1;
  const beside =
    others > 0 ? ` and also meet the ${counted(others, 'other quota')} named here` : '';
  const errors = conflict.map((place) => {
    const quota = names.quotas[place];
    const people = quotas.classGroups.reduce(
      (sum, groups, kind) =>
        sum + (groups.includes(quotas.list[place].group) ? tally.left[kind] : 0),
      0,
    );
    const hint = people > 0 ? ', and nobody attends twice' : '. Values are case-sensitive';
    const detail = `No schedule for ${campaign} can have ${describeQuota(quota)}${beside}. The group has ${counted(people, 'person', 'people')} who can be invited${hint}.`;
    return { at: quota.at, detail };
  });
  throw new Refusal({
    code: 'quotas_infeasible',
    errors: errors
      .sort((a, b) => a.at - b.at)
      .map(({ at, detail }) => ({ pointer: `/quotas/${at}`, detail })),
  });
}
