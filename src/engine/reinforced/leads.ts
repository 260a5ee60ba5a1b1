// Guesses who is worth trying out, alone and in pairs. Old gains are no bound with reinforcement, and
// simulating everyone for every seat would be slow. A guess looks a few arcs ahead as if the network were a
// tree, and is corrected by how the person's last guess compared with their simulation.
import { stripesOf } from '../greedy/beliefs-layout.js';
import { valueAt } from '../model/axes.js';
import { ABSENT, NONE, UNOBSERVED } from '../model/codes.js';
import { stepsInAll, type FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import { rangeAt, rowsOf } from './sampled-layout.js';
import type { Slopes } from './utility.js';
import type { SampledWorlds } from './worlds.js';

export const USUAL_HOPS = 3;
/** Everyone counts as this likely to be one arc short, since reaching them sooner is worth something too. */
const FLOOR = 0.02;
/** Someone who is two arcs short counts for this much, since a leader's other friends may supply the second. */
const TWO_SHORT = 0.3;
/** A partner is looked for among this many of the arcs into each friend. */
const MOST_SHARERS = 32;

function stepsFrom(model: FlatModel, round: number): number {
  return stepsInAll(model) - round * Math.max(0, model.stepsPerRound);
}

/** Roughly, each arc's chance of succeeding in good time. */
function arcChances(model: FlatModel, policy: Policy): Float64Array {
  const { arcProbability, arcExistence, arcObservation, once, pastRounds } = model;
  const tries = once ? 1 : Math.ceil(stepsFrom(model, pastRounds) / 2);
  const inTime = (chance: number): number => 1 - (1 - chance) ** tries;
  const { weights } = stripesOf(policy);
  const { arcRow, firstArcs } = rowsOf(model);
  const byRow = firstArcs.map((arc) =>
    policy.components.reduce((sum, { point }, i) => {
      const { low, span } = rangeAt(model, arc, point);
      return sum + weights[i] * inTime(low + span / 2);
    }, 0),
  );
  return arcProbability.map((own, arc) => {
    const known = arcObservation[arc];
    const existence = known === UNOBSERVED ? arcExistence[arc] : Number(known !== ABSENT);
    return existence * (arcRow[arc] === NONE ? inTime(own) : byRow[arcRow[arc]]);
  });
}

interface Lead {
  pair: [number, number];
  promise: number;
}

export class Leads {
  /** Everyone, the most promising first. */
  readonly ranking: number[];
  /** What each person's merit is guessed to be, up to a factor that is the same for all. */
  readonly promise: Float64Array;
  private readonly chances: Float64Array;
  private readonly attendance: Float64Array;
  private readonly correction: Float64Array;
  /** What it would be worth if two more arcs into a person succeeded, beyond what each is worth alone. */
  private readonly prize: Float64Array;
  /** What each person's own friends add where they are only one arc short. This much of a guess is nearly sure. */
  private readonly nearlySure: Float64Array;
  /** Who shares the most with each person, once that has been asked. */
  private readonly partners: (number | undefined)[] = [];
  private readonly shared: Float64Array;
  private hops = USUAL_HOPS;

  constructor(
    private readonly model: FlatModel,
    policy: Policy,
  ) {
    const { people } = model;
    const { weights } = stripesOf(policy);
    const usual = policy.components.reduce(
      (sum, { point }, i) => sum + weights[i] * valueAt(point, 'attendance'),
      0,
    );
    this.ranking = Array.from({ length: people }, (_, person) => person);
    this.promise = new Float64Array(people);
    this.chances = arcChances(model, policy);
    this.attendance = model.ownAttendance.map((own) => (own === NONE ? usual : own));
    this.correction = new Float64Array(people).fill(1);
    this.nearlySure = new Float64Array(people);
    this.prize = new Float64Array(people);
    this.shared = new Float64Array(people);
  }

  /** Starts guessing afresh, this many arcs ahead. */
  lookAhead(hops: number): void {
    if (hops !== this.hops) this.correction.fill(1);
    this.hops = hops;
  }

  /** Corrects the guesses by the merits that were simulated for the last seat. */
  learn(merits: Map<number, number>): void {
    const { promise, correction } = this;
    const known = [...merits].filter(([person, merit]) => merit > 0 && promise[person] > 0);
    const logs = known.reduce((sum, [person, merit]) => sum + Math.log(merit / promise[person]), 0);
    const level = Math.exp(logs / known.length);
    for (const [person, merit] of known) {
      correction[person] *= merit / promise[person] / level;
      promise[person] = merit / level;
    }
  }

  /** Guesses afresh for a seat in some round, after the picks that the worlds hold. */
  refresh(worlds: SampledWorlds, slopes: Slopes, round: number): void {
    const { model, chances, promise, prize } = this;
    const { people, outStart, arcTarget, weight, fairness } = model;
    const { oneShort, twoShort } = worlds.shortfalls(slopes.stripes);
    const { groups } = slopes;
    const own =
      groups && fairness
        ? weight.map((one, person) => one && one * groups[fairness.personGroup[person]])
        : weight;
    /** What each person's friends, and theirs, are worth if that person is reached. */
    const onward = new Float64Array(people);
    const ifTold = new Float64Array(people);
    prize.fill(0);
    for (let hop = Math.min(this.hops, stepsFrom(model, round)); hop > 0; hop--) {
      for (let person = 0; person < people; person++) {
        const worth = own[person] + onward[person];
        ifTold[person] = (FLOOR + oneShort[person] + TWO_SHORT * twoShort[person]) * worth;
        prize[person] = Math.max(0, twoShort[person] - oneShort[person]) * worth;
      }
      for (let person = 0, arc = 0; person < people; person++) {
        let sum = 0;
        for (const end = outStart[person + 1]; arc < end; arc++)
          sum += chances[arc] * ifTold[arcTarget[arc]];
        onward[person] = sum;
      }
    }
    for (let person = 0, arc = 0; person < people; person++) {
      let sure = 0;
      for (const end = outStart[person + 1]; arc < end; arc++)
        sure += chances[arc] * oneShort[arcTarget[arc]] * own[arcTarget[arc]];
      this.nearlySure[person] = this.attendance[person] * sure;
      const alone = (FLOOR + oneShort[person] + twoShort[person]) * own[person] + onward[person];
      promise[person] = this.correction[person] * this.attendance[person] * alone;
    }
  }

  rank(): void {
    const { promise } = this;
    this.ranking.sort((a, b) => promise[b] - promise[a] || a - b);
  }

  /** Whoever is surest to add much, such as the partner of an earlier pick; or NONE. Hubs may promise more. */
  surest(mayTake: (person: number) => boolean): number {
    const { nearlySure } = this;
    let [best, most] = [NONE, 0];
    for (let person = 0; person < nearlySure.length; person++) {
      if (nearlySure[person] > most && mayTake(person)) [best, most] = [person, nearlySure[person]];
    }
    return best;
  }

  /**
   * Pairs of those who may be taken, among people who share friends. First comes the pair that gains most by
   * sharing, and then so many that promise most in all.
   */
  pairs(mayTake: (person: number) => boolean, count: number): [number, number][] {
    const { promise, partners, attendance } = this;
    let closest: Lead | undefined;
    const best: Lead[] = [];
    for (let person = 0; person < promise.length; person++) {
      if (!mayTake(person)) continue;
      let partner = partners[person];
      if (partner === undefined || (partner !== NONE && !mayTake(partner)))
        partner = partners[person] = this.partnerFor(person, mayTake);
      if (partner === NONE || (partner < person && partners[partner] === person)) continue;
      const together = attendance[person] * attendance[partner] * this.together(person, partner);
      if (together === 0) continue;
      if (together > (closest?.promise ?? 0))
        closest = { pair: [person, partner], promise: together };
      const both = promise[person] + promise[partner] + together;
      if (best.length === count && both <= best[count - 1].promise) continue;
      best.push({ pair: [person, partner], promise: both });
      best.sort((a, b) => b.promise - a.promise).splice(count);
    }
    const others = best.filter(({ pair }) => pair[0] !== closest?.pair[0]);
    return closest ? [closest, ...others].map(({ pair }) => pair) : [];
  }

  /** What two people gain by the friends whom they share. Arcs are in the order of their targets. */
  private together(first: number, second: number): number {
    const { outStart, arcTarget } = this.model;
    let sum = 0;
    let [one, other] = [outStart[first], outStart[second]];
    while (one < outStart[first + 1] && other < outStart[second + 1]) {
      const gap = arcTarget[one] - arcTarget[other];
      if (gap === 0) sum += this.chances[one] * this.chances[other] * this.prize[arcTarget[one]];
      if (gap <= 0) one++;
      if (gap >= 0) other++;
    }
    return sum;
  }

  private partnerFor(person: number, mayTake: (other: number) => boolean): number {
    const { outStart, arcTarget, inStart, inSource, inArc } = this.model;
    const { chances, prize, shared, attendance } = this;
    const met: number[] = [];
    for (let arc = outStart[person]; arc < outStart[person + 1]; arc++) {
      const friend = arcTarget[arc];
      const worth = chances[arc] * prize[friend];
      const end = Math.min(inStart[friend + 1], inStart[friend] + MOST_SHARERS);
      for (let link = inStart[friend]; worth > 0 && link < end; link++) {
        if (shared[inSource[link]] === 0) met.push(inSource[link]);
        shared[inSource[link]] += worth * chances[inArc[link]];
      }
    }
    let [partner, most] = [NONE, 0];
    for (const other of met) {
      const worth = attendance[other] * shared[other];
      if (worth > most && other !== person && mayTake(other)) [partner, most] = [other, worth];
      shared[other] = 0;
    }
    return partner;
  }
}
