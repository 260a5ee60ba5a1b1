// Plain facts about a column, from its cells.
import { distinct, share } from '../reading/collections.js';
import { isRejection, mayMeanNobody, parseTick } from './answers.js';
import type { Row } from './grid.js';
import type { Column } from './table.js';

/** A question that has more different answers than this is no scale. */
export const MAX_KINDS = 12;

/** The answers among some that reject a person. A lone dash does so only beside a plus. */
export function rejectionsIn(kinds: string[]): string[] {
  const rejects = (text: string): boolean =>
    isRejection(text) || /^[-−]\d$/.test(text) || (/^[-−–]$/.test(text) && kinds.includes('+'));
  return kinds.length <= MAX_KINDS && !kinds.every(rejects) ? kinds.filter(rejects) : [];
}

/** Whether a column numbers the rows. */
export function isCounter(column: Column): boolean {
  const numbers = column.table.rows
    .slice(0, 200)
    .filter(({ cells }) => cells.length > 1 || /^\d/.test(cells[0]))
    .map((row) => Number(column.cell(row) || NaN));
  const { length } = numbers;
  const isRising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  if (isRising && length > 1 && numbers[length - 1] - numbers[0] < 2 * length) return true;
  // The count may start again for each class.
  const isCount = numbers.every((number, at) => number <= 1 || number === numbers[at - 1] + 1);
  return isCount && length > 9 && numbers.includes(5);
}

/** Whether each of a column's answers fills a block of rows, as the sources of an edge list or classes do. */
export function isInBlocks(column: Column): boolean {
  const values = column.values(column.table.rows.slice(0, 2000));
  const blocks = values.filter((text, at) => text !== values[at - 1]).length;
  return blocks <= Math.min(0.75 * values.length, 2 * new Set(values).size);
}

/** Whether a column holds dates, times of day, or seconds that rise in even steps. */
export function holdsTimes(column: Column): boolean {
  const rows = column.table.rows.slice(0, 200);
  const values = column.values(rows);
  if (share(values, (text) => /\d:\d\d|^\d{4}-\d\d-\d\d|\uFFFF/.test(text)) > 0.9) return true;
  const steps = values.slice(1).map((text, at) => Number(text) - Number(values[at]));
  const isEven = (text: string): boolean => (Number(text) - Number(values[0])) % 5 === 0;
  if (column.title || steps.filter(Boolean).length <= 2 || steps.some((by) => by < 0)) return false;
  // Ids may go up in even steps too, but then so do those in the next column.
  return values.every(isEven) && !column.next.values(rows).every(isEven);
}

/** Whether a column tells the rows apart, under a heading that does not ask for someone else. */
export function namesRespondents(column: Column): boolean {
  if (!column.title || column.isOn('others', 'bookkeeping', 'attribute')) return false;
  return column.kinds.length >= Math.max(4, 0.95 * column.table.sample.length);
}

/** Whether a column holds words, as one of names does. */
export function holdsWords({ sampled }: Column): boolean {
  return share(sampled, (text) => /^\p{L}\D*$/u.test(text)) > 0.8;
}

/** Whether a column holds nothing but yes and no, or 1 and 0. */
export function isFlag({ sampled }: Column): boolean {
  return sampled.every((text) => !/^\p{L}$/u.test(text) && parseTick(text) !== undefined);
}

/** Whether columns hold ticks, but for at most one slip in five. A lone 1 may be a person. */
export function holdsTicks(columns: Column[]): boolean {
  const all = columns.flatMap(({ sampled }) => sampled);
  const slips = all.filter((value) => parseTick(value) === undefined);
  if (slips.some((value) => /^\d+$/.test(value)) || slips.length > all.length / 5) return false;
  const inWords = slips.length === 0 && all.some((value) => value.length > 1);
  return inWords || columns.filter(({ sampled }) => sampled.some(parseTick)).length > 1;
}

/** A column such as a class, within which ids that repeat across the table are unique. */
export function scopeOfRepeats(ids: Column): Column | undefined {
  const { table } = ids;
  if (table.unit !== 'row' || table.scope) return undefined;
  const rows = table.rows.slice(0, 5000);
  const explains = (scope: Column): boolean => {
    const values = scope.values(rows);
    if (scope === ids || values.length < rows.length) return false;
    const pairs = new Set(rows.map((row, at) => `${values[at]}\n${ids.cell(row)}`));
    return pairs.size === rows.length && new Set(values).size <= values.length / 2;
  };
  const columns = table.columns
    .slice(0, Math.min(table.header.length, 100))
    .filter((scope) => !scope.isOn('occasion', 'bookkeeping', 'others'));
  const places = columns.filter((scope) => scope.isOn('place')).concat(table.sheetColumn ?? []);
  // Whatever differs between two tries at a form would explain a few repeats, by chance.
  const areMany = distinct(ids.values(rows)).length <= 0.75 * rows.length;
  const areClasses = (one: Column): boolean => one.kinds.length <= 10 || one.variety <= 0.25;
  const blocks = columns.filter((one) => areMany && isInBlocks(one) && areClasses(one));
  return [...places, ...blocks.filter((one) => !one.isOn('attribute'))].find(explains);
}

/** Whether some columns carry on from others, as the blanks of one question do: in turn, with new names. */
export function fillsInTurn(first: Column[], next: Column[]): boolean {
  const namesIn = (row: Row, columns: Column[]): string[] =>
    columns.slice(0, 20).flatMap((one) => one.values([row]).filter((text) => !mayMeanNobody(text)));
  const carriesOn = (row: Row): boolean => {
    const before = namesIn(row, first);
    return before.length > 0 && !namesIn(row, next).some((name) => before.includes(name));
  };
  const answering = first[0].table.sample.filter((row) => namesIn(row, next).length > 0);
  return share(answering, carriesOn) >= 0.9;
}
