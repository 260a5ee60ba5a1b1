// Checks the rounds held so far against the network, and works out where the campaign stands.
import type { Warning } from '../../../schemas/common.js';
import type { Observation, Problem, Round } from '../../../schemas/problem.js';
import { quote, refusal, type Refusal } from '../../common/messages/errors.js';
import { ABSENT, EXISTS, NONE, UNOBSERVED } from './codes.js';
import { findArc, sharedInts, type Graph, type Past } from './model.js';
import type { Numbering } from './numbering.js';

function contradiction(pointer: string, detail: string): Refusal {
  return refusal('invalid_history', pointer, detail);
}

/** As a code for `arcObservation`. */
function codeOf({ quantile, exists }: Observation, quantiles: number, pointer: string): number {
  if (quantile === undefined) {
    if (exists === undefined) throw contradiction(pointer, 'Give a quantile, or exists: false.');
    return exists ? EXISTS : ABSENT;
  }
  if (exists === false) {
    throw contradiction(`${pointer}/quantile`, 'A tie that does not exist has no quantile.');
  }
  if (quantile > quantiles) {
    throw contradiction(`${pointer}/quantile`, `model.quantiles allows 1 to ${quantiles}.`);
  }
  return EXISTS + quantile;
}

function record(graph: Graph, codes: Int32Array, arc: number, code: number, pointer: string): void {
  if (graph.arcExistence[arc] === (code === ABSENT ? 1 : 0)) {
    const detail = `The network gives this tie an existence of ${graph.arcExistence[arc]}. Change or remove the tie.`;
    throw contradiction(code === ABSENT ? `${pointer}/exists` : pointer, detail);
  }
  const earlier = codes[arc];
  const refines = Math.min(earlier, code) === EXISTS;
  if (earlier !== UNOBSERVED && earlier !== code && !refines) {
    throw contradiction(pointer, 'An earlier observation of this arc says otherwise.');
  }
  codes[arc] = refines ? Math.max(earlier, code) : code;
}

function onlyTheOtherWay({ source, target }: Observation): string {
  return `The network has no arc from ${quote(source)} to ${quote(target)}, only the other way round. An arc runs from the person who passes the message on: swap source and target if that one is meant.`;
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
  const invitesLeft = sharedInts(graph.people);
  numbering.people.forEach(
    ({ eligible = true }, person) => (invitesLeft[person] = eligible ? limit : 0),
  );
  const arcObservation = sharedInts(graph.arcs);
  const pastStart = sharedInts(history.length + 1);
  const attendees = new Set<number>();
  const reversed: { observation: Observation; pointer: string }[] = [];

  history.forEach(({ invited, attended, observations = [] }, round) => {
    for (const person of numbering.findAll(
      invited,
      'invalid_history',
      `/history/${round}/invited`,
    )) {
      invitesLeft[person] = Math.max(0, invitesLeft[person] - 1);
    }
    for (const person of numbering.findAll(
      attended,
      'invalid_history',
      `/history/${round}/attended`,
    )) {
      invitesLeft[person] = 0;
      attendees.add(person);
    }
    pastStart[round + 1] = attendees.size;

    observations.forEach((observation, at) => {
      const pointer = `/history/${round}/observations/${at}`;
      const source = numbering.find(observation.source, 'invalid_history', `${pointer}/source`);
      const target = numbering.find(observation.target, 'invalid_history', `${pointer}/target`);
      if (!attendees.has(source) && !attendees.has(target)) {
        const detail = `Neither ${quote(observation.source)} nor ${quote(observation.target)} has attended. An observation needs an attendee at one end.`;
        throw contradiction(`${pointer}/source`, detail);
      }
      const code = codeOf(observation, quantiles, pointer);
      const arc = findArc(graph, source, target);
      if (arc !== NONE) return record(graph, arcObservation, arc, code, pointer);
      const isReversed = findArc(graph, target, source) !== NONE;
      if (code !== ABSENT) {
        const unknown =
          'The network has no such arc. Add the tie to it, or leave this observation out.';
        throw contradiction(
          `${pointer}/target`,
          isReversed ? onlyTheOtherWay(observation) : unknown,
        );
      }
      if (isReversed) reversed.push({ observation, pointer });
    });
  });

  const pastAttendees = sharedInts(attendees.size);
  pastAttendees.set([...attendees]);
  const warnings = reversed.slice(0, 1).map(({ observation, pointer }) => ({
    code: 'observation_reversed',
    message: `Observations with exists: false that changed nothing: ${reversed.length}. The first is at ${pointer}. ${onlyTheOtherWay(observation)}`,
  }));
  return {
    past: { pastRounds: history.length, pastStart, pastAttendees, arcObservation, invitesLeft },
    warnings,
  };
}
