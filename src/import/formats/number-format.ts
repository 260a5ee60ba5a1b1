// What a spreadsheet shows in a cell, given its number format (ECMA-376, part 1, 18.8.31).
import { DATE_MARK } from '../table/grid.js';

/** Gives the text on screen, or undefined where the format only dresses up a quantity. */
export type Format = (value: number | string) => string | undefined;

/** The built-in formats that show a date or a time, in any language. */
const BUILT_IN_DATE = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|General|./gis;
const DIGIT = /^[0#?]$/;

/** Whether a section's condition, such as [<100], holds. It is undefined if there is none. */
function holds(section: string[], value: number): boolean | undefined {
  const [, test, bound] =
    section.map((token) => /^\[([<>=]+)(.+)\]$/.exec(token)).find(Boolean) ?? [];
  return test?.includes(['<', '=', '>'][Math.sign(value - Number(bound)) + 1]);
}

/** Writes a value into a section, whose places for digits are filled from the right. */
function written(section: string[], value: string): string {
  const digits = value === '0' ? [] : [...value];
  const first = section.findIndex((token) => DIGIT.test(token));
  return section.reduceRight((text, token, at) => {
    if (/^(@|General)$/i.test(token)) return value + text;
    if (/^[[_*]/.test(token)) return text;
    if (!DIGIT.test(token)) return token.replace(/^\\|"/g, '') + text;
    const own = digits.splice(at === first ? 0 : -1).join('');
    return (own || (token === '0' ? '0' : '')) + text;
  }, '');
}

export function formatOf(id = '', code?: string): Format {
  if (code === undefined)
    return (value) => (typeof value === 'number' && BUILT_IN_DATE.test(id) ? DATE_MARK : undefined);
  const sections: string[][] = [[]];
  for (const token of code.slice(0, 255).match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  const symbols = sections
    .flat()
    .filter((token) => token.length === 1)
    .join('');
  const isDate = /[dmyhs]/i.test(symbols) && !/[#?]|(^|[^.,0])0/.test(symbols);
  const forText = sections.find((section) => section.includes('@'));
  const forNumbers = sections.filter((section) => section !== forText);
  return (value) => {
    if (typeof value === 'string') return forText && written(forText, value);
    if (isDate) return DATE_MARK;
    if (!Number.isSafeInteger(value) || value < 0 || /[.,%/e]/i.test(symbols)) return undefined;
    const section =
      (value === 0 && holds(sections[0], 0) === undefined ? forNumbers[2] : undefined) ??
      forNumbers.find((one) => holds(one, value) ?? true);
    return (section && written(section, String(value)).trim()) || undefined;
  };
}
