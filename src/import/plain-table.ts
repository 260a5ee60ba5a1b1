// A spreadsheet or delimited text as it stands, for tables that hold no network.
import type { TableRow } from '../../schemas/common.js';
import { open, type File } from './formats/open.js';
import { refuse } from './reading/advice.js';
import { likeliest } from './reading/reading.js';
import { displayed } from './table/grid.js';

/** A row's number as a spreadsheet shows it, and its trimmed cells up to the last that is filled. */
export type PlainRow = TableRow;

/** The filled rows of text or of a workbook's first sheet. An unknown encoding is guessed. */
export function readPlainTable(file: File, encoding?: string): PlainRow[] {
  const { sheets, graph } = likeliest({ encoding }, (reading) => open(file, reading));
  if (graph) throw refuse('not_a_table');
  const grids = sheets.filter(({ isHidden }) => !isHidden).map((sheet) => sheet.grid('nodes'));
  const rows = grids.find((grid) => grid.rows.length > 0)?.rows ?? [];
  return rows.map(({ number, cells }) => ({ number, cells: cells.map((cell) => displayed(cell)) }));
}
