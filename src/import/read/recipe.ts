// All that the reader needs to be told: the caller's options and detection's, as column numbers.
import type { ImportSummary } from '../../../schemas/import.js';
import type { KnownIds } from '../table/ids.js';
import type { Table } from '../table/table.js';

/** A column that gives ties. */
export interface Slot {
  column: number;
  /** In a roster or a matrix, whom the column is about. Otherwise its cells name people. */
  person?: string;
  /** The question that it belongs to, and its place in that question counted from 1. */
  question?: { name: string; order: number };
  rank?: number;
  /** The columns that say whether its people are tied, how strongly and in what way. */
  tie?: number;
  weight?: number;
  type?: number;
}

export interface Recipe {
  table: Table;
  layout: ImportSummary['layout'];
  /** The column of the people from whom ties start. */
  source: number;
  slots: Slot[];
  /** Whether each source is a respondent, who named the others. */
  isSurvey: boolean;
  /** What divides several people in a cell, and the ids within which it divides nothing. */
  lists?: { separators: string[]; known: KnownIds };
  /** The answers that mean a tie, where plain words and numbers do not tell. */
  tieValues?: string[];
  /** In an edge list, the columns that give these for each tie. */
  direction?: number;
  probability?: number;
  existence?: number;
}
