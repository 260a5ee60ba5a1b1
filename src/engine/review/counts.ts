// What a review counts, as opposed to what it simulates: who came, and who was beyond their reach.
import type { LeftOut } from '../../../schemas/invitation.js';
import type { Round } from '../../../schemas/problem.js';
import type { GroupReview, Turnout } from '../../../schemas/review.js';
import { ABSENT } from '../model/codes.js';
import type { CompiledWithNumbering } from '../model/compile.js';
import { leftOutBy } from '../model/left-out.js';
import { stepsInAll, UNLIMITED, type FlatModel } from '../model/model.js';

export function countTurnout(
  history: Round[],
  { model, names, numbering }: CompiledWithNumbering,
): { turnout: Turnout; groups: GroupReview[] } {
  const numberOf = (id: string): number => numbering.find(id, 'invalid_history', '/history');
  const groups = names.groups.map((name, group) => ({
    ...name,
    people: model.groupSizes[group],
    invited: 0,
    attended: 0,
  }));
  const [invited, attended] = (['invited', 'attended'] as const).map((field) => {
    const people = new Set(history.flatMap((round) => round[field].map(numberOf)));
    for (const person of people) {
      for (let at = model.groupStart[person]; at < model.groupStart[person + 1]; at++)
        groups[model.groupOf[at]][field]++;
    }
    return people;
  });
  const outcomes = history.flatMap((round) => {
    const came = new Set(round.attended);
    return round.invited
      .filter((id) => numbering.people[numberOf(id)].attendance === undefined)
      .map((id) => came.has(id));
  });
  const turnout = {
    invited: invited.size,
    attended: attended.size,
    walkIns: [...attended].filter((person) => !invited.has(person)).length,
    invitations: outcomes.length,
    takenUp: outcomes.filter(Boolean).length,
  };
  return { turnout, groups };
}

/** Each leader's paths are as long as the steps that followed their own round. */
export function leftOutInTheEnd(model: FlatModel): LeftOut {
  const { outStart, arcTarget, arcExistence, arcObservation, pastStart, stepsPerRound } = model;
  const reached = new Set<number>();
  let edge: number[] = [];
  const reach = (person: number): void => {
    if (!reached.has(person)) edge.push(person);
    reached.add(person);
  };
  const pace = stepsPerRound === UNLIMITED ? 0 : stepsPerRound;
  for (let round = 0; round < model.rounds; round++) {
    model.pastAttendees.subarray(pastStart[round], pastStart[round + 1]).forEach(reach);
    const steps = round < model.rounds - 1 ? pace : stepsInAll(model) - round * pace;
    for (let step = 0; step < steps && edge.length > 0; step++) {
      const senders = edge;
      edge = [];
      for (const person of senders) {
        for (let arc = outStart[person]; arc < outStart[person + 1]; arc++)
          if (arcExistence[arc] > 0 && arcObservation[arc] !== ABSENT) reach(arcTarget[arc]);
      }
    }
  }
  return { noLeader: leftOutBy(model, []).noLeader, noPath: model.people - reached.size };
}
