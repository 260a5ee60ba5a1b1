// Which column holds the respondents: the one whose people the questions name.
import { askFor } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { range, share } from '../table/grid.js';
import { holdsPeople, isAbout, NAMES, plain } from '../table/names.js';
import type { Table } from '../table/table.js';
import { isCounter, MAYBE, namesRespondents, NO, SURE, variety } from './columns.js';
import type { Form, Question, Responses } from './questions.js';

/** Weighing a column reads all its rows and a sample of the table. Together, about this many cells. */
const BUDGET = 600_000;

interface Candidate {
  column: number;
  score: number;
  /** Its heading says that it is who answered, or its ids cannot have been named by chance. */
  plausible: boolean;
}

/** The questions that the caller chose, or else those with the best claim to name people. */
function focus(survey: Responses): Question[] {
  const chosen = items(survey.table.reading.options.nominations).slice(0, 200);
  if (chosen.length > 0) return chosen.flatMap((name) => survey.called(name) ?? []);
  const { questions } = survey;
  const titled = questions.filter((one) => one.titled > NO && one.hits > 0);
  const others = questions.filter(
    ({ columns }) => columns.length > 1 || !saysSelf(survey.table, columns[0]),
  );
  return titled.length > 0 ? titled : others;
}

function saysSelf(table: Table, column: number): boolean {
  const title = table.titles[column] ?? '';
  const isOthers = isAbout('others', title) && !/\bown\b/i.test(title);
  return (
    isAbout('self', title) &&
    !isOthers &&
    !isAbout('bookkeeping', title) &&
    !isAbout('attribute', title)
  );
}

/** The columns that could tell people apart, those whose headings say so first. */
function candidateColumns(form: Form, usual: number | undefined): number[] {
  const { table } = form;
  const naming = form.series.filter(
    (one) =>
      (holdsPeople(one) && (one.columns.size > 1 || one.before !== 'name')) ||
      // Of a run of columns, only a first that tells the rows apart can be who answered.
      (one.columns.size > 1 &&
        !namesRespondents(table, [...one.columns.values()][0]) &&
        one.before.length > 3 &&
        !isAbout('self', one.before)),
  );
  const excluded = new Set([
    table.scope(),
    usual,
    ...naming.flatMap(({ columns }) => [...columns.values()]),
  ]);
  const others = range(Math.min(table.width, 1000)).filter((column) => {
    // A column with no heading belongs to the one before, unless it holds a table's row names.
    if (excluded.has(column) || (!table.names[column] && (column > 0 || table.header[0])))
      return false;
    const title = table.titles[column] ?? '';
    if (saysSelf(table, column)) return variety(table, column) > 0.02;
    if (isAbout('others', title) || isAbout('bookkeeping', title)) return false;
    return (
      variety(table, column) >= 0.8 && table.sampled(column).length >= 0.6 * table.sample.length
    );
  });
  const rank = (column: number): number =>
    Number(saysSelf(table, column)) + Number(variety(table, column) > 0.8);
  const most = BUDGET / (table.rows.length + table.sample.length * table.width);
  const ranked = others
    .map((column) => ({ column, rank: rank(column) }))
    .sort((a, b) => b.rank - a.rank);
  return ranked.slice(0, Math.max(1, Math.min(20, most))).map(({ column }) => column);
}

function weigh(form: Form, column: number): Candidate {
  const questions = focus(form.answeredBy(column));
  const score = questions.reduce(
    (sum, { hits, fit, titled }) => sum + (fit + titled > MAYBE ? hits : hits / 10),
    0,
  );
  const sure = questions.some(({ fit }) => fit === SURE);
  // The few words of a scale recur in other columns too, so repeats count against a column.
  const { table } = form;
  const distinct = saysSelf(table, column) ? Math.min(1, 5 * variety(table, column)) : 1;
  const isOwn =
    saysSelf(table, column) || (namesRespondents(table, column) && !isCounter(table, column));
  return { column, score: score * distinct, plausible: score > 0 && (sure || isOwn) };
}

/** Whether the survey tool made this column, so that its numbers are nobody's codes. */
function numbersResponses(table: Table, column: number, rival: number): boolean {
  const isExport = table.titles.slice(0, 1000).some((title) => isAbout('bookkeeping', title));
  const isCode = saysSelf(table, rival);
  if (!isCode && (isCounter(table, rival) || !namesRespondents(table, rival))) return false;
  return isCounter(table, column) ? isExport || isCode : isExport && isCode;
}

export interface Respondent {
  column?: number;
  /** Unless it is clear, why not and which columns it may be. */
  doubt?: Error;
}

export function findRespondent(form: Form): Respondent {
  const { table } = form;
  const chosen = table.chosen('respondentColumn');
  if (chosen !== undefined) return { column: chosen };
  const usual = table.unique('respondentColumn', table.find(NAMES.id));
  const same = (a: number, b: number): boolean =>
    share(table.sample, ({ cells }) => cells[a] === cells[b]) === 1;
  const rivals = candidateColumns(form, usual)
    .filter((column) => usual === undefined || !same(column, usual))
    .map((column) => weigh(form, column))
    .sort((a, b) => b.score - a.score);
  const doubt = (
    reason: 'which_respondent' | 'other_respondent' | 'response_numbers',
    columns: number[],
  ): Respondent => ({
    column: columns.at(0),
    doubt: askFor(
      'respondentColumn',
      reason,
      { rival: table.nameOf(columns[0] ?? 0), heading: table.nameOf(usual ?? 0) },
      columns.map((column) => table.optionFor(column)),
    ),
  });
  const plausible = rivals.filter(
    (one, at) => one.plausible && (at === 0 || !same(one.column, rivals[0].column)),
  );
  // A column that only counts the rows gives way to one of codes that does about as well.
  const codes = plausible.find(({ column }) => !isCounter(table, column));
  const givesWay = ({ column, score }: Candidate): boolean =>
    codes !== undefined &&
    codes.score >= 0.6 * score &&
    isCounter(table, column) &&
    !saysSelf(table, column);
  const [best, next] = plausible.filter((one) => !givesWay(one));

  if (usual === undefined) {
    const isClear =
      best &&
      (!next ||
        next.score < 0.8 * best.score ||
        (saysSelf(table, best.column) && !saysSelf(table, next.column)));
    if (isClear) return { column: best.column };
    const scoring = rivals.filter(({ score }) => score > 0).slice(0, 3);
    const likely = (scoring.length > 0 ? scoring : rivals.slice(0, 1)).map(({ column }) => column);
    const isFirstFree = likely.length === 0 && !form.series.slice(0, 1).some(holdsPeople);
    return doubt('which_respondent', isFirstFree ? [0] : likely);
  }
  if (!best) return { column: usual };
  const { score } = weigh(form, usual);

  if (score < best.score / 2) {
    // Of two columns that are both called ids, the cells may choose.
    if (NAMES.id.includes(plain(table.names[best.column] ?? ''))) return { column: best.column };
    return doubt('other_respondent', [best.column, usual]);
  }
  if (
    best.score >= 0.6 * score &&
    variety(table, best.column) > 0.8 &&
    numbersResponses(table, usual, best.column)
  ) {
    return doubt('response_numbers', [best.column, usual]);
  }
  return { column: usual };
}
