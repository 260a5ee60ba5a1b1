// One question of a survey: its columns, measured as a source of ties.
import { surveyOf, type Slot } from '../read/recipe.js';
import { fillsInTurn, holdsWords } from '../table/columns.js';
import { isAbout } from '../table/headings.js';
import type { Series } from '../table/series.js';
import type { Column } from '../table/table.js';
import { FAINT, measure, SURE, TITLED, UNTITLED, USUAL, type Verdict } from './measure.js';
import type { Roster } from './rosters.js';

export interface Question extends Verdict {
  /** What to call it in the option `nominations`. */
  label: string;
  title: string;
  columns: Column[];
  /** In a roster, the person of each column. */
  people?: Map<Column, string>;
  /** How surely its headings say that it names friends. It is negative if they ask for rejections. */
  claim: number;
  /** What follows the number in its headings, as "name" does in Friend1Name. */
  suffix?: string;
}

export function slotsOf({ columns, people }: Pick<Question, 'columns' | 'people'>): Slot[] {
  return columns.map((column) => ({ column, person: people?.get(column) }));
}

/** Columns of first names, each joined with one of surnames if only then do they name a source's people. */
export function withSurnames(source: Column, columns: Column[]): Column[] {
  const { table } = source;
  if (!holdsWords(columns[0]) || columns[0].derive || !source.known.anyHolds(' ')) return columns;
  // The other halves stand each beside its own, or all together afterwards.
  const step = columns.includes(columns[0].next) ? columns.length : 1;
  const pairs = columns.map((column) => [column, table.columns[column.index + step]]);
  if (pairs.some(([, other]) => !other || source.parts.includes(other))) return columns;
  const weigh = (some: Column[]): Verdict => measure(surveyOf(source, slotsOf({ columns: some })));
  const isBetter = ({ fit, hits }: Verdict): boolean =>
    fit >= SURE / 2 && hits > 2 * weigh(pairs.flat()).hits;
  const orders = [pairs, pairs.map((pair) => pair.toReversed())];
  const joins = orders.map((all) => all.map((parts) => table.joined(parts)));
  return joins.find((joined) => isBetter(weigh(joined))) ?? columns;
}

/** The question that some columns would be, if a source's people answered it. */
export function asked(source: Column, own: Column[], given: Partial<Question> = {}): Question {
  const { title = own[0].title, people } = given;
  const columns = people ? own : withSurnames(source, own);
  // A run of first names and surnames is as telling as a usual name for the question.
  const isRun = columns !== own && columns.length > 1;
  const worded = isAbout('others', title) ? (isRun ? USUAL : TITLED) : UNTITLED;
  const claim = isAbout('dislike', title) ? -1 : (given.claim ?? worded);
  const verdict = measure(surveyOf(source, slotsOf({ columns, people })));
  return { label: '', ...given, title, columns, claim, ...verdict };
}

/** What an option calls a roster by the words of its question. */
export function labelOf({ question }: Roster): string {
  const words = question.slice(0, 200).replace(/[,\s]+/g, ' ');
  return words.trim() || 'roster';
}

export function fromRoster(source: Column, roster: Roster): Question {
  const { question: title, people } = roster;
  const columns = [...people.keys()];
  const { series, frame } = source.table;
  // Under captions, the short names are the ones to type.
  const named = frame.captions?.[columns[0].index] ? series : [];
  const own = named.find((one) => one.numbered && one.columns.includes(columns[0]));
  const found = asked(source, columns, { title, people, label: own?.label ?? labelOf(roster) });
  // The headings name known people even where few boxes are ticked, unless they are small numbers.
  const least = source.known.areSmall ? 2 * FAINT : SURE;
  return { ...found, hits: found.hits || 1, fit: Math.max(found.fit, least) };
}

/** The columns of a series that may name people, in the order of their numbers. */
export function columnsOf({ columns, numbers }: Series<Column>, source: Column): Column[] {
  const inOrder = [...numbers.keys()].sort((a, b) => numbers[a] - numbers[b]);
  const taken = [...source.parts, source.table.scope];
  return inOrder.map((at) => columns[at]).filter((column) => !taken.includes(column));
}

/** Adds the columns with no heading that go on naming people, as under a heading once merged. */
export function continued(source: Column, columns: Column[]): Column[] {
  const { header, columns: all } = source.table;
  const last = columns.reduce((a, b) => (a.index > b.index ? a : b));
  const blanks: Column[] = [];
  for (let one = last.next; all[one.index] && !one.heading && one !== source; one = one.next)
    if (header.length > 0 && one.values().length > 0) blanks.push(one);
  if (blanks.length === 0) return columns;
  const goesOn = last.isOn('others') || fillsInTurn(columns, blanks);
  return asked(source, blanks).fit >= (goesOn ? FAINT : SURE) ? [...columns, ...blanks] : columns;
}
