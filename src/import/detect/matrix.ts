// Recognises an adjacency matrix, and gives it a label on every row and column.
import { quote } from '../../common/words.js';
import type { Recipe, Slot } from '../read/recipe.js';
import { ask, refuse, type Advice } from '../reading/advice.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import { mayMeanNobody, parseTick } from '../table/answers.js';
import {
  filled,
  range,
  rearranged,
  sameCells,
  share,
  widest,
  type Frame,
  type Grid,
  type Row,
} from '../table/grid.js';
import { namesTies, topRows } from '../table/header.js';
import { seriesOf } from '../table/names.js';
import { isNumber } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { matchLabels } from './matrix-labels.js';
import { rowsFrom, withoutTotals } from './rows.js';

/** Where a matrix lies in a grid. Its rows have labels if `first` is over 0. */
interface Shape {
  /** The index of its first row, which holds the columns' labels if there are any. */
  start: number;
  /** The column of its first value. */
  first: number;
  labels?: string[];
}

const MISMATCH: Advice = ['layout', 'matrix', 'if_different'];

function isValue(cell: string): boolean {
  return cell === '' || cell === 'NA' || parseTick(cell) !== undefined || isNumber(cell);
}

function allValues(rows: Row[], first: number): boolean {
  return rows.every((row) => row.cells.every((cell, column) => column < first || isValue(cell)));
}

/** A matrix whose columns are labelled with the ids that start its rows, or most of them. */
function labelledAt({ rows }: Grid, start: number, insisted: boolean): Shape | undefined {
  const top = rows[start].cells;
  if (
    top.length < 2 ||
    start + 1 === rows.length ||
    (!insisted && rows.length - start > top.length + 3)
  )
    return undefined;
  const body = rows.slice(start + 1);
  const loose = (label = ''): string => label.normalize('NFC').toLowerCase();
  const left = body.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
  const ids = new Set(body.map((row) => loose(row.cells[left])));
  // R writes no corner cell, so that the header is one cell short.
  const cornerless = ids.has(loose(top[left])) && widest(body) > top.length;
  const [corner, labels] = cornerless ? ['', top.slice(left)] : [top[left], top.slice(left + 1)];
  const values = body.slice(0, 20).flatMap((row) => row.cells.slice(left + 1, left + 50));
  if (!insisted && values.length > 0 && share(values, isValue) < 0.5) return undefined;
  // Elsewhere friend1 and friend2 would pass for the people 1 and 2.
  const rowIds = body.slice(0, 2 * top.length).map((row) => row.cells[left] ?? '');
  const spelt = corner === '' || insisted ? matchLabels(labels, rowIds) : labels;
  const shared = new Set(spelt.map(loose).filter((label) => ids.has(label))).size;
  // In a short edge list, or a matrix of 0 and 1, the first row and column can agree by chance.
  const least = !isNumber(corner ?? '') && !ids.has(loose(corner)) ? 2 : 4;
  const isExact = shared === labels.length && shared >= Math.max(least, body.length - 1);
  const areDistinct = new Set(labels).size > labels.length / 2 && ids.size > body.length / 2;
  const hasBlankCorner =
    corner === '' &&
    shared > labels.length / 2 &&
    areDistinct &&
    !(start > 0 && (labels.includes('') || labels.length < 2));
  return isExact || hasBlankCorner ? { start, first: left + 1, labels } : undefined;
}

/** A square of values with labels on one side at most. It asks if the square may be something else. */
function partlyLabelled(grid: Grid, { options }: Reading): Shape | undefined {
  const { header, layout } = options;
  const insisted = layout === 'matrix';
  const start = Math.max(
    0,
    grid.rows.findIndex((row) => filled(row) > 1 || isValue(row.cells.at(-1) ?? '')),
  );
  const rows = grid.rows.slice(start);
  const [top, body, size, width] = [rows[0].cells, rows.slice(1), rows.length, widest(rows)];
  if (size > width + 1 && !insisted) return undefined;
  // The columns id1, id2, id3 are people, though the first two could be a tie's ends.
  const isRun = !top.includes('') && seriesOf(top).length === 1;
  if (!insisted && !isRun && namesTies(top, options)) return undefined;
  const isHeaded = size === width + 1 && top[0] !== '' && new Set(top).size === width;
  const shapes: [fits: boolean, values: Row[], Shape][] = [
    [header !== true && size === width, rows, { start, first: 0 }],
    [header !== false && isHeaded, body, { start, first: 0, labels: top }],
    [header !== true && size === width - 1 && top[0] !== '', rows, { start, first: 1 }],
  ];
  const [, values = [], shape] =
    shapes.find(([fits, part, { first }]) => fits && allValues(part, first)) ?? [];
  if (shape) {
    const isTick = (cell: string): boolean =>
      cell === '0' || cell === '1' || (cell === '' && isRun);
    const isEvident =
      values.every(({ cells }, at) => cells[shape.first + at] === '0') ||
      values.every(({ cells }) => cells.slice(shape.first).every(isTick));
    if (insisted || (values.length > 2 && isEvident)) return shape;
    // Three rows of source, target and weight are square too, but a weight is seldom 0.
    const isSquare =
      values.length > 3 ||
      (size === width && size > 2 && rows.some(({ cells }) => Number(cells[2]) === 0));
    const isFull =
      values.every(({ cells }) => cells.length === width) &&
      (size === width || values.some(({ cells }) => cells.includes('0')));
    if (isSquare && isFull)
      throw ask('square_table', {}, ['layout', 'matrix'], ['layout', 'edges']);
  }
  if (header === false || body.length === 0) return undefined;
  const hasBlankCorner = top[0] === '' && top[1] !== '' && width > 2 && allValues(body, 1);
  if (insisted && (hasBlankCorner || !allValues([rows[0]], 0)))
    return { start, first: 1, labels: top.slice(1) };
  if (hasBlankCorner && size === width) throw ask('unlike_labels', {}, MISMATCH);
  return undefined;
}

