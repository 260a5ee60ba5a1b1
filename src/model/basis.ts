// What a plan rests on, in a form that can be kept and compared but does not spell out a label.
import { createHash } from 'node:crypto';
import type { EdgeType, Problem, Round } from '../../schemas/problem.js';
import { listQuotas } from './quotas.js';

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 12);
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
  return digest([types, min, max]);
}

/** The same for models that mean the same. */
export function modelBasis(problem: Pick<Problem, 'model'>): string {
  const { cascade = 'repeated', quantiles = 2, maxInvitesPerPerson, discount = 1 } = problem.model;
  const { stepsPerRound = cascade === 'once' ? undefined : 1 } = problem.model;
  const existences = typesOf(problem).map(([, { existence = 1 }]) => existence);
  return digest([
    intervalsOf(problem),
    existences,
    cascade,
    stepsPerRound,
    quantiles,
    maxInvitesPerPerson,
    discount,
  ]);
}

export type PolicyBasis = Record<'intervals' | 'rounds' | 'seats' | 'fairness', string>;

/** What a policy was made for. It takes changes to the rest of a problem in its stride. */
export function policyBasis(problem: Problem): PolicyBasis {
  const { rounds, invitesPerRound, fairness } = problem;
  return {
    intervals: intervalsOf(problem),
    rounds: String(rounds),
    seats: String(invitesPerRound),
    fairness: fairness?.aversion ? digest([fairness.label, fairness.aversion]) : 'none',
  };
}

/** What a plan's figures were measured on. Of the network and the history it takes only the sizes. */
export function planBasis(problem: Problem & { history?: Round[] }): string {
  const { network, quotas = [], history = [] } = problem;
  return digest([
    policyBasis(problem),
    modelBasis(problem),
    [network.directed, network.nodes.length, network.edges.length],
    listQuotas(quotas).map(({ label, value, per, min, max }) => [label, value, per, min, max]),
    history.map(({ attended, observations = [] }) => [attended.length, observations.length]),
  ]);
}
