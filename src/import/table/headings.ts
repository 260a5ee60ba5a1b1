// Reads a header that fills several rows, or has merged cells, as one heading for each column.
import type { Reading } from '../reading/reading.js';
import { filled, placeOf, range, share, type Row } from './grid.js';
import { FILLER, subdivides, isImportIds, recurrence, rowsBelow, standsOut } from './header.js';
import { formOf, plain, readsAsHeading } from './names.js';
import type { Headings } from './table.js';

/** What pandas, R and Excel call a column that had no heading. */
const UNNAMED = /^(Unnamed: \d+|\.\.\.\d+|[\uFFFE\uFFFF])$/;

/** A row's cells, with each merged one repeated across its span. */
function spread({ cells, spans = [] }: Row): string[] {
  const all = cells.map((cell) => (UNNAMED.test(cell) ? '' : cell));
  for (const [first, last] of spans) {
    for (let column = first + 1; column <= last; column++) all[column] = all[first];
  }
  return Array.from(all, (cell) => cell ?? '');
}

/** Whether the second row words the questions that the first gives short names to. */
function captions(rows: Row[]): boolean {
  const [top, { cells }] = rows;
  const columns = range(Math.min(cells.length, 200)).filter((column) => cells[column]);
  // KoboToolbox can add a row of HXL tags.
  if (
    filled(rows[1]) < filled(top) &&
    columns.every((column) => /^#[a-z][a-z_ +]+$/.test(cells[column]))
  )
    return recurrence(rows, 1) === 0;
  const below = rowsBelow(rows, 1);
  if (below.length === 0 || columns.length < 2) return false;
  if (cells.some((cell) => /^[\d\uFFFF][\d\s.:/-]*$/.test(cell))) return false;
  const echoes = (column: number): boolean =>
    plain(cells[column]) === plain(top.cells[column] ?? '');
  const worded = columns.filter((column) => echoes(column) || readsAsHeading(cells[column]));
  const apart = (column: number): boolean =>
    echoes(column) || standsOut(cells[column], below, column);
  const words = worded.map((column) => cells[column]);
  if (worded.length > 0 && share(columns, apart) > 0.5) return recurrence(rows, 1, words) === 0;
  // In any language, the sign is a full row of phrases in a form that no answer has.
  const forms = new Set(below.flatMap((row) => row.cells.slice(0, 200).map(formOf)));
  const isPhrase = (column: number): boolean =>
    cells[column].includes(' ') && !forms.has(formOf(cells[column]));
  return (
    columns.length === filled(top) &&
    below.length > 2 &&
    columns.some(isPhrase) &&
    share(columns, (column) => isPhrase(column) || apart(column)) >= 0.5 &&
    recurrence(rows, 1) === 0
  );
}

function depthOf(rows: Row[]): number {
  const importIds = rows.slice(0, 3).findIndex(isImportIds);
  if (importIds > 0) return importIds + 1;
  return rows.length > 1 && (subdivides(rows) || captions(rows)) ? 2 : 1;
}

/** Splits rows that start with a header into its headings and the rest. */
export function readHeadings(rows: Row[], reading: Reading): [Headings, Row[]] {
  const { headerRows } = reading.options;
  const depth = headerRows ?? depthOf(rows);
  for (const row of headerRows ? [] : rows.slice(1, depth)) {
    reading.count('header_rows', placeOf('edges', row), ['headerRows', 1]);
  }
  const names = spread(rows[0]);
  if (depth === 1 || rows.length === 1 || isImportIds(rows[1]))
    return [{ names }, rows.slice(depth)];
  const under = spread(rows[1]).map((cell) => (FILLER.test(cell) ? '' : cell));
  if (!subdivides(rows)) return [{ names, captions: under }, rows.slice(depth)];

  let over = '';
  const joined = range(Math.max(names.length, under.length)).map((column) => {
    const own = under[column] ?? '';
    over = names[column] || (own && over);
    return [...new Set([over, own])].filter(Boolean).join(' - ');
  });
  return [{ names: joined }, rows.slice(depth)];
}
