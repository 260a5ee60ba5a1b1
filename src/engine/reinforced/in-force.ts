// A policy with reinforcement is an order, made where the campaign stood when it was planned. A campaign
// that keeps to that order is served by it, and so reaches what the plan measured. Once anyone else has been
// invited or has come, the order is made afresh from the whole history.
import type { Stop } from '../../threads/shared/stop.js';
import { NONE } from '../model/codes.js';
import { asOf } from '../model/history.js';
import type { FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import { Patience } from '../quotas/patience.js';
import { ReinforcedChooser, type Order } from './chooser.js';
import { Openings } from './openings.js';

/** The first in an order whom the standing rules and the quotas allow in the next round. */
function dueIn(model: FlatModel, everyone: number[]): number[] {
  const openings = new Openings(model, new Patience());
  openings.begin([], []);
  const due: number[] = [];
  while (due.length < model.seats) {
    const person = everyone.find(openings.forNextSeat()) ?? NONE;
    if (person === NONE) break;
    openings.close([person]);
    openings.seat(person);
    due.push(person);
  }
  return due;
}

function wentAsDue(model: FlatModel, round: number, due: number[]): boolean {
  const invited = model.pastInvitees.subarray(
    model.invitedStart[round],
    model.invitedStart[round + 1],
  );
  const came = model.pastAttendees.subarray(model.pastStart[round], model.pastStart[round + 1]);
  const isDue = (person: number): boolean => due.includes(person);
  return invited.length === due.length && invited.every(isDue) && came.every(isDue);
}

/** The order that a policy was planned with, if rounds have been held since and all have kept to it. */
export function orderInForce(model: FlatModel, policy: Policy, stop?: Stop): Order | undefined {
  const { madeAfter = Infinity } = policy;
  if (madeAfter >= model.pastRounds) return undefined;
  const chooser = new ReinforcedChooser(asOf(model, madeAfter));
  chooser.kernel.stop = stop;
  chooser.follow(policy);
  const { next, everyone } = chooser.order();
  chooser.kernel.retire();
  for (let round = madeAfter; round < model.pastRounds; round++) {
    const due = round === madeAfter ? next : dueIn(asOf(model, round), everyone);
    if (!wentAsDue(model, round, due)) return undefined;
  }
  return { next: dueIn(model, everyone), everyone };
}
