// Checks the rounds held so far against the network, and works out where the campaign stands.
import type { Warning } from '../../../schemas/common.js';
import type { Observation, Problem, Round } from '../../../schemas/problem.js';
import type { Tie } from '../../common/messages/problem-refusals.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import { ABSENT, EXISTS, NONE, UNOBSERVED } from './codes.js';
import { findArc, sharedInts, type FlatModel, type Graph, type Past } from './model.js';
import type { Numbering } from './numbering.js';

/** Checks an observation, and gives its code for `arcObservation`. */
function codeOf({ quantile, exists }: Observation, quantiles: number, pointer: string): number {
  if (quantile === undefined) {
    if (exists === undefined) throw refusal('observation_empty', pointer);
    return exists ? EXISTS : ABSENT;
  }
  if (exists === false) {
    throw refusal('absent_with_quantile', `${pointer}/quantile`);
  }
  if (quantile > quantiles) {
    throw refusal('quantile_too_high', `${pointer}/quantile`, { quantiles });
  }
  return EXISTS + quantile;
}

function record(graph: Graph, codes: Int32Array, arc: number, code: number, pointer: string): void {
  if (graph.arcExistence[arc] === (code === ABSENT ? 1 : 0)) {
    const place = code === ABSENT ? `${pointer}/exists` : pointer;
    throw refusal('existence_settled', place, { existence: graph.arcExistence[arc] });
  }
  const earlier = codes[arc];
  const refines = Math.min(earlier, code) === EXISTS;
  if (earlier !== UNOBSERVED && earlier !== code && !refines) {
    throw refusal('observed_otherwise', pointer);
  }
  codes[arc] = refines ? Math.max(earlier, code) : code;
}

function invitesAfter(
  past: Pick<Past, 'invitesAtFirst' | 'pastInvitees' | 'pastAttendees'>,
): Int32Array {
  const left = sharedInts(past.invitesAtFirst.length);
  left.set(past.invitesAtFirst);
  for (const person of past.pastInvitees) left[person] = Math.max(0, left[person] - 1);
  for (const person of past.pastAttendees) left[person] = 0;
  return left;
}

/** A model as it stood after fewer rounds. */
export function asOf(model: FlatModel, pastRounds: number): FlatModel {
  const pastAttendees = model.pastAttendees.subarray(0, model.pastStart[pastRounds]);
  const pastInvitees = model.pastInvitees.subarray(0, model.invitedStart[pastRounds]);
  const arcObservation = model.arcObservation.map((known, arc) =>
    model.observedIn[arc] < pastRounds ? known : UNOBSERVED,
  );
  return {
    ...model,
    key: `${model.key} ${pastRounds}`,
    pastRounds,
    pastStart: model.pastStart.subarray(0, pastRounds + 1),
    pastAttendees,
    invitedStart: model.invitedStart.subarray(0, pastRounds + 1),
    pastInvitees,
    arcObservation,
    invitesLeft: invitesAfter({ ...model, pastInvitees, pastAttendees }),
  };
}

export interface ReadHistory {
  past: Past;
  warnings: Warning[];
}

export function readHistory(
  problem: Problem,
  history: Round[],
  numbering: Numbering,
  graph: Graph,
  quantiles: number,
): ReadHistory {
  const limit = Math.min(problem.model.maxInvitesPerPerson ?? Infinity, problem.rounds);
  const invitesAtFirst = sharedInts(graph.people);
  numbering.people.forEach(
    ({ eligible = true }, person) => (invitesAtFirst[person] = eligible ? limit : 0),
  );
  const arcObservation = sharedInts(graph.arcs);
  const observedIn = sharedInts(graph.arcs);
  const pastStart = sharedInts(history.length + 1);
  const invitedStart = sharedInts(history.length + 1);
  const invitees: number[] = [];
  const attendees = new Set<number>();
  const reversed: (Tie & { pointer: string })[] = [];

  history.forEach(({ invited, attended, observations = [] }, round) => {
    const find = (ids: string[], field: string): number[] =>
      numbering.findAll(ids, 'invalid_history', `/history/${round}/${field}`);
    for (const person of find(invited, 'invited')) invitees.push(person);
    for (const person of find(attended, 'attended')) attendees.add(person);
    invitedStart[round + 1] = invitees.length;
    pastStart[round + 1] = attendees.size;

    observations.forEach((observation, at) => {
      const pointer = `/history/${round}/observations/${at}`;
      const source = numbering.find(observation.source, 'invalid_history', `${pointer}/source`);
      const target = numbering.find(observation.target, 'invalid_history', `${pointer}/target`);
      const tie = { source: observation.source, target: observation.target };
      if (!attendees.has(source) && !attendees.has(target))
        throw refusal('no_attendee', `${pointer}/source`, tie);
      const code = codeOf(observation, quantiles, pointer);
      const arc = findArc(graph, source, target);
      if (arc !== NONE) {
        if (arcObservation[arc] === UNOBSERVED) observedIn[arc] = round;
        return record(graph, arcObservation, arc, code, pointer);
      }
      const isReversed = findArc(graph, target, source) !== NONE;
      if (code !== ABSENT) {
        throw isReversed
          ? refusal('arc_reversed', `${pointer}/target`, tie)
          : refusal('no_arc', `${pointer}/target`);
      }
      if (isReversed) reversed.push({ ...tie, pointer });
    });
  });

  const pastAttendees = sharedInts(attendees.size);
  pastAttendees.set([...attendees]);
  const pastInvitees = sharedInts(invitees.length);
  pastInvitees.set(invitees);
  const invitesLeft = invitesAfter({ invitesAtFirst, pastInvitees, pastAttendees });
  const warnings = reversed
    .slice(0, 1)
    .map((first) => warning('observation_reversed', { ...first, count: reversed.length }));
  return {
    past: {
      pastRounds: history.length,
      pastStart,
      pastAttendees,
      invitedStart,
      pastInvitees,
      arcObservation,
      observedIn,
      invitesLeft,
      invitesAtFirst,
    },
    warnings,
  };
}
