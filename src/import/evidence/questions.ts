// Sorts a table's columns into questions, and weighs the evidence that each names people.
import { MAX_VALUE } from '../reading/advice.js';
import { range } from '../table/grid.js';
import {
  holdsPeople,
  holdsStrengths,
  isAbout,
  plain,
  seriesOf,
  wordsOf,
  type Series,
} from '../table/names.js';
import type { Table } from '../table/table.js';
import { QUALIFIER } from '../table/vocabulary.js';
import {
  Cells,
  fillsInTurn,
  holdsTicks,
  MAYBE,
  NO,
  People,
  SURE,
  type Evidence,
} from './columns.js';
import { KnownIds } from './known-ids.js';
import {
  findRosters,
  groupChoices,
  isCalled,
  labelOf,
  type Choices,
  type Roster,
} from './rosters.js';

export interface Question extends Evidence {
  /** What to call it in the option `nominations`. */
  label: string;
  title: string;
  columns: number[];
  /** How surely its headings say that it names people: NO, MAYBE or SURE. */
  titled: number;
  /** Set if the people are in its headings, and not in its cells. */
  roster?: Roster;
}

const QUALIFIERS = new RegExp(String.raw`\b${QUALIFIER}\b`, 'g');

/** What is left of a heading without its qualifiers: "Best friend" and "Friend 2" are both "friend". */
export function coreOf(title: string): string {
  const words = wordsOf(title.replace(/bestfriend/i, 'friend')).replace(QUALIFIERS, '');
  return plain(words).replace(/s$/, '');
}

export function seriesCalled(all: Series[], name: string): Series | undefined {
  const wanted = plain(name);
  const exact = all.filter(({ label }) => plain(label) === wanted);
  const loose = all.filter(
    ({ before, after }) => before === wanted && ['name', 'id'].includes(after),
  );
  return exact.find(({ numbered }) => numbered) ?? (loose.length === 1 ? loose[0] : exact.at(0));
}

/** What is found once in a table, whichever column turns out to hold the respondents. */
export class Form {
  readonly cells: Cells;
  readonly series: Series[];
  readonly choices: Choices[];
  private readonly surveys = new Map<number, Responses>();

  constructor(readonly table: Table) {
    this.cells = new Cells(table);
    this.series = seriesOf(table.names);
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

  answeredBy(respondent: number): Responses {
    const survey = this.surveys.get(respondent) ?? new Responses(this, respondent);
    this.surveys.set(respondent, survey);
    return survey;
  }
}

/** A table as the answers of the people in one of its columns. */
export class Responses {
  readonly table: Table;
  readonly people: People;
  /** Every question that may name people, by its headings or its cells. */
  readonly questions: Question[];
  /** The series, less the respondent's own column. */
  readonly series: Series[];
  private readonly rosters: Question[];

  constructor(
    readonly form: Form,
    readonly respondent: number,
  ) {
    const { table } = form;
    const { roster } = table.reading;
    this.table = table;
    this.people = new People(form.cells, respondent);
    const scope = table.scope();
    const isOther = ([, column]: [number, number]): boolean =>
      column !== respondent && column !== scope;
    this.series = form.series
      .map((one) =>
        [...one.columns].every(isOther)
          ? one
          : { ...one, columns: new Map([...one.columns].filter(isOther)) },
      )
      .filter(({ columns }) => columns.size > 0);

    const { known } = this.people;
    const everyone = roster.length > 0 ? new KnownIds([...known.exact, ...roster]) : known;
    this.rosters = findRosters(form.choices, this.people, everyone).map((one) =>
      this.fromRoster(one),
    );
    const live = this.rosters.filter(({ fit }) => fit > NO);
    const taken = new Set(this.rosters.flatMap(({ columns }) => columns));
    // KoboToolbox gives a question's answers as a list as well, under its bare name.
    const copies = new Set(live.map(({ roster }) => plain(roster?.question ?? '')));
    const named = this.series
      .filter(({ columns }) => ![...columns.values()].some((column) => taken.has(column)))
      .flatMap((one) => this.fromSeries(one))
      .filter(({ title, columns }) => columns.length > 1 || !copies.has(plain(title)));
    this.questions = [...live, ...this.joined(named)]
      .filter(({ fit, titled }) => fit > NO || titled > NO)
      .sort((a, b) => a.columns[0] - b.columns[0]);
  }

  /** The question, or the column, that an item of the option `nominations` names. */
  called(name: string): Question | undefined {
    const series = seriesCalled(this.series, name);
    const column = this.table.lookUp(name);
    const byName = this.rosters.find(({ roster }) => roster && isCalled(roster, name));
    if (byName && (byName.fit > NO || column === undefined)) return byName;
    if (series) {
      const columns = this.columnsOf(series);
      const roster = this.rosters.find((one) => columns.some((at) => one.roster?.people.has(at)));
      if (roster && columns.length > 1) return roster;
      // A first "Friend" with no number belongs with "Friend 2", as do blank headings after it.
      const bare = this.series.find((one) => !one.numbered && one.before === plain(series.label));
      const first = bare && bare !== series ? this.weigh(this.columnsOf(bare)) : undefined;
      const joins = first && (first.fit > NO || !series.columns.has(1));
      const all = joins ? [...first.columns, ...columns] : columns;
      if (!roster) return this.weigh(this.continued(all), name);
    }
    if (column === undefined) {
      return this.questions.find(
        ({ title }) => coreOf(name) !== '' && coreOf(title) === coreOf(name),
      );
    }
    const owner = this.rosters.find(({ roster }) => roster?.people.has(column));
    return owner ? { ...owner, columns: [column] } : this.weigh([column], name);
  }

