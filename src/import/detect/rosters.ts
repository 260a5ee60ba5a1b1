// Roster questions: a column for each person, who stands in its heading and is ticked or rated.
import { mayMeanNobody, saysNobody, tickIn } from '../table/answers.js';
import { holdsTicks } from '../table/columns.js';
import { share } from '../table/grid.js';
import { looseKey, respell, type KnownIds } from '../table/ids.js';
import { formOf, isAbout, plain, readsAsHeading } from '../table/names.js';
import type { Table } from '../table/table.js';
import { areSmall, knownIn } from './measure.js';

/** Columns whose headings share a question, each with the rest of its heading. */
export interface Choices {
  question: string;
  choices: Map<number, { text: string; key: string }>;
  /** The headings are in a form that tools use only for the choices of one question. */
  certain: boolean;
}

export interface Roster {
  question: string;
  /** What to call it in an option. */
  label: string;
  /** Whether its headings hold enough of the respondents to be about them. */
  isLikely: boolean;
  /** The person of each column. */
  people: Map<number, string>;
}

/** REDCap's raw and labelled tick boxes, and the rows of a grid in Google Forms or LimeSurvey. */
const CERTAIN = [/^(.+?)___(.+)$/s, /^(.*?)\(choice=(.+)\)$/s, /^([^[]*)\[([^[]+)\]$/s];
const JOINT = /[\s/_.:?–-]+|(?<=\p{L})(?=\d)/gu;
const MAX_HEADING = 2000;
const MAX_SCALE = 12;

/** Every way to read a heading as a question and a person, in either order. */
function partings(title: string): { question: string; text: string; certain: boolean }[] {
  for (const pattern of CERTAIN) {
    const match = pattern.exec(title);
    if (match) return [{ question: match[1].trim(), text: match[2].trim(), certain: true }];
  }
  const joints = [...title.matchAll(JOINT)].map(({ index, 0: joint }) => ({
    start: title.slice(0, index),
    end: title.slice(index + joint.length),
  }));
  return [
    { question: '', text: title },
    ...joints.slice(-5).map(({ start, end }) => ({ question: start, text: end })),
    ...joints.slice(0, 2).map(({ start, end }) => ({ question: end, text: start })),
  ].map((parting) => ({ ...parting, certain: false }));
}

export function groupChoices(table: Table): Choices[] {
  const groups = new Map<string, Choices>();
  let characters = 0;
  table.titles.forEach((title, column) => {
    if (!title || title.length > MAX_HEADING || (characters += title.length) > 1e6) return;
    for (const { question, text, certain } of partings(title)) {
      const group: Choices = groups.get(question) ?? { question, choices: new Map(), certain };
      groups.set(question, group);
      if (text && text.length < 256 && !group.choices.has(column)) {
        group.choices.set(column, { text, key: looseKey(text) });
      }
    }
  });
  return [...groups.values()].filter(({ choices }) => choices.size > 1);
}

/** Whether numbers under numbered headings rate those people, rather than name others. */
function ratesByNumber(table: Table, columns: number[], scale: number): boolean {
  const rows = table.sample
    .map((row) => columns.map((column) => table.text(row, column)))
    .map((cells) => cells.map((text) => (text && !mayMeanNobody(text) ? text : '')))
    .filter((cells) => cells.some(Boolean));
  // Nobody is named twice on a row, and names fill their columns from the left.
  const repeating = share(
    rows,
    (cells) => new Set(cells.filter(Boolean)).size < cells.filter(Boolean).length,
  );
  const gapped = share(rows, (cells) => cells.slice(0, cells.findLastIndex(Boolean)).includes(''));
  return repeating > 0.5 || (gapped > 0.5 && columns.length > Math.max(3, scale));
}

/** The answers besides ticks, if the cells are ticks or points on a scale. */
function scaleOf(
  table: Table,
  group: Choices,
  columns: number[],
  known: KnownIds,
): Set<string> | undefined {
  const scale = new Set<string>();
  const choiceAt = (column: number): string => group.choices.get(column)?.text ?? '';
  let [answers, slips] = [0, 0];
  for (const column of columns) {
    for (const text of table.sampled(column)) {
      answers++;
      if (tickIn(text, choiceAt(column)) !== undefined) continue;
      slips++;
      scale.add(text);
      if (scale.size > MAX_SCALE) return undefined;
    }
  }
  if (group.certain && slips <= answers / 5) return scale;
  const numbered = columns.every((column) => /^\d{1,2}$/.test(plain(choiceAt(column))));
  if (!numbered) {
    return share([...scale], (text) => /\D/.test(text) && known.find(text)) < 0.5
      ? scale
      : undefined;
  }
  // Under friend1 and friend2, even a 1 or a 2 is likelier a person than a mark.
  const isMarks = holdsTicks(table, columns) || ratesByNumber(table, columns, scale.size);
  return isMarks ? scale : undefined;
}

/** Whether a column whose heading is no respondent is for someone who did not answer. */
function isAbsentee(
  table: Table,
  group: Choices,
  column: number,
  scale: Set<string>,
  known: KnownIds,
): boolean {
  const text = group.choices.get(column)?.text ?? '';
  const isNext = [-1, 1].some(
    (step) => Math.abs(Number(group.choices.get(column + step)?.text) - Number(text)) === 1,
  );
  const personAt = (step: number): string | undefined =>
    known.find(group.choices.get(column + step)?.text ?? '');
  const [before, after] = [
    [-1, -2, -3],
    [1, 2, 3],
  ].map((steps) => steps.map(personAt).find(Boolean));
  const isAmid = before !== undefined && after !== undefined;
  const isCode = saysNobody(text) || (mayMeanNobody(text) && !isNext && !isAmid);
  if (isCode || /^(_\d+|other\b.*|totals?|sum)$/i.test(text)) return false;
  if (group.certain) return true;
  const values = table.sampled(column);
  const isMark = (value: string): boolean =>
    tickIn(value, text) !== undefined || scale.has(value) || (scale.size > 0 && /^\d$/.test(value));
  if (!values.every(isMark)) return false;
  if (isAmid || known.resembles(text)) return true;
  if (isAbout('attribute', text) || readsAsHeading(text)) return false;
  // A form such as an address's, or a name and an initial, is seldom any other heading's.
  const isAlike = /[^a ]/.test(formOf(text)) && formOf(text) === formOf(before ?? after ?? '');
  if (group.question !== '' || isAlike) return true;
  // With nothing else to go by, a column that nobody or nearly everyone ticks is not a person's.
  const ticked =
    values.filter((value) => tickIn(value, text) !== false).length / table.sample.length;
  const isCoded = share([...known.exact].slice(0, 100), (id) => /\d/.test(id)) > 0.9;
  return !isCoded && ticked > 0 && ticked < 0.7 && !isAbout('place', text);
}

function rosterOf(table: Table, group: Choices, source: number): Roster | undefined {
  const known = knownIn(table, source);
  const people = new Map<number, string>();
  for (const [column, { text, key }] of group.choices) {
    const id = known.exact.has(text) ? text : known.keys.get(key);
    if (id !== undefined && column !== source) people.set(column, id);
  }
  const matched = [...people.keys()];
  if (matched.length < 2 && matched.length < group.choices.size / 2) return undefined;
  const scale = scaleOf(table, group, matched, known);
  if (!scale) return undefined;

  const examples = [...people]
    .slice(0, 20)
    .map(([column, id]): [string, string] => [group.choices.get(column)?.text ?? '', id]);
  const add = (column: number): boolean => {
    const isNew = column !== source && !people.has(column);
    const text = group.choices.get(column)?.text;
    if (text && isNew && isAbsentee(table, group, column, scale, known))
      people.set(column, respell(text, examples));
    return people.has(column);
  };
  const [first, last] = [matched[0], matched[matched.length - 1]];
  for (const column of group.choices.keys()) {
    if (group.question !== '' || (first < column && column < last)) add(column);
  }
  for (let column = last + 1; add(column);) column++;
  for (let column = first - 1; add(column);) column--;

  // The choices of any question are numbered 1, 2, 3, so those must be about as many as the people.
  const isNumbered =
    matched.every((column) => /^\d+$/.test(people.get(column) ?? '')) && areSmall(known);
  const least = isNumbered
    ? Math.max(new Set(table.sampled(source)).size, people.size) / 2
    : people.size / 4;
  const { question } = group;
  const label =
    question
      .slice(0, 200)
      .replace(/[,\s]+/g, ' ')
      .trim() || 'roster';
  return {
    question,
    label,
    people: new Map([...people].sort(([a], [b]) => a - b)),
    isLikely: matched.length >= least,
  };
}

/** The roster questions about these respondents. Where readings overlap, the fullest wins. */
export function findRosters(table: Table, groups: Choices[], source: number): Roster[] {
  const known = knownIn(table, source);
  const taken = new Set<number>();
  const answered = (roster: Roster): number =>
    [...roster.people.values()].filter((id) => known.exact.has(id)).length;
  return groups
    .flatMap((group) => rosterOf(table, group, source) ?? [])
    .map((roster) => ({ roster, size: answered(roster) }))
    .sort((a, b) => b.size - a.size)
    .map(({ roster }) => roster)
    .filter((roster) => {
      if ([...roster.people.keys()].some((column) => taken.has(column))) return false;
      for (const column of roster.people.keys()) taken.add(column);
      return true;
    });
}

/** Whether an option's value names a roster question: in full, or without its groups. */
export function isCalled({ question, label }: Roster, name: string): boolean {
  const forms = [label, question, question.slice(question.lastIndexOf('/') + 1)];
  return plain(name) !== '' && forms.some((form) => plain(form) === plain(name));
}
