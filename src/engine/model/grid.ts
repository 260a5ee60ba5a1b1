// The adversary's grid over the box of intervals.
import { actsOnCascade, axesOf, centresAt, valueAt, type Point, type UnknownAxis } from './axes.js';
import type { FlatModel } from './model.js';

export const DEFAULT_GRID_STEP = 0.1;

/**
 * One value for each point of an outlook, where every interval is at its least, its centre and its
 * greatest. Reinforcement goes the other way.
 */
export type OutlookEnds<Value> = Record<'low' | 'middle' | 'high', Value>;

export function mapEnds<From, To>(
  { low, middle, high }: OutlookEnds<From>,
  change: (value: From, end: keyof OutlookEnds<From>) => To,
): OutlookEnds<To> {
  return { low: change(low, 'low'), middle: change(middle, 'middle'), high: change(high, 'high') };
}

/** Keeps 0.30000000000000004 out of answers. */
function tidy(value: number): number {
  return Number(value.toFixed(10));
}

function valuesAlong(axis: UnknownAxis, step: number): number[] {
  const { min, max, matters } = axis;
  if (min === max) return [min];
  if (!matters) return [tidy((min + max) / 2)];
  const gaps = axis.gaps ?? Math.max(1, Math.ceil((max - min) / step - 1e-9));
  const between = Array.from({ length: gaps - 1 }, (_, i) =>
    tidy(min + ((max - min) * (i + 1)) / gaps),
  );
  return [min, ...between, max];
}

function combinations(axes: number[][]): number[][] {
  return axes.reduce<number[][]>(
    (found, values) => found.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
}

/** The points of the grid. Equal points are one object, so they can be compared and used as keys. */
export class ParameterGrid {
  readonly axes: number[][];
  readonly size: number;
  private readonly unknowns: UnknownAxis[];
  private readonly known = new Map<string, Point>();

  /** An unknown that affects nobody gets a single value. */
  constructor(model: FlatModel, step = DEFAULT_GRID_STEP) {
    this.unknowns = axesOf(model);
    this.axes = this.unknowns.map((axis) => valuesAlong(axis, step));
    this.size = this.axes.reduce((size, values) => size * values.length, 1);
  }

  at(values: Point): Point {
    const key = values.join();
    const point = this.known.get(key) ?? values;
    this.known.set(key, point);
    return point;
  }

  /** The centre of the box, which need not be a grid point. */
  centre(): Point {
    return this.at(
      this.axes.map((values) =>
        values.length === 1 ? values[0] : tidy((values[0] + values[values.length - 1]) / 2),
      ),
    );
  }

  /** The points of an outlook. */
  ends(): OutlookEnds<Point> {
    const [low, high] = [false, true].map((isHigh) =>
      this.at(
        this.axes.map((values, axis) =>
          isHigh === Boolean(this.unknowns[axis].hinders) ? values[0] : values[values.length - 1],
        ),
      ),
    );
    return { low, middle: this.centre(), high };
  }

  /** The grid point nearest the centre. */
  middle(): Point {
    return this.at(this.axes.map((values) => values[(values.length - 1) >> 1]));
  }

  /** The point with the same cascade, and with every axis that acts on histories at its middle. */
  atMiddleHistory(point: Point): Point {
    const middle = this.middle();
    return this.at(point.map((value, axis) => (actsOnCascade(point, axis) ? value : middle[axis])));
  }

  all(): Point[] {
    return combinations(this.axes).map((values) => this.at(values));
  }

  /**
   * Every corner, or a random `most` of them if there are more. Those likeliest to be a worst case come
   * first: some kinds of tie strong while others are weak, then all weak; and high attendance before low.
   */
  corners(most: number, random: () => number): Point[] {
    const ends = this.axes.map((values) => [...new Set([values[0], values[values.length - 1]])]);
    const count = ends.reduce((size, values) => size * values.length, 1);
    const corners =
      count > most
        ? this.sample(most, random, ends)
        : combinations(ends).map((values) => this.at(values));
    const lateness = (point: Point): number => {
      const isAll = (end: number): boolean =>
        centresAt(point).every((centre, type) => centre === ends[type].at(end));
      return isAll(0) ? 1 : isAll(-1) ? 2 : 0;
    };
    return corners
      .reverse()
      .sort(
        (a, b) => lateness(a) - lateness(b) || valueAt(b, 'attendance') - valueAt(a, 'attendance'),
      );
  }

  sample(count: number, random: () => number, axes = this.axes): Point[] {
    // Reinforcement that is known takes no draw, so that a seed gives the points that it gave in the releases.
    const drawAlong = (values: number[], axis: number): number =>
      values.length === 1 && this.unknowns[axis].hinders
        ? values[0]
        : values[Math.floor(random() * values.length)];
    const draw = (): Point => this.at(axes.map(drawAlong));
    return [...new Set(Array.from({ length: count }, draw))];
  }

  /** The grid points that differ from one on a single axis: by 1, 2, 4, … steps, or at an end. */
  neighbours(here: Point): Point[] {
    return this.axes.flatMap((values, which) => {
      const place = values.indexOf(here[which]);
      const isNear = (i: number): boolean => Number.isInteger(Math.log2(Math.abs(i - place)));
      return values
        .filter((_, i) => i !== place && (i === 0 || i === values.length - 1 || isNear(i)))
        .map((value) => this.at(here.with(which, value)));
    });
  }

  /** Whether two grid points are at most a step apart on every axis. */
  areAdjacent(here: Point, there: Point): boolean {
    return this.axes.every(
      (values, which) => Math.abs(values.indexOf(here[which]) - values.indexOf(there[which])) <= 1,
    );
  }

  /** Anchors lie at the ends and the middle of each axis of the cascade, and at the middle of the others. */
  anchorsAround(point: Point): Point[] {
    const middle = this.middle();
    const around = this.atMiddleHistory(point).map((value, axis) => {
      const values = this.axes[axis];
      const end = value < middle[axis] ? values[0] : values[values.length - 1];
      return value === end || value === middle[axis] ? [value] : [end, middle[axis]];
    });
    return combinations(around).map((values) => this.at(values));
  }

  /** How many different cascades there are for each anchor, or how many points if histories count too. */
  pointsPerAnchor(withHistories: boolean): number {
    const middle = this.middle();
    return this.axes.reduce((count, { length }, axis) => {
      if (actsOnCascade(middle, axis)) return count * Math.max(1, length / 3);
      return withHistories ? count * length : count;
    }, 1);
  }

  /** The points halfway from a grid point to the next one along each axis. */
  halfSteps(here: Point): Point[] {
    return this.axes.flatMap((values, which) => {
      const place = values.indexOf(here[which]);
      return values
        .filter((_, i) => Math.abs(i - place) === 1)
        .map((value) => this.at(here.with(which, tidy((value + here[which]) / 2))));
    });
  }
}
