// Finds the table in a grid: a matrix, or rows under a header, or rows alone.
import { ask, refuse } from '../reading/advice.js';
import { distinct, range } from '../reading/collections.js';
import type { Reading } from '../reading/reading.js';
import { filled, placeOf, refuseIn, sameCells, widest } from '../table/grid.js';
import type { Frame, Grid, Row } from '../table/grid.js';
import { namedEnds } from '../table/headings.js';
import * as header from './header.js';
import { findMatrix } from './matrix.js';
import { dataRows, mendSeparators, rowsFrom, withoutTotals } from './rows.js';

/** What pandas, R and Excel call a column that had no heading. */
const UNNAMED = /^(Unnamed: \d+|\.\.\.\d+|[\uFFFE\uFFFF])$/;

/** A row's cells, with each merged one repeated across its span. */
function spread({ cells, spans = [] }: Row): string[] {
  const all = cells.map((cell) => (UNNAMED.test(cell) ? '' : cell));
  for (const [first, last] of spans)
    for (let at = first + 1; at <= last; at++) all[at] = all[first];
  return Array.from(all, (cell) => cell ?? '');
}

/** Reads a header that fills several rows, or has merged cells, as one heading for each column. */
function headingsOf(rows: Row[], reading: Reading): Pick<Frame, 'names' | 'captions' | 'rows'> {
  const { headerRows } = reading.options;
  const [top, second] = rows;
  const importIds = rows.slice(0, 3).findIndex(header.isImportIds);
  const isDivided = header.subdivides(top, second);
  const isDeep = isDivided || (second && header.areCaptions(new header.Head(rows, 1), top));
  const depth = headerRows ?? (importIds > 0 ? importIds + 1 : isDeep ? 2 : 1);
  for (const row of headerRows ? [] : rows.slice(1, depth))
    reading.count('header_rows', placeOf(row), ['headerRows', 1]);
  const [names, body] = [spread(top), rows.slice(depth)];
  if (depth === 1 || !second || importIds === 1) return { names, rows: body };
  const under = spread(second).map((cell) => (header.FILLER.test(cell) ? '' : cell));
  if (!isDivided) return { names, captions: under, rows: body };
  let over = '';
  const joined = range(Math.max(names.length, under.length)).map((at) => {
    over = names[at] || (under[at] && over);
    return distinct([over, under[at]].filter(Boolean)).join(' - ');
  });
  return { names: joined, rows: body };
}

/** The table whose header starts at the row `start`. */
export function headed(grid: Grid, start: number, reading: Reading): Frame {
  const { part, separator } = grid;
  const all = rowsFrom(grid, start, reading);
  const [{ cells: top, fields = 0 }] = all;
  const found = part === 'edges' ? headingsOf(all, reading) : { names: top, rows: all.slice(1) };
  const rows = withoutTotals({ part, rows: found.rows }, reading, top);
  const { length } = found.names;
  // R's write.table numbers the rows, and gives that column no name.
  const isNumbered = ({ cells }: Row, at: number): boolean =>
    cells[0] === String(at + 1) && cells.length === length + 1;
  const isShort = separator !== 'comma' && fields <= length && rows.length > 0;
  const names = isShort && rows.every(isNumbered) ? ['', ...found.names] : found.names;
  // In text, a cell beyond the header's last means that a separator has split some value.
  const column = Math.max(names.length, fields) + 1;
  const long = separator && rows.find((row) => row.cells.length >= column);
  if (long) throw refuseIn(part, 'long_row', { place: placeOf(long, part), column, separator });
  return { ...grid, ...found, names, rows, title: grid.rows[start - 1]?.cells.find(Boolean) };
}

/** The table that starts at the row `start`, with no header there. */
export function bare(grid: Grid, start: number, reading: Reading, names: string[] = []): Frame {
  const rows = rowsFrom(grid, start, reading);
  return { ...grid, names, rows: withoutTotals({ ...grid, rows }, reading, names) };
}

/** Whether the first row is "people ties", as in the files of influence benchmarks. */
function startsWithCounts([{ cells, number: row }, ...rest]: Row[], reading: Reading): boolean {
  const [people, ties] = cells.map(Number);
  if (cells.length !== 2 || ties !== rest.length || ties === 0) return false;
  if (!(people >= new Set(rest.flatMap((one) => one.cells.slice(0, 2))).size)) return false;
  if (rest.every((one) => one.cells.length > 2)) return true;
  if (reading.options.skipRows !== undefined) return false;
  throw ask('counts_or_tie', { row }, ['skipRows', row], ['skipRows', row - 1, 'if_tie']);
}

function findTable(grid: Grid, comments: string[][], reading: Reading): Frame {
  const { rows } = grid;
  const { header: isHeaded, headerRows = 0, layout } = reading.options;
  if (isHeaded === false) return bare(grid, 0, reading);
  const found = header.findHeader(grid, reading.options);
  if (found) {
    // A header that is repeated for each class may be recognised only at a later copy.
    const start = rows.findIndex(({ cells }) => sameCells(cells, found.cells));
    // With headerRows, a header that is recognised by a later row still starts at its first.
    return headed(grid, start < headerRows && filled(rows[0]) > 1 ? 0 : start, reading);
  }
  const commented = comments.findLast((cells) => namedEnds(cells).length > 0);
  if (commented?.length === widest(rows)) return bare(grid, 0, reading, commented);

  // A title fills one cell, but so does a respondent who names nobody.
  const isStated = isHeaded ?? headerRows > 0;
  const first = rows.findIndex((row) => filled(row) > 1 || (layout === 'nominations' && !isStated));
  const start = Math.max(0, first);
  if (!isStated && startsWithCounts(rows.slice(start), reading))
    return bare(grid, start + 1, reading);
  if (isStated || header.isUnknownHeader(new header.Head(rows, start)))
    return headed(grid, start, reading);
  // With no header, a lone word at the top is a person who has no ties.
  const title = rows.slice(0, start).findLastIndex(({ cells }) => /\s/.test(cells.join('')));
  return bare(grid, title + 1, reading);
}

export function frameOf(whole: Grid, reading: Reading): Frame {
  const { layout, skipRows = 0 } = reading.options;
  const { comments, ...data } = dataRows(whole, reading);
  const skipped = data.rows.filter((row) => row.number <= skipRows).length;
  const grid = { ...data, rows: rowsFrom(data, skipped, reading) };
  if (grid.rows.length === 0) throw refuse('no_rows');
  if (widest(grid.rows) < 2 && layout === undefined) throw refuse('one_column');
  const matrix = findMatrix(grid, reading);
  if (matrix) return matrix;
  // KONECT and SNAP state the direction in a comment.
  const remarks = comments.map((cells) => cells.join(' ')).join('\n');
  const [stated] = /^(a?sym(?= \w+$)|(un)?directed(?= graph))/im.exec(remarks) ?? [];
  const directed = stated ? /^(asym|directed)$/i.test(stated) : undefined;
  return { ...findTable(mendSeparators(grid, reading), comments, reading), directed };
}
