// Checks that a problem makes sense, and turns it into a model.
import { randomUUID } from 'node:crypto';
import type { Warning } from '../../../schemas/common.js';
import type { Interval, Problem, Round } from '../../../schemas/problem.js';
import { refusal } from '../../common/messages/refusal.js';
import { pointerKey } from '../../common/pointer.js';
import type { AxisNames } from './axes.js';
import { NONE } from './codes.js';
import { readFairness, unreachableGroups } from './fairness.js';
import { readArcs } from './graph.js';
import { isName, listGroups, readGroups, type GroupName } from './groups.js';
import { readHistory } from './history.js';
import { checkSizes } from './limits.js';
import { sharedReals, UNLIMITED, type FlatModel } from './model.js';
import { Numbering } from './numbering.js';
import { listQuotas, quotaWarnings, readQuotas, type QuotaName } from './quotas.js';
import { networkWarnings, partialNetwork } from './warnings.js';

/** The caller's words for what a model numbers. */
export interface ModelNames extends AxisNames {
  ids: string[];
  groups: GroupName[];
  /** The quotas, in the order in which the model has them. */
  quotas: QuotaName[];
  fairGroups: string[];
}

export interface Compiled {
  model: FlatModel;
  names: ModelNames;
  warnings: Warning[];
}

/** A numbering stays on the thread that made it. */
export interface CompiledWithNumbering extends Compiled {
  numbering: Numbering;
}

type ProblemSoFar = Problem & { history?: Round[] };

function checkInterval(interval: Interval, pointer: string): Interval {
  const { min, max } = interval;
  if (min > max) throw refusal('interval_reversed', pointer, { min, max });
  return interval;
}

function readPeople({ people }: Numbering): Pick<FlatModel, 'weight' | 'ownAttendance'> {
  const read = { weight: sharedReals(people.length), ownAttendance: sharedReals(people.length) };
  people.forEach(({ weight = 1, attendance = NONE }, person) => {
    read.weight[person] = weight;
    read.ownAttendance[person] = attendance;
  });
  return read;
}

function readSteps({ model, rounds }: Problem): Pick<FlatModel, 'stepsPerRound' | 'totalSteps'> {
  const { cascade, stepsPerRound = cascade === 'once' ? UNLIMITED : 1, totalSteps } = model;
  if (totalSteps === undefined) return { stepsPerRound };
  if (stepsPerRound === UNLIMITED) throw refusal('end_without_pace', '/model/totalSteps');
  if (totalSteps < rounds * stepsPerRound) {
    throw refusal('end_too_early', '/model/totalSteps', { totalSteps, rounds, stepsPerRound });
  }
  return { stepsPerRound, totalSteps };
}

function checkTypeName(name: string): void {
  if (!isName(name)) throw refusal('bad_type_name', '/model/edgeTypes', { name });
}

export function quantilesOf(problem: Problem): number {
  return problem.model.quantiles ?? 2;
}

/** Compiles a problem at any stage of its campaign, the end included. */
export function compile(problem: ProblemSoFar): CompiledWithNumbering {
  checkSizes(problem);
  const { edgeTypes = {}, attendance = { min: 1, max: 1 }, cascade, discount = 1 } = problem.model;
  const { reinforcement } = problem.model;
  const quantiles = quantilesOf(problem);
  const types = Object.entries(edgeTypes).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name] of types) checkTypeName(name);
  const numbering = new Numbering(problem.network.nodes);
  const groups = listGroups(problem.network.nodes);
  const quotas = listQuotas(problem.quotas ?? []);
  const fair = readFairness(problem, numbering.people);
  const read = readArcs(problem.network, numbering, types);
  const history = readHistory(problem, problem.history ?? [], numbering, read.graph, quantiles);
  // One seat more than there are people is enough to tell that they are too few.
  const seats = Math.min(problem.invitesPerRound, numbering.people.length + 1);

  const model: FlatModel = {
    key: randomUUID(),
    ...read.graph,
    ...readPeople(numbering),
    ...readGroups(numbering.people, groups),
    types: types.map(([name, { probability, width = 0 }], type) => ({
      ...checkInterval(probability, `/model/edgeTypes/${pointerKey(name)}/probability`),
      width,
      used: read.graph.arcType.includes(type),
    })),
    attendance: checkInterval(attendance, '/model/attendance'),
    reinforcement: checkInterval(reinforcement ?? { min: 0, max: 0 }, '/model/reinforcement'),
    quantiles,
    once: cascade === 'once',
    ...readSteps(problem),
    discount,
    rounds: problem.rounds,
    seats,
    drawnSeats: seats,
    quotas: readQuotas(quotas, numbering.people, attendance.min),
    fairness: fair.fairness,
    ...history.past,
  };
  const names = {
    ids: numbering.people.map(({ id }) => id),
    types: types.map(([name]) => name),
    givesReinforcement: reinforcement !== undefined,
    groups,
    quotas,
    fairGroups: fair.values,
  };
  const warnings = [
    ...partialNetwork(numbering.people),
    ...networkWarnings(model, read, names.types),
    ...quotaWarnings(quotas, groups),
    ...fair.warnings,
    ...unreachableGroups(model, fair.values),
    ...history.warnings,
  ];
  return { model, names, numbering, warnings };
}
