// Plain facts about a column, from its cells.
import { mayMeanNobody, parseTick } from './answers.js';
import { range, share, type Row } from './grid.js';
import { isAbout, type Topic } from './names.js';
import type { Table } from './table.js';

/** Whether a column's heading is about any of some topics. */
export function isOn(table: Table, column: number, ...topics: Topic[]): boolean {
  return topics.some((topic) => isAbout(topic, table.titles[column] ?? ''));
}

/** The different answers in a column of the sample. */
export function kindsIn(table: Table, column: number): string[] {
  return [...new Set(table.sampled(column))];
}

/** The share of a column's answers that differ from each other. */
export function variety(table: Table, column: number): number {
  return kindsIn(table, column).length / Math.max(1, table.sampled(column).length);
}

/** Whether a column numbers the rows. */
export function isCounter(table: Table, column: number): boolean {
  const rows = table.rows
    .slice(0, 200)
    .filter(({ cells }) => cells.length > 1 || /^\d/.test(cells[0]));
  const numbers = rows.map((row) => Number(row.cells[column] || NaN));
  const isRising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  // The count may start again for each class.
  const isCount =
    numbers.length > 9 &&
    numbers.every((number, at) => number <= 1 || number === numbers[at - 1] + 1);
  const isClose =
    numbers.length > 1 && numbers[numbers.length - 1] - numbers[0] < 2 * numbers.length;
  return (isRising && isClose) || (isCount && numbers.includes(5));
}

/** Whether each of a column's answers fills a block of rows, as the sources of an edge list or classes do. */
export function isInBlocks(table: Table, column: number): boolean {
  const values = table.values(column, table.rows.slice(0, 2000));
  const blocks = values.filter((text, at) => text !== values[at - 1]).length;
  return blocks <= Math.min(0.75 * values.length, 2 * new Set(values).size);
}

/** Whether a column holds dates, times of day, or seconds that rise in even steps. */
export function holdsTimes(table: Table, column: number): boolean {
  const values = table.values(column, table.rows.slice(0, 200));
  if (share(values, (text) => /\d:\d\d|^\d{4}-\d\d-\d\d|\uFFFF/.test(text)) > 0.9) return true;
  const steps = values.slice(1).map((text, at) => Number(text) - Number(values[at]));
  // Ids may go up in even steps too, but then so do those in the next column.
  const next = table
    .values(column + 1, table.rows.slice(0, 200))
    .map((text) => Number(text) - Number(values[0]));
  const inSteps = (numbers: number[]): boolean => numbers.every((number) => number % 5 === 0);
  const isEven = !table.titles[column] && inSteps(steps) && !inSteps(next);
  return steps.filter(Boolean).length > 2 && steps.every((step) => step >= 0) && isEven;
}

/** Whether a column tells the rows apart, under a heading that does not ask for someone else. */
export function namesRespondents(table: Table, column: number): boolean {
  if (!table.titles[column] || isOn(table, column, 'others', 'bookkeeping', 'attribute'))
    return false;
  return kindsIn(table, column).length >= Math.max(4, 0.95 * table.sample.length);
}

/** Whether a column holds nothing but yes and no, or 1 and 0. */
export function isFlag(table: Table, column: number): boolean {
  return table
    .sampled(column)
    .every((text) => !/^\p{L}$/u.test(text) && parseTick(text) !== undefined);
}

/** Whether columns hold ticks, but for at most one slip in five. A lone 1 may be a person. */
export function holdsTicks(table: Table, columns: number[]): boolean {
  const each = columns.map((column) => table.sampled(column));
  const all = each.flat();
  const slips = all.filter((value) => parseTick(value) === undefined);
  if (slips.some((value) => /^\d+$/.test(value)) || slips.length > all.length / 5) return false;
  const inWords = slips.length === 0 && all.some((value) => value.length > 1);
  return inWords || each.filter((values) => values.some(parseTick)).length > 1;
}

/** A column such as a class, within which ids that repeat across the table are unique. */
export function scopeOfRepeats(table: Table, column: number): number | undefined {
  if (table.unit !== 'row') return undefined;
  const rows = table.rows.slice(0, 5000);
  const explains = (scope: number): boolean => {
    const values = table.values(scope, rows);
    if (scope === column || values.length < rows.length) return false;
    const pairs = new Set(rows.map((row, at) => `${values[at]}\n${table.cell(row, column)}`));
    return pairs.size === rows.length && new Set(values).size <= values.length / 2;
  };
  const columns = range(Math.min(table.header.length, 100)).filter(
    (scope) => !isOn(table, scope, 'occasion', 'bookkeeping', 'others'),
  );
  const places = [
    ...columns.filter((scope) => isOn(table, scope, 'place')),
    table.sheetColumn ?? column,
  ];
  // Whatever differs between two tries at a form would explain a few repeats, by chance.
  const areMany = new Set(table.values(column, rows)).size <= 0.75 * rows.length;
  const inBlocks = (scope: number): boolean =>
    !isOn(table, scope, 'attribute') && isInBlocks(table, scope);
  return (
    places.find(explains) ?? columns.find((scope) => areMany && inBlocks(scope) && explains(scope))
  );
}

/** Whether some columns carry on from others, as the blanks of one question do: in turn, with new names. */
export function fillsInTurn(table: Table, first: number[], next: number[]): boolean {
  const namesIn = (row: Row, columns: number[]): string[] =>
    columns
      .slice(0, 20)
      .flatMap((column) => table.text(row, column) ?? [])
      .filter((text) => !mayMeanNobody(text));
  const carriesOn = (row: Row): boolean => {
    const before = namesIn(row, first);
    return before.length > 0 && !namesIn(row, next).some((name) => before.includes(name));
  };
  return (
    share(
      table.sample.filter((row) => namesIn(row, next).length > 0),
      carriesOn,
    ) >= 0.9
  );
}
