// Decides whether a table is an edge list or a survey, by which of them explains its columns.
import { evidentQuestion } from '../evidence/choose-questions.js';
import { NO, SURE } from '../evidence/columns.js';
import { Form, type Question, type Responses } from '../evidence/questions.js';
import { findRespondent } from '../evidence/respondent.js';
import { ask, type Advice } from '../reading/advice.js';
import type { Draft } from '../reading/draft.js';
import { namesSurvey } from '../table/header.js';
import { holdsPeople, isAbout, namedEnds, NAMES, plain, type Ends } from '../table/names.js';
import { isNumber } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { readEdgeList } from './edge-list.js';
import { otherEnd } from './ends.js';
import { readAdjacencyList, readSurvey } from './nominations.js';
import { scopeOfRepeats } from './people.js';

const DETAILS = [NAMES.weight, NAMES.type, NAMES.probability, NAMES.direction].flat();

/** With no header to go by, only a plain shape is an edge list. */
function isBareEdgeList(table: Table, statesDirection: boolean): boolean {
  const { rows, width } = table;
  const { weightColumn, typeColumn } = table.reading.options;
  if (width <= 2 || statesDirection || weightColumn || typeColumn) return true;
  const ragged = rows.some(({ cells }) => cells.length > 1 && cells.length !== width);
  const weighted = rows.every(
    ({ cells }) => cells.length < 3 || isNumber(cells[2]) || /^(strong|weak)$/i.test(cells[2]),
  );
  if (width === 3 && weighted && !ragged) return true;
  const edges: Advice = ['layout', 'edges', 'if_edges'];
  const lists: Advice = ['layout', 'nominations', 'if_lists'];
  const [best, other] = ragged || !weighted ? [lists, edges] : [edges, lists];
  throw ask('which_layout', { width }, best, other);
}

/** Whether people are named beyond the column that is called a tie's target. */
function namesMore(form: Form, { source, target }: Ends): boolean {
  const { table } = form;
  const isOther = (column: number): boolean =>
    column !== source && column !== target && !DETAILS.includes(plain(table.names[column] ?? ''));
  if (!table.free().some(isOther)) return false;
  const survey = form.answeredBy(source);
  return survey.questions.some(({ columns, roster, fit }) => {
    if (roster) return fit === SURE;
    const others = columns.filter((column) => column !== target);
    return (
      others.length < columns.length && others.length > 0 && survey.people.judge(others).fit > NO
    );
  });
}

/** Whether a respondent has a row for each person whom they name, as in REDCap's repeats. */
function isLong({ table, respondent }: Responses, { columns, roster }: Question): boolean {
  if (roster || columns.length > 1 || table.scope() !== undefined) return false;
  const rows = table.rows.slice(0, 5000).filter((row) => !row.ditto?.includes(respondent));
  const ids = table.values(respondent, rows);
  return new Set(ids).size <= 0.85 * ids.length && scopeOfRepeats(table, respondent) === undefined;
}

function whichTarget({ table, respondent }: Responses, target: number): Error {
  const [from, to] = [respondent, target].map((column) => table.optionFor(column));
  const isEnough = otherEnd(table, target, 'source') === respondent;
  return ask(
    'row_for_each_tie',
    { heading: table.nameOf(respondent) },
    isEnough ? ['targetColumn', to] : ['sourceColumn', from],
  );
}

export function readTable(table: Table, statesDirection: boolean): Draft {
  const { options } = table.reading;
  let layout = options.layout;
  if (options.nominations || options.respondentColumn) layout ??= 'nominations';
  if (options.sourceColumn || options.targetColumn) layout ??= 'edges';
  if (table.header.length === 0)
    layout ??= isBareEdgeList(table, statesDirection) ? 'edges' : 'nominations';
  if (layout === 'edges' || table.rows.length === 0) return readEdgeList(table);
  if (table.header.length === 0 && !options.nominations) return readAdjacencyList(table);

  const form = new Form(table);
  if (table.header.length === 0)
    return readSurvey(
      form.answeredBy(table.chosen('respondentColumn') ?? table.rows[0].cells.findIndex(Boolean)),
    );
  const [ends] = namedEnds(table.names);
  const hasRun = form.series.some((one) => holdsPeople(one) && one.columns.size > 1);
  const isSurvey = layout !== undefined || namesSurvey(table.names, options);
  if (ends && layout === undefined && !(hasRun && isSurvey)) {
    return namesMore(form, ends)
      ? readSurvey(form.answeredBy(ends.source))
      : readEdgeList(table, form);
  }

  const { column, doubt } = findRespondent(form);
  const survey = column === undefined ? undefined : form.answeredBy(column);
  const question = survey && layout === undefined ? evidentQuestion(survey) : undefined;
  if (survey && question && isLong(survey, question))
    throw whichTarget(survey, question.columns[0]);
  // Small numbers that only may be ids tell for a survey if they fill several columns, or a form's.
  const isForm = table.titles.slice(0, 1000).some((title) => isAbout('bookkeeping', title));
  const explains = survey?.questions.some(
    ({ fit, titled, columns }) => fit === SURE || titled > NO || isForm || columns.length > 1,
  );
  if (!isSurvey && !explains && form.tickBoxes === undefined) return readEdgeList(table, form);
  if (doubt || !survey) throw doubt;
  return readSurvey(survey);
}
