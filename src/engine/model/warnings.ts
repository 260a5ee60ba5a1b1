// What is worth telling a caller about a problem that is valid.
import type { Warning } from '../../../schemas/common.js';
import type { Person } from '../../../schemas/network.js';
import type { Problem } from '../../../schemas/problem.js';
import { warning } from '../../common/messages/warning.js';
import { axesOf } from './axes.js';
import { NONE } from './codes.js';
import type { ReadArcs } from './graph.js';
import type { FlatModel } from './model.js';

/** People who are cut off are worth a warning if they are this share of everyone. */
const MANY = 0.2;
const FEW = 4;
const NARROW = 0.05;

export function networkWarnings(model: FlatModel, read: ReadArcs, typeNames: string[]): Warning[] {
  const warnings: Warning[] = [];
  const { people } = model;
  if (read.repeats > 0) warnings.push(warning('repeated_edges', { count: read.repeats }));
  if (read.selfTies > 0) warnings.push(warning('self_ties', { count: read.selfTies }));

  let [isolated, unreachable] = [0, 0];
  for (let person = 0; person < model.people; person++) {
    if (model.inStart[person + 1] > model.inStart[person]) continue;
    const isIsolated = model.outStart[person + 1] === model.outStart[person];
    if (isIsolated) isolated++;
    // Someone who was named but never surveyed is no sign of a wrong direction.
    if (isIsolated || model.invitesLeft[person] > 0) unreachable++;
  }
  if (unreachable >= Math.max(FEW, MANY * model.people) && unreachable > isolated) {
    warnings.push(warning('many_unreachable', { count: unreachable, people }));
  }
  if (isolated >= MANY * model.people) {
    warnings.push(warning('many_isolated', { count: isolated, people }));
  }
  model.types.forEach(({ used }, type) => {
    if (!used) warnings.push(warning('unused_edge_type', { type: typeNames[type] }));
  });
  if (model.invitesLeft.filter((left) => left > 0).length < model.seats)
    warnings.push(warning('few_candidates'));
  return warnings;
}

export function partialNetwork(people: Person[]): Warning[] {
  const heard = people.filter(({ interviewed }) => interviewed).length;
  if (heard === people.length || people.every(({ interviewed }) => interviewed === undefined))
    return [];
  return [warning('partial_network', { count: heard, people: people.length })];
}

export function attendanceWarnings(problem: Problem, model: FlatModel): Warning[] {
  const { ownAttendance, invitesLeft } = model;
  const isAssumed = ownAttendance.some((own, person) => own === NONE && invitesLeft[person] > 0);
  if (problem.model.attendance || !isAssumed) return [];
  return [warning('attendance_assumed', { isForAll: ownAttendance.every((own) => own === NONE) })];
}

export function intervalWarnings(model: FlatModel): Warning[] {
  const isWide = axesOf(model).some(
    ({ min, max, matters }) => matters && max - min > NARROW + 1e-9,
  );
  if (isWide) return [];
  return [warning('narrow_intervals', { width: NARROW })];
}
