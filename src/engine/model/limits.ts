// How large a problem may be. docs/limits.md states the same figures.
import type { Problem } from '../../../schemas/problem.js';
import { refusal } from '../../common/messages/errors.js';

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
  invitesPerRound: 1_000,
  quantiles: 100,
  gridPoints: 1e15,
  strategyPolicies: 100,
  estimatedMegabytes: 1_100,
} as const;

export function checkLimit(
  limit: keyof typeof LIMITS,
  value: number,
  pointer: string,
  advice: string,
): void {
  if (value <= LIMITS[limit]) return;
  const [found, most] = [value, LIMITS[limit]].map((count) =>
    Math.ceil(count).toLocaleString('en'),
  );
  throw refusal(
    'limit_exceeded',
    pointer,
    `${limit} is ${found}, over the limit of ${most}. ${advice}`,
  );
}

/** The limits that can be checked without reading the network. */
export function checkSizes(problem: Problem): void {
  const { network, model, rounds, invitesPerRound, quotas = [] } = problem;
  const split = 'Plan for each site or community separately.';
  checkLimit('people', network.nodes.length, '/network/nodes', split);
  checkLimit('ties', network.edges.length, '/network/edges', split);
  const types = Object.keys(model.edgeTypes ?? {}).length;
  checkLimit('edgeTypes', types, '/model/edgeTypes', 'Merge types, or give edges a probability.');
  checkLimit('quotas', quotas.length, '/quotas', 'Use fewer quotas.');
  checkLimit('rounds', rounds, '/rounds', 'Plan fewer rounds at a time.');
  checkLimit('invitesPerRound', invitesPerRound, '/invitesPerRound', 'Invite fewer people.');
  checkLimit('stepsPerRound', model.stepsPerRound ?? 1, '/model/stepsPerRound', 'Use fewer steps.');
  checkLimit('quantiles', model.quantiles ?? 1, '/model/quantiles', 'Use coarser reports.');
}
