// Recognises a header among a grid's rows, by its names and by its not being like the rest.
import type { ImportOptions } from '../../../schemas/import.js';
import { items } from '../reading/reading.js';
import { filled, range, sameCells, share, type Grid, type Row } from './grid.js';
import {
  holdsPeople,
  isAbout,
  namedEnds,
  NAMES,
  plain,
  readsAsHeading,
  seriesOf,
} from './names.js';

/** How far down a header is looked for, and how far along a row that may be one. */
export const TOP_ROWS = 50;
const TOP_CELLS = 40_000;

function hasColumn(cells: string[], chosen: (string | undefined)[]): boolean {
  const wanted = chosen.flatMap((name) => (name && /\D/.test(plain(name)) ? plain(name) : []));
  return wanted.length > 0 && cells.some((cell) => wanted.includes(plain(cell)));
}

export function namesSurvey(cells: string[], options: ImportOptions): boolean {
  const series = seriesOf(cells.filter((cell) => /\d/.test(cell))).filter(
    ({ numbered }) => numbered,
  );
  const stems = series.flatMap(({ before, label }) => [before, label]);
  if (hasColumn([...cells, ...stems], [options.respondentColumn, ...items(options.nominations)])) {
    return true;
  }
  const numbered = series.reduce((sum, { columns }) => sum + columns.size, 0);
  // Ids such as p1 and p2 look numbered too, so some other column must say who answered.
  if (numbered === 0) return false;
  if (hasColumn(cells, NAMES.id))
    return series.some((one) => holdsPeople(one) || one.columns.size > 1);
  return numbered < cells.length && series.some((one) => holdsPeople(one) && one.columns.size > 1);
}

export function namesTies(cells: string[], options: ImportOptions): boolean {
  return (
    hasColumn(cells, [options.sourceColumn, options.targetColumn]) ||
    namedEnds(cells).length > 0 ||
    namesSurvey(cells, options)
  );
}

export function namesPeople(cells: string[], options: ImportOptions): boolean {
  return hasColumn(cells, [options.idColumn, ...NAMES.id, ...NAMES.label]);
}

/** The rows that may be a header. Of a very wide table, fewer. */
export function topRows(rows: Row[]): Row[] {
  let cells = 0;
  return rows
    .slice(0, TOP_ROWS)
    .filter((row, index) => index === 0 || (cells += row.cells.length) <= TOP_CELLS);
}

/** The rows by which those above them are judged. */
export function rowsBelow(rows: Row[], index: number): Row[] {
  const { cells } = rows[index];
  const count = Math.max(3, Math.min(200, TOP_CELLS / cells.length));
  return rows.slice(index + 1, index + 1 + count).filter((row) => !sameCells(row.cells, cells));
}

/** The share of a row's cells that come up again below, as a header's names would not. */
export function recurrence(rows: Row[], index: number, cells = rows[index].cells): number {
  const below = new Set(rowsBelow(rows, index).flatMap((row) => row.cells));
  return share(cells.filter(Boolean), (cell) => below.has(cell));
}

/** Whether a cell stands out from those under it, as words do over codes, dates or names. */
export function standsOut(cell: string, below: Row[], column: number): boolean {
  const values = below
    .slice(0, 12)
    .map((row) => row.cells[column])
    .filter(Boolean);
  if (readsAsHeading(cell)) return share(values, readsAsHeading) < 0.5;
  return /^\p{L}\D*$/u.test(cell) && share(values, (value) => /\d|\uFFFF/.test(value)) > 0.9;
}

/** A header in the words of a questionnaire, such as "Timestamp, Your name, Whom do you trust?". */
function asksQuestions(rows: Row[], index: number): boolean {
  const { cells } = rows[index];
  const below = rowsBelow(rows, index);
  // A title, or a band of headings over the real ones, is narrower than what follows.
  if (below.length === 0 || 2 * filled(rows[index]) <= filled(below[0])) return false;
  const telling = cells
    .slice(0, 200)
    .filter((cell, column) => readsAsHeading(cell) && standsOut(cell, below, column));
  const opens = NAMES.id.concat(NAMES.label).includes(plain(cells[0])) && cells.length > 2;
  const isForm = telling.some((cell) => isAbout('bookkeeping', cell) || isAbout('others', cell));
  const enough =
    telling.length > (isForm ? 1 : 2) || (opens && cells.length >= below[0].cells.length);
  // A second row of headings may repeat some.
  return enough && recurrence(rows, index + 1, telling) === 0;
}

/** What SurveyMonkey writes under a question that has one column. */
export const FILLER = /^(Open-Ended )?Response$/;

/** Whether the second row divides headings that each span several columns of the first. */
export function subdivides([top, row]: Row[]): boolean {
  if (row.cells.some((cell) => FILLER.test(cell)) && !row.cells[0]) return true;
  const first = top.cells.findIndex(Boolean);
  if (row.cells[first] && !row.ditto?.includes(first)) return false;
  const spanned = range(row.cells.length).filter((column) => column > first && !top.cells[column]);
  return spanned.length > 0 && spanned.every((column) => row.cells[column]);
}

export function isImportIds(row: Row): boolean {
  return row.cells.some((cell) => /^\{["']ImportId["']/.test(cell));
}

/** The index of the row that starts the header of a table of ties, or -1 if none is recognised. */
export function findHeader(
  { rows, separator }: Pick<Grid, 'rows' | 'separator'>,
  options: ImportOptions,
): number {
  const top = topRows(rows);
  // Qualtrics ends its three rows of headings with one that cannot be mistaken.
  const importIds = top.findIndex(isImportIds);
  if (importIds > 0) return Math.max(0, importIds - 2);
  const divided = top
    .slice(0, 10)
    .findIndex(
      (row, index) =>
        filled(row) > 1 &&
        row.cells.some(readsAsHeading) &&
        index + 1 < rows.length &&
        subdivides([row, rows[index + 1]]),
    );
  const isNamed = (index: number): boolean => {
    const { cells } = rows[index];
    if (!namesTies(cells, options)) return false;
    // People may be called node1 and node2, and an answer may be "Student".
    if (/\d$/.test(cells[0]) && recurs(rows, index)) return false;
    return index === 0 || namedEnds(cells).length > 0 || recurrence(rows, index) < 0.5;
  };
  const named = [...top.keys()].filter((index) => index === divided || isNamed(index));
  // A title such as "Ties from pupils to pupils" splits at its spaces into a header of sorts.
  if (separator === 'space') {
    const fitting = named.find((index) => rows[index].cells.length === rows.at(-1)?.cells.length);
    return fitting ?? named.at(0) ?? -1;
  }
  const first = named.at(0) ?? top.length;
  // Details of an export may stand above a header, but do not span it.
  const spans = (index: number): boolean => filled(rows[index]) >= (top[first]?.cells.length ?? 0);
  const asking = top
    .slice(0, Math.min(first, 10))
    .findIndex((_, index) => spans(index) && asksQuestions(rows, index));
  return asking >= 0 ? asking : (named.at(0) ?? -1);
}

/** Whether a row's first ids come up again anywhere below. */
export function recurs(rows: Row[], index: number): boolean {
  const { cells } = rows[index];
  const ids = cells.slice(0, 2).filter((cell) => cell !== '');
  return rows.some(
    (row, at) =>
      at > index && ids.some((id) => row.cells.includes(id)) && !sameCells(row.cells, cells),
  );
}
