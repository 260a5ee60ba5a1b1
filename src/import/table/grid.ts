// Rows of cells, before it is known which of them are headings.
import type { ImportOptions } from '../../../schemas/import.js';
import type { RefusalReason as Reason } from '../../common/messages/refusal.js';
import { quote } from '../../common/words.js';
import { refuseAt, type Fault } from '../reading/advice.js';

export interface Row {
  number: number;
  /** The name of its sheet or file, if several were read as one. */
  sheet?: string;
  cells: string[];
  /** In text, how many cells were written, empty ones included. */
  fields?: number;
  /** The columns whose cell is that of the row above, merged or filled down. */
  ditto?: number[];
  /** In a workbook, the first and last column of each cell that is merged across. */
  spans?: [number, number][];
  /** In a workbook, by column, the number behind a cell that shows more than that or that is a formula's 0. */
  values?: Record<number, string | undefined>;
  isHidden?: boolean;
  /** It is set if the row starts with a comment's mark, and says whether it reads as one. */
  isComment?: boolean;
}

/** Whether a table holds ties or people. */
export type Part = 'edges' | 'nodes';

/** A sheet or a text file: its rows that are not empty, with trimmed cells and no empty ones last. */
export interface Grid {
  part: Part;
  /** The name of its sheet or file, once it has been chosen to be read. */
  name?: string;
  rows: Row[];
  separator?: ImportOptions['separator'];
}

/** The table within a grid. */
export interface Frame extends Grid {
  /** What options and the summary call each column. Without a header there are none. */
  names: string[];
  /** What further rows of the header say of each, such as a question's wording. */
  captions?: string[];
  /** The text just above the header. */
  title?: string;
  /** Whether ties run one way, if a comment says. */
  directed?: boolean;
  /** A matrix has its rows' labels in column 0, to which its columns were moved by `shift`. */
  isMatrix?: boolean;
  shift?: number;
  /** The number of the row that holds a matrix's labels. */
  top?: number;
}

export const MAX_LABEL = 255;

/** Stands for a cell that a spreadsheet holds as a date, so that what was typed is lost. */
export const DATE_MARK = '\uFFFF';
/** Stands for a formula whose value was never worked out. */
export const FORMULA_MARK = '\uFFFE';
/** The signs that a cell holds no value to keep, each with the reason to refuse it. */
export const FLAWS = [
  [new RegExp(DATE_MARK), 'date_cell'],
  [new RegExp(FORMULA_MARK), 'unsaved_formula'],
  [/^#((REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|FIELD|BLOCKED)!|NAME\?)$/, 'error_cell'],
  [/\p{Cc}/u, 'control_character'],
] as const;

/** A cell as it is shown to people, cut to a length that suits a label. */
export function displayed(cell = ''): string {
  if (cell === DATE_MARK) return '(a date)';
  return cell === FORMULA_MARK ? '' : cell.slice(0, MAX_LABEL);
}

/** Trims the cells in place, and drops the empty ones at the end. */
export function tidy(cells: string[]): string[] {
  let length = 0;
  for (let column = 0; column < cells.length; column++) {
    cells[column] = cells[column]?.trim() ?? '';
    if (cells[column] !== '') length = column + 1;
  }
  if (length < cells.length) cells.length = length;
  return cells;
}

export function widest(rows: Row[]): number {
  return rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
}

export function filled(row: Row): number {
  return row.cells.reduce((count, cell) => count + Number(cell !== ''), 0);
}

export function sameCells(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((cell, column) => cell === b[column]);
}

/** A row with its cells in another order, in which a column that it lacks gives a blank. */
export function rearranged({ values, ditto, ...row }: Row, order: number[]): Row {
  return {
    ...row,
    cells: tidy(order.map((column) => row.cells[column] ?? '')),
    values: values && order.map((column) => values[column]),
    ditto: ditto?.map((column) => order.indexOf(column)),
  };
}

export function placeOf({ number, sheet }: Row, part: Part = 'edges', unit = 'row'): string {
  const table = sheet === undefined ? part === 'nodes' && 'the people' : quote(sheet);
  return `${unit} ${number}${table ? ` of ${table}` : ''}`;
}

/** A refusal of the table of ties or of the table of people. */
export function refuseIn<Why extends Reason>(part: Part, ...fault: Fault<Why>): Error {
  return refuseAt(part === 'nodes' ? '/nodes' : '', ...fault);
}

/** The first rows, as far as they hold about some number of cells, and at least `least` of them. */
export function firstRows(rows: Row[], cells: number, least: number): Row[] {
  return rows.filter((row, at) => (cells -= row.cells.length) >= 0 || at < least);
}
