// Roster questions: a column for each person, who stands in its heading and is ticked or rated.
import { distinct, highestFirst, once, share } from '../reading/collections.js';
import { mayMeanNobody, saysNobody, tickIn } from '../table/answers.js';
import { holdsTicks, MAX_KINDS } from '../table/columns.js';
import { formOf, isAbout, plain, readsAsHeading } from '../table/headings.js';
import { looseKey, respell, type KnownIds } from '../table/ids.js';
import type { Column, Table } from '../table/table.js';

/** A column with what is left of its heading besides a question, and that text's loose key. */
type Choice = { column: Column; text: string; key: string };

/** Columns whose headings share a question. */
interface Group {
  question: string;
  /** By the column's index. */
  choices: Map<number, Choice>;
  /** The headings are in a form that tools use only for the choices of one question. */
  certain: boolean;
}

export interface Roster {
  question: string;
  /** Whether its headings hold enough of the respondents to be about them. */
  isLikely: boolean;
  /** The person of each column. */
  people: Map<Column, string>;
}

/** REDCap's raw and labelled tick boxes, and the rows of a grid in Google Forms or LimeSurvey. */
const CERTAIN = [/^(.+?)___(.+)$/s, /^(.*?)\(choice=(.+)\)$/s, /^([^[]*)\[([^[]+)\]$/s];
const JOINT = /[\s/_.:?–-]+|(?<=\p{L})(?=\d)/gu;
const MAX_HEADING = 2000;

/** Every way to read a heading as a question and a person, in either order. */
function partings(title: string): string[][] {
  const joints = [...title.matchAll(JOINT)].map(({ index, 0: joint }) => [index, joint.length]);
  const parted = joints.map(([at, length]) => [title.slice(0, at), title.slice(at + length)]);
  return [['', title], ...parted.slice(-5), ...parted.slice(0, 2).map((two) => two.toReversed())];
}

const groupsIn = once(({ columns }: Table): Group[] => {
  const groups = new Map<string, Group>();
  let characters = 0;
  for (const column of columns) {
    const { title, index } = column;
    if (!title || title.length > MAX_HEADING || (characters += title.length) > 1e6) continue;
    const match = CERTAIN.map((pattern) => pattern.exec(title)).find(Boolean);
    for (const [question, text] of match ? [[match[1].trim(), match[2].trim()]] : partings(title)) {
      const group = groups.get(question) ?? { question, choices: new Map(), certain: !!match };
      groups.set(question, group);
      if (text && text.length < 256 && !group.choices.has(index))
        group.choices.set(index, { column, text, key: looseKey(text) });
    }
  }
  return [...groups.values()].filter(({ choices }) => choices.size > 1);
});

/** The first of some tick boxes that seem to be about people. Where nothing else names any, a long run does. */
export function tickBoxesIn(table: Table, isLastResort: boolean): Column | undefined {
  return groupsIn(table)
    .filter(({ certain }) => certain)
    .filter((one) => isAbout('others', one.question) || one.choices.size > table.columns.length / 2)
    .map(({ choices }) => [...choices.values()].map(({ column }) => column))
    .concat(table.series.map(({ columns }) => columns).filter((run) => isLastResort && run[4]))
    .find(holdsTicks)?.[0];
}

/** Whether numbers under numbered headings rate those people, rather than name others. */
function ratesByNumber(columns: Column[], scale: number): boolean {
  const rows = columns[0].table.sample
    .map((row) => columns.map((column) => column.text(row)))
    .map((cells) => cells.map((text) => (text && !mayMeanNobody(text) ? text : '')))
    .filter((cells) => cells.some(Boolean));
  // Nobody is named twice on a row, and names fill their columns from the left.
  const repeats = (names: string[]): boolean => distinct(names).length < names.length;
  if (share(rows, (cells) => repeats(cells.filter(Boolean))) > 0.5) return true;
  const gapped = share(rows, (cells) => cells.slice(0, cells.findLastIndex(Boolean)).includes(''));
  return gapped > 0.5 && columns.length > Math.max(3, scale);
}

/** The answers besides ticks, if the cells are ticks or points on a scale. */
function scaleOf(choices: Choice[], certain: boolean, known: KnownIds): string[] | undefined {
  const columns = choices.map(({ column }) => column);
  const slips = choices.flatMap(({ column, text }) =>
    column.sampled.filter((cell) => tickIn(cell, text) === undefined),
  );
  const scale = distinct(slips);
  if (scale.length > MAX_KINDS) return undefined;
  if (certain && slips.length <= columns.flatMap(({ sampled }) => sampled).length / 5) return scale;
  // Under friend1 and friend2, even a 1 or a 2 is likelier a person than a mark.
  const areMarks = choices.every(({ text }) => /^\d{1,2}$/.test(plain(text)))
    ? holdsTicks(columns) || ratesByNumber(columns, scale.length)
    : share(scale, (text) => /\D/.test(text) && known.find(text)) < 0.5;
  return areMarks ? scale : undefined;
}

/** Whether a column whose heading is no respondent is for someone who did not answer. */
function isAbsentee(choice: Choice, group: Group, scale: string[], known: KnownIds): boolean {
  const { column, text } = choice;
  const beside = (step: number): string | undefined => group.choices.get(column.index + step)?.text;
  const nearest = (side: number): string | undefined =>
    [1, 2, 3].map((step) => known.find(beside(side * step) ?? '')).find(Boolean);
  const [before, after] = [nearest(-1), nearest(1)];
  const isNext = [-1, 1].some((step) => Math.abs(Number(beside(step)) - Number(text)) === 1);
  const isCode = saysNobody(text) || (mayMeanNobody(text) && !isNext && !(before && after));
  if (isCode || /^(_\d+|other\b.*|totals?|sum)$/i.test(text)) return false;
  if (group.certain) return true;
  const others = column.sampled.filter((cell) => tickIn(cell, text) === undefined);
  if (!others.every((cell) => scale.includes(cell) || (scale[0] && /^\d$/.test(cell))))
    return false;
  if ((before && after) || known.resembles(text)) return true;
  if (isAbout('attribute', text) || readsAsHeading(text)) return false;
  // A form such as an address's, or a name and an initial, is seldom any other heading's.
  const isAlike = /[^a ]/.test(formOf(text)) && formOf(text) === formOf(before ?? after ?? '');
  if (group.question !== '' || isAlike) return true;
  // With nothing else to go by, a column that nobody or nearly everyone ticks is not a person's.
  const ticked = share(column.table.sample, (row) => tickIn(column.text(row) ?? '0', text) ?? true);
  const isCoded = share([...known.exact].slice(0, 100), (id) => /\d/.test(id)) > 0.9;
  return !isCoded && ticked > 0 && ticked < 0.7 && !isAbout('place', text);
}

function rosterOf(group: Group, source: Column): Roster[] {
  const [{ question, choices }, { known }] = [group, source];
  const idOf = ({ text, key }: Choice): string => known.find(text, key) ?? '';
  const all = [...choices.values()].filter(({ column }) => column !== source);
  const matched = all.filter(idOf);
  if (matched.length < 2 && matched.length < choices.size / 2) return [];
  const scale = scaleOf(matched, group.certain, known);
  if (!scale) return [];

  const isIn = (one?: Choice): unknown =>
    one && one.column !== source && (idOf(one) || isAbsentee(one, group, scale, known));
  // With no question in their headings, the roster's columns are those among and next to the known.
  let [first, last] = [matched[0].column.index, matched[matched.length - 1].column.index];
  while (isIn(choices.get(first - 1))) first--;
  while (isIn(choices.get(last + 1))) last++;
  const near = all.filter(({ column: { index } }) => question || (first <= index && index <= last));
  const examples = matched.slice(0, 20).map((one) => [one.text, idOf(one)]);
  const personOf = (one: Choice): string => idOf(one) || respell(one.text, examples);
  const people = new Map(near.filter(isIn).map((one) => [one.column, personOf(one)]));
  // The choices of any question are numbered 1, 2, 3, so those must be about as many as the people.
  const isNumbered = matched.every((one) => /^\d+$/.test(idOf(one))) && known.areSmall;
  const least = isNumbered ? Math.max(source.kinds.length, people.size) / 2 : people.size / 4;
  return [{ question, people, isLikely: matched.length >= least }];
}

/** The roster questions about a column's people. Where readings overlap, the fullest wins. */
export const rostersOf = once((source: Column): Roster[] => {
  const all = groupsIn(source.table).flatMap((group) => rosterOf(group, source));
  const answered = ({ people }: Roster): number =>
    [...people.values()].filter((id) => source.known.exact.has(id)).length;
  const taken = new Set<Column>();
  return highestFirst(all, answered).filter(({ people }) => {
    if ([...people.keys()].some((column) => taken.has(column))) return false;
    for (const column of people.keys()) taken.add(column);
    return true;
  });
});
