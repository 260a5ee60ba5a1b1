// The cells into which a review cuts the box of intervals. Each is centred on a point of an even grid, and
// reaches half a step each way, so those at the ends are half as wide.
import type { Interval } from '../../../schemas/problem.js';
import { actsOnCascade, axesOf } from './axes.js';
import type { FlatModel } from './model.js';

/** The chance that someone whom the cascade missed says that they heard. */
export const ELSEWHERE: Interval = { min: 0, max: 0.3 };
const ELSEWHERE_CELLS = 7;

/** How many cells each open axis gets, by the number of open axes. */
const CELLS_ALONG = [1, 21, 13, 7, 5, 4, 3, 3];
export const MOST_OPEN_AXES = CELLS_ALONG.length - 1;

/**
 * For each axis, its cells in order. The axes are a point's, and then `elsewhere`. A cell's number counts
 * fastest along the last, so cells that share a cascade are neighbours.
 */
export type Cells = Interval[][];

/** The places in a point of the axes that a survey can say something about. */
export function openAxes(model: FlatModel): number[] {
  const axes = axesOf(model);
  const corner = axes.map(({ min }) => min);
  return axes.flatMap(({ min, max, matters }, axis) =>
    matters && min < max && actsOnCascade(corner, axis) ? [axis] : [],
  );
}

function cut({ min, max }: Interval, count: number): Interval[] {
  const edge = (at: number): number => {
    if (at === 0 || at === count) return at === 0 ? min : max;
    const exact = min + ((max - min) * (at - 0.5)) / (count - 1);
    return Math.min(max, Math.max(min, Number(exact.toPrecision(4))));
  };
  return Array.from({ length: count }, (_, at) => ({ min: edge(at), max: edge(at + 1) }));
}

export function cellsOf(model: FlatModel): Cells {
  const open = openAxes(model);
  return [
    ...axesOf(model).map((axis, at) => cut(axis, open.includes(at) ? CELLS_ALONG[open.length] : 1)),
    cut(ELSEWHERE, ELSEWHERE_CELLS),
  ];
}

export function countCells(cells: Cells): number {
  return cells.reduce((count, { length }) => count * length, 1);
}

/** Cells that differ only in `elsewhere` are one cascade, and are simulated once. */
export function countCascades(cells: Cells): number {
  return countCells(cells) / ELSEWHERE_CELLS;
}

export function cascadeOf(cell: number): number {
  return Math.floor(cell / ELSEWHERE_CELLS);
}

export function cellsOfCascade(cascade: number): number[] {
  return Array.from({ length: ELSEWHERE_CELLS }, (_, at) => cascade * ELSEWHERE_CELLS + at);
}

/** Where a cell lies along each axis, counted from the low end. */
export function placesOf(cells: Cells, cell: number): number[] {
  let stride = countCells(cells);
  return cells.map(({ length }) => Math.floor(cell / (stride /= length)) % length);
}

/** A cell's interval on each axis. */
export function boxOf(cells: Cells, cell: number): Interval[] {
  return placesOf(cells, cell).map((place, axis) => cells[axis][place]);
}
