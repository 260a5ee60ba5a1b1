// A row for each respondent, with the people whom they named or ticked, and how close each is.
import { quote } from '../../common/words.js';
import { chooseQuestions, noteUnusedIds } from '../evidence/choose-questions.js';
import { spelling } from '../evidence/known-ids.js';
import { listReader } from '../evidence/lists.js';
import type { Question, Responses } from '../evidence/questions.js';
import { tickIn } from '../evidence/rosters.js';
import { statedBasis } from '../reading/basis.js';
import type { Draft, Tie } from '../reading/draft.js';
import { checkLimit } from '../reading/limits.js';
import { mayMeanNobody, saysNoTie } from '../table/answers.js';
import { range, type Row } from '../table/grid.js';
import { isNumber, isZero, numberReader } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { continueRows } from './ditto.js';
import { listPeople } from './people.js';
import { noteAlikeSeries, strengthFinder, strengthReader, type Said } from './survey-strengths.js';
import { chosenAnswers, whichAnswers } from './tie-values.js';

/** A column of a question. */
interface Slot {
  column: number;
  /** The index of its question. */
  question: number;
  /** In a roster question, whom it is about. */
  person?: string;
  strength?: number;
}

/** Whether a roster's cell is known to mean no tie. */
function denies(text: string, person: string): boolean {
  return tickIn(text, person) === false || isZero(text) || saysNoTie(text) || mayMeanNobody(text);
}

/** Asks about a roster that would tie everyone to everyone, unless it is a scale of numbers. */
function checkAnswers(table: Table, slots: Slot[]): void {
  const { tieValues, minWeight } = table.reading.options;
  if (tieValues || minWeight !== undefined) return;
  const answers = slots.flatMap(({ column, person = '' }) =>
    table.sampled(column).filter((text) => !denies(text, person)),
  );
  const kinds = [...new Set(answers)];
  const isFull = answers.length >= 0.9 * (slots.length - 1) * table.sample.length;
  const isScale = kinds.length > 2 && kinds.every((text) => /^\d/.test(text));
  const isTicked = slots.some(({ person = '' }) => kinds.includes(person));
  if (isFull && kinds.length > 1 && !isScale && !isTicked) throw whichAnswers(answers);
}

