// A row for each person. Only the id and what the model uses are kept.
import type { Person } from '../../../schemas/network.js';
import { ask, askFor, refuse, type Advice } from '../reading/advice.js';
import { filledIn, type Draft, type Listed } from '../reading/draft.js';
import { checkLimit } from '../reading/limits.js';
import { items, type Reading } from '../reading/reading.js';
import { isRewritten, parseBoolean } from '../table/answers.js';
import { rowsFrom, tableOf } from '../table/body.js';
import { displayed, filled, range, sameCells, type Grid, type Row } from '../table/grid.js';
import { namesPeople, topRows } from '../table/header.js';
import { isAbout, NAMES, plain } from '../table/names.js';
import { numberReader } from '../table/numbers.js';
import type { Table } from '../table/table.js';

const MAX_PERSON_WEIGHT = 1e6;

function labelReader(table: Table): (row: Row) => Person['labels'] {
  const columns = [...table.labels].map(([name, column]): [string, number] => {
    if (column !== undefined)
      return [name, table.use('label', table.unique('labelColumns', column))];
    const mend = (right: string): string =>
      [...table.labels.keys()].map((other) => (other === name ? right : other)).join();
    throw table.lacks('labelColumns', name, mend);
  });
  return (row) => {
    const labels = columns
      .map(([name, column]) => [name, table.label(row, column)])
      .filter(([, value]) => value !== undefined);
    return labels.length > 0 ? Object.fromEntries(labels) : undefined;
  };
}

/** The columns whose cells are to be shown beside each id. They may have another role as well. */
function shownColumns(table: Table): number[] {
  const isWhole = (text: string): boolean => table.lookUp(text) !== undefined;
  const names = table.speaksForPeople() ? items(table.reading.options.showColumns, isWhole) : [];
  checkLimit('cells', names.length * table.rows.length);
  return names.map((name) => {
    const column = table.lookUp(name);
    if (column !== undefined) return table.use('shown', column);
    const mend = (right: string): string =>
      names.map((other) => (other === name ? right : other)).join();
    throw table.lacks('showColumns', name, mend);
  });
}

function personReader(table: Table): (row: Row, id: string) => Listed {
  const { reading } = table;
  const pick = (
    option: Parameters<Table['chosen']>[0],
    role: string,
    usual: string[],
  ): number | undefined => {
    const chosen = table.speaksForPeople() ? table.chosen(option) : undefined;
    return table.use(role, chosen ?? table.find(usual));
  };
  const group = pick('groupColumn', 'group', ['group']);
  const attendance = pick('attendanceColumn', 'attendance', ['attendance']);
  const eligible = pick('eligibleColumn', 'eligible', ['eligible']);
  const weight = pick('personWeightColumn', 'personWeight', []);
  if (weight === undefined && table.find(['weight']) !== undefined) {
    reading.warn('person_weight_dropped', {}, ['personWeightColumn', 'weight']);
  }
  const chanceAt = numberReader(table, [attendance], 1);
  const weightAt = numberReader(table, [weight], MAX_PERSON_WEIGHT);
  const labelsAt = labelReader(table);
  const shown = shownColumns(table);
  if (
    (group ?? attendance ?? eligible ?? weight ?? shown.at(0)) === undefined &&
    table.labels.size === 0
  )
    return (_, id) => ({ id });
  return (row, id) => {
    const answer = table.text(row, eligible);
    if (answer !== undefined && parseBoolean(answer) === undefined) {
      throw table.fault(
        'not_yes_or_no',
        table.at(row, eligible ?? 0),
        ...table.ignoring(eligible ?? 0),
      );
    }
    const fields = Object.entries({
      group: table.label(row, group),
      labels: labelsAt(row),
      attendance: chanceAt(row, attendance),
      eligible: answer === undefined ? undefined : parseBoolean(answer),
      weight: weightAt(row, weight),
      shown: shown.length > 0 ? shown.map((column) => displayed(row.cells[column])) : undefined,
    });
    return { id, ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)) };
  };
}

/** A column such as a class, within which ids that repeat across the table are unique. */
export function scopeOfRepeats(table: Table, column: number): number | undefined {
  if (table.unit !== 'row') return undefined;
  const rows = table.rows.slice(0, 5000);
  const ids = new Set(table.values(column, rows)).size;
  const explains = (scope: number): boolean => {
    const values = table.values(scope, rows);
    if (scope === column || values.length < rows.length) return false;
    const pairs = new Set(rows.map(({ cells }) => `${cells[scope]}\n${cells[column]}`));
    return pairs.size === rows.length && new Set(values).size <= values.length / 2;
  };
  const columns = range(Math.min(table.header.length, 100)).filter(
    (scope) =>
      !(['occasion', 'bookkeeping', 'others'] as const).some((topic) =>
        isAbout(topic, table.titles[scope]),
      ),
  );
  const places = columns.filter((scope) => isAbout('place', table.titles[scope]));
  // Whatever differs between two tries at a form would explain a few repeats, by chance.
  const inBlocks = (scope: number): boolean =>
    ids <= 0.75 * rows.length &&
    !isAbout('attribute', table.titles[scope]) &&
    rows.filter((row, at) => row.cells[scope] !== rows[at - 1]?.cells[scope]).length <=
      rows.length / 2;
  return places.find(explains) ?? columns.find((scope) => inBlocks(scope) && explains(scope));
}

