// A spreadsheet or delimited text as it stands, for tables that hold no network.
import type { TableRow } from '../../schemas/common.js';
import { open, type File } from './formats/open.js';
import { refuse } from './reading/advice.js';
import { likeliest } from './reading/reading.js';
import { displayed } from './table/grid.js';
import { topRows } from './table/header.js';

/** A row's number as a spreadsheet shows it, and its trimmed cells up to the last that is filled. */
export type PlainRow = TableRow;

/** The filled rows of text or of a workbook's first sheet, unless a later one has the heading `id`. An unknown encoding is guessed. */
export function readPlainTable(file: File, encoding?: string): PlainRow[] {
  const { sheets, graph } = likeliest({ encoding }, (reading) => open(file, reading));
  if (graph) throw refuse('not_a_table');
  const grids = sheets.filter(({ isHidden }) => !isHidden).map((sheet) => sheet.grid('nodes'));
  const filled = grids.map(({ rows }) => rows).filter((rows) => rows.length > 0);
  const rows =
    filled.find((all) => topRows(all).some(({ cells }) => cells.includes('id'))) ?? filled[0] ?? [];
  return rows.map(({ number, cells }) => ({ number, cells: cells.map((cell) => displayed(cell)) }));
}
