// One question of a survey: its columns, measured as a source of ties.
import { surveyOf, type Slot } from '../read/recipe.js';
import { fillsInTurn } from '../table/columns.js';
import { isAbout } from '../table/headings.js';
import type { Series } from '../table/series.js';
import type { Column } from '../table/table.js';
import { TITLED, UNTITLED } from './choose.js';
import { FAINT, measure, SURE, type Verdict } from './measure.js';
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

/** The question that some columns would be, if a source's people answered it. */
export function asked(source: Column, columns: Column[], given: Partial<Question> = {}): Question {
  const { title = columns[0].title, people } = given;
  const worded = isAbout('others', title) ? TITLED : UNTITLED;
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
  return inOrder
    .map((at) => columns[at])
    .filter((one) => one !== source && one !== one.table.scope);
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
