// What the quotas still ask for, part of the way through a round.
import { NONE } from '../model/codes.js';
import type { Bounds, Quotas } from '../model/model.js';

/** For each group, the fewest and the most to choose. */
export interface GroupBounds {
  least: number[];
  most: number[];
}

/** The quotas of a campaign, those on one group taken together. */
export class QuotaRules {
  readonly round: GroupBounds;
  readonly campaign: GroupBounds;
  readonly classGroups: number[][];
  /** The groups of each label. Nobody is in two groups of one label. */
  readonly labels: number[][] = [];
  /** For each class and label, the class's group or NONE. */
  readonly groupsByLabel: number[][];
  /** A shortfall costs this much for each person, and 1 more if it is in the round at hand. */
  readonly penalty: number;

  constructor(
    { list, groups, classGroups }: Quotas,
    readonly seats: number,
  ) {
    const rangeOf = (per: Bounds['per']): GroupBounds => {
      const range = { least: groups.map(() => 0), most: groups.map(() => MANY) };
      for (const { group, min, max } of list.filter((quota) => quota.per === per)) {
        range.least[group] = Math.max(range.least[group], min);
        range.most[group] = Math.min(range.most[group], max);
      }
      return range;
    };
    [this.round, this.campaign] = [rangeOf('round'), rangeOf('campaign')];
    this.classGroups = classGroups;
    groups.forEach(({ label }, group) => (this.labels[label] ??= []).push(group));
    this.groupsByLabel = classGroups.map((own) =>
      this.labels.map((_, label) => own.find((group) => groups[group].label === label) ?? NONE),
    );
    this.penalty = 1 + sum(this.round.least);
  }
}

/** This stands for no limit. It is more than there can be people, and still a small integer. */
export const MANY = 0xffff;

export interface Needs {
  /** The seats left in this round, and the rounds after it. */
  seats: number;
  laterRounds: number;
  /** For each class, how many can still be invited. */
  left: number[];
  round: GroupBounds;
  campaign: GroupBounds;
}

/**
 * A way to fill the remaining seats. It says how many of each class to invite in this round and in
 * all later ones, and leaves any other seats free.
 */
export interface Completion {
  now: number[];
  later: number[];
  /** The cost of the shortfall that it leaves, supposing that everyone comes. */
  cost: number;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** For each class, how many can still be invited, and how many have attended. */
export interface Tally {
  left: ArrayLike<number>;
  attended: ArrayLike<number>;
}

/** Cuts numbers that are too large to matter, so that many histories have the same needs. */
export function trim(rules: QuotaRules, needs: Needs): Needs {
  const { seats, laterRounds, left, round, campaign } = needs;
  for (let group = 0; group < round.most.length; group++) {
    if (round.most[group] >= seats) round.most[group] = MANY;
    if (campaign.most[group] >= seats + laterRounds * rules.seats) campaign.most[group] = MANY;
  }
  for (let kind = 0; kind < left.length; kind++) {
    let [eachRound, inAll] = [0, 0];
    for (const group of rules.classGroups[kind]) {
      eachRound = Math.max(eachRound, rules.round.least[group]);
      inAll = Math.max(inAll, campaign.least[group]);
    }
    left[kind] = Math.min(left[kind], seats + laterRounds * eachRound + inAll);
  }
  return needs;
}

export function needsAtStart(rules: QuotaRules, laterRounds: number, tally: Tally): Needs {
  const { seats, classGroups } = rules;
  const campaign = copyOfBounds(rules.campaign);
  const left = classGroups.map((groups, kind) => {
    if (tally.attended[kind] > 0)
      for (const group of groups) take(campaign, group, tally.attended[kind]);
    return tally.left[kind];
  });
  return { seats, laterRounds, left, round: copyOfBounds(rules.round), campaign };
}

/** Gives the needs once one more of a class is seated, even if that passes a maximum. */
export function needsAfter(rules: QuotaRules, before: Needs, kind: number): Needs {
  const needs = copyOfNeeds(before);
  seat(rules, needs, kind);
  return trim(rules, needs);
}

export function copyOfBounds({ least, most }: GroupBounds): GroupBounds {
  return { least: least.slice(), most: most.slice() };
}

export function copyOfNeeds(needs: Needs): Needs {
  const { seats, laterRounds, left, round, campaign } = needs;
  return {
    seats,
    laterRounds,
    left: left.slice(),
    round: copyOfBounds(round),
    campaign: copyOfBounds(campaign),
  };
}

/** Whether someone of a class is left, and can be seated without passing a maximum. */
export function admits({ classGroups }: QuotaRules, needs: Needs, kind: number): boolean {
  if (needs.seats === 0 || needs.left[kind] === 0) return false;
  for (const group of classGroups[kind]) {
    if (needs.round.most[group] === 0 || needs.campaign.most[group] === 0) return false;
  }
  return true;
}

function take({ least, most }: GroupBounds, group: number, people: number): void {
  least[group] = Math.max(0, least[group] - people);
  if (most[group] < MANY) most[group] = Math.max(0, most[group] - people);
}

export function seat({ classGroups }: QuotaRules, needs: Needs, kind: number): void {
  needs.seats--;
  needs.left[kind] = Math.max(0, needs.left[kind] - 1);
  for (const group of classGroups[kind]) {
    take(needs.round, group, 1);
    take(needs.campaign, group, 1);
  }
}

function listsOf({ left, round, campaign }: Needs): number[][] {
  return [left, round.least, round.most, campaign.least, campaign.most];
}

export function hashOf(needs: Needs): number {
  let hash = needs.seats + 1024 * needs.laterRounds;
  for (const list of listsOf(needs)) {
    for (let i = 0; i < list.length; i++)
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + list[i];
  }
  return hash >> 2;
}

export function areSame(one: Needs, other: Needs): boolean {
  const others = listsOf(other);
  return (
    one.seats === other.seats &&
    one.laterRounds === other.laterRounds &&
    listsOf(one).every((list, which) => list.every((value, i) => value === others[which][i]))
  );
}
