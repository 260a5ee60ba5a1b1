// Hands parts of the simulation to the workers, several to a task when they are quick.
import { shouldStop, Stopped, type Stop } from '../../../threads/shared/stop.js';
import type { FlatModel } from '../../model/model.js';
import type {
  Done,
  SimulationPart,
  PartInput,
  PartKind,
  PartOutput,
} from '../../tasks/simulate.js';
import type { EngineRunner } from './runner.js';

/** Longer tasks would keep other requests waiting, and shorter ones would be mostly messages. */
const TASK_MILLISECONDS = { longest: 40, shortest: 5 };
/** What a part is taken to cost until one of its sort has been timed. */
const UNKNOWN_MILLISECONDS = TASK_MILLISECONDS.longest;

/** Which waiting parts go first: those that finish something, those that are wanted, those that will be. */
export type Urgency = 'finishing' | 'wanted' | 'ahead';

export interface PartOrder {
  /** Parts of one sort take about the same time for each unit. */
  sort: string;
  units: number;
  urgency: Urgency;
}

interface Waiting extends PartOrder {
  part: SimulationPart;
  resolve(done: Done): void;
  reject(error: unknown): void;
}

function isOfKind<Kind extends PartKind>(done: Done, kind: Kind): done is Done<Kind> {
  return done.kind === kind;
}

export class Dispatcher {
  private readonly queues: Record<Urgency, Waiting[]> = { finishing: [], wanted: [], ahead: [] };
  /** For each sort, a running mean of the milliseconds for each unit. */
  private readonly paces = new Map<string, number>();
  /** For each kind of part, all the time and the units so far. */
  private readonly spent = new Map<PartKind, { milliseconds: number; units: number }>();
  private running = 0;
  private isDue = false;
  private failure?: { error: unknown };

  /** `stop` gives the stop that holds at the moment. */
  constructor(
    private readonly runner: EngineRunner,
    private readonly model: FlatModel,
    private readonly stop: () => Stop,
  ) {}

  /** Rejects with `Stopped` if the part is stopped before it is done. */
  run<Kind extends PartKind>(
    kind: Kind,
    input: PartInput<Kind>,
    { sort, units, urgency }: PartOrder,
  ): Promise<PartOutput<Kind>> {
    return new Promise((give, reject) => {
      const resolve = (done: Done): void =>
        isOfKind(done, kind)
          ? give(done.output)
          : reject(new Error('A worker answered another part.'));
      this.queues[urgency].push({ sort, units, urgency, part: { kind, input }, resolve, reject });
      this.dispatchSoon();
    });
  }

  /** The milliseconds that a unit of this kind has taken on average, or 0 if none is done. */
  paceOf(kind: PartKind): number {
    const { milliseconds = 0, units = 1 } = this.spent.get(kind) ?? {};
    return milliseconds / units;
  }

  private record({ sort, units, part }: Waiting, milliseconds: number): void {
    const pace = milliseconds / units;
    this.paces.set(sort, 0.25 * pace + 0.75 * (this.paces.get(sort) ?? pace));
    const before = this.spent.get(part.kind) ?? { milliseconds: 0, units: 0 };
    this.spent.set(part.kind, {
      milliseconds: before.milliseconds + milliseconds,
      units: before.units + units,
    });
  }

  /**
   * Dispatches on the next turn of the event loop, when all the work that the last answers led to is
   * in the queues.
   */
  private dispatchSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    setImmediate(() => {
      this.isDue = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    if (this.failure || shouldStop(this.stop())) {
      for (const queue of Object.values(this.queues)) {
        for (const { reject } of queue.splice(0)) reject(this.failure?.error ?? new Stopped());
      }
    }
    while (this.running < this.runner.concurrency) {
      const taken = this.take();
      if (taken.length === 0) return;
      void this.runTask(taken);
    }
  }

  private costOf({ sort, units }: PartOrder): number {
    const pace = this.paces.get(sort);
    return pace === undefined ? UNKNOWN_MILLISECONDS : pace * units;
  }

  /** Tasks shrink as the queues empty, so that the workers finish together. */
  private take(): Waiting[] {
    const { finishing, wanted, ahead } = this.queues;
    const { longest, shortest } = TASK_MILLISECONDS;
    const plenty = this.runner.concurrency * longest;
    let left = 0;
    for (const queue of [finishing, wanted]) {
      for (let i = 0; i < queue.length && left < plenty; i++) left += this.costOf(queue[i]);
    }
    let allowance = Math.max(shortest, (longest * Math.min(left, plenty)) / plenty);
    const taken: Waiting[] = [];
    for (const queue of finishing.length + wanted.length > 0 ? [finishing, wanted] : [ahead]) {
      let count = 0;
      while (
        count < queue.length &&
        (taken.length === 0 || this.costOf(queue[count]) <= allowance)
      ) {
        allowance -= this.costOf(queue[count]);
        taken.push(queue[count++]);
      }
      queue.splice(0, count);
    }
    return taken;
  }

  private async runTask(taken: Waiting[]): Promise<void> {
    const { runner, model } = this;
    this.running++;
    try {
      const done = await runner.run('simulate', {
        model,
        stop: this.stop(),
        shelf: runner.shelf,
        parts: taken.map(({ part }) => part),
        milliseconds: TASK_MILLISECONDS.longest,
      });
      done.forEach((one, i) => {
        this.record(taken[i], one.milliseconds);
        taken[i].resolve(one);
      });
      for (const left of taken.slice(done.length).reverse())
        this.queues[left.urgency].unshift(left);
    } catch (error) {
      this.failure ??= { error };
      for (const { reject } of taken) reject(error);
    }
    this.running--;
    this.dispatchSoon();
  }
}
