// Quick bounds on the least shortfall, from above and below. Where they meet, as they mostly do, no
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

/**
 * Bounds the cost from below, by taking each label alone, and its minimums for rounds apart from
 * those for the campaign.
 */
export function leastCost(rules: QuotaRules, needs: Needs): number {
  const { seats, laterRounds, left, round, campaign } = needs;
  const supply = round.least.map(() => 0);
  for (let kind = 0; kind < left.length; kind++) {
    for (const group of rules.classGroups[kind]) supply[group] += left[kind];
  }
  let cost = 0;
  for (const groups of rules.labels) {
    let [wanted, wantedNow, now, eachLater, inRounds, inCampaign] = [0, 0, 0, 0, 0, 0];
    for (const group of groups) {
      const people = Math.min(supply[group], campaign.most[group]);
      const [least, most] = [rules.round.least[group], rules.round.most[group]];
      const ownNow = Math.min(round.least[group], round.most[group], people);
      wantedNow += round.least[group];
      wanted += round.least[group] + laterRounds * least + campaign.least[group];
      now += ownNow;
      eachLater += Math.min(least, most);
      inRounds += Math.min(people, ownNow + laterRounds * Math.min(least, most));
      inCampaign += Math.min(people, campaign.least[group], round.most[group] + laterRounds * most);
    }
    now = Math.min(now, seats);
    const met =
      Math.min(inRounds, now + laterRounds * Math.min(eachLater, rules.seats)) +
      Math.min(inCampaign, seats + laterRounds * rules.seats);
    cost += rules.penalty * (wanted - met) + wantedNow - now;
  }
  return cost;
}

/**
 * Finds the class that meets most of the round's needs. Ties go to the one that meets most of the
 * campaign's, and then to a plentiful one.
 */
function mostUseful(rules: QuotaRules, needs: Needs): number {
  let [best, bestScore] = [NONE, 0];
  for (let kind = 0; kind < needs.left.length; kind++) {
    let [use, limits] = [0, 0];
    for (const group of rules.classGroups[kind]) {
      use += (needs.round.least[group] > 0 ? 128 : 0) + (needs.campaign.least[group] > 0 ? 1 : 0);
      limits += Number(needs.round.most[group] < MANY) + Number(needs.campaign.most[group] < MANY);
    }
    const score = use > 0 ? 256 * use - limits + needs.left[kind] / MANY : 0;
    if (score > bestScore && admits(rules, needs, kind)) [best, bestScore] = [kind, score];
  }
  return best;
}

/** Bounds the cost from above, by seating the most useful class again and again, round by round. */
export function sketch(rules: QuotaRules, start: Needs, patience: Patience): Completion {
  const needs = copyOfNeeds(start);
  const completion = { now: needs.left.map(() => 0), later: needs.left.map(() => 0), cost: 0 };
  for (let round = 0; round <= start.laterRounds; round++) {
    if (round > 0) Object.assign(needs, { seats: rules.seats, round: copyOfBounds(rules.round) });
    const isGivenUp = round > 0 && patience.isOver();
    while (needs.seats > 0 && !isGivenUp) {
      patience.spend(10 * needs.left.length * rules.labels.length);
      const kind = mostUseful(rules, needs);
      if (kind === NONE) break;
      seat(rules, needs, kind);
      completion[round === 0 ? 'now' : 'later'][kind]++;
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
