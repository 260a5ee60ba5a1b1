// The task that does a plan's or an evaluation's simulation, a few parts at a time.
import type { Score } from '../cascade/simulator.js';
import type { Histories, Schedules } from '../model/batch.js';
import { Shelf } from '../../threads/shared/shelf.js';
import { shouldStop, Stopped, type Stop } from '../../threads/shared/stop.js';
import type { Chooser } from '../greedy/chooser.js';
import { playAsServed, shortcutLoss } from '../greedy/replay.js';
import type { Model } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import type { Subject } from '../policy/subject.js';
import { chooserFor, simulatorFor } from './loaded.js';

interface Setting {
  model: Model;
  stop: Stop;
  shelf: SharedArrayBuffer;
}

function following({ model, stop, shelf }: Setting, policy: Policy): Chooser {
  const chooser = chooserFor(model, stop);
  chooser.followThrough(policy, new Shelf(shelf));
  return chooser;
}

const kinds = {
  /** Builds a policy's index, which puts it on the shelf, and says whom it invites next. */
  open(setting: Setting, { policy }: { policy: Policy }): number[] {
    return following(setting, policy).nextInvitees();
  },

  /** What a subject sees does not depend on the ties' true centres, so a play serves all of them. */
  play(setting: Setting, part: Histories & { subject: Subject; asServed: boolean }): Schedules {
    const { subject } = part;
    if (subject.kind !== 'policy')
      return chooserFor(setting.model, setting.stop).play(subject, part);
    const chooser = following(setting, subject.policy);
    return part.asServed ? playAsServed(chooser, subject, part) : chooser.play(subject, part);
  },

  score(
    { model, stop }: Setting,
    part: Omit<Histories, 'attendance'> & {
      centres: number[];
      schedules: Schedules[];
      withGroups: boolean;
    },
  ): Score {
    const simulator = simulatorFor(model, stop);
    simulator.moveTo(part.centres);
    return simulator.score(part.stream, part.batch, part.schedules, part.withGroups);
  },

  audit(setting: Setting, part: Histories & { policy: Policy; count: number }): number {
    return shortcutLoss(following(setting, part.policy), part.policy, part, part.count);
  },
};

export type PartKind = keyof typeof kinds;
export type PartInput<Kind extends PartKind> = Parameters<(typeof kinds)[Kind]>[1];
export type PartOutput<Kind extends PartKind> = ReturnType<(typeof kinds)[Kind]>;

export interface Part<Kind extends PartKind = PartKind> {
  kind: Kind;
  input: PartInput<Kind>;
}

export interface Done {
  output: PartOutput<PartKind>;
  milliseconds: number;
}

/** Answers for the parts in order, until it is stopped or has had the worker for long enough. */
export function simulate(task: Setting & { parts: Part[]; milliseconds: number }): Done[] {
  const done: Done[] = [];
  const start = performance.now();
  try {
    for (const { kind, input } of task.parts) {
      const partStart = performance.now();
      if (shouldStop(task.stop) || (done.length > 0 && partStart - start > task.milliseconds))
        break;
      const run = kinds[kind] as (setting: Setting, input: Part['input']) => Done['output'];
      done.push({ output: run(task, input), milliseconds: performance.now() - partStart });
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  return done;
}
