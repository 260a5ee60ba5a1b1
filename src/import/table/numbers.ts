// Numbers as people write them, with either decimal mark.
import { ask } from '../reading/advice.js';
import { type Row } from './grid.js';
import type { Table } from './table.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** 1,234 or 1.234: a fraction in one country, and over a thousand in another. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
type Mark = keyof typeof GROUPED;

function parse(written: string, mark: Mark): number {
  if (written.length > 64) return NaN;
  if (/^\d+$/.test(written)) return Number(written);
  let text = written.normalize('NFKC').replace('−', '-');
  const percent = text.endsWith('%');
  if (percent) text = text.slice(0, -1).trim();
  if (GROUPED[mark].test(text)) text = text.replaceAll(mark === 'point' ? ',' : '.', '');
  text = text.replace(',', '.');
  return NUMBER.test(text) ? Number(text) / (percent ? 100 : 1) : NaN;
}

export function isNumber(text: string): boolean {
  return Number.isFinite(parse(text, 'point')) || Number.isFinite(parse(text, 'comma'));
}

export function isZero(text: string | undefined): boolean {
  return text !== undefined && /^[-+0.,]/.test(text) && parse(text, 'point') === 0;
}

/** The decimal mark, if some number in these columns can be read in only one way. */
function evidentMark(table: Table, columns: number[]): Mark | undefined {
  for (const row of table.rows) {
    for (const column of columns) {
      const text = row.cells[column] ?? '';
      if (text.length < 2 || !/[.,]/.test(text) || EITHER.test(text) || !isNumber(text)) continue;
      if (GROUPED.point.test(text)) return 'point';
      return GROUPED.comma.test(text) || text.includes(',') ? 'comma' : 'point';
    }
  }
  return undefined;
}

export type NumberReader = (row: Row, column: number | undefined) => number | undefined;

/** Reads the numbers of some columns, which share a decimal mark. No answer is undefined. */
export function numberReader(
  table: Table,
  columns: (number | undefined)[],
  max?: number,
): NumberReader {
  const { separator } = table.frame;
  const present = columns.filter((column) => column !== undefined);
  const mark = table.reading.options.decimal ?? evidentMark(table, present);
  return (row, column) => {
    const text = table.quantity(row, column);
    if (text === undefined || column === undefined || /^nan$/i.test(text)) return undefined;
    const inDoubt =
      !mark && EITHER.test(text) && text.includes(',') !== (separator === 'semicolon');
    if (inDoubt) {
      const [own, other] = text.includes(',') ? ['comma', 'point'] : ['point', 'comma'];
      throw ask(
        'which_decimal',
        table.at(row, column),
        ['decimal', own, 'if_fraction'],
        ['decimal', other, 'if_thousands'],
      );
    }
    // Only delimited text is written in a country's style.
    const value = parse(
      text,
      separator ? (mark ?? (separator === 'semicolon' ? 'comma' : 'point')) : 'point',
    );
    if (!Number.isFinite(value)) {
      table.checked(text, row, column);
      throw table.fault('not_a_number', table.at(row, column));
    }
    if (max !== undefined && (value < 0 || value > max)) {
      throw table.fault('out_of_range', { ...table.at(row, column), max }, table.ignoring(column));
    }
    return value;
  };
}
