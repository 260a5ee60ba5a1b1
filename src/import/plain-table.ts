// A spreadsheet or delimited text as it stands, for tables that hold no network.
import type { TableRow } from '../../schemas/common.js';
import { openTable, type File } from './formats/open.js';
import { likeliest } from './reading/reading.js';
import { displayed } from './table/grid.js';
import { topRows } from './table/header.js';

/** A row's number as a spreadsheet shows it, and its trimmed cells up to the last that is filled. */
export type PlainRow = TableRow;

export function plainRow({ number, cells }: TableRow, most = Infinity): PlainRow {
  return { number, cells: cells.slice(0, most).map(displayed) };
}

/** The filled rows of text or of a workbook's first sheet, unless a later one has the heading `id`. An unknown encoding is guessed. */
export function readPlainTable(file: File, encoding?: string): PlainRow[] {
  const { sheets } = likeliest({ encoding }, (reading) => openTable(file, reading));
  const shown = sheets.filter(({ isHidden }) => !isHidden).map(({ grid }) => grid('nodes').rows);
  const filled = shown.filter((rows) => rows.length > 0);
  const headed = filled.find((rows) => topRows(rows).some(({ cells }) => cells.includes('id')));
  return (headed ?? filled[0] ?? []).map((row) => plainRow(row));
}
