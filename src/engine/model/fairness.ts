// The groups that a problem is to be fair to, and the fair spread, which follows Tsang et al. (IJCAI
// 2019) and Rahmattalabi et al. (AAAI 2021). If group g has the weight n_g out of N, a policy reaches
// on average the share s_g of it, the aversion is a and f is SHARE_FLOOR, the fair spread is
//
//   N · ([Σ (n_g / N) · (s_g + f)^(1 − a)]^(1 / (1 − a)) − f)
//
// At a = 1 the power mean is the geometric mean. This is the spread that would be as good if it were
// shared evenly, so it equals the spread when all shares are equal. A mixture's payoff is the average
// of its policies' own fair spreads, so that each campaign is fair by itself.
import type { Warning } from '../../../schemas/common.js';
import type { Person } from '../../../schemas/network.js';
import type { Problem } from '../../../schemas/problem.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import { NONE, SHARE_FLOOR } from './codes.js';
import { labelOf } from './groups.js';
import { checkLimit } from './limits.js';
import { sharedInts, type FairGroups, type FlatModel } from './model.js';

/** A group of so few people can take a seat for itself. */
const TINY = 2;
const MAX_NAMED = 5;

export interface ReadFairness {
  fairness?: FairGroups;
  /** The label's value for each group. The group of those who lack the label has none. */
  values: string[];
  warnings: Warning[];
}

export function readFairness({ fairness }: Problem, people: Person[]): ReadFairness {
  if (!fairness?.aversion) return { values: [], warnings: [] };
  const { label, aversion } = fairness;
  if (label === undefined) throw refusal('fairness_unlabelled', '/fairness/label');
  const members = new Map<string | undefined, { people: number; weight: number }>();
  for (const person of people) {
    const { weight = 1 } = person;
    if (weight === 0) continue;
    const value = labelOf(person, label);
    const before = members.get(value) ?? { people: 0, weight: 0 };
    members.set(value, { people: before.people + 1, weight: before.weight + weight });
  }
  // Sorting puts undefined last.
  const groups = [...members.keys()].sort();
  const values = groups.filter((value) => value !== undefined);
  if (values.length === 0) {
    return { values, warnings: [warning('fairness_on_nobody', { label })] };
  }
  checkLimit('fairGroups', values.length, '/fairness/label');
  const numbers = new Map(groups.map((value, number) => [value, number]));
  const personGroup = sharedInts(people.length);
  people.forEach((person, i) => (personGroup[i] = numbers.get(labelOf(person, label)) ?? NONE));

  const tiny = groups.filter((value) => (members.get(value)?.people ?? 0) <= TINY);
  const shown = tiny.slice(0, MAX_NAMED);
  const named = shown.filter((value) => value !== undefined);
  const aboutTiny = {
    label,
    named,
    hasUnlabelled: named.length < shown.length,
    count: tiny.length,
  };
  const weights = groups.map((value) => members.get(value)?.weight ?? 0);
  return {
    fairness: { aversion, weights, personGroup },
    values,
    warnings: tiny.length > 0 ? [warning('tiny_groups', aboutTiny)] : [],
  };
}

/**
 * Warns of groups that nothing can reach. A share that stays at 0 outweighs the rest, and makes
 * every list seem as good as any other.
 */
export function unreachableGroups(model: FlatModel, values: string[]): Warning[] {
  const { fairness, inStart, invitesLeft, pastAttendees, weight } = model;
  if (!fairness) return [];
  const attended = new Set(pastAttendees);
  const cutOff = new Set(fairness.weights.keys());
  fairness.personGroup.forEach((group, person) => {
    const mayHear =
      inStart[person + 1] > inStart[person] || invitesLeft[person] > 0 || attended.has(person);
    if (mayHear && weight[person] > 0) cutOff.delete(group);
  });
  return [...cutOff]
    .slice(0, MAX_NAMED)
    .map((group) => warning('unreachable_group', { group: values.at(group) }));
}

/** The fair spread at some shares, and how fast it rises with each. */
export function fairSpread(
  { aversion, weights }: Pick<FairGroups, 'aversion' | 'weights'>,
  shares: ArrayLike<number>,
): { value: number; slopes: number[] } {
  const total = weights.reduce((sum, weight) => sum + weight);
  const power = 1 - aversion;
  const isGeometric = Math.abs(power) < 1e-6;
  let sum = 0;
  weights.forEach((weight, group) => {
    const level = shares[group] + SHARE_FLOOR;
    sum += (weight / total) * (isGeometric ? Math.log(level) : level ** power);
  });
  const mean = isGeometric ? Math.exp(sum) : sum ** (1 / power);
  // Rounding must not make something of nothing: a reference of 0 gives a ratio of 1.
  const isReached = weights.some((_, group) => shares[group] > 0);
  return {
    value: isReached ? Math.max(0, total * (mean - SHARE_FLOOR)) : 0,
    slopes: weights.map(
      (weight, group) => weight * (mean / (shares[group] + SHARE_FLOOR)) ** aversion,
    ),
  };
}
