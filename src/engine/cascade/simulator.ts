// Scores schedules by simulating forward. Every reported spread comes from here.
import { cascadeKey, centresAt, valueAt, type Point } from '../model/axes.js';
import { HISTORIES_PER_BLOCK, partOf, WORLDS_PER_HISTORY, type Schedules } from '../model/batch.js';
import { HISTORIES_PER_BATCH, NONE, UNOBSERVED } from '../model/codes.js';
import { Kernel, type Laid } from '../kernel/host/kernel.js';
import { bytesOf, chanceOf } from '../kernel/host/layout.js';
import { networkLayout } from '../kernel/host/network-layout.js';
import { fairSpread } from '../model/fairness.js';
import type { FairGroups, FlatModel } from '../model/model.js';
import { prior } from '../model/prior.js';
import { reinforcementLayout, scoringLayout } from './scoring-layout.js';

const BLOCKS_PER_BATCH = HISTORIES_PER_BATCH / HISTORIES_PER_BLOCK;

/** The scores of several subjects in one batch, laid end to end. */
export interface Score {
  /** The mean spread over the worlds of each history, for each subject. */
  spreads: Float64Array;
  /**
   * The mean share of each group that each subject reached over the batch. It is empty unless asked
   * for.
   */
  groupShares: Float64Array;
  /**
   * With fairness, the mean share of each fair group's weight that each subject reached over the
   * batch.
   */
  fairShares: Float64Array;
  /**
   * With fairness, how far each history's fair spread lies from its batch's, to first order, for
   * each subject.
   */
  fairNoise: Float64Array;
}

/**
 * Fills in `shares` and `noise`. `totals` has each history's spread in each group, ordered by block,
 * group and history.
 */
function sumUpFairly(
  fairness: FairGroups,
  totals: Float64Array,
  shares: Float64Array,
  noise: Float64Array,
): void {
  const { weights } = fairness;
  const eachTotal = (take: (share: number, group: number, history: number) => void): void => {
    for (let at = 0, first = 0; first < HISTORIES_PER_BATCH; first += HISTORIES_PER_BLOCK) {
      for (let group = 0; group < weights.length; group++) {
        for (let i = 0; i < HISTORIES_PER_BLOCK; i++)
          take(totals[at++] / weights[group], group, first + i);
      }
    }
  };
  eachTotal((share, group) => (shares[group] += share / HISTORIES_PER_BATCH));
  const { slopes } = fairSpread(fairness, shares);
  eachTotal((share, group, history) => (noise[history] += slopes[group] * (share - shares[group])));
}

export class Simulator {
  readonly kernel = new Kernel();
  private readonly arrays: Laid<ReturnType<typeof scoringLayout>>;
  private readonly network: Laid<ReturnType<typeof networkLayout>>;
  /** These are laid out only once a point has needed them. */
  private slowArrays?: Laid<ReturnType<typeof reinforcementLayout>>;
  private cascade?: string;
  private folds = 1;

  constructor(readonly model: FlatModel) {
    this.network = this.kernel.lay(networkLayout(model, 'forward'));
    this.arrays = this.kernel.lay(scoringLayout(model));
  }

  static bytesFor(model: FlatModel, isReinforced = false): number {
    const forSlow = isReinforced ? reinforcementLayout(model) : {};
    return bytesOf(networkLayout(model, 'forward'), scoringLayout(model), forSlow);
  }

  /** Sets the true parameters for the scores that follow. */
  moveTo(point: Point): void {
    if (cascadeKey(point) === this.cascade) return;
    this.cascade = cascadeKey(point);
    const slowChance = chanceOf(valueAt(point, 'reinforcement'));
    if (slowChance > 0) this.slowArrays ??= this.kernel.lay(reinforcementLayout(this.model));
    if (this.slowArrays) this.kernel.set({ slowChance });
    const centres = centresAt(point);
    const { arcs, arcType, arcObservation, types, quantiles } = this.model;
    const { arcLow, arcSpan } = this.arrays;
    const chancesFor = (type: number, observation: number): { low: number; span: number } => {
      const { low, span } = prior(centres[type], types[type].width, observation, quantiles);
      return { low: chanceOf(low), span: chanceOf(span) };
    };
    const unobserved = types.map((_, type) => chancesFor(type, UNOBSERVED));
    for (let arc = 0; arc < arcs; arc++) {
      const type = arcType[arc];
      if (type === NONE) continue;
      const known = arcObservation[arc];
      const { low, span } = known === UNOBSERVED ? unobserved[type] : chancesFor(type, known);
      arcLow[arc] = low;
      arcSpan[arc] = span;
    }
  }

