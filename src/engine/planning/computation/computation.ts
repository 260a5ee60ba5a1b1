// One plan or evaluation in progress: its settings, its clock, and its use of the workers.
import { randomInt } from 'node:crypto';
import type { Options } from '../../../../schemas/problem.js';
import type { Progress } from '../../../../schemas/progress.js';
import { derive, keyFor } from '../../../common/random.js';
import {
  ABANDONED,
  CANCELLED,
  shouldStop,
  Stopped,
  type Stop,
} from '../../../threads/shared/stop.js';
import { only, type Mixture } from '../../game/game.js';
import type { Point } from '../../model/axes.js';
import type { Compiled, ModelNames } from '../../model/compile.js';
import { ParameterGrid } from '../../model/grid.js';
import { sharedInts, type FlatModel } from '../../model/model.js';
import { blindTwinOf, greedyAt, HASTY_BLOCKS, worldsOf, type Policy } from '../../policy/policy.js';
import type { PolicySubject, Subject } from '../../policy/subject.js';
import { secondsAllowed, type Context } from './context.js';
import { Dispatcher } from './dispatcher.js';
import { effortFor, type Effort } from './effort.js';

const PROGRESS_MILLISECONDS = 200;
/** How long the last touches may take after a cancel, and how long a first answer may. */
const GRACE_MILLISECONDS = { lastTouches: 400, firstAnswer: 600 };

export class Computation {
  readonly model: FlatModel;
  readonly names: ModelNames;
  readonly seed: number;
  readonly grid: ParameterGrid;
  readonly effort: Effort;
  readonly dispatcher: Dispatcher;
  /** The seed and the sample count of the references, and of every policy that is made here. */
  readonly sampling: Pick<Policy, 'key' | 'blocks'>;
  readonly limitSeconds: number;
  /** Why some of the work was left undone, if it was. */
  cutShort?: 'timeLimit' | 'cancelled';

  private readonly flag = sharedInts(1);
  private stop: Stop;
  private readonly subjects = new Map<string, PolicySubject>();
  private readonly references = new Map<Point, PolicySubject>();
  private readonly openings = new Map<PolicySubject, Promise<number[]>>();
  /** For each name of a policy's worlds, the opening that builds their index. */
  private readonly indexes = new Map<string, Promise<unknown>>();
  private progress: Progress = { phase: 'preparing', fraction: 0 };
  private reportedAt = 0;
  private playsDone = 0;

  constructor(
    compiled: Compiled,
    readonly options: Options,
    readonly context: Context,
    private readonly startedAt: number,
  ) {
    ({ model: this.model, names: this.names } = compiled);
    this.seed = options.seed ?? randomInt(2 ** 31);
    this.grid = new ParameterGrid(this.model, options.gridStep);
    this.effort = effortFor(options, this.model, this.grid.size);
    this.dispatcher = new Dispatcher(context.runner, this.model, () => this.stop);
    this.sampling = { key: keyFor(this.seed, 'policy'), blocks: this.effort.blocks };
    this.limitSeconds = secondsAllowed(options, context);
    const limit = startedAt + 1000 * this.limitSeconds;
    this.stop = { flag: this.flag, level: ABANDONED, deadline: Infinity, limit };
  }

  /**
   * Does the whole computation, passing the context's signals on to its tasks. It rejects with a
   * signal's reason if it is abandoned, or cancelled long before it has any answer.
   */
  async run<Value>(work: () => Promise<Value>): Promise<Value> {
    const { abandon, cancel } = this.context;
    let lastCall: NodeJS.Timeout | undefined;
    const halt = (): void => void Atomics.store(this.flag, 0, ABANDONED);
    const raise = (): void => {
      if (abandon?.aborted) return halt();
      if (!cancel?.aborted) return;
      Atomics.store(this.flag, 0, CANCELLED);
      lastCall = setTimeout(halt, GRACE_MILLISECONDS.firstAnswer);
    };
    raise();
    for (const signal of [abandon, cancel]) signal?.addEventListener('abort', raise);
    try {
      return await work();
    } catch (error) {
      if (error instanceof Stopped)
        for (const signal of [abandon, cancel]) signal?.throwIfAborted();
      throw error;
    } finally {
      for (const signal of [abandon, cancel]) signal?.removeEventListener('abort', raise);
      clearTimeout(lastCall);
      halt();
    }
  }

  /** Until `haveFirstAnswer` is called, all work stops this long after the time limit. */
  wantFirstAnswer(milliseconds: number): void {
    this.stop = { ...this.stop, deadline: this.stop.limit + milliseconds };
  }

  haveFirstAnswer(): void {
    this.stop = { ...this.stop, deadline: Infinity };
  }

