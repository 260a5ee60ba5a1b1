// Sorts a table's columns into questions, and measures each as a source of ties.
import type { Recipe, Slot } from '../read/recipe.js';
import { items } from '../reading/reading.js';

import { fillsInTurn, holdsTicks, isOn } from '../table/columns.js';
import { range } from '../table/grid.js';
import {
  coreOf,
  holdsPeople,
  holdsStrengths,
  isAbout,
  NAMES,
  plain,
  seriesCalled,
  seriesOf,
  wavesIn,
  withSigns,
  wordsOf,
  type Series,
} from '../table/names.js';
import type { Table } from '../table/table.js';
import { TITLED, UNTITLED, USUAL } from './choose.js';
import { listsIn } from './lists.js';
import { areSmall, FAINT, knownIn, measure, SURE, type Verdict } from './measure.js';
import { findRosters, groupChoices, isCalled, type Choices, type Roster } from './rosters.js';

export interface Question extends Verdict {
  /** What to call it in the option `nominations`. */
  label: string;
  title: string;
  slots: Slot[];
  /** How surely its headings say that it names friends. It is negative if they ask for rejections. */
  claim: number;
  /** What follows the number in its headings, as "name" does in Friend1Name. */
  suffix: string;
}

/** The usual names of the columns that say more of a tie. */
export const DETAILS = new Set(
  [NAMES.weight, NAMES.type, NAMES.probability, NAMES.direction].flat(),
);

/** A table seen as a questionnaire, whichever column turns out to hold the respondents. */
export class Form {
  readonly series: Series[];
  /** The columns that may say who answered, once they have been looked for. */
  respondents?: { column: number; claim: number; overrules?: boolean }[];
  private readonly choices: Choices[];
  private readonly rosters = new Map<number, Roster[]>();
  private readonly questions = new Map<number, Question[]>();

  constructor(readonly table: Table) {
    // Columns that are headed 1, 2 and 3 are a series too.
    this.series = seriesOf(
      withSigns(table.names).map((name) => name.replace(/^\+?(?=\d\d?\W*$)/, 'no ')),
    );
    this.choices = groupChoices(table);
  }

  /** The first heading of tick boxes that seem to be about people, whoever those are. */
  get tickBoxes(): string | undefined {
    const { table } = this;
    const group = this.choices.find(
      ({ certain, question, choices }) =>
        certain &&
        (isAbout('others', question) || choices.size > table.width / 2) &&
        holdsTicks(table, [...choices.keys()]),
    );
    return group && table.nameOf([...group.choices.keys()][0]);
  }

  /** Tries some columns as the only ones that give ties. */
  weigh(source: number, slots: Slot[]): Verdict {
    const recipe: Recipe = {
      table: this.table,
      layout: 'nominations',
      source,
      slots,
      isSurvey: true,
    };
    return measure({ ...recipe, lists: listsIn(recipe, 40) });
  }

  /** Every question that may name the people of a column, by its headings or its cells. */
  questionsOf(source: number): Question[] {
    const { table } = this;
    const known = this.questions.get(source);
    if (known) return known;
    const rosters = this.rostersOf(source);
    const likely = rosters.filter(({ isLikely }) => isLikely);
    const labels = items(table.reading.options.labelColumns).map((name) => table.lookUp(name));
    const taken = new Set(rosters.flatMap(({ people }) => [...people.keys()]));
    // KoboToolbox gives a question's answers as a list as well, under its bare name.
    const copies = new Set(likely.map(({ question }) => plain(question)));
    // Of thousands of series, only the first and those with usual names are weighed.
    const named = this.series
      .filter((series, at) => at < 400 || holdsPeople(series))
      .slice(0, 800)
      .flatMap((series) => {
        const columns = this.columnsOf(series, source).filter((column) => !labels.includes(column));
        if (columns.length === 0 || columns.some((column) => taken.has(column))) return [];
        const isOther =
          copies.has(plain(table.titles[columns[0]])) ||
          DETAILS.has(plain(table.names[columns[0]]));
        return columns.length === 1 && isOther ? [] : this.fromSeries(source, series, columns);
      });
    const all = [
      ...likely.map((roster) => this.fromRoster(source, roster)),
      ...this.joined(source, named),
    ];
    this.questions.set(
      source,
      all.sort((a, b) => a.slots[0].column - b.slots[0].column),
    );
    return all;
  }

