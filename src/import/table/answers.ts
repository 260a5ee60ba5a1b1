// What respondents and their tools write for numbers, for yes, for no and for nobody.
import { plain, wordsOf } from './headings.js';
import { NO, NOBODY, REJECTION, YES } from './vocabulary.js';

const TICKED = new RegExp(`^(x|[+]{1,3}|[✓✔☑√]\uFE0F?|1[.,]0+|${YES})$`, 'i');
const UNTICKED = new RegExp(`^([-–−]{1,3}|[.☐]|0[.,]0+|${NO})$`, 'i');
const NO_PERSON = new RegExp(`^(${NOBODY}[.!]?|[-–—.?]+)$`, 'i');

const REJECTS = new RegExp(String.raw`\b${REJECTION}\b`);

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** 1,234 or 1.234: a fraction in one country, and over a thousand in another. */
export const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
type Mark = keyof typeof GROUPED;

export function parseNumber(written: string, mark: Mark): number {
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
  return Number.isFinite(parseNumber(text, 'point')) || Number.isFinite(parseNumber(text, 'comma'));
}

export function isZero(text: string | undefined): boolean {
  return text !== undefined && /^[-+0.,]/.test(text) && parseNumber(text, 'point') === 0;
}

/** The decimal mark of a number, if it can be read in only one way. */
export function markOf(text: string): Mark | undefined {
  if (text.length < 2 || !/[.,]/.test(text) || EITHER.test(text) || !isNumber(text)) return;
  if (GROUPED.point.test(text)) return 'point';
  return GROUPED.comma.test(text) || text.includes(',') ? 'comma' : 'point';
}

export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|t|yes|y|1)$/i.test(text)) return true;
  return /^(false|f|no|n|0)$/i.test(text) ? false : undefined;
}

/** Whether a box is ticked, if the text is a tick or the want of one. */
export function parseTick(text: string): boolean | undefined {
  if (text === '0' || text === '1') return text === '1';
  if (TICKED.test(text)) return true;
  if (UNTICKED.test(text)) return false;
  return parseBoolean(text);
}

/** Whether an answer about a pair says that there is no tie. */
export function saysNoTie(text: string): boolean {
  const denial = /^(none$|never$|no(tie|contact|relation)|not(a?friend|atall|known)|stranger)/;
  const word = plain(text);
  return denial.test(word) || /^i?(dont|donot)know/.test(word);
}

/** Whether an answer about a pair means that it is tied. It is undefined if it is neither yes nor no. */
export function isTied(text: string | undefined): boolean | undefined {
  if (text === undefined || isZero(text) || saysNoTie(text)) return false;
  return parseTick(text) ?? (isNumber(text) || undefined);
}

/** Whether a roster's cell is a tick. Some tools write the choice itself, and -99 for one passed over. */
export function tickIn(text: string, choice?: string): boolean | undefined {
  return /^-\d\d+$/.test(text) ? false : (parseTick(text) ?? (text === choice || undefined));
}

/** Whether a roster's cell is known to mean no tie. */
export function denies(text: string | undefined, choice?: string): boolean {
  const tick = text !== undefined && tickIn(text, choice);
  return tick === undefined ? isTied(text) === false || mayMeanNobody(text ?? '') : !tick;
}

/** Whether an answer says that one person would rather be without another. */
export function isRejection(text: string): boolean {
  return text.length < 40 && REJECTS.test(wordsOf(text));
}

/** An answer as an item of a list option, which cannot hold a comma. */
export function asItem(text: string): string {
  return (/^\d+,\d+$/.test(text) ? text.replace(',', '.') : text.replaceAll(',', '')).toLowerCase();
}

/** Tells whether an answer is one of some that were chosen. */
export function amongItems(chosen: string[]): (text?: string) => boolean {
  const wanted = new Set(chosen.map(asItem));
  return (text) => text !== undefined && wanted.has(asItem(text));
}

/** Words that no person is called. */
export function saysNobody(text: string): boolean {
  return NO_PERSON.test(text);
}

/** Text that often stands for nobody, but may be an id. */
export function mayMeanNobody(text: string): boolean {
  const codes =
    /^(0+|-\d+|9{2,}8?|8{2,}|7{3,}|null|nan|na|no|x+|dk|idk|other|unknown|missing|absent|blank|skip(ped)?)$/i;
  return codes.test(text) || saysNobody(text);
}

const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)';
const REWRITTEN_FORMS = [
  String.raw`\d([.,]\d+)?e[+-]\d{2,3}`,
  // Only 15 digits of a number are kept.
  String.raw`[1-9]\d{14}0{2,}`,
  String.raw`\d\d?-${MONTH}(-\d{2,4})?|${MONTH}-\d\d`,
  String.raw`\d\d?[/.]\d\d?[/.](19|20)\d\d|(19|20)\d\d-\d\d-\d\d`,
];
const REWRITTEN = new RegExp(`^(${REWRITTEN_FORMS.join('|')})$`, 'i');

/** Whether an id is in a form into which spreadsheets turn what they take for a number or a date. */
export function isRewritten(id: string): boolean {
  return REWRITTEN.test(id);
}
