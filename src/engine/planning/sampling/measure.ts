// Measures outcomes on fresh samples, which neither the search nor the race has seen.
import type {
  FairnessEffect,
  GroupReach,
  Outcome,
  Outlook,
  QuotaChance,
} from '../../../../schemas/outcome.js';
import { keyFor } from '../../../common/random.js';
import { itemsOf, type Mixture } from '../../game/game.js';
import { parametersOf, valueAt, type Point } from '../../model/axes.js';
import { inviteeOf } from '../../model/batch.js';
import { NONE } from '../../model/codes.js';
import type { Subject } from '../../policy/subject.js';
import type { Fidelity } from '../../tasks/simulate.js';
import type { Computation } from '../computation/computation.js';
import { batchesFor } from '../computation/effort.js';
import { isShortcutCostly } from './audit.js';
import { Outlooks } from './outlook.js';
import { settled } from '../computation/settled.js';
import { Sample } from './sample.js';
import {
  ENOUGH_BATCHES,
  estimateOfBatches,
  FEWEST_BATCHES,
  type MeasuredRatio,
} from './statistics.js';

type Strategy = Mixture<Subject>;

const TIME_SHARE = 0.94;
/** This many batches are measured in the last moments, if time is up. */
const LAST_BATCHES = 2;
/** A top-up aims this far past the target, so that another is seldom needed. */
const MARGIN = 1.15;

interface Case {
  strategy: Strategy;
  point: Point;
  /** Only the main strategy's spread has a target. */
  isMain: boolean;
}

export interface Asked {
  main: Strategy;
  /** Each strategy that is judged, and its worst point. */
  points: Map<Strategy, Point>;
  /** The samples that those points were found with. */
  searched: Sample;
  /** For each strategy whose fairness is to be weighed up, the same strategy without fairness. */
  unfair?: Map<Strategy, Strategy | undefined>;
  /**
   * If this is set, the outlooks are taken whatever the time, and get this many batches if there is
   * time.
   */
  outlookBatches?: number;
  /** A subject that is not judged, but is scored at the middle point if there is time. */
  alsoAtMiddle?: Subject;
}

export class Measurement {
  private sample: Sample;
  private readonly stream: number;
  private readonly cases: Case[];

  private constructor(
    private readonly computation: Computation,
    private readonly asked: Asked,
  ) {
    this.cases = [...asked.points].map(([strategy, point]) => ({
      strategy,
      point,
      isMain: strategy === asked.main,
    }));
    this.stream = keyFor(computation.seed, 'measure');
    this.sample = this.newSample('usual');
  }

  /** Measures each strategy at its own point, until its errors are as small as the effort asks, and takes its outlook. */
  static async take(computation: Computation, asked: Asked): Promise<Measurement> {
    const measurement = new Measurement(computation, asked);
    await measurement.run();
    return measurement;
  }

  get outlooks(): Outlooks {
    return this.outlooksIn(this.sample);
  }

  get isPrecise(): boolean {
    return this.cases.every((one) => this.shortfall(one) <= 1);
  }

  /** This is false if time was so short that some figures are from the search's own samples. */
  get isAllFresh(): boolean {
    return this.cases.every((one) => this.isFresh(one));
  }

  /** Gives a strategy's worst case, and its outlook unless time ran out before that. */
  judge(strategy: Strategy): { worstCase: Outcome; outlook?: Outlook } {
    const [{ outlooks }, one] = [this, this.caseOf(strategy)];
    const worstCase = {
      parameters: parametersOf(one.point, this.computation.names),
      ...this.compare(one),
    };
    return { worstCase, ...(outlooks.exist && { outlook: outlooks.ofSpread(strategy) }) };
  }

  /** Whom a strategy of one subject invites next, read from a history that it has already played. */
  async nextInvitees(strategy: Strategy): Promise<number[]> {
    const one = this.caseOf(strategy);
    const sample = this.isFresh(one) ? this.sample : this.asked.searched;
    const [schedules] = await sample.schedules(
      strategy[0].item,
      valueAt(one.point, 'attendance'),
      1,
    );
    const seats = [...schedules.subarray(0, this.computation.model.seats)];
    return seats.map(inviteeOf).filter((person) => person !== NONE);
  }

  /** How a strategy does by its groups, the quotas and the fairness. */
  async detail(
    strategy: Strategy,
  ): Promise<{ groups: GroupReach[]; quotas?: QuotaChance[]; fairness?: FairnessEffect }> {
    const { names, model } = this.computation;
    const [{ outlooks, sample }, { point }] = [this, this.caseOf(strategy)];
    const batches = sample.batches(strategy, point);
    const byGroup = outlooks.exist ? outlooks.ofGroups(strategy) : undefined;
    const groups = (batches > 0 ? names.groups : []).map(({ label, value }, group) => ({
      label,
      group: value,
      people: model.groupSizes[group],
      share: estimateOfBatches(sample.shares(strategy, point, batches, 'groupShares', group)),
      ...(byGroup && { outlook: byGroup[group] }),
    }));
    const quotas = byGroup && (await outlooks.quotaChances(strategy));
    const without = byGroup && this.asked.unfair?.get(strategy);
    return {
      groups,
      ...(quotas && { quotas }),
      ...(without && { fairness: outlooks.fairnessEffect(strategy, without) }),
    };
  }

