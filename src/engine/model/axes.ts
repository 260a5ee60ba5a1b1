// The unknowns of a model, as a list of axes: the centre of each edge type, and then each of `UNKNOWNS`.
// The grid, the search and the checks work on that list, and do not know what an axis stands for.
import type { Parameters } from '../../../schemas/outcome.js';
import type { Interval } from '../../../schemas/problem.js';
import { pointerKey } from '../../common/pointer.js';
import { NONE } from './codes.js';
import type { FlatModel } from './model.js';

/** A point of the parameter space has one value for each axis. */
export type Point = readonly number[];

interface Shape {
  /** How many gaps the grid has along the axis, if the grid's step does not say. */
  gaps?: number;
  /** True if a greater value means that fewer are reached. */
  hinders?: boolean;
}

export interface UnknownAxis extends Interval, Shape {
  /** False if the value makes no difference to anybody in this problem. */
  matters: boolean;
}

interface Kind extends Shape {
  /**
   * Whether the unknown acts on who attends or on how the message spreads. Points that differ only in the
   * first are scored in the same worlds, and those that differ only in the second share their plays.
   */
  actsOn: 'history' | 'cascade';
  matters(model: FlatModel): boolean;
}

/** The grid has reinforcement at its two ends and its middle. */
export const REINFORCEMENT_GAPS = 2;

/** The unknowns that have one axis each. A name is also the field in a model and in `parameters`. */
const UNKNOWNS = {
  attendance: {
    actsOn: 'history',
    matters: (model): boolean => model.ownAttendance.includes(NONE),
  },
  reinforcement: {
    actsOn: 'cascade',
    matters: (): boolean => true,
    gaps: REINFORCEMENT_GAPS,
    hinders: true,
  },
} satisfies Record<string, Kind>;

type UnknownName = keyof typeof UNKNOWNS;
const NAMES = Object.keys(UNKNOWNS) as UnknownName[];

export function axesOf(model: FlatModel): UnknownAxis[] {
  return [
    ...model.types.map(({ min, max, used }) => ({ min, max, matters: used })),
    ...NAMES.map((name) => {
      const kind: Kind = UNKNOWNS[name];
      return {
        ...model[name],
        matters: kind.matters(model),
        gaps: kind.gaps,
        hinders: kind.hinders,
      };
    }),
  ];
}

/** Reinforcement is 0 unless it is given. */
export function pointOf(centres: number[], others: Pick<Parameters, UnknownName>): Point {
  return [...centres, ...NAMES.map((name) => others[name] ?? 0)];
}

/** The centre of each edge type at a point. */
export function centresAt(point: Point): number[] {
  return point.slice(0, -NAMES.length);
}

export function valueAt(point: Point, name: UnknownName): number {
  return point[point.length - NAMES.length + NAMES.indexOf(name)];
}

export function withValue(point: Point, name: UnknownName, value: number): Point {
  return point.with(NAMES.indexOf(name) - NAMES.length, value);
}

/** Whether the axis at this place of a point acts on how the message spreads. */
export function actsOnCascade(point: Point, axis: number): boolean {
  const types = point.length - NAMES.length;
  const kinds: Kind[] = Object.values(UNKNOWNS);
  return axis < types || kinds[axis - types].actsOn === 'cascade';
}

/** A key that is the same for points at which the message spreads alike. */
export function cascadeKey(point: Point): string {
  return point.filter((_, axis) => actsOnCascade(point, axis)).join();
}

/** What a problem calls its axes. */
export interface AxisNames {
  types: string[];
  /** Whether the problem gives `reinforcement`, if only as 0. */
  givesReinforcement?: boolean;
}

/** A point as the API gives it. A caller who has not spoken of reinforcement is not told of it. */
export function parametersOf(point: Point, { types, givesReinforcement }: AxisNames): Parameters {
  const edgeTypes = Object.fromEntries(types.map((name, type) => [name, point[type]]));
  const { reinforcement, ...others } = Object.fromEntries(
    NAMES.map((name) => [name, valueAt(point, name)]),
  ) as Record<UnknownName, number>;
  const isShown = givesReinforcement === true || reinforcement > 0;
  return { edgeTypes, ...others, ...(isShown && { reinforcement }) };
}

/** For each axis, where its value belongs in a caller's `parameters`, and the value if it is there. */
export function fieldsOf(
  parameters: Partial<Parameters>,
  { types }: AxisNames,
): { pointer: string; value?: number }[] {
  const centres = new Map(Object.entries(parameters.edgeTypes ?? {}));
  return [
    ...types.map((name) => ({
      pointer: `/edgeTypes/${pointerKey(name)}`,
      value: centres.get(name),
    })),
    ...NAMES.map((name) => ({ pointer: `/${name}`, value: parameters[name] })),
  ];
}
