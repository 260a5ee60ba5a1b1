// Numbers as people write them, with either decimal mark.
import { ask, ways } from '../reading/advice.js';
import type { Row } from './grid.js';
import type { Column, Table } from './table.js';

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
function evidentMark(table: Table, columns: Column[]): Mark | undefined {
  for (const { cells } of table.rows) {
    for (const { index } of columns) {
      const text = cells[index] ?? '';
      if (text.length < 2 || !/[.,]/.test(text) || EITHER.test(text) || !isNumber(text)) continue;
      if (GROUPED.point.test(text)) return 'point';
      return GROUPED.comma.test(text) || text.includes(',') ? 'comma' : 'point';
    }
  }
  return undefined;
}

type Reader = (row: Row, column?: Column) => number | undefined;

/** Reads the numbers of some columns, which share a decimal mark. No answer is undefined. */
export function numberReader(table: Table, columns: (Column | undefined)[], max?: number): Reader {
  const { separator } = table.frame;
  const present = columns.filter((column) => column !== undefined);
  const mark = table.reading.options.decimal ?? evidentMark(table, present);
  const usual = separator === 'semicolon' ? 'comma' : 'point';
  return (row, column) => {
    const text = column?.quantity(row);
    if (!text || !column || /^nan$/i.test(text)) return undefined;
    if (!mark && EITHER.test(text) && text.includes(',') !== (usual === 'comma')) {
      const marks = { if_fraction: usual === 'comma' ? 'point' : 'comma', if_thousands: usual };
      throw ask('which_decimal', column.at(row), ...ways('decimal', marks));
    }
    // Only delimited text is written in a country's style.
    const value = parse(text, separator ? (mark ?? usual) : 'point');
    if (!Number.isFinite(value)) {
      column.checked(text, row);
      throw table.fault('not_a_number', column.at(row));
    }
    if (max === undefined || (value >= 0 && value <= max)) return value;
    throw table.fault('out_of_range', { ...column.at(row), max }, column.ignoring());
  };
}
