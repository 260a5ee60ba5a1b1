// How large a problem may be. docs/reference/limits.md is made from this.
import { figuresOf, type Limit } from '../../../schemas/import-limits.js';
import type { Problem } from '../../../schemas/problem.js';
import type { LimitName } from '../../common/messages/problem-refusals.js';
import { refusal } from '../../common/messages/refusal.js';
import { MOST_OPEN_AXES } from './cells.js';

export const PROBLEM_LIMITS = {
  people: [50_000, 'people in the network.'],
  ties: [250_000, "ties, which are the network's `edges`."],
  edgeTypes: [16, 'types of tie.'],
  labels: [50, 'labels, such as gender or grade.'],
  groups: [1_000, 'groups of all the labels together.'],
  quotas: [100, 'quotas.'],
  quotaClasses: [500, 'different ways in which people belong to the groups that have quotas.'],
  fairGroups: [100, 'groups of the label that fairness names.'],
  scenarios: [12, 'scenarios in a comparison. They share one time limit.'],
  rounds: [100, 'rounds, with those already held.'],
  stepsPerRound: [100, 'steps in a round.'],
  totalSteps: [10_000, "steps in the whole campaign, or before a review's survey."],
  invitesPerRound: [1_000, 'seats in a round.'],
  quantiles: [100, 'levels in which attendees report the strength of a tie.'],
  gridPoints: [
    1e15,
    'points of the grid, which are the combinations of values that a worst case is sought among. A larger `gridStep` gives fewer.',
  ],
  strategyPolicies: [100, 'policies in a strategy that is to be evaluated.'],
  estimatedMegabytes: [
    1_100,
    "megabytes that a worker is estimated to need, however little it samples. This grows with people and ties times all the campaign's steps, and with all its seats. Choosing people can take about 300 MB more on a large, well-connected network.",
  ],
} satisfies Record<LimitName, Limit>;

export const LIMITS = figuresOf(PROBLEM_LIMITS);

/** These hold only for one way of working on a problem, and have refusals of their own. */
export const METHOD_LIMITS = {
  ellipsoidPoints: [
    100,
    'points of the grid for the ellipsoid method, whose work grows with their fourth power. More get `method_not_applicable`.',
  ],
  openRanges: [
    MOST_OPEN_AXES,
    "ranges of ties and reinforcement that a review's survey can narrow at once.",
  ],
} satisfies Record<string, Limit>;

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