/** Reads the cells of roster questions. Undefined is no tie. */
function markReader(table: Table, slots: Slot[]): (row: Row, slot: Slot) => Said | undefined {
  const columns = slots.map(({ column }) => column);
  const weightAt = numberReader(table, columns);
  const answers = new Set<string>();
  const isChosen = chosenAnswers(table.reading);
  checkAnswers(table, slots);
  // On a scale, a 1 is a rating like any other.
  const rated = new Set(
    slots
      .filter(({ column, person = '' }) =>
        table.sampled(column).some((text) => isNumber(text) && tickIn(text, person) === undefined),
      )
      .map(({ question }) => question),
  );
  return (row, { column, question, person = '' }) => {
    const text = table.text(row, column);
    if (text === undefined) return undefined;
    const tick = tickIn(text, person);
    if (isChosen ? !isChosen(text) : tick === false || isZero(text)) return undefined;
    if (isNumber(text) && (rated.has(question) || !tick)) return { weight: weightAt(row, column) };
    if (tick || spelling(text) === spelling(person)) return {};
    // A point of a scale may be written with its meaning, as in "3 - close".
    const point = /^(\d{1,2}) ?[-–=:(]/.exec(text)?.[1];
    if (point) return Number(point) === 0 ? undefined : { weight: Number(point) };
    if (!isChosen && denies(text, person)) return undefined;
    const type = table.label(row, column) ?? '';
    if (isChosen) return { type };

    if (!answers.has(type)) table.reading.count('answers_as_ties', quote(type));
    answers.add(type);
    return { type };
  };
}

function readSlots(table: Table, respondent: number, slots: Slot[], types?: string[]): Draft {
  const { reading } = table;
  checkLimit('cells', slots.length * table.rows.length);
  const naming = slots.filter(({ person }) => person === undefined);
  const ticking = slots.filter(({ person }) => person !== undefined);
  const strengths = naming.flatMap(({ strength }) => strength ?? []);
  const columns = naming.map(({ column }) => column);
  continueRows(table, respondent, columns, { survey: true });
  for (const { column, person } of slots) table.use(person ? 'roster' : 'nomination', column);
  const saidAt = strengthReader(table, strengths);
  const [namedAt, markAt] = [listReader(table, columns, respondent), markReader(table, ticking)];
  const listed = listPeople(table, respondent);

  const ties: Tie[] = [];
  const unattached = new Set<string>();
  for (const row of table.rows) {
    const source = table.id(row, respondent);
    if (source === undefined) continue;
    const add = (target: string, said: Said, question: number): void => {
      const tie: Tie = { source, target, row: row.number, ...said };
      if (types && tie.type === undefined) [tie.type, tie.question] = [types[question], question];
      checkLimit('ties', ties.push(tie));
    };
    for (const { column, strength, question } of naming) {
      const targets = row.cells[column] ? namedAt(row, column) : [];
      for (const target of targets) add(target, saidAt(row, strength), question);
      if (targets.length > 0 || table.text(row, strength) === undefined) continue;
      reading.count('strengths_without_tie', table.place(row));
    }
    for (const slot of ticking) {
      const said = row.cells[slot.column] === '0' ? undefined : markAt(row, slot);
      if (said) add(table.idFrom(slot.person ?? '', row, slot.column), said, slot.question);
    }
  }
  // Within a scope, a column does not say in which its person is.
  for (const { person = '', column } of table.scope() === undefined ? ticking : []) {
    unattached.add(table.idFrom(person, table.rows[0], column));
  }
  const rowsRead = table.rows.length;
  const sources = new Set(listed.keys());
  return {
    layout: 'nominations',
    unit: 'row',
    rowsRead,
    ties,
    listed,
    sources,
    unattached,
    survey: true,
  };
}

function slotsOf(survey: Responses, questions: Question[]): Slot[] {
  const slots = new Map<number, Slot>();
  const strengthOf = strengthFinder(survey);
  questions.forEach(({ columns, roster }, question) => {
    for (const column of columns.filter((at) => !slots.has(at))) {
      const person = roster?.people.get(column);
      slots.set(column, {
        column,
        question,
        person,
        strength: roster ? undefined : strengthOf(column),
      });
    }
  });
  return [...slots.values()];
}

export function readSurvey(survey: Responses): Draft {
  const { table, respondent } = survey;
  const { options } = table.reading;
  const questions = chooseQuestions(survey);
  table.use('respondent', respondent);
  const slots = slotsOf(survey, questions);
  if (slots.every(({ strength, person }) => (strength ?? person) === undefined)) {
    noteAlikeSeries(
      survey,
      slots.map(({ column }) => column),
    );
  }
  const worded = slots.some(
    ({ strength }) =>
      strength !== undefined && table.sampled(strength).some((text) => !isNumber(text)),
  );
  const types =
    statedBasis(options) === 'type' && !worded
      ? questions.map(({ label }) => label.slice(0, 255))
      : undefined;
  const draft = readSlots(table, respondent, slots, types);
  noteUnusedIds(survey, (unused) => ['nominations', survey.labelFor([...questions, unused])]);
  return draft;
}

/** With no header, each row is a person and then those whom they name. */
export function readAdjacencyList(table: Table): Draft {
  const left = table.rows.reduce(
    (least, row) => Math.min(least, row.cells.findIndex(Boolean)),
    table.width - 1,
  );
  const respondent = table.use('respondent', table.chosen('respondentColumn') ?? left);
  const scope = table.scope();
  const columns = range(table.width).filter((column) => column > respondent && column !== scope);
  return readSlots(
    table,
    respondent,
    columns.map((column) => ({ column, question: 0 })),
  );
}
