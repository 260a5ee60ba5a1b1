// A row for each person. Only the id, what the model uses and what the caller asks for are kept.
import { ask, type Advice, type Option } from '../reading/advice.js';
import { filledIn, type Listed } from '../reading/draft.js';
import { checkFileLimit } from '../reading/limits.js';
import { items } from '../reading/reading.js';
import { isRewritten, parseBoolean } from '../table/answers.js';
import { scopeOfRepeats } from '../table/columns.js';
import { displayed, sameCells, type Row } from '../table/grid.js';
import { isAbout } from '../table/names.js';
import { numberReader } from '../table/numbers.js';
import type { Table } from '../table/table.js';

const MAX_PERSON_WEIGHT = 1e6;

/** With a table of people beside a survey, the options about people speak of that table. */
function speaksForPeople({ reading, frame }: Table): boolean {
  return reading.hasPeopleTable === (frame.part === 'nodes');
}

/** The columns that a list option names, each with the name that it is to be kept under. */
function listed(
  table: Table,
  option: 'labelColumns' | 'showColumns',
  role: string,
): [string, number][] {
  const { options } = table.reading;
  const given = items(
    speaksForPeople(table) ? options[option] : [],
    (text) => table.lookUp(text) !== undefined,
  );
  const names = given.filter((name) => name !== options.sheetLabel);
  checkFileLimit('cells', names.length * table.rows.length);
  return table.columnsCalled(option, names).map((column, at) => {
    const isNumber = names[at] === String(column + 1);
    table.use(role, isNumber ? column : table.unique(option, column));
    return [isNumber ? table.nameOf(column) : names[at], column];
  });
}

function personReader(table: Table): (row: Row, id: string) => Listed {
  const { reading, frame } = table;
  const labels = listed(table, 'labelColumns', 'label');
  const pick = (option: Option, role: string, isUsual = !frame.isMatrix): number | undefined => {
    const chosen = speaksForPeople(table) ? table.chosen(option) : undefined;
    return table.use(role, chosen ?? (isUsual ? table.find([role]) : undefined));
  };
  const [group, attendance, eligible] = (['group', 'attendance', 'eligible'] as const).map((role) =>
    pick(`${role}Column`, role),
  );
  const weight = pick('personWeightColumn', 'personWeight', false);
  const shown = listed(table, 'showColumns', 'shown');
  if (weight === undefined && table.find(['weight']) !== undefined)
    reading.warn('person_weight_dropped', {}, ['personWeightColumn', 'weight']);
  if ((group ?? attendance ?? eligible ?? weight ?? labels.at(0) ?? shown.at(0)) === undefined)
    return (row, id) => ({ id, row });
  const chanceAt = numberReader(table, [attendance], 1);
  const weightAt = numberReader(table, [weight], MAX_PERSON_WEIGHT);
  return (row, id) => {
    const answer = table.text(row, eligible);
    if (eligible !== undefined && answer !== undefined && parseBoolean(answer) === undefined)
      throw table.fault('not_yes_or_no', table.at(row, eligible), table.ignoring(eligible));
    const own = labels
      .map(([name, at]) => [name, table.label(row, at)])
      .filter(([, value]) => value);
    const fields = Object.entries({
      group: table.label(row, group),
      labels: own.length > 0 ? Object.fromEntries(own) : undefined,
      attendance: chanceAt(row, attendance),
      eligible: answer === undefined ? undefined : parseBoolean(answer),
      weight: weightAt(row, weight),
      shown: shown.length > 0 ? shown.map(([, at]) => displayed(table.cell(row, at))) : undefined,
    });
    return { id, row, ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)) };
  };
}

/** Asks about an id that stands on two different rows. */
function repeatedId(table: Table, column: number, earlier: Row, row: Row): Error {
  const where = { ...table.at(row, column), earlier: table.place(earlier) };
  if (isRewritten(where.text)) return table.fault('rounded_id', where);
  const scope = table.scope === undefined ? scopeOfRepeats(table, column) : undefined;
  const advice: Advice[] =
    scope === undefined ? [] : [['idsWithin', table.optionFor(scope), 'if_ids_restart']];
  // One name with two genders or in two classes is two people, so joining them is not suggested.
  const differs = (title: string, at: number): boolean =>
    new Set(table.values(at, [earlier, row])).size > 1 && isAbout('identity', title);
  const isName = !/\d/.test(where.text);
  if (!isName || !table.titles.some(differs))
    advice.push(['mergeRepeatedIds', true, 'if_same_person']);
  if (advice.length === 0) return table.fault('namesakes', where);
  return ask('repeated_id', where, advice[0], ...advice.slice(1));
}

export function listPeople(table: Table, column: number): Map<string, Listed> {
  const { reading } = table;
  const personAt = personReader(table);
  const people = new Map<string, Listed>();
  for (const row of table.rows) {
    const id = table.id(row, column);
    if (id === undefined) {
      reading.count('rows_without_id', table.place(row));
      continue;
    }
    const earlier = people.get(id);
    if (earlier?.row && !row.ditto?.includes(column)) {
      if (!reading.options.mergeRepeatedIds && !sameCells(earlier.row.cells, row.cells))
        throw repeatedId(table, column, earlier.row, row);
      reading.count('repeated_ids', table.place(row));
    }
    checkFileLimit('people', people.set(id, filledIn(earlier, personAt(row, id))).size);
  }
  return people;
}
