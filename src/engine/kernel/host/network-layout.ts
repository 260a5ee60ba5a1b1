import { ABSENT, UNOBSERVED } from '../../model/codes.js';
import { extraStepsOf, seatsLeft, type FlatModel } from '../../model/model.js';
import type * as state from '../assembly/state/network.js';
import {
  chanceOf,
  copyOf,
  ints,
  masks,
  type MemoryLayout,
  type Numbers,
  type Room,
} from './layout.js';

/** What has been observed of an arc settles whether it exists. */
function existenceChances({ arcs, arcExistence, arcObservation }: FlatModel): Room<Int32Array> {
  const fill = (chances: Numbers): void => {
    for (let arc = 0; arc < arcs; arc++) {
      const known = arcObservation[arc];
      chances[arc] = chanceOf(known === UNOBSERVED ? arcExistence[arc] : Number(known !== ABSENT));
    }
  };
  return { ...ints(arcs), fill };
}

/**
 * Lays out the network. This must be a kernel's first layout, since it relies on fresh memory being
 * all zeros.
 */
export function networkLayout(model: FlatModel, direction: 'forward' | 'backward') {
  const { people, arcs, rounds, pastRounds, seats, stepsPerRound, once } = model;
  return {
    people,
    arcs,
    rounds,
    pastRounds,
    seats,
    stepsPerRound,
    extraSteps: extraStepsOf(model),
    once,
    pastStart: ints(rounds + 1, () => model.pastStart),
    pastAttendees: ints(model.pastAttendees.length + seatsLeft(model), () => model.pastAttendees),
    arcExistence: existenceChances(model),
    linkStart: copyOf(direction === 'forward' ? model.outStart : model.inStart),
    linkEnd: copyOf(direction === 'forward' ? model.arcTarget : model.inSource),
    reached: masks(people),
    members: ints(people + 1),
    before: masks(people),
    queue: ints(people + 1),
    queued: ints(people),
  } satisfies MemoryLayout<typeof state>;
}
