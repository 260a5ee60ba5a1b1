// What a reading may have got wrong about a table's rows. Each doubt proposes the options that settle it.
import type { Recipe } from '../read/recipe.js';
import { ask, askFor, refuse, type Advice } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { asItem, isTied } from '../table/answers.js';
import { holdsTicks, isOn, kindsIn } from '../table/columns.js';
import { share, type Row } from '../table/grid.js';
import { isAbout, plain, type Series } from '../table/names.js';
import { knownIn } from './measure.js';

function namingColumns({ slots }: Recipe): number[] {
  return slots.filter(({ person }) => person === undefined).map(({ column }) => column);
}

/** Refuses a survey's columns if they would give people called 0 and 1, or lose one of their number. */
export function checkColumns(recipe: Recipe, series: Series[]): void {
  const { table, source } = recipe;
  const read = namingColumns(recipe);
  if (table.header.length > 0 && holdsTicks(table, read) && knownIn(table, source).exact.size > 2)
    throw refuse('unmatched_ticks', { heading: table.titles[read[0]] ?? '' });
  const twice = series.find(
    ({ repeats, columns }) =>
      repeats.length > 0 && [...columns.values()].some((at) => read.includes(at)),
  );
  if (!twice || table.reading.options.nominations?.every((list) => /^[\d,\s]+$/.test(list))) return;
  const numbers = [[...read, ...twice.repeats], read].map((all) =>
    all
      .slice(0, 300)
      .map((at) => at + 1)
      .join(),
  );
  throw askFor('nominations', 'twin_columns', { heading: table.nameOf(twice.repeats[0]) }, numbers);
}

/** A formula gives 0 for a blank cell, and some programs save 0 for one that they never worked out. */
export function checkZeros(recipe: Recipe): void {
  const { table, source } = recipe;
  const columns = [source, ...namingColumns(recipe)];
  const zeroIn = (row: Row): number | undefined =>
    row.values && columns.find((at) => row.values?.[at] === '0' && table.text(row, at) === '0');
  const namesSomeone = (row: Row): boolean =>
    row.cells[source] === '0' && columns.some((at) => (table.text(row, at) ?? '0') !== '0');
  const row = table.rows.find((one) => zeroIn(one) !== undefined);
  if (row && !table.rows.some(namesSomeone))
    throw table.fault(
      'zero_formula',
      table.at(row, zeroIn(row) ?? 0),
      table.reading.asNobody(['0']),
    );
}

/** A sheet kept by hand leaves its respondent blank for "the same again". Fills those in, or asks. */
export function continueRows(recipe: Recipe): void {
  const { table, source, isSurvey } = recipe;
  const { fillDown } = table.reading.options;
  const targets = namingColumns(recipe);
  if (targets.length === 0 || fillDown === false || source >= table.width) return;
  if (fillDown) {
    const columns = [source, table.scope ?? source].filter((column) => column < table.width);
    let above: Row | undefined;
    const filledIn = (row: Row): Row => {
      const ditto = columns.filter(
        (at) => !row.cells[at] && above?.cells[at] && above.sheet === row.sheet,
      );
      const cells = [...row.cells];
      for (const at of ditto) cells[at] = above?.cells[at] ?? '';
      return (above = { ...row, cells, ditto: [...(row.ditto ?? []), ...ditto] });
    };
    return table.keep(table.rows.map(filledIn));
  }
  const first = targets.reduce((a, b) => Math.min(a, b));
  const orphans = table.rows.filter(
    (row, at) =>
      at > 0 &&
      !row.cells[source] &&
      row.cells.findIndex(Boolean) === first &&
      table.text(row, first),
  );
  if (orphans.length < Math.max(isSurvey && targets.length === 1 ? 1 : 2, table.rows.length / 10))
    return;
  const sources = table.values(source);
  if (
    new Set(sources).size < 0.9 * sources.length &&
    (table.scope ?? table.sheetColumn) === undefined
  )
    return;
  throw ask(
    'blank_respondent',
    table.at(orphans[0], source),
    ['fillDown', true, 'if_continued'],
    ['fillDown', false, 'if_orphan'],
  );
}

