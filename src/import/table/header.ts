// Tells a header by the names in it.
import type { ImportOptions } from '../../../schemas/import.js';
import { items } from '../reading/reading.js';
import { firstRows, type Part, type Row } from './grid.js';
import { namedEnds, NAMES, plain } from './headings.js';
import { holdsPeople, isRunOfPeople, seriesOf } from './series.js';

/** How far down a header is looked for, and among how many cells. */
export const [TOP_ROWS, TOP_CELLS] = [50, 40_000];

/** The rows that may be a header. Of a very wide table, fewer. */
export function topRows(rows: Row[]): Row[] {
  return firstRows(rows.slice(0, TOP_ROWS), TOP_CELLS + (rows[0]?.cells.length ?? 0), 1);
}

function hasColumn(cells: string[], chosen: (string | undefined)[]): boolean {
  const wanted = chosen.flatMap((name) => (name && /\D/.test(plain(name)) ? plain(name) : []));
  return wanted.length > 0 && cells.some((cell) => wanted.includes(plain(cell)));
}

export function namesSurvey(cells: string[], options: ImportOptions): boolean {
  const withDigits = cells.filter((cell) => /\d/.test(cell));
  const series = seriesOf(withDigits, withDigits).filter(({ numbered }) => numbered);
  const names = [...cells, ...series.flatMap(({ before, label }) => [before, label])];
  if (hasColumn(names, [options.respondentColumn, ...items(options.nominations)])) return true;
  // Ids such as p1 and p2 look numbered too, so some other column must say who answered.
  if (series.length > 0 && hasColumn(cells, NAMES.id))
    return series.some((one) => holdsPeople(one) || one.columns.length > 1);
  return series.flatMap((one) => one.columns).length < cells.length && series.some(isRunOfPeople);
}

/** Whether some cells have the names of a table of ties or of people, be they usual or in the options. */
export function heads(part: Part, cells: string[], options: ImportOptions): boolean {
  if (part === 'nodes') return hasColumn(cells, [options.idColumn, ...NAMES.id, ...NAMES.label]);
  const hasEnds = hasColumn(cells, [options.sourceColumn, options.targetColumn]);
  return hasEnds || namedEnds(cells).length > 0 || namesSurvey(cells, options);
}

/** The index of the first row that does, or -1. */
export function headerOf(part: Part, rows: Row[], options: ImportOptions): number {
  return topRows(rows).findIndex(({ cells }) => heads(part, cells, options));
}
