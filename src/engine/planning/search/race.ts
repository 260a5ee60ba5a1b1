// The adversary's search, by racing: every point gets a few samples, and only those that may be the
// worst get many.
import type { Search } from '../../../../schemas/outcome.js';
import { generator, keyFor } from '../../../common/random.js';
import { itemsOf, type Mixture } from '../../game/game.js';
import { worth } from '../../game/risk.js';
import type { Point } from '../../model/axes.js';
import { workPerHistory } from '../../model/model.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import type { Stage } from '../computation/effort.js';
import { Sample } from '../sampling/sample.js';
import { lead, ratioOf, type MeasuredRatio } from '../sampling/statistics.js';
import { Allocation } from './allocation.js';
import { CONFIDENCE, Sweep } from './sweep.js';

type Strategy = Mixture<Subject>;

/** The strategy that gets the closest look, and those that are shown beside it. */
export interface Entrants {
  main: Strategy;
  others: Strategy[];
}

/** This many corners are looked at first, at each end of reinforcement. */
const FIRST_CORNERS = 8;
/** Up to this much work for each history, the first look takes moments, and no time limit cuts it short. */
const LIGHT_WORK = 20_000;
const LIGHT_CLASSES = 8;
/** The share of the time limit by which worst points must have been found. */
export const RACE_TIME_SHARE = 0.84;
const FINALISTS = 4;
/** Of the points half a step from the worst, this many get more than a quick look. */
const HALF_STEPS = 2;
/** Finalists get more samples only if their errors exceed this share of the effort's target. */
const SETTLED = 0.3;
/** Beside the main strategy, others get this share of the contenders, and no final. */
const SIDE_SHARE = 0.4;

export class Race {
  /** The worst case is usually at a corner. The likeliest come first. */
  readonly corners: Point[];
  readonly sample: Sample;
  readonly allocation: Allocation;
  readonly sweep: Sweep;
  /** The points off the grid at which a strategy has been scored. */
  private readonly between = new Map<Strategy, Point[]>();

  /** A race whose figures are not reported `mayCutCorners`: it uses rough samples and stand-ins. */
  constructor(
    private readonly computation: Computation,
    stream: number,
    { mayCutCorners }: { mayCutCorners: boolean },
  ) {
    const { grid, seed } = computation;
    const { min, max } = computation.model.reinforcement;
    this.corners = grid.corners(
      FIRST_CORNERS * (min < max ? 2 : 1),
      generator(keyFor(seed, 'grid')),
    );
    const isRough = mayCutCorners && computation.effort.maySearchRoughly;
    this.sample = new Sample(computation, stream, { fidelity: isRough ? 'rough' : 'usual' });
    this.allocation = new Allocation(computation);
    this.sweep = new Sweep(computation, this.sample, this.allocation, {
      corners: this.corners,
      mayStandIn: mayCutCorners,
    });
  }

  /** Builds the reference that the first look needs first, beside whatever else it waits for. */
  getReady(): void {
    const { computation, corners } = this;
    // If this fails, so will the first look.
    computation.open(computation.referenceAt(corners[0])).catch(() => undefined);
  }

  /**
   * Scores strategies at the corners, and midway between those that differ in attendance, before
   * anything else is done. Even an answer that is cut short has then looked where each is likeliest
   * to do badly. The main strategy gauges the noise.
   */
  async firstLook({ main, others }: Entrants): Promise<void> {
    const { computation, sample, corners } = this;
    const { grid, model } = computation;
    if (grid.size === 1) return;
    const subjects = [main, ...others].flatMap(itemsOf);
    const classes = model.quotas?.classGroups.length ?? 0;
    const isLight =
      workPerHistory(model) * subjects.length <= LIGHT_WORK && classes <= LIGHT_CLASSES;
    const batches = isLight ? 4 : 1;
    const likeliest = [
      ...new Set([...corners, ...corners.map((corner) => grid.atMiddleHistory(corner))]),
    ];
    await sample.fillWithReferences([{ subjects, point: likeliest[0], batches: 1 }]);
    computation.haveFirstAnswer();
    await computation.whileThereIsTime(isLight ? Infinity : RACE_TIME_SHARE, async () => {
      await sample.fillWithReferences(likeliest.map((point) => ({ subjects, point, batches })));
      this.allocation.gauge(sample, main, corners, batches);
    });
    await computation.whileThereIsTime(RACE_TIME_SHARE, () =>
      this.score('game', [{ subjects, points: corners }]),
    );
  }

  /** Scores each list of subjects at its own points, beside the points' references. */
  score(stage: Stage, heats: { subjects: Subject[]; points: Point[] }[]): Promise<void> {
    return this.sample.fillWithReferences(
      heats.flatMap(({ subjects, points }) =>
        points.map((point) => ({
          subjects,
          point,
          batches: this.allocation.batches(stage, point),
        })),
      ),
    );
  }

  /** The reference's worth at a point that has been scored. */
  referenceWorth(stage: Stage, point: Point): number {
    const batches = this.allocation.batches(stage, point);
    return this.sample.worth(this.sample.referenceFor(point, batches), point, batches);
  }

  /** The ratio of a subject that has been scored at the point. */
  ratio(stage: Stage, subject: Subject, point: Point): number {
    const own = this.sample.worth(subject, point, this.allocation.batches(stage, point));
    return ratioOf(own, this.referenceWorth(stage, point));
  }

