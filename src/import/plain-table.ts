// A spreadsheet or delimited text as it stands, for tables that hold no network.
import { Refusal } from '../common/messages/refusal.js';
import { openTable } from './read-files.js';
import { beginImport } from './reading/limits.js';
import { Reading } from './reading/reading.js';
import { displayed } from './table/grid.js';

export interface PlainRow {
  /** The row's number as a spreadsheet shows it, counted from 1. */
  number: number;
  /** The cells, trimmed, up to the last that is not empty. */
  cells: string[];
}

/** The rows that are not empty. Text that names no encoding is read in the likeliest one. */
export function readPlainTable(bytes: Uint8Array, encoding?: string): PlainRow[] {
  beginImport();
  try {
    const { rows } = openTable(bytes, new Reading({ comments: false, encoding }));
    return rows.map(({ number, cells }) => ({
      number,
      cells: cells.map((cell) => displayed(cell)),
    }));
  } catch (error) {
    const [likely] = (error instanceof Refusal && error.suggestions) || [];
    if (encoding !== undefined || likely?.option !== 'encoding') throw error;
    return readPlainTable(bytes, likely.value);
  }
}
