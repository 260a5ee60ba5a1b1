// The usual kinds of programme, and of what they spread. Each is only a start, which staff then change.
import type { Work } from '../../schemas/work.js';
import { roundsHeld } from './record.js';
import { keepingShares, restate, setSeats } from './stated.js';
import { dropWeeks, setWeeks } from './weeks.js';
import { amend, USUAL } from './work.js';

/** One training and then weeks of talk, or small rounds. */
export type Kind = 'training' | 'rounds';

const TRAINING = { weeks: 10, seatShare: 0.15, reserves: 5 };

/** Nobody knows beforehand how many need to hear it from two friends. */
const USUAL_REINFORCEMENT = { min: 0, max: 0.9 };

export function kindOf({ inWeeks }: Work): Kind {
  return inWeeks ? 'training' : 'rounds';
}

/** The rounds that have been held stay, so there are never fewer than those. */
export function setKind(work: Work, kind: Kind): Work {
  const held = roundsHeld(work.record);
  const { options } = work.record.start;
  if (kind === 'rounds') {
    const rounds = Math.max(held, USUAL.rounds);
    const settings = { rounds, options: { ...options, baselines: undefined } };
    const counted = keepingShares(work, (now) => amend(dropWeeks(now), settings));
    return setSeats({ ...counted, reservesPerSite: undefined }, USUAL.invitesPerRound);
  }
  const rounds = Math.max(held, 1);
  const weeks = { totalSteps: Math.max(rounds, TRAINING.weeks), stepsPerRound: 1 };
  const timed = keepingShares(work, (now) =>
    amend(setWeeks(now, weeks), {
      rounds,
      options: { ...options, baselines: ['random', 'friend'] },
    }),
  );
  return restate(
    { ...timed, reservesPerSite: TRAINING.reserves },
    { seatShare: TRAINING.seatShare },
  );
}

/** News passes on at one telling. A change of behaviour may take two friends. */
export function spreadsBehaviour({ record }: Work): boolean {
  return record.start.model.reinforcement !== undefined;
}

export function setBehaviour(work: Work, isBehaviour: boolean): Work {
  const reinforcement = isBehaviour ? USUAL_REINFORCEMENT : undefined;
  return amend(work, { model: { ...work.record.start.model, reinforcement } });
}
