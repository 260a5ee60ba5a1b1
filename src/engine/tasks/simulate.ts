// The task that does a plan's or an evaluation's simulation, a few parts at a time.
import type { Score } from '../cascade/simulator.js';
import type { Point } from '../model/axes.js';
import type { Histories, Schedules } from '../model/batch.js';
import { Shelf } from '../../threads/shared/shelf.js';
import { shouldStop, Stopped, type Stop } from '../../threads/shared/stop.js';
import type { Chooser } from '../greedy/chooser.js';
import { playAsServed, shortcutLoss } from '../greedy/replay.js';
import type { FlatModel } from '../model/model.js';
import { isReinforced, type Policy } from '../policy/policy.js';
import type { Subject } from '../policy/subject.js';
import { reviewWork, type ReviewKinds } from '../review/parts.js';
import { chooserFor, simulatorFor } from './loaded.js';
import { orderOf, playInOrder } from './orders.js';

interface Setting {
  model: FlatModel;
  stop: Stop;
  shelf: SharedArrayBuffer;
}

function following({ model, stop, shelf }: Setting, policy: Policy): Chooser {
  const chooser = chooserFor(model, stop);
  chooser.followThrough(policy, new Shelf(shelf));
  return chooser;
}

/**
 * How closely histories are simulated. Rough ones ignore observations and have fewer worlds. Usual ones
 * take the shortcut. The last kind are played exactly as invitations are served.
 */
export type Fidelity = 'rough' | 'usual' | 'asServed';

/** What each kind of part is given, and what it gives back. */
interface Kinds extends ReviewKinds {
  /** Builds a policy's index, which puts it on the shelf, and says whom it invites next. */
  open: { input: { policy: Policy }; output: number[] };
  /** Plays a batch of histories. What a subject sees does not depend on the cascade, so one play serves them all. */
  play: { input: Histories & { subject: Subject; fidelity: Fidelity }; output: Schedules };
  /** Scores several subjects' schedules for one batch, in the same worlds. */
  score: {
    input: Omit<Histories, 'attendance'> & {
      point: Point;
      schedules: Schedules[];
      withGroups: boolean;
      isRough?: boolean;
    };
    output: Score;
  };
  /** Measures how many people the shortcut loses in a batch's first `count` histories. */
  audit: { input: Histories & { policy: Policy; count: number }; output: number };
}

export type PartKind = keyof Kinds;
export type PartInput<Kind extends PartKind> = Kinds[Kind]['input'];
export type PartOutput<Kind extends PartKind> = Kinds[Kind]['output'];

export interface SimulationPart<Kind extends PartKind = PartKind> {
  kind: Kind;
  input: PartInput<Kind>;
}

export interface Done<Kind extends PartKind = PartKind> {
  kind: Kind;
  output: PartOutput<Kind>;
  milliseconds: number;
}

const WORK: { [Kind in PartKind]: (setting: Setting, input: PartInput<Kind>) => PartOutput<Kind> } =
  {
    open: (setting, { policy }) =>
      isReinforced(policy)
        ? orderOf(setting, policy).next
        : following(setting, policy).nextInvitees(),

    play(setting, part) {
      const { subject } = part;
      if (subject.kind !== 'policy')
        return chooserFor(setting.model, setting.stop).play(subject, part);
      if (isReinforced(subject.policy)) return playInOrder(setting, subject, part);
      const chooser = following(setting, subject.policy);
      if (part.fidelity === 'asServed') return playAsServed(chooser, subject, part);
      return chooser.play(subject, part, part.fidelity !== 'rough');
    },

    score({ model, stop }, part) {
      const simulator = simulatorFor(model, stop);
      simulator.moveTo(part.point);
      return simulator.score(part.stream, part.batch, part.schedules, part);
    },

    audit: (setting, part) =>
      shortcutLoss(following(setting, part.policy), part.policy, part, part.count),

    ...reviewWork(({ model, stop }: Setting) => simulatorFor(model, stop)),
  };

function doPart<Kind extends PartKind>(
  setting: Setting,
  { kind, input }: SimulationPart<Kind>,
): Done<Kind> {
  const start = performance.now();
  const output = WORK[kind](setting, input);
  return { kind, output, milliseconds: performance.now() - start };
}

/** Answers for the parts in order, until it is stopped or has had the worker for long enough. */
export function simulate(
  task: Setting & { parts: SimulationPart[]; milliseconds: number },
): Done[] {
  const done: Done[] = [];
  const start = performance.now();
  try {
    for (const part of task.parts) {
      const isOverdue = done.length > 0 && performance.now() - start > task.milliseconds;
      if (shouldStop(task.stop) || isOverdue) break;
      done.push(doPart(task, part));
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  return done;
}
