// Finds the table in a grid: a matrix, or rows under a header, or rows alone.
import { ask, refuse, type Advice } from '../reading/advice.js';
import type { Draft } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import { mendSeparators, rowsFrom, tableOf } from '../table/body.js';
import { filled, share, widest, type Grid, type Row } from '../table/grid.js';
import { findHeader, recurrence, recurs, rowsBelow, standsOut } from '../table/header.js';
import { readHeadings } from '../table/headings.js';
import { namedEnds } from '../table/names.js';
import { isNumber } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { findMatrix, isBareMatrix } from './matrix-shape.js';
import { readMatrix } from './matrix.js';
import { readTable } from './read-table.js';

/** KONECT and SNAP state the direction in a comment. */
function statedDirection(grid: Grid): boolean | undefined {
  for (const comment of grid.comments) {
    const word = /^(?:(a?sym) \w+$|((?:un)?directed) graph)/i.exec(comment.join(' '));
    if (word) return /^(asym|directed)$/i.test(word[1] ?? word[2]);
  }
  return undefined;
}

/** Whether the first row is "people ties", as in the files of influence benchmarks. */
function startsWithCounts(rows: Row[], reading: Reading): boolean {
  const [first] = rows;
  const [people, ties] = first.cells.map(Number);
  if (first.cells.length !== 2 || ties !== rows.length - 1) return false;
  const rest = rows.slice(1);
  const ids = new Set(rest.flatMap((row) => row.cells.slice(0, 2)));
  if (!(people >= ids.size) || ties === 0) return false;
  if (rest.every((row) => row.cells.length > 2)) return true;
  if (reading.options.skipRows !== undefined) return false;
  throw ask(
    'counts_or_tie',
    { row: first.number },
    ['skipRows', first.number],
    ['skipRows', first.number - 1, 'if_tie'],
  );
}

function hasUnknownHeader(rows: Row[]): boolean {
  const [first, second] = rows;
  if (recurs(rows, 0)) return false;
  const overNumber = (cell: string, column: number): boolean =>
    cell !== '' && !isNumber(cell) && isNumber(second?.cells[column] ?? '');
  if (first.cells.some(overNumber)) return true;
  if (first.cells.some(isNumber)) return false;
  const below = rowsBelow(rows, 0);
  const apart = share([...first.cells.slice(0, 200).entries()], ([column, cell]) =>
    standsOut(cell, below, column),
  );
  // Below a header, people come up again and again.
  const isAlone =
    first.cells.length > 2 &&
    below.length > 2 &&
    apart > 0 &&
    recurrence(rows, 1) > 0.5 &&
    recurrence(rows, 0) === 0;
  if (isAlone || (apart > 0.5 && below.length > 2)) return true;
  // Its names are in no other row, whereas most rows have someone who is.
  const some = below.slice(0, 30);
  const isLinked = (row: Row): boolean =>
    some.some(
      (other) =>
        other !== row && row.cells.slice(0, 2).some((id) => id && other.cells.includes(id)),
    );
  const likely =
    apart > 0 ||
    share(some, isLinked) > 0.5 ||
    first.cells.some((cell) => /who|name|id$|person|node|col|^[qv]\d/i.test(cell));
  const [header, tie]: Advice[] = [
    ['header', true, 'if_header'],
    ['header', false, 'if_tie'],
  ];
  const [best, other] = likely ? [header, tie] : [tie, header];
  throw ask('header_or_tie', { row: first.number }, best, other);
}

function findTable(grid: Grid, reading: Reading): Table {
  const { header, headerRows, layout } = reading.options;
  const bare = (start: number, names: string[] = []): Table =>
    tableOf(grid, { names }, rowsFrom(grid, start, reading), reading);
  const headed = (start: number): Table => {
    const [headings, rows] = readHeadings(rowsFrom(grid, start, reading), reading);
    return tableOf(grid, headings, rows, reading, grid.rows[start]);
  };
  if (header === false) return bare(0);
  const named = findHeader(grid, reading.options);
  // With headerRows, a header that is recognised by a later row still starts at its first.
  if (named >= 0)
    return headed(headerRows && named < headerRows && filled(grid.rows[0]) > 1 ? 0 : named);
  const commented = grid.comments.findLast((cells) => namedEnds(cells).length > 0);
  if (commented && commented.length === widest(grid.rows)) return bare(0, commented);

  // A title fills one cell, but so does a respondent who names nobody.
  const stated = header ?? (headerRows && true);
  const isTitle = (row: Row): boolean =>
    filled(row) === 1 && (layout !== 'nominations' || stated === true);
  const titles = Math.max(
    0,
    grid.rows.findIndex((row) => !isTitle(row)),
  );
  const below = grid.rows.slice(titles);
  if (!stated && startsWithCounts(below, reading)) return bare(titles + 1);
  if (stated || hasUnknownHeader(below)) return headed(titles);
  // With no header, a lone word at the top is a person who has no ties.
  return bare(
    1 + grid.rows.slice(0, titles).findLastIndex((row) => /\s/.test(row.cells.at(-1) ?? '')),
  );
}

export function readGrid(whole: Grid, reading: Reading): Draft {
  const { layout, skipRows = 0 } = reading.options;
  const skipped = whole.rows.filter((row) => row.number <= skipRows).length;
  const grid = { ...whole, rows: rowsFrom(whole, skipped, reading) };
  if (grid.rows.length === 0) throw refuse('no_rows');
  if (widest(grid.rows) < 2 && layout === undefined) throw refuse('one_column');

  if (layout === undefined || layout === 'matrix') {
    const matrix = findMatrix(grid, reading);
    if (matrix) return readMatrix(grid, matrix, reading);
  }
  mendSeparators(grid, reading);
  const table = findTable(grid, reading);
  if (layout === undefined && table.header.length === 0 && isBareMatrix(table.rows)) {
    throw ask('square_table', {}, ['layout', 'matrix'], ['layout', 'edges']);
  }
  const directed = statedDirection(grid);
  const draft = readTable(table, directed !== undefined);
  if (draft.layout !== 'edges' || directed === undefined) return draft;
  for (const tie of draft.ties) tie.directed ??= directed;
  return { ...draft, directed };
}
