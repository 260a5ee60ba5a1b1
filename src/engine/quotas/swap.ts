// Most choices can be fitted into a known completion by one swap, which answers for them without a search.
import { sum, type Completion, type Needs, type QuotaRules } from './needs.js';

/**
 * The classes that a completion can invite in this round at no more cost: in a free seat, or in place of
 * someone else. Others may be possible too.
 */
export function fitsBySwap(
  rules: QuotaRules,
  needs: Needs,
  { now, later }: Completion,
): (true | undefined)[] {
  const { classGroups, penalty } = rules;
  const { round, campaign } = needs;
  const [inRound, inAll] = [round.least.map(() => 0), round.least.map(() => 0)];
  const count = (kind: number, thisRound: number, laterRounds: number): void => {
    for (const group of classGroups[kind]) {
      inRound[group] += thisRound;
      inAll[group] += thisRound + laterRounds;
    }
  };
  /** What one more of a class saves. */
  const saving = (kind: number): number => {
    let saved = 0;
    for (const group of classGroups[kind]) {
      if (inRound[group] >= round.most[group] || inAll[group] >= campaign.most[group]) return -1;
      if (inRound[group] < round.least[group]) saved += penalty + 1;
      if (inAll[group] < campaign.least[group]) saved += penalty;
    }
    return saved;
  };
  const fits = now.map((people) => people > 0 || undefined);
  const offerSeat = (leastSaving: number): void => {
    for (let kind = 0; kind < now.length; kind++) {
      if (!fits[kind] && needs.left[kind] > later[kind] && saving(kind) >= leastSaving)
        fits[kind] = true;
    }
  };

  for (let kind = 0; kind < now.length; kind++) count(kind, now[kind], later[kind]);
  if (sum(now) < needs.seats) offerSeat(0);
  for (let kind = 0; kind < now.length; kind++) {
    if (now[kind] === 0) continue;
    count(kind, -1, 0);
    offerSeat(saving(kind));
    count(kind, 1, 0);
  }
  return fits;
}
