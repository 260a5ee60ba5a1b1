// The unknowns of a model, as a list of axes: the centre of each edge type, and then each of `UNKNOWNS`.
// The grid, the search and the checks work on that list, and do not know what an axis stands for.
import type { Parameters } from '../../../schemas/outcome.js';
import type { Interval } from '../../../schemas/problem.js';
import { pointerKey } from '../../common/pointer.js';
import { NONE } from './codes.js';
import type { FlatModel } from './model.js';

/** A point of the parameter space has one value for each axis. */
export type Point = readonly number[];

export interface UnknownAxis extends Interval {
  /** False if the value makes no difference to anybody in this problem. */
  matters: boolean;
}

interface Kind {
  /**
   * Whether the unknown acts on who attends or on how the message spreads. Points that differ only in the
   * first are scored in the same worlds, and those that differ only in the second share their plays.
   */
  actsOn: 'history' | 'cascade';
  matters(model: FlatModel): boolean;
}

/** The unknowns that have one axis each. A name is also the field in a model and in `parameters`. */
const UNKNOWNS = {
  attendance: {
    actsOn: 'history',
    matters: (model): boolean => model.ownAttendance.includes(NONE),
  },
} satisfies Record<string, Kind>;

type UnknownName = keyof typeof UNKNOWNS;
const NAMES = Object.keys(UNKNOWNS) as UnknownName[];

export function axesOf(model: FlatModel): UnknownAxis[] {
  return [
    ...model.types.map(({ min, max, used }) => ({ min, max, matters: used })),
    ...NAMES.map((name) => ({ ...model[name], matters: UNKNOWNS[name].matters(model) })),
  ];
}

export function pointOf(centres: number[], others: Record<UnknownName, number>): Point {
  return [...centres, ...NAMES.map((name) => others[name])];
}

/** The centre of each edge type at a point. */
export function centresAt(point: Point): number[] {
  return point.slice(0, -NAMES.length);
}

export function valueAt(point: Point, name: UnknownName): number {
  return point[point.length - NAMES.length + NAMES.indexOf(name)];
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

/** A point as the API gives it. */
export function parametersOf(point: Point, { types }: { types: string[] }): Parameters {
  const edgeTypes = Object.fromEntries(types.map((name, type) => [name, point[type]]));
  const others = Object.fromEntries(NAMES.map((name) => [name, valueAt(point, name)]));
  return { edgeTypes, ...(others as Record<UnknownName, number>) };
}

/** For each axis, where its value belongs in a caller's `parameters`, and the value if it is there. */
export function fieldsOf(
  parameters: Partial<Parameters>,
  { types }: { types: string[] },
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
