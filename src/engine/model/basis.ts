// What a plan rests on, in a form that can be kept and compared but does not spell out a label.
import { sha256 } from '@noble/hashes/sha2.js';
import type { EdgeType, Problem, Round } from '../../../schemas/problem.js';
import { derive } from '../../common/random.js';
import { labelsOf } from './groups.js';
import { listQuotas } from './quotas.js';

/** The page needs this too, and a browser's own SHA-256 is neither synchronous nor always there. */
function digest(value: unknown): string {
  const start = sha256(new TextEncoder().encode(JSON.stringify(value))).subarray(0, 9);
  return btoa(String.fromCharCode(...start))
    .replaceAll('+', '-')
    .replaceAll('/', '_');
}

function typesOf({ model }: Pick<Problem, 'model'>): [string, EdgeType][] {
  return Object.entries(model.edgeTypes ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
}

function intervalsOf(problem: Pick<Problem, 'model'>): string {
  const { min = 1, max = 1 } = problem.model.attendance ?? {};
  const types = typesOf(problem).map(([name, { probability, width = 0 }]) => [
    name,
    probability.min,
    probability.max,
    width,
  ]);
  const slow = problem.model.reinforcement;
  // Stored digests of models without reinforcement must stay as they are.
  return digest([types, min, max, ...(slow?.max ? [slow.min, slow.max] : [])]);
}

/** A digest that is the same for models that mean the same. */
export function modelBasis(problem: Pick<Problem, 'model'>): string {
  const { cascade = 'repeated', quantiles = 2, maxInvitesPerPerson, discount = 1 } = problem.model;
  const { stepsPerRound = cascade === 'once' ? undefined : 1, totalSteps } = problem.model;
  const existences = typesOf(problem).map(([, { existence = 1 }]) => existence);
  return digest([
    intervalsOf(problem),
    existences,
    cascade,
    stepsPerRound,
    quantiles,
    maxInvitesPerPerson,
    discount,
    // Stored digests of models without an end must stay as they are.
    ...(totalSteps === undefined ? [] : [totalSteps]),
  ]);
}

export type PolicyBasis = Record<'intervals' | 'rounds' | 'seats' | 'fairness', string>;

/** The digests of what a policy was made for. A policy stays good when the rest of its problem changes. */
export function policyBasis(problem: Problem): PolicyBasis {
  const { rounds, invitesPerRound, fairness } = problem;
  return {
    intervals: intervalsOf(problem),
    rounds: String(rounds),
    seats: String(invitesPerRound),
    fairness: fairness?.aversion ? digest([fairness.label, fairness.aversion]) : 'none',
  };
}

/** A digest of everything that a scenario can change. */
export function termsBasis(problem: Problem): string {
  const quotas = listQuotas(problem.quotas ?? []).map(({ label, value, per, min, max }) => [
    label,
    value,
    per,
    min,
    max,
  ]);
  return digest([policyBasis(problem), modelBasis(problem), quotas]);
}

/** Hashes some text. A sum of such hashes is a checksum that does not depend on their order. */
function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++)
    hash = (Math.imul(hash, 0x01000193) + text.charCodeAt(i)) | 0;
  return derive(hash, text.length);
}

function sumOf<Item>(items: Item[], textOf: (item: Item) => string): number {
  return items.reduce((sum, item) => sum + hashOf(textOf(item)), 0);
}

/** A digest of everything that a plan's figures were measured on. */
export function planBasis(problem: Problem & { history?: Round[] }): string {
  const { network, history = [] } = problem;
  const people = sumOf(network.nodes, (node) => {
    const { id, weight = 1, attendance, eligible = true } = node;
    return `${id} ${weight} ${attendance} ${eligible} ${sumOf(labelsOf(node), String)}`;
  });
  const ties = sumOf(network.edges, ({ source, target, type, probability, existence }) => {
    const ends =
      network.directed || source < target ? `${source} ${target}` : `${target} ${source}`;
    return `${ends} ${type} ${probability} ${existence}`;
  });
  const rounds = history.map(({ invited, attended, observations = [] }) => [
    sumOf(invited, String),
    sumOf(attended, String),
    sumOf(
      observations,
      ({ source, target, quantile, exists }) => `${source} ${target} ${quantile} ${exists}`,
    ),
  ]);
  return digest([termsBasis(problem), network.directed, people, ties, rounds]);
}
