// Makes a table of the rows under a header: clears away what is not data, and mends slips.
import type { Reading } from '../reading/reading.js';
import { placeOf, sameCells, share, type Grid, type Row } from './grid.js';
import { isNumber } from './numbers.js';
import { Table, type Headings } from './table.js';

/** The rows from `start` on. Those above are counted in a warning. */
export function rowsFrom(grid: Grid, start: number, reading: Reading): Row[] {
  for (const row of grid.rows.slice(0, start)) {
    reading.count('rows_above_table', placeOf(grid.part, row));
  }
  return start === 0 ? grid.rows : grid.rows.slice(start);
}

/** Whether the last row adds up the others, rather than being about a person called Total. */
export function endsInTotals(rows: Row[]): boolean {
  const [label = '', ...sums] = rows.at(-1)?.cells.filter((cell) => cell !== '') ?? [];
  if (!/^((grand )?totals?|sum):?$/i.test(label) || !sums.every(isNumber)) return false;
  return !rows.slice(0, -1).some((row) => row.cells.includes(label));
}

/** Splits the short rows of a narrow text that were typed with another separator than the rest. */
export function mendSeparators(grid: Grid, reading: Reading): void {
  const { rows, separator } = grid;
  const other = /[\s,;|]+/;
  const top = rows.slice(0, 200);
  const width = [2, 3, 4, 5].find((n) => share(top, (row) => row.cells.length === n) >= 0.5);
  if (!separator || width === undefined) return;
  const isShort = ({ cells, fields = 0 }: Row): boolean => fields < width || cells.length === 1;
  const suspects = rows.filter((row) => isShort(row) && row.cells.some((cell) => other.test(cell)));
  if (suspects.length === 0 || suspects.length > 10_000) return;
  const whole = rows.slice(0, 100_000).filter((row) => !isShort(row));
  const ids = new Set(whole.flatMap((row) => row.cells.slice(0, 2)));
  if (share([...ids], (id) => other.test(id)) > 0.2) return;
  for (const row of suspects) {
    const cells: string[] = row.cells.flatMap((cell) => cell.split(other, width + 1));
    const fits = cells.length === width && cells.slice(0, 2).some((cell) => ids.has(cell));
    if (!fits || row.cells.some((cell) => other.test(cell) && ids.has(cell))) continue;
    // Above the header, it is a title.
    if (row.number < whole[0].number && !cells.slice(0, 2).every((cell) => ids.has(cell))) continue;
    row.cells = cells;
    reading.count('rows_mended', placeOf(grid.part, row));
  }
}

/** A table of the rows under a header, less any totals and copies of the header's `top` row. */
export function tableOf(
  grid: Grid,
  { names, captions }: Headings,
  rows: Row[],
  reading: Reading,
  top?: Row,
): Table {
  const totals = endsInTotals(rows) ? rows.at(-1) : undefined;
  const copied = top?.cells ?? names;
  const data = rows.filter((row) => {
    if (row !== totals && !sameCells(row.cells, copied)) return true;
    reading.count('rows_not_data', placeOf(grid.part, row));
    return false;
  });
  // R's write.table numbers the rows, and gives that column no name.
  const numbered =
    names.length > 0 &&
    grid.separator !== 'comma' &&
    (top?.fields ?? 0) <= names.length &&
    data.length > 0 &&
    data.every(
      (row, index) => row.cells[0] === String(index + 1) && row.cells.length === names.length + 1,
    );
  const headings = numbered ? { names: ['', ...names] } : { names, captions };
  const table = new Table(reading, grid, headings, data);

  // In text, a cell beyond the header's last means that a separator has split some value.
  const width = Math.max(headings.names.length, top?.fields ?? 0);
  const long = names.length > 0 && grid.separator && data.find((row) => row.cells.length > width);
  if (long)
    throw table.fault('long_row', { ...table.at(long, width), separator: grid.separator ?? '' });
  return table;
}
