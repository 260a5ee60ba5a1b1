// A row for each person. Only the id, what the model uses and what the caller asks for are kept.
import { quote } from '../../common/words.js';
import { ask, type Advice } from '../reading/advice.js';
import { groupBy } from '../reading/collections.js';
import { checkFileLimit } from '../reading/limits.js';
import { items } from '../reading/reading.js';
import { isRewritten, parseBoolean } from '../table/answers.js';
import { scopeOfRepeats } from '../table/columns.js';
import { displayed, sameCells, type Row } from '../table/grid.js';
import type { Column, Table } from '../table/table.js';
import { numberReader } from './cells.js';
import { filledIn, type Listed } from './draft.js';

const MAX_PERSON_WEIGHT = 1e6;

function personReader(table: Table): (row: Row, id: string) => Listed {
  const { reading, frame } = table;
  // With a table of people beside a survey, the options about people speak of that table.
  const options = reading.hasPeopleTable === (frame.part === 'nodes') ? reading.options : {};
  /** The columns that a list option names, each with the name that it is to be kept under. */
  const listed = (option: 'labelColumns' | 'showColumns', role: string): [string, Column][] => {
    const given = items(options[option], (text) => table.lookUp(text));
    const names = given.filter((name) => name !== options.sheetLabel);
    checkFileLimit('cells', names.length * table.rows.length);
    return table.columnsCalled(option, names).map((column, at) => {
      if (names[at] === String(column.index + 1)) return [column.label, column.use(role)];
      return [names[at], column.unique(option).use(role)];
    });
  };
  const pick = (role: 'group' | 'attendance' | 'eligible' | 'personWeight'): Column | undefined => {
    if (options[`${role}Column`]) return table.chosen(`${role}Column`)?.use(role);
    return frame.isMatrix ? undefined : table.find([role])?.use(role);
  };
  const labels = listed('labelColumns', 'label');
  const [group, attendance, eligible] = [pick('group'), pick('attendance'), pick('eligible')];
  const [weight, shown] = [pick('personWeight'), listed('showColumns', 'shown')];
  if (!weight && table.find(['weight']))
    reading.warn('person_weight_dropped', {}, ['personWeightColumn', 'weight']);
  if (!(group ?? attendance ?? eligible ?? weight ?? labels[0] ?? shown[0]))
    return (row, id) => ({ id, row });
  const chanceAt = numberReader(table, [attendance], 1);
  const weightAt = numberReader(table, [weight], MAX_PERSON_WEIGHT);
  return (row, id) => {
    const answer = eligible?.text(row);
    if (eligible && answer && parseBoolean(answer) === undefined)
      throw table.fault('not_yes_or_no', eligible.at(row), eligible.ignoring());
    const own = labels.map(([name, one]) => [name, one.value(row)]).filter(([, value]) => value);
    const fields = Object.entries({
      group: group?.value(row),
      labels: own.length > 0 ? Object.fromEntries(own) : undefined,
      attendance: chanceAt(row, attendance),
      eligible: answer && parseBoolean(answer),
      weight: weightAt(row, weight),
      shown: shown.length > 0 ? shown.map(([, column]) => displayed(column.cell(row))) : undefined,
    });
    return { id, row, ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)) };
  };
}

/** Asks about an id that stands on two different rows. */
function repeatedId(ids: Column, earlier: Row, row: Row): Error {
  const { table } = ids;
  const where = { ...ids.at(row), earlier: table.place(earlier) };
  if (isRewritten(where.text)) return table.fault('rounded_id', where);
  const scope = scopeOfRepeats(ids);
  const advice: Advice[] = scope ? [['idsWithin', scope, 'if_ids_restart']] : [];
  // One name with two genders or in two classes is two people, so joining them is not suggested.
  const differs = (column: Column): boolean =>
    new Set(column.values([earlier, row])).size > 1 && column.isOn('identity');
  const isName = !/\d/.test(where.text);
  if (!isName || !table.columns.some(differs))
    advice.push(['mergeRepeatedIds', true, 'if_same_person']);
  if (isName) advice.push(['splitRepeatedIds', true, 'if_namesakes']);
  return ask('repeated_id', where, ...advice);
}

/** Reads each row's id. If the caller says so, two rows with one id are "Sam (1)" and "Sam (2)". */
export function idReader(ids: Column): (row: Row) => string | undefined {
  const { reading, rows } = ids.table;
  const numbered = new Map<Row, string>();
  const isNew = (row: Row): number => Number(!row.ditto?.includes(ids.index));
  const byId = groupBy(reading.options.splitRepeatedIds ? rows : [], (row) => ids.id(row));
  for (const [id, own] of byId) {
    let count = 0;
    for (const row of id && own.filter(isNew).length > 1 ? own : [])
      numbered.set(row, ids.checked(`${id} (${(count += isNew(row))})`, row));
  }
  return (row) => numbered.get(row) ?? ids.id(row);
}

export function listPeople(ids: Column): Map<string, Listed> {
  const { table } = ids;
  const { reading } = table;
  const [idAt, personAt] = [idReader(ids), personReader(table)];
  const people = new Map<string, Listed>();
  for (const row of table.rows) {
    const id = idAt(row);
    if (id === undefined) {
      reading.count('rows_without_id', table.place(row));
      continue;
    }
    const earlier = people.get(id);
    if (reading.options.splitRepeatedIds && !earlier && id !== ids.id(row))
      reading.count('namesakes_numbered', `${quote(id)} on ${table.place(row)}`);
    if (earlier?.row && !row.ditto?.includes(ids.index)) {
      if (!reading.options.mergeRepeatedIds && !sameCells(earlier.row.cells, row.cells))
        throw repeatedId(ids, earlier.row, row);
      reading.count('repeated_ids', table.place(row));
    }
    checkFileLimit('people', people.set(id, filledIn(earlier, personAt(row, id))).size);
  }
  return people;
}
