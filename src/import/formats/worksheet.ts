// One sheet of a workbook to rows of text, with its errors and its merged cells.
import { quote } from '../../common/words.js';
import { refuse } from '../reading/advice.js';
import { checkFileLimit, makeRoom, replaceAll, spend } from '../reading/limits.js';
import { DATE_MARK, FORMULA_MARK, tidy, type Row } from '../table/grid.js';
import type { Format } from './number-format.js';
import { children, eachElement, type Element } from './xml.js';

/** What the sheets of a workbook share. */
type Shared = { strings: string[]; formatOf(style?: string): Format };

/** A control character is written as _x000D_. */
export function unescaped(text: string): string {
  const letterOf = (_: string, hex = ''): string => String.fromCharCode(parseInt(hex, 16));
  return text.includes('_x') ? replaceAll(text, /_x([\da-f]{4})_/gi, letterOf) : text;
}

/** The text of a cell or of a shared string, without its formula or any guide to its sound. */
export function textIn({ tag, text = '', children: parts }: Element): string {
  if (tag === 'v' || tag === 't') return text;
  return tag === 'rPh' || !parts ? '' : parts.reduce((all, part) => all + textIn(part), '');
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
function valueOf(cell: Element, isFormula: boolean, shared: Shared): (string | undefined)[] {
  const [{ t: type = 'n', s: style }, value] = [cell.attributes, textIn(cell)];
  // Only a formula that gives text can have an empty value.
  if (value === '') return [isFormula && type !== 'str' ? FORMULA_MARK : ''];
  if (type === 'b' || type === 'd') return [type === 'b' ? String(value === '1') : DATE_MARK];
  if (type !== 'n') {
    const text = type === 's' ? shared.strings[Number(value)] : unescaped(value);
    return [text, text && type !== 'e' ? shared.formatOf(style)(text) : undefined];
  }
  // Whole numbers keep every digit. Others lose the noise of binary fractions, as on screen.
  const text = /^\d+$/.test(value) ? value : String(Number(Number(value).toPrecision(15)));
  const shown = shared.formatOf(style)(Number(text));
  return shown === DATE_MARK ? [shown] : [text, shown];
}

function readCells(element: Element, row: Row, shared: Shared): void {
  let column = -1;
  for (const cell of children(element, 'c')) {
    // A cell that gives no address follows the one before.
    column = cell.attributes.r === undefined ? column + 1 : locate(cell.attributes.r).column;
    const isFormula = children(cell, 'f').length > 0;
    const [text, shown = text] = valueOf(cell, isFormula, shared);
    if (shown === undefined || column < 0)
      throw refuse('damaged_workbook', { position: `row ${row.number}, column ${column + 1}` });
    if (text === '') continue;
    checkFileLimit('columns', column + 1);
    spend('cells', Math.max(1, column + 1 - row.cells.length));
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = shown;
    if (shown === text && !(isFormula && text === '0')) continue;
    makeRoom('lists or objects');
    (row.values ??= {})[column] = text;
  }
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
  let number = 0;
  eachElement(xml, ['row', 'mergeCell'], (element) => {
    const { r: address, hidden = '', ref = '' } = element.attributes;
    if (element.tag === 'mergeCell') return merge(ref, rows);
    checkFileLimit('rows', (number = address === undefined ? number + 1 : locate(address).row));
    const row = rows.get(number) ?? { number, cells: [], isHidden: /^(1|true)$/.test(hidden) };
    readCells(element, row, shared);
    if (row.cells.length === 0) return;
    makeRoom('filled rows');
    rows.set(number, row);
  });
  const filled = [...rows.values()].filter((row) => tidy(row.cells).length > 0);
  for (const row of filled.filter(({ cells }) => /^[#%]/.test(cells[0])))
    row.isComment = row.cells.length === 1 && /^[#%]+ \D/.test(row.cells[0]);
  return filled.sort((a, b) => a.number - b.number);
}
