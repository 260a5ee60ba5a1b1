// Proposes readings of a table as a survey: who answered, and which questions name people.
import type { Recipe } from '../read/recipe.js';
import { MAX_VALUE, type Advice } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import {
  fillsInTurn,
  holdsTicks,
  isCounter,
  isOn,
  namesRespondents,
  variety,
} from '../table/columns.js';
import { range, share } from '../table/grid.js';
import { coreOf, holdsPeople, holdsStrengths, isAbout, NAMES, plain } from '../table/names.js';
import { question, ranked, TITLED, UNTITLED, USUAL, type Proposal } from './choose.js';
import { FAINT, SURE } from './measure.js';
import type { Form, Question } from './questions.js';

export interface Respondent {
  column: number;
  claim: number;
  /** Taking it would pass over a column that has a usual name for ids. */
  overrules?: boolean;
}

/** Weighing a column reads all its rows and a sample of the table. Together, about this many cells. */
const BUDGET = 600_000;

/** Neighbouring columns, such as a first name and a surname, whose joined cells are named elsewhere. */
function joinedNames({ table }: Form): number[] {
  const cells = new Set(table.sample.flatMap((row) => row.cells.slice(0, 200)).map(plain));
  const isWords = (at: number): boolean =>
    share(table.sampled(at), (text) => /^\p{L}\D*$/u.test(text)) > 0.8;
  const texts = range(Math.min(table.width, 20)).filter(
    (at) => !isOn(table, at, 'others') && isWords(at),
  );
  const all = [...cells]
    .filter((cell) => cell.length > 3)
    .slice(0, 2000)
    .join('\n');
  return texts
    .flatMap((first, at) =>
      texts.slice(at + 1, at + 3).flatMap((next) => [
        [first, next],
        [next, first],
      ]),
    )
    .filter((columns) => {
      const names = table.sample
        .slice(0, 40)
        .map((row) => columns.map((at) => plain(table.cell(row, at))));
      return share(names, (parts) => !parts.includes('') && all.includes(parts.join(''))) >= 0.2;
    })
    .slice(0, 2)
    .map((columns) => table.joined(columns));
}

/** The columns that may say who answered. */
export function respondentsOf(form: Form): Respondent[] {
  if (form.respondents) return form.respondents;
  const { table } = form;
  const usual = table.unique('respondentColumn', table.find(NAMES.id));
  // Of a run of columns, only a first that tells the rows apart can be who answered.
  const naming = form.series.flatMap((one) => {
    const columns = [...one.columns.values()];
    if (one.before === 'no' && one.numbered) return columns;
    if (holdsPeople(one)) return columns.length > 1 || one.before !== 'name' ? columns : [];
    const isRun = columns.length > 1 && /.{4}|\d/.test(one.before) && !isAbout('self', one.before);
    return isRun ? columns.slice(Number(namesRespondents(table, columns[0]))) : [];
  });
  const excluded = new Set([table.scope, usual, ...naming]);
  const saysSelf = (at: number): boolean =>
    isOn(table, at, 'self') &&
    !isOn(table, at, 'bookkeeping', 'attribute') &&
    (!isOn(table, at, 'others') || /\bown\b/i.test(table.titles[at]));
  const mayAnswer = (at: number): boolean => {
    // A column with no heading belongs to the one before, unless it holds a table's row names.
    if (excluded.has(at) || (!table.names[at] && (at > 0 || table.header[0]))) return false;
    if (saysSelf(at)) return variety(table, at) > 0.02;
    const isFull = table.sampled(at).length >= 0.6 * table.sample.length;
    return (
      isFull && !isOn(table, at, 'others', 'bookkeeping', 'dislike') && variety(table, at) >= 0.8
    );
  };
  const most = Math.max(
    1,
    Math.min(12, BUDGET / (table.rows.length + table.sample.length * table.width)),
  );
  const others = range(Math.min(table.width, 1000))
    .filter(mayAnswer)
    // A column that only counts the rows gives way to one of codes.
    .map((column) => ({
      column,
      claim: saysSelf(column)
        ? TITLED * Math.min(1, 2 * variety(table, column))
        : -Number(isCounter(table, column)),
    }))
    .sort((a, b) => b.claim - a.claim)
    .slice(0, most)
    .concat(joinedNames(form).map((column) => ({ column, claim: TITLED })))
    .map((one) => ({
      ...one,
      overrules: usual !== undefined && !NAMES.id.includes(plain(table.names[one.column] ?? '')),
    }));
  // A survey tool numbers the responses, and its numbers are nobody's codes.
  const isExport = table.titles.slice(0, 1000).some((title) => isAbout('bookkeeping', title));
  const signs = [
    isExport,
    usual !== undefined && isCounter(table, usual),
    others.some(({ claim }) => claim === TITLED),
  ];
  const claim = signs.filter(Boolean).length > 1 ? UNTITLED : USUAL;
  const all: Respondent[] = usual === undefined ? others : [{ column: usual, claim }, ...others];
  const isCopy = (a: number, b: number): boolean =>
    table.sample.every((row) => table.cell(row, a) === table.cell(row, b));
  form.respondents = all.filter(
    ({ column }, at) => !all.slice(0, at).some((other) => isCopy(column, other.column)),
  );
  return form.respondents;
}