  /** Names some columns in an option, by their numbers unless that is too long. */
  labelFor(questions: Question[]): string {
    const labels = questions.map(({ label }) => label).join();
    return labels.slice(
      0,
      labels.length > MAX_VALUE ? labels.lastIndexOf(',', MAX_VALUE) : undefined,
    );
  }

  private columnsOf({ columns }: Series): number[] {
    return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
  }

  private weigh(columns: number[], label = '', titled = NO): Question {
    const title = this.table.titles[columns[0]] ?? '';
    return { label, title, columns, titled, ...this.people.judge(columns) };
  }

  /** Adds the columns with no heading that go on naming people, as under a heading once merged. */
  private continued(columns: number[]): number[] {
    const { table } = this;
    const last = columns.reduce((a, b) => Math.max(a, b));
    let end = last + 1;
    while (end < table.width && !table.header[end] && end !== this.respondent) end++;
    const blanks = range(end - last - 1, last + 1);
    const goesOn = isAbout('others', table.titles[last]) || fillsInTurn(table, columns, blanks);
    const isMore = blanks.length > 0 && this.people.judge(blanks).fit >= (goesOn ? MAYBE : SURE);
    return isMore ? [...columns, ...blanks.filter((at) => table.values(at).length > 0)] : columns;
  }

  private fromRoster(roster: Roster): Question {
    const { question, people, ...evidence } = roster;
    const columns = [...people.keys()];
    const titled = isAbout('others', question) ? MAYBE : NO;
    // Under captions, the short names are the ones to type.
    const isCaptioned = this.table.titles[columns[0]] !== this.table.names[columns[0]];
    const own =
      isCaptioned &&
      this.series.find((one) => one.numbered && this.columnsOf(one).includes(columns[0]));
    return {
      label: own ? own.label : labelOf(question),
      title: question,
      columns,
      titled,
      ...evidence,
      roster,
    };
  }

  private fromSeries(series: Series): Question[] {
    const { table } = this;
    const columns = this.columnsOf(series);
    const title = table.titles[columns[0]];
    if (holdsPeople(series))
      return [this.weigh(this.continued(columns), this.shortLabel(series), SURE)];
    if (isAbout('bookkeeping', table.names[columns[0]]) || isAbout('bookkeeping', title)) return [];
    const weigh = (own: number[], label: () => string): Question => {
      const question = this.weigh(own);
      const asksForOthers = isAbout('others', question.title);
      const saysSo =
        /^(friend|nominee|peer)$/.test(coreOf(question.title)) && !/s$/i.test(question.title);
      if (question.fit === NO && !(saysSo && !holdsTicks(table, own))) return question;
      return this.weigh(this.continued(own), label(), asksForOthers ? MAYBE : NO);
    };
    // Q1, Q2 and Q3 are numbered alike, but need not be one question.
    const isCaptioned = title !== table.names[columns[0]];
    const mayDiffer = series.numbered && !/\d/.test(series.before) && columns.length <= 200;
    const differs = (column: number): boolean =>
      isCaptioned ||
      (table.sampled(column).length > 0 && this.people.judge([column]).hits === 0) ||
      (table.sampled(column).length > 10 && this.people.judge([column]).fit === NO);
    if (
      mayDiffer &&
      /^(q|v|x|var|question|col(umn)?)$/.test(series.before) &&
      columns.some(differs)
    ) {
      return columns.map((column) => weigh([column], () => table.optionFor(column)));
    }
    const whole = weigh(columns, () =>
      columns.length > 1 ? this.shortLabel(series) : this.singleLabel(columns[0]),
    );
    return holdsStrengths(series) && this.people.span !== undefined && whole.titled === NO
      ? []
      : [whole];
  }

  /** Friend, for Friend1Name and Friend2Name. */
  private shortLabel(series: Series): string {
    const stem = series.label.slice(0, series.before.length);
    return series.after !== '' && seriesCalled(this.series, stem) === series ? stem : series.label;
  }

  private singleLabel(column: number): string {
    const name = this.table.nameOf(column);
    return name.includes(',') || name.length > 200 || /^\d+$/.test(name)
      ? String(column + 1)
      : name;
  }

  /** Makes one question of "Best friend", "Friend 2" and "Friend 3". */
  private joined(questions: Question[]): Question[] {
    const byCore = new Map<string, Question[]>();
    for (const question of questions) {
      if (question.fit === NO && question.titled === NO) continue;
      const key = coreOf(question.title) || String(question.columns[0]);
      byCore.set(key, (byCore.get(key) ?? []).concat(question).slice(0, 100));
    }
    return [...byCore.values()].flatMap((alike) => {
      const runs = alike.filter(({ titled, columns }) => titled === SURE || columns.length > 1);
      if (runs.length > 1 || alike.length === 1) return alike;
      // Beside a run, "friends" may be how many, and "Friend" may be anything that names nobody.
      const belongs = ({ fit, title, columns }: Question): boolean =>
        fit === SURE ||
        (fit === MAYBE && !/s$/i.test(title)) ||
        this.table.sampled(columns[0]).length === 0 ||
        (runs.length === 1 && / [2-9]$/.test(wordsOf(runs[0].title)));
      const parts = alike.filter((one) => runs.length === 0 || one === runs[0] || belongs(one));
      parts.sort((a, b) => a.columns[0] - b.columns[0]);
      const columns = [...new Set(parts.flatMap((part) => part.columns))];
      const labels = [...new Map(parts.map(({ label }) => [plain(label), label])).values()];
      const titled = Math.max(...parts.map((part) => part.titled));
      return [this.weigh(columns, labels.join(), titled)];
    });
  }
}
