// Clears away the rows that are not data, and says which they were.
import { quote } from '../../common/words.js';
import type { Recipe } from '../read/recipe.js';
import { share } from '../reading/collections.js';
import type { Reading } from '../reading/reading.js';
import { isNumber } from '../table/answers.js';
import { filled, placeOf, sameCells, type Grid, type Row } from '../table/grid.js';
import { TOP_ROWS } from '../table/header.js';
import { isAbout, plain, wordsOf } from '../table/headings.js';

/** A grid less its comments. Those above the first row are returned too, without their marks. */
export function dataRows(grid: Grid, reading: Reading): Grid & { comments: string[][] } {
  const { comments: chosen, skipHidden } = reading.options;
  const [rows, comments]: [Row[], string[][]] = [[], []];
  const hidden = skipHidden ? 'hidden_rows_skipped' : 'hidden_rows';
  for (const row of reading.topOf(grid.rows)) {
    if (row.isHidden && skipHidden !== false)
      reading.count(hidden, placeOf(row, grid.part), ['skipHidden', !skipHidden]);
    if (row.isComment !== undefined && (chosen ?? row.isComment)) {
      reading.count('comments_skipped', placeOf(row, grid.part));
      const cells = row.cells.with(0, row.cells[0].replace(/^[#%]+\s*/, ''));
      if (rows.length === 0 && row.number <= TOP_ROWS) comments.push(cells.slice(cells[0] ? 0 : 1));
    } else if (!(row.isHidden && skipHidden)) {
      if (row.isComment === false && chosen === undefined && grid.separator)
        reading.count('comments_read', placeOf(row, grid.part), ['comments', true]);
      rows.push(row);
    }
  }
  return { ...grid, rows, comments };
}

/** The rows from `start` on. Those above are counted in a warning. */
export function rowsFrom({ part, rows }: Grid, start: number, reading: Reading): Row[] {
  for (const row of rows.slice(0, start)) reading.count('rows_above_table', placeOf(row, part));
  return rows.slice(start);
}

/** The rows less copies of their header, and less a last one that adds up the others. */
export function withoutTotals({ part, rows }: Grid, reading: Reading, header: string[]): Row[] {
  const last = rows.at(-1);
  const [label = '', ...sums] = last?.cells.filter(Boolean) ?? [];
  const isSum = /^((grand )?totals?|sum):?$/i.test(label) && sums.every(isNumber);
  // A person may be called Sum, and is then named on some other row.
  const totals = isSum && rows.find(({ cells }) => cells.includes(label)) === last && last;
  return rows.filter((row) => {
    const isData = row !== totals && !sameCells(row.cells, header);
    if (!isData) reading.count('rows_not_data', placeOf(row, part));
    return isData;
  });
}

/** Splits the short rows of a narrow text that were typed with another separator than the rest. */
export function mendSeparators(grid: Grid, reading: Reading): Grid {
  const other = /[\s,;|]+/;
  const top = grid.rows.slice(0, 200);
  const width = [2, 3, 4, 5].find((n) => share(top, (row) => row.cells.length === n) >= 0.5);
  if (!grid.separator || width === undefined) return grid;
  const isShort = ({ cells, fields = 0 }: Row): boolean => fields < width || cells.length === 1;
  const short = grid.rows.filter(isShort);
  const suspects = new Set(short.filter(({ cells }) => cells.some((cell) => other.test(cell))));
  if (suspects.size === 0 || suspects.size > 10_000) return grid;
  const whole = grid.rows.slice(0, 100_000).filter((row) => !isShort(row));
  const ids = new Set(whole.flatMap((row) => row.cells.slice(0, 2)));
  if (share([...ids], (id) => other.test(id)) > 0.2) return grid;
  const mended = (row: Row): Row => {
    const cells = row.cells.flatMap((cell) => cell.split(other, width + 1));
    const known = cells.slice(0, 2).filter((cell) => ids.has(cell)).length;
    // Above the header it is a title, unless both its ends are known.
    const fits = cells.length === width && known > Number(row.number < whole[0]?.number);
    if (!fits || row.cells.some((cell) => other.test(cell) && ids.has(cell))) return row;
    reading.count('rows_mended', placeOf(row, grid.part));
    return { ...row, cells };
  };
  return { ...grid, rows: grid.rows.map((row) => (suspects.has(row) ? mended(row) : row)) };
}

/**
 * Drops class titles and notes among the rows. An absent pupil's row also has one cell, so a row
 * goes only if nobody names it and it does not look like a person's.
 */
export function dropNotes({ table, source, slots }: Recipe): void {
  const { rows, frame, reading } = table;
  if (rows.length > 20_000) return;
  const lone = new Set(rows.filter((row) => filled(row) === 1 && source.text(row)));
  if (lone.size === 0 || lone.size === rows.length) return;
  const named = slots.flatMap(({ column, person }) => person ?? column.values());
  const mentions = new Set(named.flatMap((all) => [all, ...all.split(/[\n;|,]/, 50)]).map(plain));
  const ids = source.values(table.sample.filter((row) => !lone.has(row)));
  const kindOf = (text: string): string => `${/\p{L}/u.test(text)} ${/\d/.test(text)}`;
  const isMarked = (text: string): boolean => /[:*=]/.test(text);
  const [kinds, areMarked] = [new Set(ids.map(kindOf)), ids.some(isMarked)];
  const longest = Math.max(...ids.map((id) => wordsOf(id).split(' ').length));
  const isNote = (row: Row, at: number): boolean => {
    const text = source.cell(row);
    const { 0: first, length: words } = wordsOf(text).split(' ');
    if (mentions.has(plain(text))) return false;
    if (row.spans || /^(girls|boys)$/i.test(text) || words > longest + 2) return true;
    const isApart = rows[at - 1]?.number < row.number - 1 || rows[at + 1]?.number > row.number + 1;
    const isUnlike = !kinds.has(kindOf(text)) || (isMarked(text) && !areMarked);
    const isTitle = isAbout('place', text) || first === wordsOf(frame.title ?? '').split(' ')[0];
    if (isTitle && words > 1) return isApart || isUnlike;
    return isUnlike && (isApart || words > longest + 1 || isMarked(text));
  };
  const notes = new Set(rows.filter((row, at) => lone.has(row) && isNote(row, at)));
  for (const row of notes)
    reading.count('notes_skipped', `${table.place(row)}: ${quote(source.cell(row))}`);
  table.keep(rows.filter((row) => !notes.has(row)));
}