  /** Sorts points from the worst to the best for a strategy that has been scored at them. */
  rank(stage: Stage, strategy: Strategy, points: Point[], riskAversion = 0): Point[] {
    const ratios = (point: Point): number[] =>
      strategy.map(({ item }) => this.ratio(stage, item, point));
    return points
      .map((point) => ({ point, value: worth(strategy, ratios(point), riskAversion) }))
      .sort((a, b) => a.value - b.value)
      .map(({ point }) => point);
  }

  /** Each strategy's worst point, as far as time allows. */
  async worstPoints(
    field: Entrants,
    suspects: Point[],
    { mayRefine = true } = {},
  ): Promise<Map<Strategy, Point>> {
    const { grid } = this.computation;
    const strategies = [field.main, ...field.others];
    if (grid.size === 1) return new Map(strategies.map((strategy) => [strategy, grid.middle()]));
    let worst: Map<Strategy, Point> | undefined;
    await this.computation.whileThereIsTime(RACE_TIME_SHARE, async () => {
      worst = await this.run(field, [...new Set([...this.corners, ...suspects])]);
      if (!mayRefine) return;
      worst.set(field.main, await this.refine(field.main, worst.get(field.main) ?? grid.middle()));
    });
    return (
      worst ?? new Map(strategies.map((strategy) => [strategy, this.likeliestWorst(strategy)]))
    );
  }

  /** The grid points at which a strategy has been compared with their own references, in order. */
  compared(strategy: Strategy): Point[] {
    const order = (a: Point, b: Point): number =>
      a.map((value, axis) => value - b[axis]).find(Boolean) ?? 0;
    return [...this.sweep.points]
      .filter((point) => this.sample.batches(strategy, point) > 0)
      .sort(order);
  }

  describe(strategy: Strategy): Search {
    const { size } = this.computation.grid;
    const seen = [...this.sweep.points].filter((point) => this.sweep.hasSeen(strategy, point));
    const onGrid = Math.max(1, seen.length);
    const between = this.between.get(strategy)?.length ?? 0;
    return {
      method: onGrid === size ? 'fullGrid' : 'localSearch',
      gridPoints: size,
      pointsSearched: onGrid + between,
      refined: between > 0,
    };
  }

  private async run({ main, others }: Entrants, suspects: Point[]): Promise<Map<Strategy, Point>> {
    const { contenders } = this.computation.effort;
    const strategies = [main, ...others];
    const places = (strategy: Strategy): number =>
      Math.ceil(contenders * (strategy === main ? 1 : SIDE_SHARE));
    await this.score('game', [{ subjects: strategies.flatMap(itemsOf), points: suspects }]);
    await this.sweep.run(main, others);
    const heats = strategies.map((strategy) => ({
      strategy,
      subjects: itemsOf(strategy),
      points: [...new Set([...this.sweep.contenders(strategy, places(strategy)), ...suspects])],
    }));
    await this.score('game', heats);
    const [own, ...rest] = heats.map(({ strategy, points }) => this.rank('game', strategy, points));
    const worst = new Map(others.map((strategy, i) => [strategy, rest[i][0]]));
    if (this.computation.effort.hasFinalsForAll) {
      for (const [i, strategy] of others.entries())
        worst.set(strategy, await this.final(strategy, rest[i].slice(0, FINALISTS)));
    }
    return new Map([[main, await this.final(main, own.slice(0, FINALISTS))], ...worst]);
  }

  /** A mixture is made to do about equally badly at several points, so those need a closer look. */
  private async final(strategy: Strategy, finalists: Point[]): Promise<Point> {
    const { ratioError } = this.computation.effort;
    const leader = this.compare(strategy, finalists[0]);
    const points = finalists.filter(
      (point) => lead(this.compare(strategy, point), leader) <= CONFIDENCE,
    );
    const isUnsure = (point: Point): boolean =>
      this.compare(strategy, point).standardError > SETTLED * ratioError;
    if (points.length === 1 || !points.some(isUnsure)) return points[0];
    await this.score('final', [{ subjects: itemsOf(strategy), points }]);
    return this.rank('final', strategy, points)[0];
  }

  private compare(strategy: Strategy, point: Point): MeasuredRatio {
    return this.sample.compare(strategy, point, this.allocation.batches('game', point));
  }

  /** Moves half a step off the grid, if that is worse by more than noise. */
  private async refine(strategy: Strategy, start: Point): Promise<Point> {
    const subjects = itemsOf(strategy);
    const around = this.computation.grid.halfSteps(start);
    await this.score('sweep', [{ subjects, points: around }]);
    this.between.set(strategy, around);
    const points = this.rank('sweep', strategy, around).slice(0, HALF_STEPS);
    await this.score('game', [{ subjects, points }]);
    const [lowest] = this.rank('game', strategy, points);
    return lead(this.compare(strategy, start), this.compare(strategy, lowest)) > 1 ? lowest : start;
  }

  /**
   * Picks a worst point after a race was cut short. It is the one that is most surely low, on
   * whatever samples it has.
   */
  private likeliestWorst(strategy: Strategy): Point {
    const bounds = this.compared(strategy).map((point) => {
      const { ratio, standardError } = this.sample.compare(strategy, point);
      return { point, bound: ratio + standardError };
    });
    return bounds.sort((a, b) => a.bound - b.bound).at(0)?.point ?? this.corners[0];
  }
}
