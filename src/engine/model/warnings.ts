// What is worth telling a caller about a problem that is valid.
import type { Warning } from '../../../schemas/common.js';
import type { Person } from '../../../schemas/network.js';
import type { Problem } from '../../../schemas/problem.js';
import { quote } from '../../common/messages/errors.js';
import type { ReadGraph } from './graph.js';
import { NONE } from './codes.js';
import type { Model } from './model.js';

/** As a share of everyone. */
const MANY = 0.2;
const FEW = 4;
const NARROW = 0.05;

export const FEW_CANDIDATES: Warning = {
  code: 'few_candidates',
  message: 'Fewer people can be invited than there are seats, so all of them are.',
};

export function networkWarnings(model: Model, read: ReadGraph, typeNames: string[]): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): unknown => warnings.push({ code, message });
  if (read.repeats > 0) warn('repeated_edges', `Repeated edges, counted once: ${read.repeats}.`);
  if (read.selfTies > 0)
    warn('self_ties', `Ties from a person to themselves, dropped: ${read.selfTies}.`);

  let [isolated, unreachable] = [0, 0];
  for (let person = 0; person < model.people; person++) {
    if (model.inStart[person + 1] > model.inStart[person]) continue;
    const isIsolated = model.outStart[person + 1] === model.outStart[person];
    if (isIsolated) isolated++;
    // Someone who was named but never surveyed is no sign of a wrong direction.
    if (isIsolated || model.invitesLeft[person] > 0) unreachable++;
  }
  if (unreachable >= Math.max(FEW, MANY * model.people) && unreachable > isolated) {
    warn(
      'many_unreachable',
      `${unreachable} of ${model.people} people have no tie leading to them, so only an invitation can reach them. A tie runs from the person who passes the message on: check the direction, and whether some people did not answer.`,
    );
  }
  if (isolated >= MANY * model.people) {
    warn(
      'many_isolated',
      `${isolated} of ${model.people} people have no ties, so only an invitation can reach them. Check whether ties are missing.`,
    );
  }
  model.types.forEach(({ used }, type) => {
    if (used) return;
    const name = quote(typeNames[type]);
    warn(
      'unused_edge_type',
      `No edge takes its probability from the type ${name}, so it has no effect.`,
    );
  });
  if (model.invitesLeft.filter((left) => left > 0).length < model.seats)
    warnings.push(FEW_CANDIDATES);
  return warnings;
}

export function partialNetwork(people: Person[]): Warning[] {
  const heard = people.filter(({ interviewed }) => interviewed).length;
  if (heard === people.length || people.every(({ interviewed }) => interviewed === undefined))
    return [];
  const message = `${heard} of ${people.length} people have been interviewed. The figures count only the ties known so far, so the message will probably travel further, and someone better placed may not have been found.`;
  return [{ code: 'partial_network', message }];
}

export function attendanceWarnings(problem: Problem, model: Model): Warning[] {
  const { ownAttendance, invitesLeft } = model;
  const isAssumed = ownAttendance.some((own, person) => own === NONE && invitesLeft[person] > 0);
  if (problem.model.attendance || !isAssumed) return [];
  const who = ownAttendance.every((own) => own === NONE) ? '' : ' without their own attendance';
  const message = `No attendance was given, so every invitee${who} is assumed to come. If some may not, give an interval as model.attendance.`;
  return [{ code: 'attendance_assumed', message }];
}

export function intervalWarnings(model: Model): Warning[] {
  const intervals = model.types.filter(({ used }) => used).map(({ min, max }) => max - min);
  if (model.ownAttendance.includes(NONE))
    intervals.push(model.attendance.max - model.attendance.min);
  if (intervals.some((length) => length > NARROW + 1e-9)) return [];
  const message = `No interval is wider than ${NARROW}, so robustness adds next to nothing over planning at the midpoint. Widen any value that is a guess.`;
  return [{ code: 'narrow_intervals', message }];
}
