// Sorts a table's columns into the questions that may name people.
import { distinct, groupBy, once, range } from '../reading/collections.js';
import { items } from '../reading/reading.js';
import { holdsTicks } from '../table/columns.js';
import { coreOf, DETAILS, isAbout, plain, wordsOf } from '../table/headings.js';
import { holdsPeople, holdsStrengths, seriesCalled, type Series } from '../table/series.js';
import type { Column } from '../table/table.js';
import { FAINT, SURE, UNTITLED, USUAL } from './measure.js';
import { asked, columnsOf, continued, fromRoster, labelOf, type Question } from './question.js';
import { rostersOf, type Roster } from './rosters.js';

function inOrder(questions: Question[]): Question[] {
  return questions.sort((a, b) => a.columns[0].index - b.columns[0].index);
}

/** The columns of each wave, if a series is numbered 11, 12, 13, 21, 22, 23 by wave and then by place. */
function wavesIn({ columns, numbers }: Series<Column>): Column[][] {
  const places = range(Math.min(columns.length, 99), 1);
  const waves = range(9, 1)
    .map((wave) => places.flatMap((at) => columns[numbers.indexOf(Number(`${wave}${at}`))] ?? []))
    .filter(({ length }) => length > 0);
  const areEven = waves.every(({ length }) => length * waves.length === columns.length);
  return areEven && !numbers.includes(1) ? waves : [];
}

function fromSeries(source: Column, series: Series<Column>, columns: Column[]): Question[] {
  const { table } = source;
  const { before, after, numbered } = series;
  const stem = series.label.slice(0, before.length);
  const isStem = /^(name|id)$/.test(after) && seriesCalled(table.series, stem) === series;
  const isUnnamed = /^(no|negative.*|)$/.test(before) || !(columns[1] ?? holdsPeople(series));
  const label = isUnnamed ? columns.join() : isStem ? stem : series.label;
  if (holdsPeople(series)) {
    const waves = wavesIn(series);
    if (waves.length > 1)
      return waves.map((own) => asked(source, own, { label: own.join(), claim: USUAL }));
    return [asked(source, continued(source, columns), { label, claim: USUAL, suffix: after })];
  }
  if (isAbout('bookkeeping', columns[0].name) || columns[0].isOn('bookkeeping')) return [];
  const tried = (own: Column[], name: string): Question[] => {
    const one = asked(source, continued(source, own), { label: name, suffix: after });
    if (holdsStrengths(series) && one.claim === UNTITLED && source.known.areSmall) return [];
    const saysSo = /^(friend|nominee|peer)$/.test(coreOf(one.title)) && !/s$/i.test(one.title);
    const fits = one.fit >= (one.claim > UNTITLED ? FAINT : 2 * FAINT);
    return fits || (saysSo && !holdsTicks(own)) ? [one] : [];
  };
  // Q1, Q2 and Q3 are numbered alike, but need not be one question.
  const differs = (column: Column): unknown => {
    const [{ length }, { hits, fit }] = [column.sampled, asked(source, [column])];
    const namesNobody = (length > 0 && hits === 0) || (length > 10 && fit < FAINT);
    return namesNobody || table.frame.captions?.[column.index];
  };
  const isBare = numbered && /^(q|v|x|var|question|col(umn)?)$/.test(before);
  // Nobody is asked for dozens of choices, so that many bare numbers head as many questions.
  const areMany = before === 'no' && columns.length > 12;
  if (columns.length > 200 || !(areMany || (isBare && columns.some(differs))))
    return tried(columns, label);
  return columns.flatMap((column) => tried([column], String(column)));
}