  /** The question, or the column, that an item of the option `nominations` names. */
  called(source: number, name: string): Question | undefined {
    const rosters = this.rostersOf(source);
    const series = /^\W*\d+\W*$/.test(name) ? undefined : seriesCalled(this.series, name);
    const columns = series ? this.columnsOf(series, source) : [];
    const column = this.table.lookUp(name);
    const byName = rosters.find((roster) => isCalled(roster, name));
    if (byName && (byName.isLikely || column === undefined)) return this.fromRoster(source, byName);
    const roster = rosters.find(({ people }) => columns.some((at) => people.has(at)));
    if (roster && columns.length > 1) return this.fromRoster(source, roster);
    if (series && columns.length > 0 && !roster) {
      // A first "Friend" with no number belongs with "Friend 2".
      const bare = this.series.find(
        (one) => one !== series && !one.numbered && one.before === plain(series.label),
      );
      const first = bare ? this.columnsOf(bare, source) : [];
      const joins =
        first.length > 0 && (!series.columns.has(1) || this.asked(source, first).fit >= FAINT);
      return this.asked(
        source,
        this.continued(source, joins ? [...first, ...columns] : columns),
        name,
      );
    }
    if (column === undefined)
      return this.questionsOf(source).find(
        ({ title }) => coreOf(name) !== '' && coreOf(title) === coreOf(name),
      );
    const person = rosters.find(({ people }) => people.has(column))?.people.get(column);
    return { ...this.asked(source, [column], name), slots: [{ column, person }] };
  }

  private rostersOf(source: number): Roster[] {
    const rosters = this.rosters.get(source) ?? findRosters(this.table, this.choices, source);
    this.rosters.set(source, rosters);
    return rosters;
  }

