// What a reading may have got wrong about a table's rows. Each doubt proposes the options that settle it.
import { namingColumns, type Recipe } from '../read/recipe.js';
import { ask, askFor, refuse, ways, type Advice } from '../reading/advice.js';
import { distinct, groupBy, highestFirst, share } from '../reading/collections.js';
import { items } from '../reading/reading.js';
import { amongItems, asItem, isTied } from '../table/answers.js';
import { holdsTicks, holdsWords, isFlag, MAX_KINDS, rejectionsIn } from '../table/columns.js';
import type { Row } from '../table/grid.js';
import { DETAILS, isAbout } from '../table/headings.js';
import type { Column } from '../table/table.js';

/** Refuses a survey's columns if they would give people called 0 and 1, or lose one of their number. */
function checkColumns(recipe: Recipe): void {
  const { table, source } = recipe;
  const read = namingColumns(recipe);
  if (table.header.length > 0 && holdsTicks(read) && source.known.exact.size > 2)
    throw refuse('unmatched_ticks', { heading: read[0].title });
  const own = table.series.filter(({ columns }) => columns.some((one) => read.includes(one)));
  const twice = own.find(({ repeats }) => repeats.length > 0);
  if (!twice || table.reading.options.nominations?.every((list) => /^[\d,\s]+$/.test(list))) return;
  const numbersOf = (all: Column[]): number[] => all.slice(0, 300).map(({ index }) => index + 1);
  const likely = [numbersOf([...read, ...twice.repeats]), numbersOf(read)];
  throw askFor('nominations', likely, 'twin_columns', { heading: twice.repeats[0].label });
}

/** A formula gives 0 for a blank cell, and some programs save 0 for one that they never worked out. */
function checkZeros(recipe: Recipe): void {
  const { table, source } = recipe;
  const columns = [source, ...namingColumns(recipe)];
  const namesSomeone = (row: Row): boolean =>
    source.cell(row) === '0' && columns.some((column) => (column.text(row) ?? '0') !== '0');
  if (table.rows.some(namesSomeone)) return;
  for (const row of table.rows.filter(({ values }) => values)) {
    const zero = columns.find((one) => row.values?.[one.index] === '0' && one.text(row) === '0');
    if (zero) throw table.fault('zero_formula', zero.at(row), table.reading.asNobody(['0']));
  }
}

/** Gives each row's blank respondent, and its scope, from the row above. */
function filledDown({ table, source }: Recipe): Row[] {
  const columns = [source, table.scope ?? source].flatMap((one) => (one.derive ? [] : one.index));
  let above: Row | undefined;
  return table.rows.map((row) => {
    const given = above?.sheet === row.sheet ? above?.cells : undefined;
    const [cells, ditto] = [[...row.cells], columns.filter((at) => !row.cells[at] && given?.[at])];
    for (const at of ditto) cells[at] = given?.[at] ?? '';
    return (above = { ...row, cells, ditto: [...(row.ditto ?? []), ...ditto] });
  });
}

/** A sheet kept by hand leaves its respondent blank for "the same again". Fills those in, or asks. */
function continueRows(recipe: Recipe): void {
  const { table, source, isSurvey } = recipe;
  const { fillDown } = table.reading.options;
  const [first, second] = namingColumns(recipe).sort((a, b) => a.index - b.index);
  if (!first || fillDown === false || source.derive) return;
  if (fillDown) return table.keep(filledDown(recipe));
  const isOrphan = (row: Row): unknown =>
    !source.cell(row) && row.cells.findIndex(Boolean) === first.index && first.text(row);
  const orphans = table.rows.slice(1).filter(isOrphan);
  if (orphans.length < Math.max(isSurvey && !second ? 1 : 2, table.rows.length / 10)) return;
  const sources = source.values();
  if (new Set(sources).size < 0.9 * sources.length && !(table.scope ?? table.sheetColumn)) return;
  const advice = ways('fillDown', { if_continued: true, if_orphan: false });
  throw ask('blank_respondent', source.at(orphans[0]), ...advice);
}

/** The sets of people who stand in some columns, one for each value of another. */
function peopleBy(column: Column, ends: Column[], rows = column.table.rows): string[][] {
  const groups = groupBy(rows.slice(0, 50_000), (row) => column.text(row));
  groups.delete(undefined);
  return [...groups.values()].map((own) => distinct(ends.flatMap((end) => end.values(own))));
}