  private async run(): Promise<void> {
    const { computation, cases } = this;
    const { searched, outlookBatches, alsoAtMiddle } = this.asked;
    const main = this.caseOf(this.asked.main);
    const unseen = cases.filter(({ strategy, point }) => searched.batches(strategy, point) === 0);
    await settled([this.fill(unseen, () => 1), this.outlooks.fill(outlookBatches ? 1 : 0)]);
    computation.haveFirstAnswer();
    await computation.whileThereIsTime(TIME_SHARE, async () => {
      const [isCostly] = await settled<unknown>([
        isShortcutCostly(computation, this.sample, main),
        this.outlooks.fill(LAST_BATCHES),
        this.fill(cases, (one) => this.firstBatches(one)),
      ]);
      if (isCostly) await this.startAgainAsServed();
      const usual = computation.effort.outlookBatches;
      const outlooks = outlookBatches
        ? this.outlooks.fill(outlookBatches)
        : this.outlooks.fill(usual, Math.max(FEWEST_BATCHES, usual >> 1));
      await settled([outlooks, this.refine()]);
      // Where nothing is unknown, the outlook is the worst case, and should not differ from it.
      if (computation.grid.size === 1 && !outlookBatches) {
        await this.outlooks.fill(this.sample.batches(main.strategy, main.point));
      }
      if (alsoAtMiddle) await this.outlooks.addAtMiddle(alsoAtMiddle);
    });
    await computation.lastTouches(async () => {
      await settled([this.fill(cases, () => LAST_BATCHES), this.outlooks.fill(LAST_BATCHES)]);
    });
  }

  private async refine(): Promise<void> {
    for (let short = this.cases; short.length > 0;) {
      await this.fill(short, (one) => Math.max(this.firstBatches(one), this.moreBatches(one)));
      short = this.cases.filter((one) => this.moreBatches(one) > 0);
    }
  }

  private caseOf(wanted: Strategy): Case {
    return this.cases.filter(({ strategy }) => strategy === wanted)[0];
  }

  private outlooksIn(sample: Sample): Outlooks {
    const { points, unfair } = this.asked;
    const besides = [...(unfair?.values() ?? [])].filter((strategy) => strategy !== undefined);
    return new Outlooks(this.computation, sample, [...points.keys(), ...besides]);
  }

  private isFresh({ strategy, point }: Case): boolean {
    return this.sample.batches(strategy, point) > 0;
  }

  private compare(one: Case): MeasuredRatio {
    return (this.isFresh(one) ? this.sample : this.asked.searched).compare(one.strategy, one.point);
  }

  /** How many times the samples would have to grow. */
  private shortfall(one: Case): number {
    const { ratioError, spreadError } = this.computation.effort;
    const { standardError, spread } = this.compare(one);
    const relativeError = one.isMain && spread.mean > 0 ? spread.standardError / spread.mean : 0;
    return Math.max(standardError / ratioError, relativeError / spreadError) ** 2;
  }

  private newSample(fidelity: Fidelity): Sample {
    const withGroups = this.computation.names.groups.length > 0;
    return new Sample(this.computation, this.stream, { withGroups, fidelity });
  }

  /** The samples so far are kept until there are some of the new kind for every case. */
  private async startAgainAsServed(): Promise<void> {
    const sample = this.newSample('asServed');
    await settled([
      this.fill(this.cases, () => LAST_BATCHES, sample),
      this.outlooksIn(sample).fill(LAST_BATCHES),
    ]);
    this.sample = sample;
  }

  private fill(
    cases: Case[],
    batchesOf: (one: Case) => number,
    sample = this.sample,
  ): Promise<void> {
    return sample.fillWithReferences(
      cases.map((one) => ({
        subjects: itemsOf(one.strategy),
        point: one.point,
        batches: batchesOf(one),
      })),
    );
  }

  /** How many batches a case starts with, going by the noise that the search met at its point. */
  private firstBatches({ strategy, point, isMain }: Case): number {
    const { searched } = this.asked;
    const seen = searched.batches(strategy, point);
    const noise =
      seen > 0 ? searched.compare(strategy, point).standardError * Math.sqrt(seen) : Infinity;
    const batches = batchesFor(this.computation.effort.stages.measure, noise);
    return isMain ? batches : Math.ceil(batches / 2);
  }

  /** How many batches a case should have next, or 0 if it has enough. */
  private moreBatches(one: Case): number {
    const { maxBatches } = this.computation.effort;
    const [growth, batches] = [this.shortfall(one), this.sample.batches(one.strategy, one.point)];
    if (growth <= 1 || batches >= maxBatches) return 0;
    // With few batches the error is overstated, so it is told afresh once there are enough.
    const most = batches < ENOUGH_BATCHES ? ENOUGH_BATCHES : Math.min(maxBatches, 8 * batches);
    return Math.min(most, Math.ceil(batches * growth * MARGIN));
  }
}
