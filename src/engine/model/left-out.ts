// Who is beyond the leaders' friends, and who is beyond their reach altogether.
import type { LeftOut } from '../../../schemas/invitation.js';
import { ABSENT } from './codes.js';
import { stepsInAll, type FlatModel } from './model.js';

/** Leaders are the past attendees and the `invitees`. A tie that is known not to exist leads nowhere. */
export function leftOutBy(model: FlatModel, invitees: number[]): LeftOut {
  const { people, outStart, arcTarget, arcExistence, arcObservation, pastRounds, stepsPerRound } =
    model;
  const stepsLeft = stepsInAll(model) - pastRounds * Math.max(0, stepsPerRound);
  const seen = new Set([...model.pastAttendees, ...invitees]);
  /** How many people are more than 0, 1, 2, … arcs from every leader. */
  const beyond = [people - seen.size];
  for (let edge = [...seen]; edge.length > 0;) {
    const next: number[] = [];
    for (const person of edge) {
      for (let arc = outStart[person]; arc < outStart[person + 1]; arc++) {
        if (arcExistence[arc] === 0 || arcObservation[arc] === ABSENT || seen.has(arcTarget[arc]))
          continue;
        seen.add(arcTarget[arc]);
        next.push(arcTarget[arc]);
      }
    }
    beyond.push(people - seen.size);
    edge = next;
  }
  const after = (steps: number): number => beyond[Math.min(steps, beyond.length - 1)];
  return { noLeader: after(1), noPath: after(stepsLeft) };
}