/** Makes one question of "Best friend", "Friend 2" and "Friend 3". */
function joined(source: Column, alike: Question[]): Question[] {
  const [run, otherRun] = alike.filter(({ claim, columns }) => claim === USUAL || columns[1]);
  if (otherRun || alike.length === 1) return alike;
  // Beside a run, "friends" may be how many, and "Friend" may be anything that names nobody.
  const belongs = ({ fit, title, columns }: Question): boolean =>
    fit >= (/s$/i.test(title) ? SURE : FAINT) || columns[0].sampled.length === 0;
  const lacksFirst = !run || / [2-9]$/.test(wordsOf(run.title));
  const parts = inOrder(alike.filter((one) => lacksFirst || one === run || belongs(one)));
  const label = [...new Map(parts.map((one) => [plain(one.label), one.label])).values()].join();
  const claim = Math.max(...parts.map((one) => one.claim));
  const columns = distinct(parts.flatMap((one) => one.columns));
  return [asked(source, columns, { label, claim, suffix: run?.suffix })];
}

/** Every question that may name the people of a column, by its headings or its cells. */
export const questionsOf = once((source: Column): Question[] => {
  const { table } = source;
  const rosters = rostersOf(source).filter(({ isLikely }) => isLikely);
  const taken = new Set(rostersOf(source).flatMap(({ people }) => [...people.keys()]));
  const labels = items(table.reading.options.labelColumns).map((name) => table.lookUp(name));
  // KoboToolbox gives a question's answers as a list as well, under its bare name.
  const copies = new Set(rosters.map(({ question }) => plain(question)));
  // Of thousands of series, only the first and those with usual names are weighed.
  const weighed = table.series.filter((series, at) => at < 400 || holdsPeople(series));
  const named = weighed.slice(0, 800).flatMap((series) => {
    const columns = columnsOf(series, source).filter((column) => !labels.includes(column));
    const [first, second] = columns;
    if (!first || columns.some((column) => taken.has(column))) return [];
    const isOther = copies.has(plain(first.title)) || first.isCalled(DETAILS);
    return isOther && !second ? [] : fromSeries(source, series, columns);
  });
  const halves = named.flatMap(({ columns }) =>
    columns.flatMap((one) => (one.derive ? one.parts : [])),
  );
  const whole = named.filter(({ columns }) => !halves.includes(columns[0]));
  const byCore = groupBy(whole, (one) => coreOf(one.title) || one);
  const typed = [...byCore.values()].flatMap((alike) => joined(source, alike.slice(0, 100)));
  return inOrder([...rosters.map((roster) => fromRoster(source, roster)), ...typed]);
});

/** Whether an option's value names a roster question: in full, or without its groups. */
function isCalled(roster: Roster, name: string): boolean {
  const forms = [labelOf(roster), roster.question, roster.question.replace(/^.*\//s, '')];
  return plain(name) !== '' && forms.some((form) => plain(form) === plain(name));
}

/** The question, or the column, that an item of the option `nominations` names. */
export function questionCalled(source: Column, name: string): Question | undefined {
  const { table } = source;
  const [rosters, column] = [rostersOf(source), table.lookUp(name)];
  const byName = rosters.find((roster) => isCalled(roster, name));
  if (byName && (byName.isLikely || !column)) return fromRoster(source, byName);
  const series = /^\W*\d+\W*$/.test(name) ? undefined : seriesCalled(table.series, name);
  const columns = series ? columnsOf(series, source) : [];
  const roster = rosters.find(({ people }) => columns.some((one) => people.has(one)));
  if (roster && columns.length > 1) return fromRoster(source, roster);
  if (series && columns.length > 0 && !roster) {
    // A first "Friend" with no number belongs with "Friend 2".
    const bare = table.series.find((one) => !one.numbered && one.before === plain(series.label));
    const first = bare && bare !== series ? columnsOf(bare, source) : [];
    const joins = first[0] && (!series.numbers.includes(1) || asked(source, first).fit >= FAINT);
    return asked(source, continued(source, joins ? [...first, ...columns] : columns));
  }
  const core = coreOf(name);
  if (!column) return questionsOf(source).find(({ title }) => core && coreOf(title) === core);
  const { people } = rosters.find((one) => one.people.has(column)) ?? {};
  return { ...asked(source, [column]), people };
}