/** Single columns that may belong with a run, by their headings or by how their cells are filled. */
function straysOf({ table }: Form, run: Question, friendly: Question[]): Question[] {
  const columns = run.slots.map(({ column }) => column);
  if (run.slots[0].person !== undefined || (columns.length === 1 && run.claim < USUAL)) return [];
  const core = coreOf(run.title);
  return friendly.filter(({ title, fit, claim, slots: [{ column }, second] }) => {
    if (second || columns.includes(column) || fit < FAINT) return false;
    // "School friend" may stand beside "Friend 1" and "Friend 2".
    if (core !== '' && coreOf(title).endsWith(core) && (fit >= SURE || !/s$/i.test(title)))
      return true;
    const mayLead = column === columns[0] - 1 && (claim > UNTITLED || run.claim < USUAL);
    return mayLead && fillsInTurn(table, [column], columns);
  });
}

/** The sets of questions that may give the ties, each with whether the caller must confirm it. */
function choicesOf(
  form: Form,
  source: number,
): { questions: Question[]; claim: number; isOpen: boolean }[] {
  const { table } = form;
  // A column that says it holds the respondents is nobody's choice.
  const selves = (form.respondents ?? [])
    .filter(({ claim }) => claim >= TITLED)
    .map(({ column }) => column);
  const all = form
    .questionsOf(source)
    .filter(({ slots }) => slots.length > 1 || !selves.includes(slots[0].column))
    .slice(0, 100);
  const friendly = all.filter(({ claim }) => claim >= UNTITLED);
  // Taking one question must not leave over another that has as good a claim to name friends.
  const leavesOver = (one: Question, other: Question): boolean =>
    other.claim === USUAL ||
    (one.claim === USUAL
      ? (one.hits === 0 && other.fit >= SURE) || (one.suffix !== '' && one.suffix === other.suffix)
      : other.claim >= one.claim && other.fit >= (one.fit >= SURE ? SURE : FAINT));
  const alone = friendly.map((one) => ({
    questions: [one],
    claim: one.claim,
    isOpen:
      (one.claim < USUAL && one.fit < SURE && !(one.claim === TITLED && one.fit >= FAINT)) ||
      friendly.some((other) => other !== one && leavesOver(one, other)),
  }));
  const runs = friendly.map((run) => [run, ...straysOf(form, run, friendly)]);
  const singles = friendly.filter(({ slots }) => slots.length === 1);
  const titled = singles.filter(({ claim }) => claim > UNTITLED);
  const inTurn = singles.every(
    ({ slots }, at) =>
      at === 0 || fillsInTurn(table, [singles[at - 1].slots[0].column], [slots[0].column]),
  );
  const sure = friendly.filter(({ fit }) => fit >= SURE);
  const groups: [Question[], bonus: number][] = [
    [runs.find((run) => run.length > 1) ?? (titled.length === 0 && inTurn ? singles : titled), 0.5],
    [sure, -2],
  ];
  const together = groups
    .filter(([questions]) => questions.length > 1 && questions.length <= 12)
    .map(([questions, bonus]) => ({
      questions,
      claim: Math.max(...questions.map(({ claim }) => claim)) + bonus,
      isOpen: true,
    }));
  if (alone.length > 0 || table.rows.length >= 10) return [...alone, ...together];
  // In a small file the cells may say nothing, which leaves whatever is numbered.
  return form.series
    .slice(0, 20)
    .filter(
      (one) =>
        one.columns.size > 1 &&
        !holdsStrengths(one) &&
        !holdsTicks(table, [...one.columns.values()]),
    )
    .flatMap(({ label }) => form.called(source, label) ?? [])
    .filter(({ claim }) => claim >= UNTITLED)
    .map((one) => ({ questions: [one], claim: UNTITLED, isOpen: true }));
}

