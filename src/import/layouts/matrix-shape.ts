// Recognises an adjacency matrix, and finds where its labels and values lie.
import { matchLabels } from '../evidence/labels.js';
import { ask, refuse, type Advice } from '../reading/advice.js';
import type { Reading } from '../reading/reading.js';
import { parseTick } from '../table/answers.js';
import { filled, share, widest, type Grid, type Row } from '../table/grid.js';
import { namesTies, topRows } from '../table/header.js';
import { seriesOf } from '../table/names.js';
import { isNumber } from '../table/numbers.js';

/** Where a matrix lies in a grid. */
export interface Shape {
  /** The index of its first row, which holds the columns' labels if there are any. */
  start: number;
  /** The column of its first value. */
  first: number;
  columnLabels?: string[];
  rowLabels: boolean;
}

export const NO_TIE = /^(|NA|[-–.])$/;

export const MISMATCH: Advice = ['layout', 'matrix', 'if_different'];

function loose(label: string): string {
  return label.normalize('NFC').toLowerCase();
}

export function isValue(cell: string): boolean {
  return cell === '0' || NO_TIE.test(cell) || isNumber(cell) || parseTick(cell) !== undefined;
}

function allValues(rows: Row[], first: number): boolean {
  return rows.every((row) => row.cells.every((cell, column) => column < first || isValue(cell)));
}

function leftEdge(rows: Row[]): number {
  return rows.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
}

export function isBareMatrix(rows: Row[]): boolean {
  const square = rows.length > 2 && rows.every((row) => row.cells.length === rows.length);
  // Three rows of source, target and weight are square too, but a weight is seldom 0.
  return (
    square &&
    allValues(rows, 0) &&
    (rows.length > 3 || rows.some((row) => Number(row.cells[2]) === 0))
  );
}

/** A matrix whose columns are labelled with the ids that start its rows, or most of them. */
function labelledAt(grid: Grid, start: number, insisted: boolean): Shape | undefined {
  const top = grid.rows[start].cells;
  if (top.length < 2 || (!insisted && grid.rows.length - start > top.length + 3)) return undefined;
  const body = grid.rows.slice(start + 1);
  if (body.length === 0) return undefined;
  const left = leftEdge(body);
  const ids = new Set(body.map((row) => loose(row.cells[left] ?? '')));
  // R writes no corner cell, so that the header is one cell short.
  const cornerless = ids.has(loose(top[left] ?? '')) && widest(body) > top.length;
  const columnLabels = top.slice(cornerless ? left : left + 1);
  const corner = cornerless ? '' : top[left];
  const values = body.slice(0, 20).flatMap((row) => row.cells.slice(left + 1, left + 50));
  if (!insisted && values.length > 0 && share(values, isValue) < 0.5) return undefined;
  // Elsewhere friend1 and friend2 would pass for the people 1 and 2.
  const rowIds = body.slice(0, 2 * top.length).map((row) => row.cells[left] ?? '');
  const spelt = corner === '' || insisted ? matchLabels(columnLabels, rowIds) : columnLabels;
  const shared = new Set(spelt.map(loose).filter((label) => ids.has(label))).size;
  const exact = shared === columnLabels.length && shared >= body.length - 1;
  const distinct =
    new Set(columnLabels).size > columnLabels.length / 2 && ids.size > body.length / 2;
  const blankCorner =
    corner === '' &&
    shared > columnLabels.length / 2 &&
    distinct &&
    !(start > 0 && (columnLabels.includes('') || columnLabels.length < 2));
  // In a short edge list, or a matrix of 0 and 1, the first row and column can agree by chance.
  const telling = !isNumber(corner) && !ids.has(loose(corner)) ? shared > 1 : shared > 3;
  if (!(exact && telling) && !blankCorner) return undefined;
  return { start, first: left + 1, columnLabels, rowLabels: true };
}

function partlyLabelled(grid: Grid, reading: Reading): Shape | undefined {
  const { header, layout } = reading.options;
  const insisted = layout === 'matrix';
  const start = Math.max(
    0,
    grid.rows.findIndex((row) => filled(row) > 1 || isValue(row.cells.at(-1) ?? '')),
  );
  const rows = grid.rows.slice(start);
  const [top, body] = [rows[0].cells, rows.slice(1)];
  const [size, width] = [rows.length, widest(rows)];
  if (size > width + 1 && !insisted) return undefined;
  // The columns id1, id2, id3 are people, though the first two could be a tie's ends.
  const isRun = !top.includes('') && seriesOf(top).length === 1;
  if (!insisted && !isRun && namesTies(top, reading.options)) return undefined;
  const sparse = (part: Row[], first: number): boolean =>
    allValues(part, first) &&
    (insisted ||
      (part.length > 2 &&
        (part.every((row, index) => row.cells[first + index] === '0') ||
          part.every((row) =>
            row.cells
              .slice(first)
              .every((cell) => cell === '0' || cell === '1' || (cell === '' && isRun)),
          ))));

  if (header !== true && size === width && sparse(rows, 0))
    return { start, first: 0, rowLabels: false };
  if (
    header !== false &&
    size === width + 1 &&
    top[0] !== '' &&
    new Set(top).size === width &&
    sparse(body, 0)
  ) {
    return { start, first: 0, columnLabels: top, rowLabels: false };
  }
  if (header !== true && size === width - 1 && top[0] !== '' && sparse(rows, 1))
    return { start, first: 1, rowLabels: true };
  if (header === false || body.length === 0) return undefined;
  const blankCorner = top[0] === '' && top[1] !== '' && width > 2 && allValues(body, 1);
  if (insisted && (blankCorner || !allValues([rows[0]], 0))) {
    return { start, first: 1, columnLabels: top.slice(1), rowLabels: true };
  }
  if (blankCorner && size === width) {
    throw ask('unlike_labels', {}, MISMATCH);
  }
  return undefined;
}

export function findMatrix(grid: Grid, reading: Reading): Shape | undefined {
  const { layout, header, sourceColumn, nominations } = reading.options;
  const insisted = layout === 'matrix';
  if (!insisted && (sourceColumn || nominations)) return undefined;
  const top = header === false ? [] : topRows(grid.rows);
  let wide = 0;
  for (const [start, row] of top.entries()) {
    // Under a table's header, a few last rows may name one another. Only a blank corner is a matrix's.
    const isUnder = top.slice(0, start).some((above) => filled(above) >= Math.max(3, filled(row)));
    const shape =
      (insisted || !isUnder || (row.cells[0] === '' && ++wide <= 2)) &&
      labelledAt(grid, start, insisted);
    if (shape) return shape;
    if (
      !insisted &&
      namesTies(row.cells, reading.options) &&
      filled(row) >= (top[start + 1]?.cells.length ?? 0)
    )
      break;
  }
  const shape = partlyLabelled(grid, reading);
  if (shape || !insisted) return shape;
  const [height, width] = [grid.rows.length, widest(grid.rows)];
  throw refuse('not_square', { height, width });
}