  /** Makes every policy from very few worlds, and does nothing that may be dropped. */
  hurry(): void {
    this.sampling.blocks = HASTY_BLOCKS;
    this.cutShort = 'timeLimit';
  }

  get isHasty(): boolean {
    return this.sampling.blocks === HASTY_BLOCKS;
  }

  /** Does work that may be dropped: on a cancel, or once this share of the time limit has passed. */
  whileThereIsTime(share: number, work: () => Promise<void>): Promise<void> {
    return this.until(CANCELLED, this.startedAt + 1000 * share * this.limitSeconds, work);
  }

  /** Does work that is worth a moment past a cancel or the time limit, but no more. */
  lastTouches(work: () => Promise<void>): Promise<void> {
    const from = this.context.cancel?.aborted ? 0 : this.stop.limit;
    return this.until(ABANDONED, Math.max(from, Date.now()) + GRACE_MILLISECONDS.lastTouches, work);
  }

  /** Ends the work in hand if it is time to. */
  checkpoint(): void {
    if (shouldStop(this.stop)) throw new Stopped();
  }

  /** Equal policies are one subject, and so share their simulation. */
  subjectFor(policy: Policy): PolicySubject {
    const description = JSON.stringify(policy);
    const subject = this.subjects.get(description) ?? { kind: 'policy', policy };
    this.subjects.set(description, subject);
    return subject;
  }

  /** The policy with fairness switched off, if the problem has any. */
  withoutFairness(policy: Policy): Mixture<Subject> | undefined {
    return this.model.fairness && only(this.subjectFor({ ...policy, ignoresFairness: true }));
  }

  /** Greedy that knows the parameters. */
  referenceAt(point: Point): PolicySubject {
    const { key, blocks } = this.sampling;
    const subject = this.references.get(point) ?? this.subjectFor(greedyAt(point, key, blocks));
    this.references.set(point, subject);
    return subject;
  }

  /** The policies of which the best is a point's reference. Without reinforcement there is only one. */
  referencesAt(point: Point): PolicySubject[] {
    const reference = this.referenceAt(point);
    const { policy } = reference;
    const again = this.effort.triesReferencesTwice && { ...policy, key: derive(policy.key, 1) };
    const others = [blindTwinOf(policy), again].flatMap((one) => (one ? this.subjectFor(one) : []));
    return [reference, ...others];
  }

  /** Whom a policy invites next. One worker builds its index for this, and the others wait for it. */
  open(subject: PolicySubject, isAhead = false): Promise<number[]> {
    const known = this.openings.get(subject);
    if (known) return known;
    const order = { sort: 'open', units: 1, urgency: isAhead ? 'ahead' : 'wanted' } as const;
    const worlds = worldsOf(subject.policy);
    const run = (): Promise<number[]> => this.dispatcher.run('open', subject, order);
    const opening = (this.indexes.get(worlds)?.then(run, run) ?? run()).catch((error: unknown) => {
      this.openings.delete(subject);
      throw error;
    });
    this.openings.set(subject, opening);
    if (!this.indexes.has(worlds)) this.indexes.set(worlds, opening);
    return opening;
  }

  /** Opens a policy. With one round left it is then just its invitees, who are played with no index. */
  async readyToPlay(subject: Subject, isAhead = false): Promise<Subject> {
    if (subject.kind !== 'policy') return subject;
    const invitees = await this.open(subject, isAhead);
    const isLastRound = this.model.pastRounds + 1 === this.model.rounds;
    return isLastRound ? { kind: 'schedule', rounds: [subject.opening ?? invitees] } : subject;
  }

  tellProgress(news: Partial<Progress>): void {
    this.progress = { ...this.progress, ...news };
    this.reportedAt = Date.now();
    this.context.onProgress?.(this.progress);
  }

  /** Counts work done. How much the search will need is not known, so the fraction only nears 1. */
  countPlay(): void {
    const usual = (this.grid.size > 1 ? 8 : 1) * this.effort.stages.measure.most;
    this.progress = { ...this.progress, fraction: -0.99 * Math.expm1(-++this.playsDone / usual) };
    if (Date.now() > this.reportedAt + PROGRESS_MILLISECONDS) this.tellProgress({});
  }

  private async until(level: number, deadline: number, work: () => Promise<void>): Promise<void> {
    if (this.isHasty) return;
    const essential = this.stop;
    this.stop = { ...essential, level, deadline: Math.min(deadline, essential.deadline) };
    try {
      await work();
    } catch (error) {
      this.context.abandon?.throwIfAborted();
      if (!(error instanceof Stopped)) throw error;
      this.cutShort = this.context.cancel?.aborted ? 'cancelled' : 'timeLimit';
    } finally {
      this.stop = essential;
    }
  }
}
