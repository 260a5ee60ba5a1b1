// A quick look at every point, to find those that may be a strategy's worst. A reference for each point
// would be most of the cost, so a plan lets the references of a few anchors stand in for those between.
import { generator, keyFor } from '../../../common/random.js';
import { itemsOf, type Mixture } from '../../game/game.js';
import { worth } from '../../game/risk.js';
import type { Point } from '../../model/axes.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import type { Sample } from '../sampling/sample.js';
import { lead, ratioOf, type MeasuredRatio } from '../sampling/statistics.js';
import type { Allocation } from './allocation.js';

type Strategy = Mixture<Subject>;

/** A point drops out once it is this many standard errors above the leader. */
export const CONFIDENCE = 3;
/**
 * On a large grid, the sweep starts with this many corners and other points, and walks on from this
 * many of the worst.
 */
const LOCAL = { corners: 64, sample: 32, starts: 2 };
/** Stand-ins pay only if there are this many points for each anchor. */
const POINTS_PER_ANCHOR = 2.5;

export class Sweep {
  readonly points: Set<Point>;
  private readonly isFull: boolean;
  private readonly hasStandIns: boolean;
  private readonly yardsticks = new Map<Point, Subject[]>();

  /** Without `mayStandIn`, every point swept has its own reference. */
  constructor(
    private readonly computation: Computation,
    private readonly sample: Sample,
    private readonly allocation: Allocation,
    { corners, mayStandIn }: { corners: Point[]; mayStandIn: boolean },
  ) {
    const { grid, effort, seed } = computation;
    const random = generator(keyFor(seed, 'grid'));
    this.isFull = grid.size <= effort.maxFullGrid;
    const start = this.isFull ? grid.all() : [grid.middle(), ...grid.sample(LOCAL.sample, random)];
    this.points = new Set([...corners, ...grid.corners(LOCAL.corners, random), ...start]);
    // References with reinforcement share no index, so each attendance would cost one of its own.
    const pointsPerAnchor = grid.pointsPerAnchor(computation.model.reinforcement.max > 0);
    this.hasStandIns =
      mayStandIn && this.isFull && !effort.isTiny && pointsPerAnchor >= POINTS_PER_ANCHOR;
  }

  /** Scores subjects at every point so far. If `isAhead`, only while the workers have nothing else to do. */
  score(subjects: Subject[], isAhead = false): Promise<void> {
    const demands = [...this.points].map((point) => ({
      subjects: [...this.yardsticksAt(point), ...subjects],
      point,
      batches: this.allocation.batches('sweep', point),
    }));
    return this.sample.fill(demands, isAhead);
  }

  /**
   * Scores the strategies at every point. On a large grid, it then walks downhill from each one's
   * worst points, and furthest for the main one.
   */
  async run(main: Strategy, others: Strategy[], riskAversion = 0): Promise<void> {
    const subjects = [...new Set([main, ...others].flatMap(itemsOf))];
    for (let known = 0; known < this.points.size;) {
      known = this.points.size;
      await this.score(subjects);
      if (this.isFull) return;
      const starts = [
        ...this.rank(main, riskAversion).slice(0, LOCAL.starts),
        ...others.map((strategy) => this.rank(strategy, riskAversion)[0]),
      ];
      for (const point of starts.flatMap((start) => this.computation.grid.neighbours(start))) {
        this.points.add(point);
      }
    }
  }

  /**
   * The points that may be a strategy's worst. Neighbours share most of their noise, so the lowest
   * point of each hollow comes before a second one of any.
   */
  contenders(strategy: Strategy, most: number, riskAversion = 0): Point[] {
    const { grid } = this.computation;
    const ranked = this.rank(strategy, riskAversion).slice(0, 12 * most);
    const apart: Point[] = [];
    for (const point of ranked) {
      if (apart.length < most && !apart.some((other) => grid.areAdjacent(point, other)))
        apart.push(point);
    }
    const leader = this.compare(strategy, ranked[0]);
    return [...new Set([...apart, ...ranked.slice(0, most)])]
      .filter((point) => lead(this.compare(strategy, point), leader) <= CONFIDENCE)
      .slice(0, most);
  }

  /** Whether a strategy can be told apart from the best there is at a point, if only roughly. */
  hasSeen(strategy: Strategy, point: Point): boolean {
    const isScored = (subject: Subject): boolean => this.sample.batchesOf(subject, point) > 0;
    return (
      this.sample.batches(strategy, point) > 0 ||
      [...this.yardsticksAt(point), ...itemsOf(strategy)].every(isScored)
    );
  }

  /** Sorts the points from the worst to the best. */
  private rank(strategy: Strategy, riskAversion: number): Point[] {
    const valueAt = (point: Point): number => {
      const reference = this.worth(this.bestYardstick(point), point);
      const ratios = strategy.map(({ item }) => ratioOf(this.worth(item, point), reference));
      return worth(strategy, ratios, riskAversion);
    };
    return [...this.points]
      .map((point) => ({ point, value: valueAt(point) }))
      .sort((a, b) => a.value - b.value)
      .map(({ point }) => point);
  }

  private compare(strategy: Strategy, point: Point): MeasuredRatio {
    const batches = this.allocation.batches('sweep', point);
    return this.sample.compare(strategy, point, batches, this.bestYardstick(point));
  }

  private worth(subject: Subject, point: Point): number {
    return this.sample.worth(subject, point, this.allocation.batches('sweep', point));
  }

  private bestYardstick(point: Point): Subject {
    return this.yardsticksAt(point).reduce((best, next) =>
      this.worth(next, point) > this.worth(best, point) ? next : best,
    );
  }

  /** The point's own reference, or its stand-ins. */
  private yardsticksAt(point: Point): Subject[] {
    const { computation } = this;
    const yardsticks =
      this.yardsticks.get(point) ??
      (this.hasStandIns ? computation.grid.anchorsAround(point) : [point]).map((anchor) =>
        computation.referenceAt(anchor),
      );
    this.yardsticks.set(point, yardsticks);
    return yardsticks;
  }
}
