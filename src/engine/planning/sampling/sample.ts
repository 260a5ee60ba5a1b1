// One stream of histories, and the spreads that subjects have had in it so far. Every subject meets
// the same histories and worlds (common random numbers), so differences are far steadier than spreads.
import type { Score } from '../../cascade/simulator.js';
import { cascadeKey, valueAt, type Point } from '../../model/axes.js';
import { partOf, type Schedules } from '../../model/batch.js';
import { HISTORIES_PER_BATCH } from '../../model/codes.js';
import { itemsOf, only, type Mixture } from '../../game/game.js';
import { fairSpread } from '../../model/fairness.js';
import type { Subject } from '../../policy/subject.js';
import type { Fidelity } from '../../tasks/simulate.js';
import type { Computation } from '../computation/computation.js';
import { settled } from '../computation/settled.js';
import { fairByHistory, meanFairShares } from './fair-values.js';
import { measureRatio, estimate, mean, type MeasuredRatio } from './statistics.js';

/** Subjects to be scored at a point, in the stream's first batches. */
export interface Demand {
  subjects: Subject[];
  point: Point;
  batches: number;
}

/** One subject's part of a score. */
interface Scored extends Score {
  mean: number;
}

/**
 * What is known of one subject at one point. Each batch has its scores, or the work that will give
 * them.
 */
interface Cell {
  scored: Scored[];
  awaited: (Promise<void> | undefined)[];
}

/** What is missing in one batch at one cascade. Points that differ only in attendance share their draws. */
interface Gap {
  /** Any one of the points that have this cascade. */
  point: Point;
  batch: number;
  cells: Cell[];
  schedules: Promise<Schedules>[];
}

class Table<First, Second, Value> {
  private readonly rows = new Map<First, Map<Second, Value>>();

  constructor(private readonly blank: () => Value) {}

  at(first: First, second: Second): Value {
    let row = this.rows.get(first);
    if (!row) this.rows.set(first, (row = new Map()));
    let value = row.get(second);
    if (!value) row.set(second, (value = this.blank()));
    return value;
  }
}

export class Sample {
  private readonly cells = new Table<Point, Subject, Cell>(() => ({ scored: [], awaited: [] }));
  /** The schedules that have been played, for each subject, attendance and batch. */
  private readonly played = new Table<Subject, number, (Promise<Schedules> | undefined)[]>(
    () => [],
  );

  constructor(
    private readonly computation: Computation,
    private readonly stream: number,
    private readonly how: { withGroups?: boolean; fidelity?: Fidelity } = {},
  ) {}

  /** Simulates whatever the demands need that is not yet known. Work that is `ahead` only fills idle moments. */
  async fill(demands: Demand[], isAhead = false): Promise<void> {
    const gaps = new Map<string, Gap[]>();
    const work = new Set<Promise<void>>();
    const claimed = Promise.resolve();
    for (const { subjects, point, batches } of demands) {
      const attendance = valueAt(point, 'attendance');
      const cascade = cascadeKey(point);
      const byBatch = gaps.get(cascade) ?? [];
      gaps.set(cascade, byBatch);
      for (const subject of subjects) {
        const cell = this.cells.at(point, subject);
        for (let batch = 0; batch < batches; batch++) {
          if (cell.scored[batch]) continue;
          const awaited = cell.awaited[batch];
          if (awaited) {
            work.add(awaited);
            continue;
          }
          cell.awaited[batch] = claimed;
          const gap = (byBatch[batch] ??= { point, batch, cells: [], schedules: [] });
          gap.cells.push(cell);
          gap.schedules.push(this.play(subject, attendance, batch, isAhead));
        }
      }
    }
    for (const gap of [...gaps.values()].flat()) {
      const scoring = this.score(gap, isAhead);
      for (const cell of gap.cells) cell.awaited[gap.batch] = scoring;
      work.add(scoring);
    }
    await settled(work);
  }

  /** Meets the demands, and scores each point's reference beside the subjects. */
  fillWithReferences(demands: Demand[]): Promise<void> {
    const { computation } = this;
    return this.fill(
      demands.map((demand) => ({
        ...demand,
        subjects: [...computation.referencesAt(demand.point), ...demand.subjects],
      })),
    );
  }

  /** How many batches a mixture can be compared with the reference on, at a point. */
  batches(mixture: Mixture<Subject>, point: Point): number {
    const subjects = [...this.computation.referencesAt(point), ...mixture.map(({ item }) => item)];
    return Math.min(...subjects.map((subject) => this.batchesOf(subject, point)));
  }

  batchesOf(subject: Subject, point: Point): number {
    const { scored } = this.cells.at(point, subject);
    const gap = scored.findIndex((batch) => !batch);
    return gap < 0 ? scored.length : gap;
  }

  /** What the game counts: the spread or, with fairness, the fair spread. */
  worth(subject: Subject, point: Point, batches: number): number {
    const { fairness } = this.computation.model;
    const { scored } = this.cells.at(point, subject);
    if (fairness) return fairSpread(fairness, meanFairShares(scored, batches)).value;
    let sum = 0;
    for (let batch = 0; batch < batches; batch++) sum += scored[batch].mean;
    return sum / batches;
  }