  /**
   * Says in which of a block's 128 worlds each person is reached by the end. A person has 8 entries, one
   * for each history, and each bit is a world. `schedules` is for those 8 histories, and is not needed
   * once all the rounds are held.
   */
  reachedIn(stream: number, block: number, schedules?: Schedules): Uint16Array {
    const { call } = this.kernel;
    this.arrays.blockSchedules.fill(NONE).set(schedules ?? []);
    this.fold(1);
    call.beginBlock(stream, block);
    call.runCascades();
    const reached = new Uint16Array(this.network.reached.slice().buffer);
    call.resetFrontier();
    return reached;
  }

  /**
   * Scores several subjects' schedules for one batch, all in the same worlds. A rough score puts the
   * batch in one block, so that each history has a quarter of the worlds. Histories then meet other
   * ties than those that their attendees observed, so it is only for schedules that heed no observation.
   */
  score(
    stream: number,
    batch: number,
    subjects: Schedules[],
    { withGroups = false, isRough = false } = {},
  ): Score {
    const { call } = this.kernel;
    const { groupSizes, fairness } = this.model;
    const { blockSchedules, spreads, groupTotals, fairTotals } = this.arrays;
    const fairGroups = fairness?.weights.length ?? 0;
    const totals = new Float64Array(subjects.length * fairGroups * HISTORIES_PER_BATCH);
    const groups = withGroups ? groupSizes.length : 0;
    const score = {
      spreads: new Float64Array(subjects.length * HISTORIES_PER_BATCH),
      groupShares: new Float64Array(subjects.length * groups),
      fairShares: new Float64Array(subjects.length * fairGroups),
      fairNoise: new Float64Array(fairness ? subjects.length * HISTORIES_PER_BATCH : 0),
    };

    const folds = isRough ? BLOCKS_PER_BATCH : 1;
    const blocks = BLOCKS_PER_BATCH / folds;
    const length = blockSchedules.length / blocks;
    const blockSpreads = spreads.subarray(0, spreads.length / blocks);
    const blockTotals = fairTotals.subarray(0, fairTotals.length / blocks);
    this.fold(folds);
    for (let block = 0; block < blocks; block++) {
      call.beginBlock(stream, batch * BLOCKS_PER_BATCH + block);
      subjects.forEach((schedules, subject) => {
        blockSchedules.set(schedules.subarray(block * length, (block + 1) * length));
        if (withGroups) groupTotals.fill(0);
        if (fairness) blockTotals.fill(0);
        call.simulate(withGroups);
        const place = subject * blocks + block;
        if (fairness) totals.set(blockTotals, place * blockTotals.length);
        score.spreads.set(blockSpreads, place * blockSpreads.length);
        for (let group = 0; group < groups; group++) {
          const chances = blocks * HISTORIES_PER_BLOCK * WORLDS_PER_HISTORY * groupSizes[group];
          score.groupShares[subject * groups + group] += groupTotals[group] / chances;
        }
      });
    }
    for (let subject = 0; fairness && subject < subjects.length; subject++) {
      const own = (whole: Float64Array): Float64Array => partOf(whole, subject, subjects.length);
      sumUpFairly(fairness, own(totals), own(score.fairShares), own(score.fairNoise));
    }
    return score;
  }

  private fold(folds: number): void {
    if (folds !== this.folds) this.kernel.set({ folds: (this.folds = folds) });
  }
}
