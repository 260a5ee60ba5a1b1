// Recognises an adjacency matrix, and gives it a label on every row and column.
import { quote } from '../../common/words.js';
import type { Recipe, Slot } from '../read/recipe.js';
import { ask, refuse, type Advice } from '../reading/advice.js';
import { range, share } from '../reading/collections.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import { isNumber, mayMeanNobody, parseTick } from '../table/answers.js';
import { filled, rearranged, sameCells, widest } from '../table/grid.js';
import type { Frame, Grid, Row } from '../table/grid.js';
import { heads, topRows } from '../table/header.js';
import { matchLabels } from '../table/ids.js';
import { seriesOf } from '../table/series.js';
import type { Table } from '../table/table.js';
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

function allCells(rows: Row[], first: number, test = isValue): boolean {
  return rows.every((row) => row.cells.every((cell, column) => column < first || test(cell)));
}

/** A matrix whose columns are labelled with the ids that start its rows, or most of them. */
function labelledAt(rows: Row[], start: number, insisted: boolean): Shape | undefined {
  const [top, height] = [rows[start].cells, rows.length - start - 1];
  if (top.length < 2 || height === 0 || (!insisted && height > top.length + 2)) return undefined;
  const body = rows.slice(start + 1);
  const loose = (label = ''): string => label.normalize('NFC').toLowerCase();
  const left = body.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
  const ids = new Set(body.map((row) => loose(row.cells[left])));
  // R writes no corner cell, so that the header is one cell short.
  const cornerless = ids.has(loose(top[left])) && widest(body) > top.length;
  const [corner, ...labels] = (cornerless ? [''] : []).concat(top.slice(left));
  const values = body.slice(0, 20).flatMap((row) => row.cells.slice(left + 1, left + 50));
  if (!insisted && values.length > 0 && share(values, isValue) < 0.5) return undefined;
  // Elsewhere friend1 and friend2 would pass for the people 1 and 2.
  const rowIds = body.slice(0, 2 * top.length).map((row) => row.cells[left] ?? '');
  const spelt = corner === '' || insisted ? matchLabels(labels, rowIds) : labels;
  const shared = new Set(spelt.map(loose).filter((label) => ids.has(label))).size;
  // In a short edge list, or a matrix of 0 and 1, the first row and column can agree by chance.
  const least = !isNumber(corner ?? '') && !ids.has(loose(corner)) ? 2 : 4;
  const isExact = shared === labels.length && shared >= Math.max(least, height - 1);
  const isFull = start === 0 || (labels.length > 1 && !labels.includes(''));
  const isNear = corner === '' && isFull && shared > labels.length / 2 && ids.size > height / 2;
  return isExact || isNear ? { start, first: left + 1, labels } : undefined;
}

/** A square of values with labels on one side at most. It asks if the square may be something else. */
function partlyLabelled(all: Row[], { options }: Reading): Shape | undefined {
  const { header, layout: insisted } = options;
  const isTitle = (row: Row): boolean => filled(row) === 1 && !isValue(row.cells.at(-1) ?? '');
  const start = all.every(isTitle) ? 0 : all.findIndex((row) => !isTitle(row));
  const rows = all.slice(start);
  const [top, body, size, width] = [rows[0].cells, rows.slice(1), rows.length, widest(rows)];
  if (size > width + 1 && !insisted) return undefined;
  // The columns id1, id2, id3 are people, though the first two could be a tie's ends.
  const isRun = !top.includes('') && seriesOf(top, top).length === 1;
  if (!insisted && !isRun && heads('edges', top, options)) return undefined;
  // A row more than there are columns holds their labels, and a column more holds those of the rows.
  const [first, labels] = [Number(size < width), size > width ? top : undefined];
  const values = labels ? body : rows;
  const fits = labels ? header !== false && new Set(top).size === width : header !== true;
  const isLabelled = Math.abs(size - width) === 1 && top[0] !== '';
  if (fits && (size === width || isLabelled) && allCells(values, first)) {
    const isTick = (cell: string): boolean => cell === '0' || cell === '1' || (!cell && isRun);
    const hasDiagonal = values.every(({ cells }, at) => cells[first + at] === '0');
    if (insisted || (values.length > 2 && (hasDiagonal || allCells(values, first, isTick))))
      return { start, first, labels };
    // Three rows of source, target and weight are square too, but a weight is seldom 0.
    const hasZero = size === width && rows.some(({ cells }) => Number(cells[2]) === 0);
    const isSparse = size === width || values.some(({ cells }) => cells.includes('0'));
    const isFull = values.every(({ cells }) => cells.length === width);
    if ((values.length > 3 || hasZero) && isSparse && isFull)
      throw ask('square_table', {}, ['layout', 'matrix'], ['layout', 'edges']);
  }
  if (header === false || body.length === 0) return undefined;
  const hasBlankCorner = top[0] === '' && top[1] !== '' && width > 2 && allCells(body, 1);
  if (insisted && (hasBlankCorner || !top.every(isValue)))
    return { start, first: 1, labels: top.slice(1) };
  if (hasBlankCorner && size === width) throw ask('unlike_labels', {}, MISMATCH);
  return undefined;
}

