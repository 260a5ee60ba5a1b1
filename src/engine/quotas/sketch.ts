// A quick bound on the least shortfall from above. Where it meets the floor, as it mostly does, no
// integer program is needed.
import { NONE } from '../model/codes.js';
import {
  admits,
  copyOfBounds,
  copyOfNeeds,
  MANY,
  seat,
  sum,
  type Completion,
  type Needs,
  type QuotaRules,
} from './needs.js';
import type { Patience } from './patience.js';

/** How much of the round's needs a class meets and, far behind that, how much of the campaign's. */
function useOf({ classGroups }: QuotaRules, { round, campaign }: Needs, kind: number): number {
  const groups = classGroups[kind];
  let use = 0;
  for (let i = 0; i < groups.length; i++)
    use += (round.least[groups[i]] > 0 ? 128 : 0) + (campaign.least[groups[i]] > 0 ? 1 : 0);
  return use;
}

/** Finds the most useful class. Ties go to one that fewer maximums limit, and then to a plentiful one. */
function mostUseful(rules: QuotaRules, needs: Needs): number {
  let [best, bestScore] = [NONE, 0];
  for (let kind = 0; kind < needs.left.length; kind++) {
    const use = useOf(rules, needs, kind);
    if (use === 0) continue;
    let limits = 0;
    for (const group of rules.classGroups[kind])
      limits += Number(needs.round.most[group] < MANY) + Number(needs.campaign.most[group] < MANY);
    const score = 256 * use - limits + needs.left[kind] / MANY;
    if (score > bestScore && admits(rules, needs, kind)) [best, bestScore] = [kind, score];
  }
  return best;
}

/**
 * Bounds the cost from above, by seating the most useful class again and again, round by round. A hasty
 * sketch seats every class that is as useful before it looks again, and so breaks no ties.
 */
export function sketch(
  rules: QuotaRules,
  start: Needs,
  patience: Patience,
  isHasty = false,
): Completion {
  const needs = copyOfNeeds(start);
  const completion = { now: needs.left.map(() => 0), later: needs.left.map(() => 0), cost: 0 };
  for (let round = 0; round <= start.laterRounds; round++) {
    if (round > 0) Object.assign(needs, { seats: rules.seats, round: copyOfBounds(rules.round) });
    const isGivenUp = round > 0 && !isHasty && patience.isOver();
    const seated = round === 0 ? completion.now : completion.later;
    while (needs.seats > 0 && !isGivenUp) {
      patience.spend(10 * needs.left.length * rules.labels.length);
      const kind = mostUseful(rules, needs);
      if (kind === NONE) break;
      const use = useOf(rules, needs, kind);
      seat(rules, needs, kind);
      seated[kind]++;
      for (let other = 0; isHasty && other < seated.length && needs.seats > 0; other++) {
        if (useOf(rules, needs, other) < use || !admits(rules, needs, other)) continue;
        seat(rules, needs, other);
        seated[other]++;
      }
    }
    completion.cost += (rules.penalty + Number(round === 0)) * sum(needs.round.least);
  }
  completion.cost += rules.penalty * sum(needs.campaign.least);
  return completion;
}

/**
 * Says whether a class leaves each label enough seats for this round's minimums. It is used when
 * there is no time to search.
 */
export function leavesRoom(
  { labels, classGroups }: QuotaRules,
  { seats, round }: Needs,
  kind: number,
): boolean {
  const isNeeded = (group: number): boolean =>
    round.least[group] > 0 && classGroups[kind].includes(group);
  return labels.every(
    (groups) => groups.some(isNeeded) || sum(groups.map((group) => round.least[group])) < seats,
  );
}