  /**
   * With reinforcement greedy has no guarantee, so the reference is the best that has been found for the
   * point, and that may be one of the subjects that it judges.
   */
  referenceFor(point: Point, batches: number, judged: Subject[] = []): Subject {
    const rivals = valueAt(point, 'reinforcement') > 0 ? judged : [];
    return [...this.computation.referencesAt(point), ...rivals].reduce((best, next) =>
      this.worth(next, point, batches) > this.worth(best, point, batches) ? next : best,
    );
  }

  compare(
    mixture: Mixture<Subject>,
    point: Point,
    batches = this.batches(mixture, point),
    reference: Subject = this.referenceFor(point, batches, itemsOf(mixture)),
  ): MeasuredRatio {
    const [own, references] = [mixture, only(reference)].map((one) =>
      this.spreads(one, point, batches),
    );
    const { fairness } = this.computation.model;
    if (!fairness) return measureRatio(own, references);
    const [fair, fairReferences] = [mixture, only(reference)].map((one) =>
      this.mix(one, point, batches * HISTORIES_PER_BATCH, (scored) =>
        fairByHistory(fairness, scored, batches),
      ),
    );
    const { spread, referenceSpread, ...ratio } = measureRatio(fair, fairReferences);
    return {
      ...ratio,
      spread: estimate(own),
      referenceSpread: estimate(references),
      fairSpread: spread,
      referenceFairSpread: referenceSpread,
    };
  }

  /** A mixture's spread in each history. */
  spreads(mixture: Mixture<Subject>, point: Point, batches: number): Float64Array {
    return this.mix(
      mixture,
      point,
      batches * HISTORIES_PER_BATCH,
      (scored) => (at) =>
        scored[Math.floor(at / HISTORIES_PER_BATCH)].spreads[at % HISTORIES_PER_BATCH],
    );
  }

  /** The share of a group, or of a fair group, that is reached in each batch. */
  shares(
    mixture: Mixture<Subject>,
    point: Point,
    batches: number,
    kind: 'groupShares' | 'fairShares',
    group: number,
  ): Float64Array {
    return this.mix(mixture, point, batches, (scored) => (batch) => scored[batch][kind][group]);
  }

  /** Gives the schedules of batches that have been scored at some point with this attendance. */
  schedules(subject: Subject, attendance: number, batches: number): Promise<Schedules[]> {
    return settled(
      Array.from({ length: batches }, (_, batch) => this.play(subject, attendance, batch, false)),
    );
  }

  private mix(
    mixture: Mixture<Subject>,
    point: Point,
    length: number,
    read: (scored: Scored[]) => (at: number) => number,
  ): Float64Array {
    const mixed = new Float64Array(length);
    for (const { item, probability } of mixture) {
      const figureAt = read(this.cells.at(point, item).scored);
      for (let at = 0; at < length; at++) mixed[at] += probability * figureAt(at);
    }
    return mixed;
  }

  private play(
    subject: Subject,
    attendance: number,
    batch: number,
    isAhead: boolean,
  ): Promise<Schedules> {
    const { computation, stream } = this;
    const played = this.played.at(subject, attendance);
    const run = async (): Promise<Schedules> => {
      const playing = await computation.readyToPlay(subject, isAhead);
      const { fidelity = 'usual' } = this.how;
      const schedules = await computation.dispatcher.run(
        'play',
        { subject: playing, stream, batch, attendance, fidelity },
        {
          sort: `${playing.kind} ${attendance} ${fidelity}`,
          units: 1,
          urgency: isAhead ? 'ahead' : 'finishing',
        },
      );
      if (subject.kind === 'policy') computation.countPlay();
      return schedules;
    };
    return (played[batch] ??= run().catch((error: unknown) => {
      played[batch] = undefined;
      throw error;
    }));
  }

  private async score({ point, batch, cells, ...gap }: Gap, isAhead: boolean): Promise<void> {
    const { withGroups = false, fidelity } = this.how;
    const how = { withGroups, isRough: fidelity === 'rough' };
    try {
      const score = await this.computation.dispatcher.run(
        'score',
        { point, stream: this.stream, batch, schedules: await settled(gap.schedules), ...how },
        // Drawing the worlds costs about as much as scoring two subjects in them.
        {
          sort: `score ${fidelity}`,
          units: cells.length + 2,
          urgency: isAhead ? 'ahead' : 'finishing',
        },
      );
      cells.forEach(({ scored }, i) => {
        const own = (whole: Float64Array): Float64Array => partOf(whole, i, cells.length);
        const spreads = own(score.spreads);
        scored[batch] = {
          spreads,
          mean: mean(spreads),
          groupShares: own(score.groupShares),
          fairShares: own(score.fairShares),
          fairNoise: own(score.fairNoise),
        };
      });
    } finally {
      for (const { awaited } of cells) awaited[batch] = undefined;
    }
  }
}
