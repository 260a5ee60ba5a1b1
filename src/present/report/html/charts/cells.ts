// Folds outcomes at any number of unknowns into panels of rows and columns.
import type { Outcome } from '../../../../../schemas/outcome.js';
import type { RatioMap } from '../parts/content.js';
import type { Unknown, Unknowns } from '../parts/unknowns.js';

/** A map has at most this many rows, columns or panels. */
export const MAX_CELLS = 11;
/** The same where most of a grid was not searched, which would otherwise give pages of empty cells. */
const MAX_SPARSE_CELLS = 5;

export interface Axis {
  unknown: Unknown;
  values: number[];
}

export interface Cells {
  /** The axes of the columns, the rows and the panels, as far as there are unknowns for them. */
  axes: Axis[];
  /** The unknowns that have no axis. */
  folded: Unknown[];
  /** Whether the grid was too fine to give each of its values a cell. */
  thinned: boolean;
  /** The lowest outcome in each cell that has any, by `keyOf`. */
  lowest: Map<string, Outcome>;
  worst: { key: string; isBetween: boolean };
}

export function keyOf([column = 0, row = 0, panel = 0]: number[]): string {
  return `${column},${row},${panel}`;
}

function nearest({ unknown, values }: Axis, { parameters }: Outcome): number {
  const distances = values.map((value) => Math.abs(value - unknown.valueIn(parameters)));
  return distances.indexOf(Math.min(...distances));
}

function lowestBy<Key>(outcomes: Outcome[], key: (outcome: Outcome) => Key): Map<Key, Outcome> {
  const worstLast = outcomes.toSorted((a, b) => b.ratio - a.ratio);
  return new Map(worstLast.map((outcome) => [key(outcome), outcome]));
}

/** How much the lowest ratio changes along an axis. */
function effect(axis: Axis, outcomes: Outcome[]): number {
  const lowest = lowestBy(outcomes, (outcome) => nearest(axis, outcome));
  const ratios = [...lowest.values()].map(({ ratio }) => ratio);
  return Math.max(...ratios) - Math.min(...ratios);
}

function thin(values: number[], most: number): number[] {
  const stride = Math.ceil((values.length - 1) / (most - 1));
  return values.filter((_, i) => i % stride === 0 || i === values.length - 1);
}

export function foldCells(map: RatioMap, unknowns: Unknowns): Cells {
  const grid = unknowns.open.map((unknown) => unknowns.gridValues(unknown, map.gridStep));
  const size = grid.reduce((count, values) => count * values.length, 1);
  const most =
    grid.length >= 3 && map.byParameters.length < size / 2 ? MAX_SPARSE_CELLS : MAX_CELLS;
  const all = unknowns.open.map((unknown, i) => ({ unknown, values: thin(grid[i], most) }));
  const effects = new Map(all.map((axis) => [axis, effect(axis, map.byParameters)]));
  const strongest = all.toSorted((a, b) => (effects.get(b) ?? 0) - (effects.get(a) ?? 0));
  const axes = all
    .filter((axis) => strongest.indexOf(axis) < 3)
    .sort((a, b) => b.values.length - a.values.length);

  const place = (outcome: Outcome): string => keyOf(axes.map((axis) => nearest(axis, outcome)));
  const offBy = (axis: Axis): number =>
    axis.values[nearest(axis, map.worstCase)] - axis.unknown.valueIn(map.worstCase.parameters);
  const worst = {
    key: place(map.worstCase),
    isBetween: axes.some((axis) => Math.abs(offBy(axis)) > 1e-9),
  };
  // The worst case has had far more samples than its neighbours, so its cell shows that figure.
  const lowest = lowestBy(map.byParameters, place).set(worst.key, map.worstCase);
  return {
    axes,
    folded: all.filter((axis) => !axes.includes(axis)).map(({ unknown }) => unknown),
    thinned: grid.some((values) => values.length > most),
    lowest,
    worst,
  };
}