/** The ties of several interviews or classes in one edge list may use the same ids for different people. */
function checkScope({ table, source, slots: [{ column: target }] }: Recipe): void {
  const { reading, sheetColumn, scope } = table;
  const places = table.free(50).filter((column) => column.isOn('interview', 'place'));
  const numberOf = (id: string): number => Number(/^\D{0,10}(\d+)$/.exec(id)?.[1]);
  for (const column of scope ? [] : places.concat(sheetColumn ?? [])) {
    // A friend may be on another class's sheet, but nobody answers on two.
    const sets = peopleBy(column, column === sheetColumn ? [source] : [source, target]);
    const [all, heading] = [sets.flat(), column.label];
    const startLow = share(sets, (ids) => ids.some((id) => numberOf(id) <= 2)) >= 0.8;
    const restarts = startLow && all.every((id) => numberOf(id) < 1000);
    if (new Set(all).size === all.length) continue;
    if (!restarts && !column.isCalled(['networkcanvasegouuid'])) continue;
    const advice: Advice = ['idsWithin', column, 'if_ids_restart'];
    if (column === sheetColumn && !reading.options.mergeRepeatedIds)
      throw ask('ids_restart', { heading }, advice, ['mergeRepeatedIds', true, 'if_ids_unique']);
    if (column.isOn('interview'))
      throw ask('ids_restart', { heading }, advice, column.ignoring('if_ids_unique'));
    if (column !== sheetColumn) reading.warn('possible_scope', { heading }, advice);
  }
}

/** Whether a column of an edge list may say which relation each row is about, and nothing else will read it. */
function partsRelations({ table, source, slots, layout }: Recipe, column: Column): boolean {
  if (layout !== 'edges' || !column.name || table.reading.options.tieValues) return false;
  const details = [table.chosen('typeColumn'), table.chosen('weightColumn')];
  if (details.includes(column) || column.isCalled([...DETAILS, 'kind'])) return false;
  if (isFlag(column) || rejectionsIn(column.kinds).length > 0) return false;
  if (column.isOn('relation')) return true;
  if (!holdsWords(column) || column.isOn('occasion')) return false;
  // A pair then comes up again under another value, and seldom under the same.
  const rows = table.rows.slice(0, 20_000);
  const pairs = peopleBy(column, [table.joined([source, slots[0].column])], rows).flat();
  return pairs.length >= 0.95 * rows.length && new Set(pairs).size < 0.95 * pairs.length - 1;
}

/** Asks which wave or relation to read if the same people answered for several. A survey then keeps only those rows. */
function chooseWave(recipe: Recipe): void {
  const { table, source, slots, layout } = recipe;
  const { reading } = table;
  const { tieValues, mergeRepeatedIds } = reading.options;
  const chosen = table.chosen('tieColumn');
  const isWave = (column: Column): boolean => {
    if (column.kinds.length > MAX_KINDS) return false;
    if (!column.isOn('wave') && !partsRelations(recipe, column)) return false;
    const naming = table.rows.filter((row) => slots.some((slot) => slot.column.text(row)));
    const answering = peopleBy(column, [source], naming).flat();
    return new Set(answering).size <= 0.7 * answering.length;
  };
  const wave = (chosen ? [chosen] : table.free(50)).find(isWave);
  if (wave && !(chosen ? tieValues : mergeRepeatedIds)) {
    const waves = wave.isOn('wave')
      ? wave.kinds.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      : highestFirst(wave.kinds, (kind) => Number(isAbout('friendship', kind)));
    const values = { heading: wave.label, waves };
    if (chosen) throw askFor('tieValues', waves.map(asItem), 'which_wave', values);
    const advice: Advice[] = [['tieColumn', wave, 'if_one_wave']];
    // Where no word says that they are waves or relations, they may be only the places where people met.
    const isSaid = wave.isOn('wave', 'relation') || isAbout('friendship', waves[0]);
    advice.splice(Number(isSaid), 0, ['mergeRepeatedIds', true, 'if_pooled']);
    throw ask('which_wave', values, ...advice);
  }
  if (!chosen || layout !== 'nominations') return;
  const isWanted = tieValues ? amongItems(items(tieValues)) : isTied;
  for (const row of table.rows)
    if (!isWanted(chosen.text(row))) reading.count('rows_not_chosen', table.place(row));
  table.keep(table.rows.filter((row) => isWanted(chosen.text(row))));
  chosen.use('tie');
}

export function checkRows(recipe: Recipe): void {
  const last = recipe.layout === 'edges' ? checkScope : checkColumns;
  for (const check of [checkZeros, continueRows, chooseWave, last]) check(recipe);
}