export function labelFor(questions: Question[]): string {
  const labels = questions.map(({ label }) => label).join();
  return labels.length > MAX_VALUE ? labels.slice(0, labels.lastIndexOf(',', MAX_VALUE)) : labels;
}

/** @param source Who answered, if that is known though no option says so. */
export function proposeSurveys(
  form: Form,
  source = form.table.chosen('respondentColumn'),
): Proposal[] {
  const { table } = form;
  if (table.header.length === 0) source ??= table.rows[0].cells.findIndex(Boolean);
  const found: Respondent[] =
    source === undefined ? respondentsOf(form) : [{ column: source, claim: USUAL }];
  const isFirstFree = found.length === 0 && !form.series.slice(0, 1).some(holdsPeople);
  const respondents = isFirstFree ? [{ column: 0, claim: UNTITLED, overrules: true }] : found;
  const proposalOf = (
    who: Respondent,
    questions: Question[],
    claim: number,
    isOpen: boolean,
  ): Proposal => {
    const slots = questions.flatMap(({ label, slots }, order) => {
      const asked = { name: label.slice(0, 255), order };
      return slots.map((slot) => ({ ...slot, question: asked }));
    });
    const distinct = [
      ...new Map(slots.toReversed().map((slot) => [slot.column, slot])).values(),
    ].reverse();
    const recipe: Recipe = {
      table,
      layout: 'nominations',
      source: who.column,
      slots: distinct,
      isSurvey: true,
    };
    const { hits, fit } = questions.length > 1 ? form.weigh(who.column, distinct) : questions[0];
    const advice: Advice[] = [
      ['respondentColumn', table.optionFor(who.column)],
      ['nominations', labelFor(questions)],
    ];
    const isUsual = who.claim === USUAL || who.overrules === undefined;
    const isWhoOpen =
      who.overrules ||
      (!isUsual &&
        (hits === 0 || (fit < SURE && who.claim < TITLED && !namesRespondents(table, who.column))));
    const doubt = isWhoOpen ? 'respondentColumn' : isOpen ? 'nominations' : undefined;
    return { recipe, advice, hits, fit, claims: [who.claim, claim], doubt };
  };
  const proposed = (): Proposal[] =>
    respondents.flatMap((who) =>
      choicesOf(form, who.column).map(({ questions, claim, isOpen }) =>
        proposalOf(who, questions, claim, isOpen),
      ),
    );
  // Only the cells can speak for passing over a column that has a usual name for ids.
  const supported = (all: Proposal[]): Proposal[] =>
    all.filter(
      ({ fit, recipe }) =>
        fit >= FAINT ||
        !found.some(({ column, overrules }) => overrules && column === recipe.source),
    );
  const isWhole = (text: string): boolean =>
    text.includes(',') && table.titles.concat(table.header).some((title) => title.startsWith(text));
  const names = [...new Set(items(table.reading.options.nominations, isWhole))];
  if (names.length === 0) return supported(proposed());

  const asked = respondents.map((who) => names.map((name) => form.called(who.column, name)));
  const obeying = supported(
    respondents.flatMap((who, at) => {
      const questions = asked[at].flatMap((one, index) =>
        one ? { ...one, label: names[index] } : [],
      );
      return questions.length === names.length ? [proposalOf(who, questions, USUAL, false)] : [];
    }),
  );
  if (obeying.length > 0) return obeying;
  if (respondents.length === 0) throw question(table, 'respondentColumn', []);
  throw question(table, 'nominations', ranked(proposed()), names[asked[0].indexOf(undefined)]);
}
