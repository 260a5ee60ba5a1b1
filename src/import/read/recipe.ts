// All that the reader needs to be told: the caller's options and detection's, as columns.
import type { ImportSummary } from '../../../schemas/import.js';
import type { Column, Table } from '../table/table.js';

/** A column that gives ties. */
export interface Slot {
  column: Column;
  /** In a roster or a matrix, whom the column is about. Otherwise its cells name people. */
  person?: string;
  /** The question that it belongs to, and its place in that question counted from 1. */
  question?: { name: string; order: number };
  rank?: number;
  /** The columns that say whether its people are tied, how strongly and in what way. */
  tie?: Column;
  weight?: Column;
  type?: Column;
}

export interface Recipe {
  table: Table;
  layout: ImportSummary['layout'];
  /** The column of the people from whom ties start. */
  source: Column;
  slots: Slot[];
  /** Whether each source is a respondent, who named the others. */
  isSurvey: boolean;
  /** What divides several people in a cell. It divides nothing within one of the source's ids. */
  separators?: string[];
  /** The answers that mean a tie, where plain words and numbers do not tell. */
  tieValues?: string[];
  /** In an edge list, the columns that give these for each tie. */
  direction?: Column;
  probability?: Column;
  existence?: Column;
}

export function surveyOf(source: Column, slots: Slot[]): Recipe {
  return { table: source.table, layout: 'nominations', source, slots, isSurvey: true };
}

export function edgeListOf(source: Column, column: Column, isSurvey = false): Recipe {
  return { table: source.table, layout: 'edges', source, slots: [{ column }], isSurvey };
}

/** The columns whose cells name people. */
export function namingColumns({ slots }: Recipe): Column[] {
  return slots.filter(({ person }) => person === undefined).map(({ column }) => column);
}