  private columnsOf({ columns }: Series, source: number): number[] {
    const inOrder = [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
    return inOrder.filter((column) => column !== source && column !== this.table.scope);
  }

  private asked(
    source: number,
    columns: number[],
    label = '',
    claim = UNTITLED,
    suffix = '',
  ): Question {
    const title = this.table.titles[columns[0]] ?? '';
    const slots = columns.map((column) => ({ column }));
    return {
      label,
      title,
      slots,
      suffix,
      claim: isAbout('dislike', title) ? -1 : claim,
      ...this.weigh(source, slots),
    };
  }

  /** Adds the columns with no heading that go on naming people, as under a heading once merged. */
  private continued(source: number, columns: number[]): number[] {
    const { table } = this;
    const last = columns.reduce((a, b) => Math.max(a, b));
    let end = last + 1;
    while (end < table.width && table.header.length > 0 && !table.header[end] && end !== source)
      end++;
    const blanks = range(end - last - 1, last + 1).filter((at) => table.values(at).length > 0);
    if (blanks.length === 0) return columns;
    const goesOn = isOn(table, last, 'others') || fillsInTurn(table, columns, blanks);
    return this.asked(source, blanks).fit >= (goesOn ? FAINT : SURE)
      ? [...columns, ...blanks]
      : columns;
  }

  private fromRoster(source: number, { question, label, people }: Roster): Question {
    const slots = [...people].map(([column, person]) => ({ column, person }));
    const [{ column }] = slots;
    const claim = isAbout('dislike', question)
      ? -1
      : isAbout('others', question)
        ? TITLED
        : UNTITLED;
    // Under captions, the short names are the ones to type.
    const isCaptioned = Boolean(this.table.frame.captions?.[column]);
    const own = this.series.find(
      (one) => isCaptioned && one.numbered && [...one.columns.values()].includes(column),
    );
    const { hits, fit } = this.weigh(source, slots);
    // The headings name known people even where few boxes are ticked, unless they are small numbers.
    const least = areSmall(knownIn(this.table, source)) ? 2 * FAINT : SURE;
    return {
      label: own?.label ?? label,
      title: question,
      slots,
      claim,
      suffix: '',
      hits: hits || 1,
      fit: Math.max(fit, least),
    };
  }

  private fromSeries(source: number, series: Series, columns: number[]): Question[] {
    const { table } = this;
    const [first] = columns;
    const stem = series.label.slice(0, series.before.length);
    let label =
      ['name', 'id'].includes(series.after) && seriesCalled(this.series, stem) === series
        ? stem
        : series.label;
    if (/^(no|negative.*|)$/.test(series.before) || (columns.length === 1 && !holdsPeople(series)))
      label = columns.map((column) => table.optionFor(column)).join();
    const suffix = series.numbered ? series.after : '';
    const waves = wavesIn(series);
    const named = (own: number[]): string => own.map((column) => table.optionFor(column)).join();
    if (holdsPeople(series) && waves.length > 1)
      return waves.map((own) => this.asked(source, own, named(own), USUAL));
    if (holdsPeople(series))
      return [this.asked(source, this.continued(source, columns), label, USUAL, suffix)];
    if (isAbout('bookkeeping', table.names[first]) || isOn(table, first, 'bookkeeping')) return [];
    const tried = (own: number[], name: string): Question[] => {
      const title = table.titles[own[0]];
      const saysSo =
        /^(friend|nominee|peer)$/.test(coreOf(title)) &&
        !/s$/i.test(title) &&
        !holdsTicks(table, own);
      const one = this.asked(
        source,
        this.continued(source, own),
        name,
        isAbout('others', title) ? TITLED : UNTITLED,
        suffix,
      );
      const isRating =
        holdsStrengths(series) && one.claim === UNTITLED && areSmall(knownIn(table, source));
      return (one.fit >= (one.claim > UNTITLED ? FAINT : 2 * FAINT) || saysSo) && !isRating
        ? [one]
        : [];
    };
    // Q1, Q2 and Q3 are numbered alike, but need not be one question.
    const differs = (column: number): boolean => {
      const [{ length }, { hits, fit }] = [table.sampled(column), this.weigh(source, [{ column }])];
      return (
        Boolean(table.frame.captions?.[column]) ||
        (length > 0 && hits === 0) ||
        (length > 10 && fit < FAINT)
      );
    };
    const isBare =
      /^(q|v|x|var|question|col(umn)?)$/.test(series.before) &&
      series.numbered &&
      columns.length <= 200;
    // Nobody is asked for dozens of choices, so that many bare numbers head as many questions.
    const areMany = series.before === 'no' && columns.length > 12 && columns.length <= 200;
    if (!areMany && !(isBare && columns.some(differs))) return tried(columns, label);
    return columns.flatMap((column) => tried([column], table.optionFor(column)));
  }

  /** Makes one question of "Best friend", "Friend 2" and "Friend 3". */
  private joined(source: number, questions: Question[]): Question[] {
    const byCore = new Map<string, Question[]>();
    for (const one of questions) {
      const key = coreOf(one.title) || String(one.slots[0].column);
      byCore.set(key, (byCore.get(key) ?? []).concat(one).slice(0, 100));
    }
    return [...byCore.values()].flatMap((alike) => {
      const [run, otherRun] = alike.filter(
        ({ claim, slots }) => claim === USUAL || slots.length > 1,
      );
      if (otherRun || alike.length === 1) return alike;
      // Beside a run, "friends" may be how many, and "Friend" may be anything that names nobody.
      const belongs = ({ fit, title, slots }: Question): boolean =>
        fit >= (/s$/i.test(title) ? SURE : FAINT) ||
        this.table.sampled(slots[0].column).length === 0 ||
        / [2-9]$/.test(wordsOf(run.title));
      const parts = alike
        .filter((one) => !run || one === run || belongs(one))
        .sort((a, b) => a.slots[0].column - b.slots[0].column);
      const columns = [...new Set(parts.flatMap(({ slots }) => slots.map(({ column }) => column)))];
      const labels = [...new Map(parts.map(({ label }) => [plain(label), label])).values()];
      return [
        this.asked(
          source,
          columns,
          labels.join(),
          Math.max(...parts.map(({ claim }) => claim)),
          run?.suffix,
        ),
      ];
    });
  }
}
