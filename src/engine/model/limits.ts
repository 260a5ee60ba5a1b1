// How large a problem may be. docs/limits.md states the same figures.
import type { Problem } from '../../../schemas/problem.js';
import type { LimitName } from '../../common/messages/problem-refusals.js';
import { refusal } from '../../common/messages/refusal.js';

export const LIMITS = {
  people: 50_000,
  ties: 250_000,
  edgeTypes: 16,
  labels: 50,
  groups: 1_000,
  quotas: 100,
  quotaClasses: 500,
  fairGroups: 100,
  scenarios: 12,
  rounds: 100,
  stepsPerRound: 100,
  totalSteps: 10_000,
  invitesPerRound: 1_000,
  quantiles: 100,
  gridPoints: 1e15,
  strategyPolicies: 100,
  estimatedMegabytes: 1_100,
} as const satisfies Record<LimitName, number>;

export function checkLimit(limit: LimitName, value: number, pointer: string): void {
  const most = LIMITS[limit];
  if (value > most || Number.isNaN(value))
    throw refusal('over_limit', pointer, { limit, found: Math.ceil(value), most });
}

/** The limits that can be checked without reading the network. */
export function checkSizes(problem: Problem): void {
  const { network, model, rounds, invitesPerRound, quotas = [] } = problem;
  checkLimit('people', network.nodes.length, '/network/nodes');
  checkLimit('ties', network.edges.length, '/network/edges');
  const types = Object.keys(model.edgeTypes ?? {}).length;
  checkLimit('edgeTypes', types, '/model/edgeTypes');
  checkLimit('quotas', quotas.length, '/quotas');
  checkLimit('rounds', rounds, '/rounds');
  checkLimit('invitesPerRound', invitesPerRound, '/invitesPerRound');
  checkLimit('stepsPerRound', model.stepsPerRound ?? 1, '/model/stepsPerRound');
  checkLimit('totalSteps', model.totalSteps ?? 1, '/model/totalSteps');
  checkLimit('quantiles', model.quantiles ?? 1, '/model/quantiles');
}
