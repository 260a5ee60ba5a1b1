// Finds the table in a grid: a matrix, or rows under a header, or rows alone.
import { ask, refuse, refuseAt, type Advice } from '../reading/advice.js';
import type { Reading } from '../reading/reading.js';
import {
  filled,
  placeOf,
  range,
  sameCells,
  share,
  widest,
  type Frame,
  type Grid,
  type Row,
} from '../table/grid.js';
import {
  FILLER,
  findHeader,
  isImportIds,
  recurrence,
  recurs,
  rowsBelow,
  standsOut,
  subdivides,
} from '../table/header.js';
import { formOf, namedEnds, plain, readsAsHeading } from '../table/names.js';
import { isNumber } from '../table/numbers.js';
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

/** Whether the second row words the questions that the first gives short names to. */
function hasCaptions(rows: Row[]): boolean {
  const [top, { cells }] = rows;
  const columns = range(Math.min(cells.length, 200)).filter((column) => cells[column]);
  // KoboToolbox can add a row of HXL tags.
  const areTags = columns.every((column) => /^#[a-z][a-z_ +]+$/.test(cells[column]));
  if (areTags && filled(rows[1]) < filled(top)) return recurrence(rows, 1) === 0;
  const below = rowsBelow(rows, 1);
  if (below.length === 0 || columns.length < 2) return false;
  if (cells.some((cell) => /^[\d\uFFFF][\d\s.:/-]*$/.test(cell))) return false;
  const echoes = (column: number): boolean =>
    plain(cells[column]) === plain(top.cells[column] ?? '');
  const apart = (column: number): boolean =>
    echoes(column) || standsOut(cells[column], below, column);
  const words = columns
    .filter((at) => echoes(at) || readsAsHeading(cells[at]))
    .map((at) => cells[at]);
  if (words.length > 0 && share(columns, apart) > 0.5) return recurrence(rows, 1, words) === 0;
  // In any language, the sign is a full row of phrases in a form that no answer has.
  const forms = new Set(below.flatMap((row) => row.cells.slice(0, 200).map(formOf)));
  const isPhrase = (at: number): boolean =>
    cells[at].includes(' ') && !forms.has(formOf(cells[at]));
  const arePhrases =
    columns.some(isPhrase) && share(columns, (at) => isPhrase(at) || apart(at)) >= 0.5;
  return (
    columns.length === filled(top) && below.length > 2 && arePhrases && recurrence(rows, 1) === 0
  );
}

/** Reads a header that fills several rows, or has merged cells, as one heading for each column. */
function headingsOf(rows: Row[], reading: Reading): Pick<Frame, 'names' | 'captions' | 'rows'> {
  const { headerRows } = reading.options;
  const importIds = rows.slice(0, 3).findIndex(isImportIds);
  const isDeep = (): boolean => rows.length > 1 && (subdivides(rows) || hasCaptions(rows));
  const depth = headerRows ?? (importIds > 0 ? importIds + 1 : isDeep() ? 2 : 1);
  for (const row of headerRows ? [] : rows.slice(1, depth))
    reading.count('header_rows', placeOf(row), ['headerRows', 1]);
  const [names, body] = [spread(rows[0]), rows.slice(depth)];
  if (depth === 1 || rows.length === 1 || importIds === 1) return { names, rows: body };
  const under = spread(rows[1]).map((cell) => (FILLER.test(cell) ? '' : cell));
  if (!subdivides(rows)) return { names, captions: under, rows: body };
  let over = '';
  const joined = range(Math.max(names.length, under.length)).map((column) => {
    const own = under[column] ?? '';
    over = names[column] || (own && over);
    return [...new Set([over, own])].filter(Boolean).join(' - ');
  });
  return { names: joined, rows: body };
}

/** The table whose header starts at the row `start`. */
export function headed(grid: Grid, start: number, reading: Reading): Frame {
  const { part, separator } = grid;
  const [top, ...below] = rowsFrom(grid, start, reading);
  const found =
    part === 'edges' ? headingsOf([top, ...below], reading) : { names: top.cells, rows: below };
  const rows = withoutTotals({ part, rows: found.rows }, reading, top.cells);
  const { length } = found.names;
  // R's write.table numbers the rows, and gives that column no name.
  const isNumbered =
    separator !== 'comma' &&
    (top.fields ?? 0) <= length &&
    rows.length > 0 &&
    rows.every(({ cells }, index) => cells[0] === String(index + 1) && cells.length === length + 1);
  const names = isNumbered ? ['', ...found.names] : found.names;
  // In text, a cell beyond the header's last means that a separator has split some value.
  const width = Math.max(names.length, top.fields ?? 0);
  const long = separator && rows.find((row) => row.cells.length > width);
  if (long)
    throw refuseAt(part === 'nodes' ? '/nodes' : '', 'long_row', {
      place: placeOf(long, part),
      column: width + 1,
      separator,
    });
  return {
    ...found,
    part,
    separator,
    names,
    rows,
    title: grid.rows[start - 1]?.cells.find(Boolean),
  };
}

/** Whether the first row is "people ties", as in the files of influence benchmarks. */
function startsWithCounts([first, ...rest]: Row[], reading: Reading): boolean {
  const [people, ties] = first.cells.map(Number);
  if (first.cells.length !== 2 || ties !== rest.length || ties === 0) return false;
  if (!(people >= new Set(rest.flatMap((row) => row.cells.slice(0, 2))).size)) return false;
  if (rest.every((row) => row.cells.length > 2)) return true;
  if (reading.options.skipRows !== undefined) return false;
  const row = first.number;
  throw ask('counts_or_tie', { row }, ['skipRows', row], ['skipRows', row - 1, 'if_tie']);
}

/** Whether a first row that has no usual names is a header. It asks if the cells do not tell. */
function hasUnknownHeader(rows: Row[]): boolean {
  const [{ cells, number }, second] = rows;
  const below = rowsBelow(rows, 0);
  // Choices may be headed 1, 2, 3 or +1, -1, and pandas heads columns 0, 1, 2.
  const start = Math.max(1, cells.findLastIndex((cell) => !/^[+-]?\d\d?$/.test(cell)) + 1);
  const places = cells.slice(start).map((cell) => Math.abs(Number(cell)));
  const isRun =
    places.length > 1 && places.every((place, at) => place <= 1 || place === places[at - 1] + 1);
  const isCorner = (cell: string, at: number): boolean =>
    cell === '' || readsAsHeading(cell) || standsOut(cell, below, at);
  if (
    isRun &&
    new Set(places).size > 1 &&
    (cells.slice(0, start).some(isCorner) || (recurrence(rows, 0) === 0 && !isNumber(cells[0])))
  )
    return true;
  if (recurs(rows, 0)) return false;
  if (cells.some((cell, at) => cell !== '' && !isNumber(cell) && isNumber(second?.cells[at] ?? '')))
    return true;
  if (cells.some(isNumber)) return false;
  const apart = share([...cells.slice(0, 200).entries()], ([at, cell]) =>
    standsOut(cell, below, at),
  );
  // Below a header, people come up again and again.
  const isAlone =
    cells.length > 2 &&
    apart > 0 &&
    below.length > 2 &&
    recurrence(rows, 1) > 0.5 &&
    recurrence(rows, 0) === 0;
  if (isAlone || (apart > 0.5 && below.length !== 1 && below.length !== 2)) return true;
  // Its names are in no other row, whereas most rows have someone who is.
  const isLinked = (row: Row): boolean =>
    below.some(
      (other) =>
        other !== row && row.cells.slice(0, 2).some((id) => id && other.cells.includes(id)),
    );
  const isLikely =
    apart > 0 ||
    share(below.slice(0, 30), isLinked) > 0.5 ||
    cells.some((cell) => /who|name|id$|person|node|col|^[qv]\d/i.test(cell));
  const [header, tie]: Advice[] = [
    ['header', true, 'if_header'],
    ['header', false, 'if_tie'],
  ];
  throw ask('header_or_tie', { row: number }, isLikely ? header : tie, isLikely ? tie : header);
}

function findTable(grid: Grid, comments: string[][], reading: Reading): Frame {
  const { header, headerRows, layout } = reading.options;
  const bare = (start: number, names: string[] = []): Frame => {
    const rows = rowsFrom(grid, start, reading);
    return { ...grid, names, rows: withoutTotals({ ...grid, rows }, reading, names) };
  };
  if (header === false) return bare(0);
  // A header that is repeated for each class may be recognised only at a later copy.
  const found = grid.rows[findHeader(grid, reading.options)];
  const named = found ? grid.rows.findIndex(({ cells }) => sameCells(cells, found.cells)) : -1;
  // With headerRows, a header that is recognised by a later row still starts at its first.
  if (named >= 0)
    return headed(
      grid,
      headerRows && named < headerRows && filled(grid.rows[0]) > 1 ? 0 : named,
      reading,
    );
  const commented = comments.findLast((cells) => namedEnds(cells).length > 0);
  if (commented && commented.length === widest(grid.rows)) return bare(0, commented);

  // A title fills one cell, but so does a respondent who names nobody.
  const isStated = header ?? headerRows !== undefined;
  const titles = Math.max(
    0,
    grid.rows.findIndex((row) => filled(row) > 1 || (layout === 'nominations' && !isStated)),
  );
  const below = grid.rows.slice(titles);
  if (!isStated && startsWithCounts(below, reading)) return bare(titles + 1);
  if (isStated || hasUnknownHeader(below)) return headed(grid, titles, reading);
  // With no header, a lone word at the top is a person who has no ties.
  return bare(
    1 + grid.rows.slice(0, titles).findLastIndex((row) => /\s/.test(row.cells.at(-1) ?? '')),
  );
}

export function frameOf(whole: Grid, reading: Reading): Frame {
  const { layout, skipRows = 0 } = reading.options;
  const { rows: data, comments } = dataRows(whole, reading);
  const skipped = data.filter((row) => row.number <= skipRows).length;
  const grid = { ...whole, rows: rowsFrom({ ...whole, rows: data }, skipped, reading) };
  if (grid.rows.length === 0) throw refuse('no_rows');
  if (widest(grid.rows) < 2 && layout === undefined) throw refuse('one_column');
  const matrix = (layout ?? 'matrix') === 'matrix' && findMatrix(grid, reading);
  if (matrix) return matrix;
  // KONECT and SNAP state the direction in a comment.
  const stated = comments
    .map((cells) => /^(?:(a?sym) \w+$|((?:un)?directed) graph)/i.exec(cells.join(' ')))
    .find(Boolean);
  const directed = stated ? /^(asym|directed)$/i.test(stated[1] ?? stated[2]) : undefined;
  return { ...findTable(mendSeparators(grid, reading), comments, reading), directed };
}
