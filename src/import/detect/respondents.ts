// Proposes the columns that may say who answered.
import { highestFirst, once, share } from '../reading/collections.js';
import { holdsWords, isCounter, namesRespondents } from '../table/columns.js';
import { isAbout, NAMES, plain } from '../table/headings.js';
import { holdsPeople, type Series } from '../table/series.js';
import type { Column, Table } from '../table/table.js';
import { TITLED, UNTITLED, USUAL } from './measure.js';

export interface Respondent {
  column: Column;
  claim: number;
  /** Whether taking it would pass over the column with a usual name for ids. It is not set on that one. */
  overrules?: boolean;
}

/** Weighing a column reads all its rows and a sample of the table. Together, about this many cells. */
const BUDGET = 600_000;

function isFullName([first, last]: Column[]): boolean {
  return last.isOn('surname') && !first.isOn('surname', 'attribute', 'place');
}

/** Neighbouring columns, such as a first name and a surname, whose joined cells are named elsewhere. */
function joinedNames(table: Table): Column[] {
  const texts = table.columns.slice(0, 20).filter((one) => !one.isOn('others') && holdsWords(one));
  if (texts.length < 2) return [];
  const cells = new Set(table.sample.flatMap((row) => row.cells.slice(0, 200)).map(plain));
  const long = [...cells].filter((cell) => cell.length > 3);
  const named = long.slice(0, 2000).join('\n');
  const rows = table.sample.slice(0, 40);
  const shareNamed = (parts: Column[]): number => {
    const names = rows.map((row) => parts.map((one) => plain(one.cell(row))));
    // Where friends' names are in two columns too, both halves come up again in other columns.
    const others = isFullName(parts) ? table.columns.filter((one) => !parts.includes(one)) : [];
    const halves = new Set(others.slice(0, 200).flatMap(({ sampled }) => sampled.map(plain)));
    const isNamed = (words: string[]): boolean =>
      named.includes(words.join('')) || words.every((word) => halves.has(word));
    return share(names, (words) => !words.includes('') && isNamed(words));
  };
  const pairs = texts.flatMap((one, at) => texts.slice(at + 1, at + 3).map((next) => [one, next]));
  const orders = pairs.flatMap((pair) => [pair, pair.toReversed()]);
  const best = highestFirst(orders, shareNamed).slice(0, 2);
  return best.filter((parts) => shareNamed(parts) >= 0.2).map((parts) => table.joined(parts));
}

/** Of a run of columns, only a first that tells the rows apart can be who answered. These are the others. */
function choicesIn(series: Series<Column>): Column[] {
  const { columns, before, numbered } = series;
  if (before === 'no' && numbered) return columns;
  if (holdsPeople(series)) return columns.length > 1 || before !== 'name' ? columns : [];
  const isRun = columns.length > 1 && /.{4}|\d/.test(before) && !isAbout('self', before);
  return isRun ? columns.slice(Number(namesRespondents(columns[0]))) : [];
}

function saysSelf(column: Column): boolean {
  const isOwn = !column.isOn('others') || /\bown\b/i.test(column.title);
  return column.isOn('self') && !column.isOn('bookkeeping', 'attribute') && isOwn;
}

function mayAnswer(column: Column): boolean {
  // A column with no heading belongs to the one before, unless it holds a table's row names.
  if (!column.name && (column.index > 0 || column.heading)) return false;
  if (saysSelf(column)) return column.variety > 0.02;
  const isFull = column.sampled.length >= 0.6 * column.table.sample.length;
  return isFull && !column.isOn('others', 'bookkeeping', 'dislike') && column.variety >= 0.8;
}

/** A column that only counts the rows gives way to one of codes. */
function claimOf(column: Column): number {
  // A whole name tells people apart better than either half does.
  if (column.derive) return TITLED + (isFullName(column.parts) ? 0.5 : 0);
  if (!saysSelf(column)) return -Number(isCounter(column));
  // A cell that is merged down several rows is one answer.
  const written = share(column.table.sample, ({ ditto }) => !ditto?.includes(column.index));
  return TITLED * Math.min(1, (2 * column.variety) / written);
}

export const respondentsOf = once((table: Table): Respondent[] => {
  const { rows, sample } = table;
  const columns = table.columns.slice(0, 1000);
  const usual = table.find(NAMES.id)?.unique('respondentColumn');
  const excluded = new Set([table.scope, usual, ...table.series.flatMap(choicesIn)]);
  const likely = columns.filter((column) => !excluded.has(column) && mayAnswer(column));
  const most = Math.min(12, BUDGET / (rows.length + sample.length * table.columns.length));
  const best = highestFirst(likely, claimOf).slice(0, Math.max(1, most));
  const all = [...best, ...joinedNames(table)].map((column): Respondent => {
    const overrules = usual !== undefined && !column.isCalled(NAMES.id);
    return { column, claim: claimOf(column), overrules };
  });
  if (usual) {
    // A survey tool numbers the responses, and its numbers are nobody's codes.
    const isExport = columns.some((column) => column.isOn('bookkeeping'));
    const signs = [isExport, isCounter(usual), all.some(({ claim }) => claim >= TITLED)];
    all.unshift({ column: usual, claim: signs.filter(Boolean).length > 1 ? UNTITLED : USUAL });
  }
  const firstLike = ({ column }: Respondent): Respondent | undefined =>
    all.find((other) => sample.every((row) => other.column.cell(row) === column.cell(row)));
  return all.filter((one) => firstLike(one) === one);
});
