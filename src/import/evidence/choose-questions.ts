// Which of a survey's questions give the ties: those asked for, or a clear winner.
import type { Refusal } from '../../common/messages/refusal.js';
import { askFor, refuse, type Advice } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { holdsPeople, holdsStrengths, isAbout } from '../table/names.js';
import { fillsInTurn, holdsTicks, NO, SURE } from './columns.js';
import { coreOf, type Question, type Responses } from './questions.js';

function isFriendly({ title }: Question): boolean {
  return !isAbout('dislike', title);
}

function unmatchedTicks(title: string): Refusal {
  return refuse('unmatched_ticks', { heading: title });
}

function whichQuestions(survey: Responses, first: Question[][], missing?: string): Refusal {
  const claim = (one: Question): number =>
    isFriendly(one) ? one.fit + Math.sign(one.titled) + Math.sign(one.hits) : 0;
  const ranked = survey.questions
    .slice(0, 100)
    .sort((a, b) => claim(b) - claim(a) || b.clarity - a.clarity)
    .slice(0, 6);
  const sure = ranked.filter((one) => one.fit === SURE && claim(one) > 0);
  const choices = [...first, ...ranked.map((one) => [one]), ...(sure.length > 1 ? [sure] : [])];
  let labels = [...new Set(choices.map((questions) => survey.labelFor(questions)))];
  // In a small file the cells may say nothing, which leaves whatever is numbered.
  const numbered = survey.series.filter((one) => one.columns.size > 1 && !holdsStrengths(one));
  if (labels.length === 0) {
    const naming = numbered
      .slice(0, 20)
      .filter(({ columns }) => !holdsTicks(survey.table, [...columns.values()]));
    labels = survey.table.rows.length < 10 ? naming.map(({ label }) => label) : [];
  }
  if (labels.length === 0 && survey.form.tickBoxes !== undefined)
    return unmatchedTicks(survey.form.tickBoxes);
  const found = survey.questions.filter((one) => ranked.includes(one)).map(({ label }) => label);
  return askFor('nominations', 'which_questions', { missing, found }, labels);
}

/** Refuses questions that would give people called 0 and 1, or lose a column. */
function check(survey: Responses, questions: Question[]): Question[] {
  const { table } = survey;
  for (const { columns, roster, title } of questions) {
    if (roster || !holdsTicks(table, columns) || survey.people.known.exact.size <= 2) continue;
    throw unmatchedTicks(title);
  }
  const read = new Set(questions.flatMap(({ columns }) => columns));
  const twice = survey.series.find(
    ({ repeats, columns }) =>
      repeats.length > 0 && [...columns.values()].some((column) => read.has(column)),
  );
  if (!twice || table.reading.options.nominations?.every((list) => /^[\d,\s]+$/.test(list)))
    return questions;
  const numbers = (columns: number[]): string =>
    columns
      .slice(0, 300)
      .map((column) => column + 1)
      .join();
  throw askFor('nominations', 'twin_columns', { heading: table.nameOf(twice.repeats[0]) }, [
    numbers([...read, ...twice.repeats]),
    numbers([...read]),
  ]);
}

/** Whether a heading with the stem Name, as in Study1Name, is as likely as the one in hand. */
function hasRival({ series }: Responses): boolean {
  const { after } = series.find(holdsPeople) ?? { after: '' };
  return after !== '' && series.filter((one) => one.numbered && one.after === after).length > 1;
}

/** The one question that headings and cells agree on, if there is one. */
export function evidentQuestion(survey: Responses): Question | undefined {
  const { questions } = survey;
  const sure = questions.filter(({ fit }) => fit === SURE);
  const friendly = questions.filter(isFriendly);
  const named = questions.filter(({ titled }) => titled === SURE);
  if (named.length > 0) {
    const isClear =
      named.length === 1 && !hasRival(survey) && (named[0].hits > 0 || sure.length === 0);
    return isClear && strays(survey, named[0]).length === 0 ? named[0] : undefined;
  }
  const titled = friendly.filter((one) => one.titled > NO && one.hits > 0);
  const contenders = titled.length > 0 ? titled : sure;
  const [best, ...rest] = contenders.filter(
    (one) => one.fit === SURE || !contenders.some(({ fit }) => fit === SURE),
  );
  const isClear = rest.length === 0 && friendly.includes(best);
  return isClear && strays(survey, best).length === 0 ? best : undefined;
}

/** Single columns that may belong with a run, by their headings or by how their cells are filled. */
function strays({ table, questions }: Responses, run: Question): Question[] {
  if (run.roster || (run.columns.length === 1 && run.titled < SURE)) return [];
  const core = coreOf(run.title);
  // "School friend" beside "Friend 1" and "Friend 2".
  const isNamesake = ({ title, fit }: Question): boolean =>
    core !== '' && coreOf(title).endsWith(core) && (fit === SURE || !/s$/i.test(title));
  const leads = ({ columns, titled }: Question): boolean =>
    columns[0] === run.columns[0] - 1 &&
    (titled > NO || run.titled < SURE) &&
    fillsInTurn(table, columns, run.columns);
  return questions.filter(
    (one) =>
      one !== run &&
      one.fit > NO &&
      one.columns.length === 1 &&
      isFriendly(one) &&
      (isNamesake(one) || leads(one)),
  );
}

export function chooseQuestions(survey: Responses): Question[] {
  const { table, questions } = survey;
  const { nominations } = table.reading.options;
  if (nominations) {
    const isWhole = (text: string): boolean =>
      text.includes(',') &&
      (table.header.includes(text) ||
        table.titles.includes(text) ||
        questions.some(({ title }) => title === text));
    const chosen = [...new Set(items(nominations, isWhole))].map((name) => {
      const question = survey.called(name);
      if (!question) throw whichQuestions(survey, [], name);
      return { ...question, label: name };
    });
    return check(survey, chosen);
  }
  const evident = evidentQuestion(survey);
  if (evident) return check(survey, [evident]);
  const run =
    questions.find(({ titled }) => titled === SURE) ??
    questions.slice(0, 100).find((one) => strays(survey, one).length > 0);
  const together = run && [run, ...strays(survey, run)];
  const singles = questions.filter((one) => one.columns.length === 1 && isFriendly(one));
  const titled = singles.filter((one) => one.titled > NO);
  const inTurn = singles.every(
    ({ columns }, at) => at === 0 || fillsInTurn(table, singles[at - 1].columns, columns),
  );
  const first = [together ?? (titled.length === 0 && inTurn ? singles : titled)].filter(
    (group) => group.length > 1,
  );
  throw whichQuestions(
    survey,

    first,
  );
}

/** Points out the columns that are full of known ids, and were not read. */
export function noteUnusedIds(survey: Responses, advice: (unused: Question) => Advice): void {
  const free = new Set(survey.table.free());
  for (const question of survey.questions
    .filter(({ fit, roster }) => fit === SURE || roster)
    .slice(0, 10)) {
    const column = question.columns.find(
      (at) => free.has(at) && survey.table.sampled(at).length > 0,
    );
    if (column === undefined) continue;
    const name = question.columns.every((at) => free.has(at))
      ? question.label
      : survey.table.nameOf(column);
    survey.table.reading.warn('unused_ids', { heading: name }, advice(question));
  }
}
