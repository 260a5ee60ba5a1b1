// Proposes readings of a table as a survey: who answered, and which questions name people.
import { surveyOf } from '../read/recipe.js';
import { MAX_VALUE, type Advice } from '../reading/advice.js';
import { distinct, groupBy } from '../reading/collections.js';
import { items } from '../reading/reading.js';
import { fillsInTurn, holdsTicks, namesRespondents } from '../table/columns.js';
import { coreOf } from '../table/headings.js';
import { holdsPeople, holdsStrengths } from '../table/series.js';
import type { Column, Table } from '../table/table.js';
import { question, type Proposal } from './choose.js';
import { FAINT, measure, SURE, TITLED, UNTITLED, USUAL } from './measure.js';
import { slotsOf, type Question } from './question.js';
import { questionCalled, questionsOf } from './questions.js';
import { respondentsOf, type Respondent } from './respondents.js';

/** @param isOpen Whether the caller must confirm these questions. */
function proposal(who: Respondent, questions: Question[], claim: number, isOpen = true): Proposal {
  const { column: source, claim: sourceClaim, overrules } = who;
  const all = questions.flatMap((one, order) => {
    const asked = { name: one.label.slice(0, 255), order };
    return slotsOf(one).map((slot) => ({ ...slot, question: asked }));
  });
  const slots = [...groupBy(all, ({ column }) => column).values()].map(([first]) => first);
  const recipe = surveyOf(source, slots);
  const { hits, fit } = questions.length > 1 ? measure(recipe) : questions[0];
  const labels = questions.map(({ label }) => label).join();
  const end = labels.length > MAX_VALUE ? labels.lastIndexOf(',', MAX_VALUE) : undefined;
  const advice: Advice[] = [['respondentColumn', source]];
  advice.push(['nominations', labels.slice(0, end)]);
  const isWeak = hits === 0 || (fit < SURE && sourceClaim < TITLED && !namesRespondents(source));
  const isWhoOpen = overrules !== undefined && (overrules || isWeak);
  const doubt = isWhoOpen ? 'respondentColumn' : isOpen ? 'nominations' : undefined;
  return { ...recipe, advice, hits, fit, sourceClaim, claim, doubt };
}

/** Whether a single column may belong with a run, by its heading or by how its cells are filled. */
function isStray({ title, fit, claim, columns }: Question, run: Question): boolean {
  const [column, second] = columns;
  if (run.people || (run.columns.length === 1 && run.claim < USUAL)) return false;
  if (second || run.columns.includes(column) || fit < FAINT) return false;
  // "School friend" may stand beside "Friend 1" and "Friend 2".
  const core = coreOf(run.title);
  if (core && coreOf(title).endsWith(core) && (fit >= SURE || !/s$/i.test(title))) return true;
  const mayLead = column.next === run.columns[0] && (claim > UNTITLED || run.claim < USUAL);
  // A column that lists several codes is a whole question.
  const isList = column.sampled.some((text) => /\d ?[,;|] ?\w/.test(text));
  return mayLead && !isList && fillsInTurn([column], run.columns);
}

/** Whether taking one question would leave over another that has as good a claim to name friends. */
function leavesOver(one: Question, other: Question): boolean {
  if (other.claim === USUAL) return true;
  if (one.claim < USUAL)
    return other.claim >= one.claim && other.fit >= (one.fit >= SURE ? SURE : FAINT);
  return (one.hits === 0 && other.fit >= SURE) || (!!one.suffix && one.suffix === other.suffix);
}

/** In a small file the cells may say nothing, which leaves whatever is numbered. */
function proposeNumbered(who: Respondent): Proposal[] {
  return who.column.table.series.slice(0, 20).flatMap((series) => {
    const { columns, label } = series;
    if (columns.length === 1 || holdsStrengths(series) || holdsTicks(columns)) return [];
    const one = questionCalled(who.column, label);
    if (!one || one.claim < UNTITLED) return [];
    return proposal(who, [{ ...one, label: one.label || label }], UNTITLED);
  });
}

/** Each question alone, and the sets of them that may belong together. */
function proposeQuestions(who: Respondent, respondents: Respondent[]): Proposal[] {
  // A column that says it holds the respondents is nobody's choice.
  const selves = respondents.filter(({ claim }) => claim >= TITLED).map(({ column }) => column);
  const all = questionsOf(who.column).filter(({ columns: [a, b] }) => b ?? !selves.includes(a));
  const friendly = all.slice(0, 100).filter(({ claim }) => claim >= UNTITLED);
  if (friendly.length === 0) return who.column.table.rows.length < 10 ? proposeNumbered(who) : [];
  const alone = friendly.map((one) => {
    const isSure = one.claim === USUAL || one.fit >= (one.claim === TITLED ? FAINT : SURE);
    const hasRival = friendly.some((other) => other !== one && leavesOver(one, other));
    return proposal(who, [one], one.claim, !isSure || hasRival);
  });
  const together = (questions: Question[], bonus: number): Proposal[] => {
    const claim = Math.max(...questions.map((one) => one.claim)) + bonus;
    return questions.length > 1 && questions.length <= 12 ? [proposal(who, questions, claim)] : [];
  };
  const runs = friendly.map((run) => [run, ...friendly.filter((one) => isStray(one, run))]);
  const singles = friendly.filter(({ columns }) => columns.length === 1);
  const titled = singles.filter(({ claim }) => claim > UNTITLED);
  const inTurn = singles.slice(1).every((one, at) => fillsInTurn(singles[at].columns, one.columns));
  const linked = runs.find((run) => run[1]) ?? (titled.length === 0 && inTurn ? singles : titled);
  const sure = friendly.filter(({ fit }) => fit >= SURE);
  return [...alone, ...together(linked, 0.5), ...together(sure, -2)];
}

/** @param source Who answered, if that is known though no option says so. */
export function proposeSurveys(table: Table, source?: Column): Proposal[] {
  source ??= table.chosen('respondentColumn');
  const { header, columns, series, reading } = table;
  if (header.length === 0) source ??= columns.find((column) => column.cell(table.rows[0]));
  const found: Respondent[] = source ? [{ column: source, claim: USUAL }] : respondentsOf(table);
  const isFirstFree = found.length === 0 && !series.slice(0, 1).some(holdsPeople);
  const all = isFirstFree ? [{ column: columns[0], claim: UNTITLED, overrules: true }] : found;
  const proposed = (): Proposal[] => all.flatMap((who) => proposeQuestions(who, found));
  // Only the cells can speak for passing over a column that has a usual name for ids.
  const overruling: Column[] = found.flatMap(({ column, overrules }) => (overrules ? column : []));
  const isSupported = (one: Proposal): boolean =>
    one.fit >= FAINT || !overruling.includes(one.source);
  const isWhole = (text: string): boolean =>
    columns.some(({ title, heading }) => title.startsWith(text) || heading.startsWith(text));
  const names = distinct(items(reading.options.nominations, isWhole));
  if (names.length === 0) return proposed().filter(isSupported);

  const called = all.map((who) => names.map((name) => questionCalled(who.column, name)));
  const obeying = all.flatMap((who, at) => {
    const questions = called[at].flatMap((one, of) => (one ? { ...one, label: names[of] } : []));
    return questions.length === names.length ? proposal(who, questions, USUAL, false) : [];
  });
  if (obeying.some(isSupported)) return obeying.filter(isSupported);
  if (all.length === 0) throw question(table, 'respondentColumn', []);
  throw question(table, 'nominations', proposed(), names[called[0].indexOf(undefined)]);
}