function findShape(grid: Grid, reading: Reading): Shape | undefined {
  const { options } = reading;
  const insisted = options.layout === 'matrix';
  const top = options.header === false ? [] : topRows(grid.rows);
  let wide = 0;
  for (const [start, row] of top.entries()) {
    // Under a table's header, a few last rows may name one another. Only a blank corner is a matrix's.
    const isUnder = top.slice(0, start).some((above) => filled(above) >= Math.max(3, filled(row)));
    if (top.slice(0, start).some(({ cells }) => sameCells(cells, row.cells))) break;
    const shape =
      (insisted || !isUnder || (row.cells[0] === '' && ++wide <= 2)) &&
      labelledAt(grid, start, insisted);
    if (shape) return shape;
    if (
      !insisted &&
      namesTies(row.cells, options) &&
      filled(row) >= (top[start + 1]?.cells.length ?? 0)
    )
      break;
  }
  return partlyLabelled(grid, reading);
}

export function findMatrix(grid: Grid, reading: Reading): Frame | undefined {
  const { layout, sourceColumn, nominations } = reading.options;
  const shape = layout || !(sourceColumn ?? nominations) ? findShape(grid, reading) : undefined;
  if (!shape && layout)
    throw refuse('not_square', { height: grid.rows.length, width: widest(grid.rows) });
  if (!shape) return undefined;
  const { start, first } = shape;
  const all = rowsFrom(grid, start, reading);
  const body = shape.labels ? withoutTotals({ ...grid, rows: all.slice(1) }, reading) : all;
  const labels =
    shape.labels ?? body.map(({ cells }, at) => (first > 0 ? cells[first - 1] : String(at + 1)));
  checkFileLimit('cells', body.length * labels.length);
  const rows = body.map((row, at) => {
    const moved = rearranged(row, range(Math.max(1, row.cells.length + 1 - first), first - 1));
    if (first === 0) moved.cells[0] = labels[at];
    return moved;
  });
  return {
    ...grid,
    names: ['', ...labels],
    rows,
    shift: 1 - first,
    isMatrix: true,
    top: all[0].number,
  };
}

/** Gives each column of a matrix its person, spelt as on their row. A column of totals or notes has none. */
export function matrixRecipe(table: Table): Recipe {
  const { reading, header, rows } = table;
  const top = { number: table.frame.top ?? 1, cells: header };
  const long = rows.find(({ cells }) => cells.length > header.length);
  if (long) throw table.fault('outside_matrix', table.at(long, header.length));
  const ids = rows.map(({ cells }) => cells[0]);
  const matches = ['', ...matchLabels(header.slice(1), ids)];
  const [hasRow, seen] = [new Set(ids), new Set<string>()];
  const slots = range(header.length - 1, 1).flatMap((column): Slot[] => {
    const [label, person] = [header[column], matches[column]];
    if (label === '' || seen.has(label))
      throw table.fault(label ? 'repeated_label' : 'missing_id', table.at(top, column));
    seen.add(label);
    if (hasRow.has(person) && person !== label) reading.count('labels_matched', quote(label));
    const cells = hasRow.has(person) ? [] : table.values(column);
    const isNotes = cells.length > 0 && !cells.some((cell) => isValue(cell) || mayMeanNobody(cell));
    if (
      hasRow.has(person) ||
      !(isNotes || /^(totals?|sum|notes?|remarks?|comments?)$/i.test(label))
    )
      return [{ column, person }];
    reading.count('columns_not_data', `column ${table.at(top, column).column}`);
    return [];
  });
  // Someone who gave no answers has a column and no row. A misspelling leaves a row over as well.
  const stranger = slots.find(({ person = '' }) => !hasRow.has(person));
  const other = stranger && ids.find((id) => !matches.includes(id));
  if (stranger && other && !reading.options.layout)
    throw ask('unmatched_label', { ...table.at(top, stranger.column), other }, MISMATCH);
  return { table, layout: 'matrix', source: 0, slots, isSurvey: false };
}
