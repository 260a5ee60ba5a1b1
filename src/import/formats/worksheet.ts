// One sheet of a workbook to rows of text, with its errors and its merged cells.
import { quote } from '../../common/words.js';
import { refuse } from '../reading/advice.js';
import { checkLimit, makeRoom, replaceAll } from '../reading/limits.js';
import { DATE_MARK, FORMULA_MARK, tidy, type Row } from '../table/grid.js';
import { walkXml, withoutPrefix, type Attributes } from './xml.js';

export interface Style {
  isDate: boolean;
  /** How many digits a number is padded to: the format 000 shows 7 as 007. */
  digits: number;
}

export interface Shared {
  strings: string[];
  styles: Style[];
  /** The cells that the sheets read so far fill, with the empty ones between them. */
  cells: number;
}

/** A control character is written as _x000D_. */
export function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return replaceAll(text, /_x([\da-f]{4})_/gi, (_, hex = '') =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

/** The row counted from 1, and the column from 0. */
function locate(address: string): { row: number; column: number } {
  const match = /^([A-Z]{0,3})(\d+)$/.exec(address);
  if (!match) throw refuse('damaged_workbook', { position: quote(address.slice(0, 20)) });
  let column = 0;
  for (const letter of match[1]) column = column * 26 + letter.charCodeAt(0) - 64;
  checkLimit('rows', Number(match[2]));
  return { row: Number(match[2]), column: column - 1 };
}

/** Undefined if the cell points to a string that is not there. */
function textOf({ t: type, s }: Attributes, value: string, shared: Shared): string | undefined {
  if (type === 's') return shared.strings[Number(value)];
  if (type === 'b') return String(value === '1');
  if (type === 'd') return DATE_MARK;
  if (type !== undefined && type !== 'n') return unescaped(value);
  const style = shared.styles.at(Number(s ?? 0));
  if (style?.isDate) return DATE_MARK;
  // Whole numbers keep every digit. Others lose the noise of binary fractions, as on screen.
  if (/^\d+$/.test(value)) return value.padStart(style?.digits ?? 0, '0');
  return String(Number(Number(value).toPrecision(15)));
}

/** Repeats a merged cell down the rows that it covers, and notes how far across it reaches. */
function merge(area: string, rows: Map<number, Row>, shared: Shared): void {
  const [from, to = from] = area.split(':', 2).map(locate);
  const top = rows.get(from.row);
  const text = top?.cells[from.column];
  if (!top || !text) return;
  checkLimit('cells', (shared.cells += Math.abs((to.row - from.row + 1) * (to.column + 1))));
  if (to.column > from.column) (top.spans ??= []).push([from.column, to.column]);
  for (let number = from.row + 1; number <= to.row; number++) {
    const row = rows.get(number);
    if (!row) continue;
    row.cells[from.column] = text;
    (row.ditto ??= []).push(from.column);
  }
}

export function readWorksheet(xml: string, shared: Shared): Row[] {
  const rows = new Map<number, Row>();
  // A row or a cell that gives no address follows the one before.
  let [number, column] = [0, -1];
  let cell: Attributes = {};
  let [value, inValue, phonetic, isFormula] = ['', false, false, false];

  const store = (): void => {
    // Only a formula that gives text can have an empty value.
    const unsaved = isFormula && cell.t !== 'str' ? FORMULA_MARK : '';
    const text = value === '' ? unsaved : textOf(cell, value, shared);
    if (text === undefined || column < 0) {
      throw refuse('damaged_workbook', { position: `row ${number}, column ${column + 1}` });
    }
    if (text === '') return;
    let row = rows.get(number);
    if (!row) {
      makeRoom('filled rows');
      rows.set(number, (row = { number, cells: [] }));
    }
    checkLimit('columns', column + 1);
    checkLimit('cells', (shared.cells += Math.max(1, column + 1 - row.cells.length)));
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = text;
  };

  walkXml(xml, {
    open(name, attributes) {
      const tag = withoutPrefix(name);
      inValue = tag === 'v' || (tag === 't' && !phonetic);
      if (tag === 'c') {
        column = attributes.r === undefined ? column + 1 : locate(attributes.r).column;
        cell = attributes;
        value = '';
        isFormula = false;
      } else if (tag === 'row') {
        number = attributes.r === undefined ? number + 1 : locate(attributes.r).row;
        column = -1;
        checkLimit('rows', number);
      } else if (tag === 'f') isFormula = true;
      else if (tag === 'rPh') phonetic = true;
      else if (tag === 'mergeCell') merge(attributes.ref ?? '', rows, shared);
    },
    text(text) {
      if (inValue) value += text;
    },
    close(name) {
      const tag = withoutPrefix(name);
      inValue = false;
      if (tag === 'c') store();
      else if (tag === 'rPh') phonetic = false;
    },
  });
  return [...rows.values()]
    .filter((row) => tidy(row.cells).length > 0)
    .sort((a, b) => a.number - b.number);
}
