// Rows of cells, before it is known which of them are headings.
import type { ImportOptions } from '../../../schemas/import.js';

export interface Row {
  /** Counted from 1, as a spreadsheet shows it. */
  number: number;
  cells: string[];
  /** In text, how many cells were written, empty ones included. */
  fields?: number;
  /** The columns whose cell is that of the row above, merged or filled down. */
  ditto?: number[];
  /** In a workbook, the first and last column of each cell that is merged across. */
  spans?: [number, number][];
}

/** Which of the request's two files. */
export type Part = 'edges' | 'nodes';

/** A sheet or a text file: its rows that are not empty, with trimmed cells and no empty ones last. */
export interface Grid {
  part: Part;
  rows: Row[];
  /** The comment lines above the first row, without their marks, split into cells. */
  comments: string[][];
  separator?: ImportOptions['separator'];
}

/** Stands for a cell that a spreadsheet holds as a date, so that what was typed is lost. */
export const DATE_MARK = '\uFFFF';
/** Stands for a formula whose value was never worked out. */
export const FORMULA_MARK = '\uFFFE';

/** A cell as it is shown to people, cut to a length that suits a label. */
export function displayed(cell = ''): string {
  if (cell === DATE_MARK) return '(a date)';
  return cell === FORMULA_MARK ? '' : cell.slice(0, 255);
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

export function placeOf(part: Part, row: Row): string {
  return `row ${row.number}${part === 'nodes' ? ' of the people' : ''}`;
}

export function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, index) => first + index);
}

/** The share of some items that pass a test, or 0 of none. */
export function share<Item>(all: Item[], test: (item: Item) => unknown): number {
  return all.length > 0 ? all.filter(test).length / all.length : 0;
}
