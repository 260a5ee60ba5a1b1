// One sheet of a workbook to rows of text, with its errors and its merged cells.
import { quote } from '../../common/words.js';
import { refuse } from '../reading/advice.js';
import { checkFileLimit, makeRoom, replaceAll, spend } from '../reading/limits.js';
import { DATE_MARK, FORMULA_MARK, tidy, type Row } from '../table/grid.js';
import type { Format } from './number-format.js';
import { walkXml, withoutPrefix, type Attributes } from './xml.js';

/** What the sheets of a workbook share. */
interface Shared {
  strings: string[];
  formatOf(style?: string): Format;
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
  checkFileLimit('rows', Number(match[2]));
  return { row: Number(match[2]), column: column - 1 };
}

/** A cell's value and what it shows, if that is something else. The value is undefined if it is missing. */
function textOf(
  { t: type = 'n', s }: Attributes,
  value: string,
  shared: Shared,
): [value?: string, shown?: string] {
  if (type === 'b' || type === 'd') return [type === 'b' ? String(value === '1') : DATE_MARK];
  if (type !== 'n') {
    const text = type === 's' ? shared.strings[Number(value)] : unescaped(value);
    return [text, text && type !== 'e' ? shared.formatOf(s)(text) : undefined];
  }
  // Whole numbers keep every digit. Others lose the noise of binary fractions, as on screen.
  const text = /^\d+$/.test(value) ? value : String(Number(Number(value).toPrecision(15)));
  const shown = shared.formatOf(s)(Number(text));
  return shown === DATE_MARK ? [shown] : [text, shown];
}

/** Repeats a merged cell down the rows that it covers, and notes how far across it reaches. */
function merge(area: string, rows: Map<number, Row>): void {
  const [from, to = from] = area.split(':', 2).map(locate);
  const top = rows.get(from.row);
  const text = top?.cells[from.column];
  if (!top || !text) return;
  spend('cells', Math.abs((to.row - from.row + 1) * (to.column + 1)));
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
  let [value, inValue, phonetic, isFormula, isHidden] = ['', false, false, false, false];

  const store = (): void => {
    // Only a formula that gives text can have an empty value.
    const unsaved = isFormula && cell.t !== 'str' ? FORMULA_MARK : '';
    const [text, shown] = value === '' ? [unsaved] : textOf(cell, value, shared);
    if (text === undefined || column < 0) {
      throw refuse('damaged_workbook', { position: `row ${number}, column ${column + 1}` });
    }
    if (text === '') return;
    let row = rows.get(number);
    if (!row) {
      makeRoom('filled rows');
      rows.set(number, (row = { number, cells: [], isHidden }));
    }
    checkFileLimit('columns', column + 1);
    spend('cells', Math.max(1, column + 1 - row.cells.length));
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = shown ?? text;
    if ((shown ?? text) !== text || (isFormula && text === '0')) {
      makeRoom('lists or objects');
      (row.values ??= {})[column] = text;
    }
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
        [column, isHidden] = [-1, ['1', 'true'].includes(attributes.hidden ?? '')];
        checkFileLimit('rows', number);
      } else if (tag === 'f') isFormula = true;
      else if (tag === 'rPh') phonetic = true;
      else if (tag === 'mergeCell') merge(attributes.ref ?? '', rows);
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
  const filled = [...rows.values()].filter((row) => tidy(row.cells).length > 0);
  for (const row of filled.filter(({ cells }) => /^[#%]/.test(cells[0])))
    row.isComment = row.cells.length === 1 && /^[#%]+ \D/.test(row.cells[0]);
  return filled.sort((a, b) => a.number - b.number);
}
