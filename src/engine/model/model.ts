// A problem as flat arrays. People are numbered in the order of their ids, and arcs in the order of
// their ends, so the order of a request never matters. Nothing here names a person.
import type { Interval } from '../../../schemas/problem.js';
import { NONE } from './codes.js';

/** As the value of `stepsPerRound`, this lets the cascade run until nothing changes. */
export const UNLIMITED = -1;

export interface Graph {
  people: number;
  arcs: number;
  /** Person u's arcs are outStart[u] … outStart[u + 1] − 1. */
  outStart: Int32Array;
  arcTarget: Int32Array;
  /** The arcs into v, and their sources, are at inStart[v] … inStart[v + 1] − 1. */
  inStart: Int32Array;
  inArc: Int32Array;
  inSource: Int32Array;
  /** Each arc's type, or NONE if it has its own probability. */
  arcType: Int32Array;
  arcProbability: Float64Array;
  arcExistence: Float64Array;
}

/** Where the campaign stands. */
export interface Past {
  pastRounds: number;
  /** Round r's attendees are at pastStart[r] … pastStart[r + 1] − 1. */
  pastStart: Int32Array;
  pastAttendees: Int32Array;
  /** Round r's invitees are at invitedStart[r] … invitedStart[r + 1] − 1. */
  invitedStart: Int32Array;
  pastInvitees: Int32Array;
  arcObservation: Int32Array;
  /** The round in which each arc was first observed, if it was. */
  observedIn: Int32Array;
  /** How many more invitations each person may get. It is 0 for the ineligible and for attendees. */
  invitesLeft: Int32Array;
  /** The same before the first round. */
  invitesAtFirst: Int32Array;
}

export interface TypePrior extends Interval {
  width: number;
  used: boolean;
}

/** Groups are numbered in the order of their labels and values. */
export interface Memberships {
  /** Person u's groups are at groupStart[u] … groupStart[u + 1] − 1. */
  groupStart: Int32Array;
  groupOf: Int32Array;
  groupSizes: number[];
}

export interface Bounds {
  /** The group's number among those that have a quota. */
  group: number;
  per: 'round' | 'campaign';
  min: number;
  max: number;
}

/** People whom every quota treats alike are a class. */
export interface Quotas {
  list: Bounds[];
  /** For each group that has a quota, a number for its label, and the chance that its people stay away. */
  groups: { label: number; absence: number }[];
  classGroups: number[][];
  personClass: Int32Array;
}

/** The groups of one label that have any weight. Those who lack the label come last, as one more. */
export interface FairGroups {
  aversion: number;
  weights: number[];
  /** Each person's group, or NONE if their group has no weight. */
  personGroup: Int32Array;
}

export interface FlatModel extends Graph, Past, Memberships {
  /** This tells a worker whether it has the model loaded already. */
  key: string;
  weight: Float64Array;
  ownAttendance: Float64Array;
  /** The edge types, in the order of their names. */
  types: TypePrior[];
  attendance: Interval;
  /** The chance that a person is slow, and must hear from two friends. */
  reinforcement: Interval;
  quantiles: number;
  once: boolean;
  stepsPerRound: number;
  /** The steps from the first round to the end, if the problem sets an end. */
  totalSteps?: number;
  discount: number;
  rounds: number;
  seats: number;
  /** Attendance is drawn for this many seats a round, which is more where scenarios share draws. */
  drawnSeats: number;
  quotas?: Quotas;
  fairness?: FairGroups;
}

/** Makes an array that crosses threads without being copied. */
export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * 4));
}

export function sharedReals(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * 8));
}

/** How many steps the message takes in the whole campaign. It is Infinity if it runs until nothing changes. */
export function stepsInAll({ rounds, stepsPerRound, totalSteps }: FlatModel): number {
  return totalSteps ?? (stepsPerRound === UNLIMITED ? Infinity : rounds * stepsPerRound);
}

/** How many steps follow the last round's own. */
export function extraStepsOf({ rounds, stepsPerRound, totalSteps }: FlatModel): number {
  return totalSteps === undefined ? 0 : totalSteps - rounds * stepsPerRound;
}

/** How many independent attempts one arc can make in a campaign. */
export function attemptsPerArc(model: FlatModel): number {
  return model.once ? 1 : stepsInAll(model);
}

/** The seats of the rounds still to come. */
export function seatsLeft(model: FlatModel): number {
  return (model.rounds - model.pastRounds) * model.seats;
}

/** The arc from one person to another, or NONE. */
export function findArc(graph: Graph, source: number, target: number): number {
  let low = graph.outStart[source];
  let high = graph.outStart[source + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (graph.arcTarget[middle] === target) return middle;
    if (graph.arcTarget[middle] < target) low = middle + 1;
    else high = middle;
  }
  return NONE;
}

/** Roughly what one history costs to simulate: a visit to each person and arc at each step. */
export function workPerHistory(model: FlatModel): number {
  const { people, arcs, rounds, stepsPerRound } = model;
  return (people + arcs) * (rounds * Math.max(1, stepsPerRound) + extraStepsOf(model));
}

/** Everyone, the highest out-degrees first and, among equals, the lowest ids. */
export function byDegree({ people, outStart }: Graph): Int32Array {
  // This is a counting sort, which first finds how many people have a higher degree than each.
  const above = new Int32Array(people + 1);
  const rankOf = (person: number): number => people - 1 - (outStart[person + 1] - outStart[person]);
  for (let person = 0; person < people; person++) above[rankOf(person) + 1]++;
  for (let rank = 0; rank < people; rank++) above[rank + 1] += above[rank];
  const order = new Int32Array(people);
  for (let person = 0; person < people; person++) order[above[rankOf(person)]++] = person;
  return order;
}