function findShape(rows: Row[], reading: Reading): Shape | undefined {
  const { options } = reading;
  const insisted = options.layout === 'matrix';
  const top = options.header === false ? [] : topRows(rows);
  let corners = 0;
  for (const [start, row] of top.entries()) {
    const above = top.slice(0, start);
    if (above.some(({ cells }) => sameCells(cells, row.cells))) break;
    // Under a table's header, a few last rows may name one another. Only a blank corner is a matrix's.
    const isUnder = above.some((other) => filled(other) >= Math.max(3, filled(row)));
    const mayStart = insisted || !isUnder || (row.cells[0] === '' && ++corners <= 2);
    const shape = mayStart && labelledAt(rows, start, insisted);
    if (shape) return shape;
    const isWide = filled(row) >= (top[start + 1]?.cells.length ?? 0);
    if (!insisted && isWide && heads('edges', row.cells, options)) break;
  }
  return partlyLabelled(rows, reading);
}

export function findMatrix(grid: Grid, reading: Reading): Frame | undefined {
  const { layout, sourceColumn, nominations } = reading.options;
  if (layout ? layout !== 'matrix' : (sourceColumn ?? nominations)) return undefined;
  const shape = findShape(grid.rows, reading);
  if (!shape && !layout) return undefined;
  if (!shape) throw refuse('not_square', { height: grid.rows.length, width: widest(grid.rows) });
  const { start, first } = shape;
  const all = rowsFrom(grid, start, reading);
  const body = shape.labels ? withoutTotals({ ...grid, rows: all.slice(1) }, reading, []) : all;
  const labels = shape.labels ?? body.map(({ cells }, at) => cells[first - 1] ?? String(at + 1));
  checkFileLimit('cells', body.length * labels.length);
  const order = range(Math.max(1, widest(body) + 1 - first), first - 1);
  const rows = body.map((row) => rearranged(row, order.slice(0, row.cells.length + 1)));
  if (first === 0) rows.forEach(({ cells }, at) => (cells[0] = labels[at]));
  const [names, top] = [['', ...labels], all[0].number];
  return { ...grid, names, rows, shift: 1 - first, isMatrix: true, top };
}

/** Gives each column of a matrix its person, spelt as on their row. A column of totals or notes has none. */
export function matrixRecipe(table: Table): Recipe {
  const { reading, header, frame, columns } = table;
  const top = { number: frame.top ?? 1, cells: header };
  const long = frame.rows.find(({ cells }) => cells.length > header.length);
  if (long) throw table.fault('outside_matrix', columns[header.length].at(long));
  const ids = frame.rows.map(({ cells }) => cells[0]);
  const matches = matchLabels(header.slice(1), ids);
  const [hasRow, seen] = [new Set(ids), new Set<string>()];
  const slots = columns.slice(1).flatMap((column, at): Slot[] => {
    const [label, person] = [column.heading, matches[at]];
    if (label === '' || seen.has(label))
      throw table.fault(label ? 'repeated_label' : 'missing_id', column.at(top));
    seen.add(label);
    if (hasRow.has(person) && person !== label) reading.count('labels_matched', quote(label));
    if (hasRow.has(person)) return [{ column, person }];
    const cells = column.values();
    const isNotes = cells.length > 0 && !cells.some((cell) => isValue(cell) || mayMeanNobody(cell));
    if (!isNotes && !/^(totals?|sum|notes?|remarks?|comments?)$/i.test(label))
      return [{ column, person }];
    reading.count('columns_not_data', `column ${column.at(top).column}`);
    return [];
  });
  // Someone who gave no answers has a column and no row. A misspelling leaves a row over as well.
  const stranger = slots.find(({ person = '' }) => !hasRow.has(person));
  const other = stranger && ids.find((id) => !matches.includes(id));
  if (stranger && other && !reading.options.layout)
    throw ask('unmatched_label', { ...stranger.column.at(top), other }, MISMATCH);
  return { table, layout: 'matrix', source: columns[0], slots, isSurvey: false };
}
