// What a spreadsheet shows in a cell, given its number format (ECMA-376, part 1, 18.8.31).
import { format, getFormatInfo, isValidFormat } from 'numfmt';
import { DATE_MARK } from '../table/grid.js';

/** Gives the text on screen, or undefined where the format only dresses up a quantity. */
export type Format = (value: number | string) => string | undefined;

/** The built-in formats that show a date or a time, in any language. */
const BUILT_IN_DATE = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
/** From these sizes on, a number is shown rounded, and an id must keep every digit. */
const MAX_SHOWN: Record<string, number> = { general: 1e11, number: 1e15 };

export function formatOf(id = '', given?: string): Format {
  // Some programs write S000 for the letter S and three digits, which would be seconds.
  const code = given?.slice(0, 255).replace(/^[a-z]+(?=-?0)/i, '"$&"') ?? '';
  const info = code && isValidFormat(code) ? getFormatInfo(code) : undefined;
  const isDate = given === undefined ? BUILT_IN_DATE.test(id) : info?.isDate;
  const most = info?.type === 'number' && info.maxDecimals > 0 ? 0 : MAX_SHOWN[info?.type ?? ''];
  return (value) => {
    const isText = typeof value === 'string';
    if (isDate) return isText ? undefined : DATE_MARK;
    const isId = isText || (Number.isInteger(value) && value >= 0 && value < most);
    return (info && isId && format(code, value, { nbsp: false }).trim()) || undefined;
  };
}
