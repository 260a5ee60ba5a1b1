// What the quotas still ask for, part of the way through a round.
import type { Bounds, Quotas } from '../model/model.js';

/** By group: the fewest and the most to choose. */
export interface Range {
  least: number[];
  most: number[];
}

/** The quotas of a campaign, those on one group taken together. */
export class Rules {
  readonly round: Range;
  readonly campaign: Range;
  readonly classGroups: number[][];
  /** By label, its groups. Nobody is in two of them. */
  readonly labels: number[][] = [];
  /** A shortfall costs this much for each person, and 1 more if it is in the round at hand. */
  readonly penalty: number;

  constructor(
    { list, groups, classGroups }: Quotas,
    readonly seats: number,
  ) {
    const rangeOf = (per: Bounds['per']): Range => {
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
    this.penalty = 1 + sum(this.round.least);
  }
}

/** More than there can be people, and still a small integer. */
export const MANY = 0xffff;

export interface Needs {
  /** The seats left in this round, and the rounds after it. */
  seats: number;
  laterRounds: number;
  /** By class: how many can still be invited. */
  left: number[];
  round: Range;
  campaign: Range;
}

/** A way to go on: by class, how many to invite in this round and in all later ones. Other seats are free. */
export interface Completion {
  now: number[];
  later: number[];
  /** Of the shortfall that it leaves, supposing that everyone comes. */
  cost: number;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** By class: how many can still be invited, and how many have attended. */
export interface Tally {
  left: ArrayLike<number>;
  attended: ArrayLike<number>;
}

/** At the start of a round. Numbers too large to matter are cut, so that many histories have the same needs. */
export function needsAtStart(rules: Rules, laterRounds: number, tally: Tally): Needs {
  const { seats, classGroups } = rules;
  const { least, most } = copyOf(rules.campaign);
  for (let kind = 0; kind < classGroups.length; kind++) {
    for (const group of classGroups[kind]) {
      least[group] -= tally.attended[kind];
      most[group] -= tally.attended[kind];
    }
  }
  for (let group = 0; group < least.length; group++) {
    least[group] = Math.max(0, least[group]);
    const isIdle = rules.campaign.most[group] === MANY || most[group] >= seats * (laterRounds + 1);
    most[group] = isIdle ? MANY : Math.max(0, most[group]);
  }
  const left = classGroups.map((groups, kind) => {
    let [eachRound, inAll] = [0, 0];
    for (const group of groups) {
      eachRound = Math.max(eachRound, rules.round.least[group]);
      inAll = Math.max(inAll, least[group]);
    }
    return Math.min(tally.left[kind], seats + laterRounds * eachRound + inAll);
  });
  return { seats, laterRounds, left, round: copyOf(rules.round), campaign: { least, most } };
}

export function copyOf({ least, most }: Range): Range {
  return { least: least.slice(), most: most.slice() };
}

export function copyOfNeeds(needs: Needs): Needs {
  const { seats, laterRounds, left, round, campaign } = needs;
  return {
    seats,
    laterRounds,
    left: left.slice(),
    round: copyOf(round),
    campaign: copyOf(campaign),
  };
}

/** Whether someone of a class is left, and can be seated without passing a maximum. */
export function admits({ classGroups }: Rules, needs: Needs, kind: number): boolean {
  if (needs.seats === 0 || needs.left[kind] === 0) return false;
  for (const group of classGroups[kind]) {
    if (needs.round.most[group] === 0 || needs.campaign.most[group] === 0) return false;
  }
  return true;
}

function takeOne({ least, most }: Range, group: number): void {
  if (least[group] > 0) least[group]--;
  if (most[group] > 0 && most[group] < MANY) most[group]--;
}

/** Seats someone of a class, even past a maximum. */
export function seat({ classGroups }: Rules, needs: Needs, kind: number): void {
  needs.seats--;
  needs.left[kind] = Math.max(0, needs.left[kind] - 1);
  for (const group of classGroups[kind]) {
    takeOne(needs.round, group);
    takeOne(needs.campaign, group);
  }
}

export function keyOf({ seats, laterRounds, left, round, campaign }: Needs): string {
  const numbers = [seats, laterRounds].concat(
    left,
    round.least,
    round.most,
    campaign.least,
    campaign.most,
  );
  return String.fromCharCode.apply(null, numbers);
}