/** Asks about an id that stands on two different rows. */
function repeatedId(table: Table, column: number, [earlier, row]: Row[]): Error {
  const where = { ...table.at(row, column), earlier: table.place(earlier) };
  if (isRewritten(where.text)) return table.fault('rounded_id', where);
  const merge: Advice = ['mergeRepeatedIds', true, 'if_same_person'];
  const scope = scopeOfRepeats(table, column);
  if (scope === undefined) return ask('repeated_id', where, merge);
  return ask('repeated_id', where, ['idsWithin', table.optionFor(scope), 'if_ids_restart'], merge);
}

export function listPeople(table: Table, column: number): Map<string, Listed> {
  const { reading } = table;
  const personAt = personReader(table);
  const people = new Map<string, Listed>();
  const rows = new Map<string, Row>();
  for (const row of table.rows) {
    const id = table.id(row, column);
    if (id === undefined) {
      reading.count('rows_without_id', table.place(row));
      continue;
    }
    const earlier = rows.get(id);
    if (!earlier) checkLimit('people', rows.set(id, row).size);
    else if (!row.ditto?.includes(column)) {
      if (!reading.options.mergeRepeatedIds && !sameCells(earlier.cells, row.cells)) {
        throw repeatedId(table, column, [earlier, row]);
      }
      reading.count('repeated_ids', table.place(row));
    }
    people.set(id, filledIn(people.get(id), personAt(row, id)));
  }
  return people;
}

/** What may be the ids in a table of people, before the ties have shown which column holds them. */
export function likelyIds({ rows }: Grid, { options }: Reading): string[] {
  const start = topRows(rows).findIndex((row) => namesPeople(row.cells, options));
  const names = [plain(options.idColumn ?? 'id'), ...NAMES.id, ...NAMES.label];
  const header = rows[start]?.cells.slice(0, 100) ?? ['id'];
  const columns = range(header.length).filter((column) => names.includes(plain(header[column])));
  const body = rows.slice(start + 1, 100_000);
  return columns
    .slice(0, 3)
    .flatMap((column) => body.map(({ cells }) => cells[column]).filter(Boolean));
}

/** The column of ids is the one that holds the people whom the ties name. */
function findIds(table: Table, named: Set<string>): number {
  const scope = table.scope();
  const chosen = table.chosen('idColumn');
  if (chosen !== undefined) return chosen;
  const matches = (column: number): number =>
    new Set(table.values(column).filter((id) => named.has(id))).size;
  const best = (columns: number[]): number | undefined =>
    columns
      .map((column) => [column, matches(column)])
      .sort((a, b) => b[1] - a[1])
      .at(0)?.[0];
  const usual = [...NAMES.id, ...NAMES.label]
    .map((name) => table.find([name]))
    .filter((column) => column !== undefined);
  const column = table.header.length === 0 ? 0 : best(usual);
  if (column !== undefined && (matches(column) > 0 || named.size === 0 || scope !== undefined))
    return column;
  const likely = best(range(Math.min(table.width, 100))) ?? 0;
  throw askFor('idColumn', 'which_ids', {}, matches(likely) > 0 ? [table.optionFor(likely)] : []);
}

/** Adds a table of people to the ties that another table gave. */
export function addPeople(draft: Draft, grid: Grid, reading: Reading): void {
  if (grid.rows.length === 0) throw refuse('no_people_rows');
  const named = new Set(draft.listed?.keys());
  for (const tie of draft.ties) named.add(tie.source).add(tie.target);
  for (const id of draft.unattached ?? []) named.add(id);
  const top = topRows(grid.rows);
  const firstPerson = top.findIndex((row) => row.cells.some((cell) => named.has(cell)));
  const above = firstPerson < 0 ? top : top.slice(0, firstPerson);
  // Details of an export, such as "Name: wave 2", may stand above the header.
  let start = above.findLastIndex((row) => namesPeople(row.cells, reading.options));
  const bare = top.every((row) => row.cells.length === 1);
  if (start < 0 && !(firstPerson === 0 || (bare && /\d/.test(top[0].cells[0])))) {
    start = Math.max(
      0,
      above.findIndex((row) => filled(row) > 1),
    );
  }
  const rows = rowsFrom(grid, Math.max(0, start), reading);
  const table =
    start < 0
      ? tableOf(grid, { names: [] }, rows, reading)
      : tableOf(grid, { names: rows[0].cells }, rows.slice(1), reading, rows[0]);
  const people = listPeople(table, table.use('id', findIds(table, named)));
  for (const [id, person] of draft.listed ?? []) people.set(id, filledIn(people.get(id), person));
  draft.listed = people;
}
