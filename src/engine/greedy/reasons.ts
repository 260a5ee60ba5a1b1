// Why a round's invitees were chosen, why others were not, and who could stand in.
import type { Estimate } from '../../../schemas/outcome.js';
import { MARGIN } from '../../common/words.js';
import { NONE } from '../model/codes.js';
import type { Policy } from '../policy/policy.js';
import { errorOfSum } from './gain-error.js';
import type { Picker } from './picker.js';

/** Merits that are closer than this are a tie. */
const HAIR = 1 + 1e-6;

export interface Figures {
  gain: number;
  reachAlone: number;
  alreadyCovered: number;
}

export interface Seating {
  policy: Policy;
  /** The first `given` were included on request. */
  invitees: number[];
  given: number;
  unavailable: number[];
}

/** Drops the digits that mean nothing, since gains are counted in single precision. */
function tidy(figure: number): number {
  return Number(figure.toPrecision(6));
}

/** Each invitee's gain counts on those before them, and anyone else's on all the invitees. */
export function figuresFor(
  chooser: Picker,
  { policy, invitees }: Seating,
  others: number[],
): { figures: Map<number, Figures>; gainErrors: number[] } {
  const gains = new Map<number, number>();
  chooser.beginRound();
  const gainErrors = invitees.map((person) => {
    gains.set(person, tidy(chooser.gain(person)));
    const error = tidy(errorOfSum(policy, chooser.gainByStripe(person)));
    chooser.addPick(person);
    return error;
  });
  for (const person of others)
    if (!gains.has(person)) gains.set(person, tidy(chooser.gain(person)));
  chooser.beginAlone();
  const figures = new Map(
    [...gains].map(([person, gain]) => {
      const reachAlone = tidy(chooser.gain(person));
      // With reinforcement, someone may add more beside the others than alone.
      const alreadyCovered = tidy(Math.max(0, reachAlone - gain));
      return [person, { gain, reachAlone, alreadyCovered }];
    }),
  );
  return { figures, gainErrors };
}

/** What each invitee adds under some policy, after those before them. That policy is followed afterwards. */
export function gainsUnder(chooser: Picker, policy: Policy, invitees: number[]): Estimate[] {
  chooser.follow(policy);
  chooser.beginRound();
  return invitees.map((person) => {
    const gain = {
      mean: tidy(chooser.gain(person)),
      standardError: tidy(errorOfSum(policy, chooser.gainByStripe(person))),
    };
    chooser.countOn(person);
    return gain;
  });
}

/**
 * The best stand-ins if one invitee is sure to stay away and the others are as likely to come as before.
 * Those who are `elsewhere` are at another site.
 */
export function alternatesFor(
  chooser: Picker,
  { policy, invitees, unavailable }: Seating,
  absentee: number,
  { count, isForQuota, elsewhere }: { count: number; isForQuota: boolean; elsewhere: number[] },
): { alternates: number[]; equals: number[] } {
  if (count === 0) return { alternates: [], equals: [] };
  chooser.beginRound(unavailable, invitees.concat(elsewhere));
  for (const person of invitees) if (person !== absentee) chooser.addPick(person);
  chooser.keeper?.allowStandInsFor(absentee, isForQuota);
  const alternates = Array.from({ length: count }, () => chooser.takeBest()).filter(
    (person) => person !== NONE,
  );

  const [merit, gain, parts] = [
    chooser.merit(absentee),
    chooser.gain(absentee),
    chooser.gainByStripe(absentee),
  ];
  const equals = alternates.filter((person) => {
    const differences = chooser.gainByStripe(person).map((part, stripe) => part - parts[stripe]);
    const least = gain > 0 ? 1 - (MARGIN * errorOfSum(policy, differences)) / gain : 1;
    // With fairness, a group that nobody reaches yet can make very different gains look alike in merit.
    return (
      chooser.merit(person) * HAIR >= least * merit && chooser.gain(person) * HAIR >= least * gain
    );
  });
  return { alternates, equals };
}

/**
 * Finds those whom a quota put ahead of someone better, and those of the `others` whom it put behind
 * someone worse.
 */
export function quotaEffects(
  chooser: Picker,
  { invitees, given, unavailable }: Seating,
  others: number[],
): Set<number> {
  const affected = new Set<number>();
  if (!chooser.keeper) return affected;
  chooser.beginRound(unavailable, invitees);
  chooser.keeper.allowEveryone();
  const rivals = others.filter((person) => !invitees.includes(person));
  invitees.forEach((person, seat) => {
    const best = seat < given ? NONE : chooser.peekBest();
    const isBeatenBy = (rival: number): boolean =>
      chooser.merit(rival) > HAIR * chooser.merit(person);
    if (best !== NONE && isBeatenBy(best)) {
      for (const one of [person, ...rivals.filter(isBeatenBy)]) affected.add(one);
    }
    chooser.addPick(person);
  });
  return invitees.length < chooser.model.seats ? new Set([...affected, ...rivals]) : affected;
}