/** The sets of people who stand in some columns, one for each value of another. */
function peopleBy(
  { table }: Recipe,
  column: number,
  ends: number[],
  rows = table.rows,
): string[][] {
  const groups = new Map<string, Set<string>>();
  for (const row of rows.slice(0, 50_000)) {
    const value = table.text(row, column);
    const ids = groups.get(value ?? '') ?? new Set();
    for (const end of ends) if (value && row.cells[end]) groups.set(value, ids.add(row.cells[end]));
  }
  return [...groups.values()].map((ids) => [...ids]);
}

/** The ties of several interviews or classes in one edge list may use the same ids for different people. */
export function checkScope(recipe: Recipe): void {
  const { table, source, slots } = recipe;
  const { reading, sheetColumn } = table;
  if (table.scope !== undefined) return;
  const places = table
    .free()
    .slice(0, 50)
    .filter((at) => isOn(table, at, 'interview', 'place'));
  for (const column of sheetColumn === undefined ? places : [...places, sheetColumn]) {
    const heading = table.nameOf(column);
    // A friend may be on another class's sheet, but nobody answers on two.
    const sets = peopleBy(
      recipe,
      column,
      column === sheetColumn ? [source] : [source, slots[0].column],
    );
    const numberOf = (id: string): number => Number(/^\D{0,10}(\d+)$/.exec(id)?.[1]);
    const restarts =
      share(sets, (ids) => ids.some((id) => numberOf(id) <= 2)) >= 0.8 &&
      sets.flat().every((id) => numberOf(id) < 1000);
    if (
      new Set(sets.flat()).size === sets.flat().length ||
      !(restarts || plain(heading) === 'networkcanvasegouuid')
    )
      continue;
    const advice: Advice = ['idsWithin', table.optionFor(column), 'if_ids_restart'];
    if (column === sheetColumn && !reading.options.mergeRepeatedIds)
      throw ask('ids_restart', { heading }, advice, ['mergeRepeatedIds', true, 'if_ids_unique']);
    if (isAbout('interview', heading))
      throw ask('ids_restart', { heading }, advice, table.ignoring(column, 'if_ids_unique'));
    if (column !== sheetColumn) reading.warn('possible_scope', { heading }, advice);
  }
}

/** Asks which wave to read if the same people answered in several. A survey then keeps only those rows. */
export function chooseWave(recipe: Recipe): void {
  const { table, source, slots, layout } = recipe;
  const { reading } = table;
  const { tieValues, mergeRepeatedIds } = reading.options;
  const chosen = table.chosen('tieColumn');
  const isWave = (column: number): boolean => {
    if (!isOn(table, column, 'wave') || kindsIn(table, column).length > 12) return false;
    const naming = table.rows.filter((row) => slots.some((slot) => table.text(row, slot.column)));
    const answering = peopleBy(recipe, column, [source], naming).flat();
    return new Set(answering).size <= 0.7 * answering.length;
  };
  const wave = (chosen === undefined ? table.free().slice(0, 50) : [chosen]).find(isWave);
  if (wave !== undefined && !(chosen === undefined ? mergeRepeatedIds : tieValues)) {
    const waves = kindsIn(table, wave).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    const values = { heading: table.nameOf(wave), waves };
    if (chosen !== undefined) throw askFor('tieValues', 'which_wave', values, waves.map(asItem));
    throw ask(
      'which_wave',
      values,
      ['tieColumn', table.optionFor(wave), 'if_one_wave'],
      ['mergeRepeatedIds', true, 'if_pooled'],
    );
  }
  if (chosen === undefined || layout !== 'nominations') return;
  const wanted = new Set(items(tieValues).map(asItem));
  const isWanted = (row: Row): unknown =>
    tieValues ? wanted.has(asItem(table.cell(row, chosen))) : isTied(table.text(row, chosen));
  for (const row of table.rows)
    if (!isWanted(row)) reading.count('rows_not_chosen', table.place(row));
  table.use('tie', chosen);
  table.keep(table.rows.filter(isWanted));
}
