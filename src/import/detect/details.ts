// Finds the columns that say how strong each tie is, and what else an edge list says of it.
import { DIRECTION } from '../read/cells.js';
import { namingColumns, type Recipe, type Slot } from '../read/recipe.js';
import { askFor } from '../reading/advice.js';
import { isNumber } from '../table/answers.js';
import { isCounter } from '../table/columns.js';
import { isAbout, NAMES, plain } from '../table/headings.js';
import { holdsPeople, holdsStrengths, seriesCalled, type Series } from '../table/series.js';
import type { Column, Table } from '../table/table.js';

/** Strengths in words, such as close, are types. */
function areWords(column: Column): boolean {
  return !column.table.rows.some((row) => isNumber(column.quantity(row) ?? ''));
}

/** Points to columns of numbers that may be strengths under an unusual name, when no other is. */
function notePossible({ reading }: Table, named: [name: string, Column][]): void {
  const isOther = (name: string): boolean =>
    /(id|^label|^kind|^key)$/.test(plain(name)) || isAbout('bookkeeping', name);
  const names = named
    .filter(
      ([name, one]) => one.name && !isOther(name) && one.kinds[1] && one.kinds.every(isNumber),
    )
    .sort(([, a], [, b]) => Number(isCounter(a)) - Number(isCounter(b)))
    .map(([name]) => name);
  const [heading] = names;
  if (!heading) return;
  if (reading.demandsWeights)
    throw askFor('weightColumn', names, 'no_strengths', { basis: 'weight' });
  if (!reading.basis) reading.warn('possible_strengths', { heading }, ['weightColumn', heading]);
}

/** The series of strengths that goes with some nominations: Friend1Strength, or else a bare Strength1. */
function strengthsFor({ reading, series }: Table, people: Series): Series<Column> | undefined {
  const { weightColumn: missing, nominations } = reading.options;
  const { numbered, columns, before } = people;
  const alike = series
    .filter((other) => other !== people && other.numbered === numbered)
    .filter((other) => numbered || other.columns.length === columns.length);
  const strengths = alike.filter(holdsStrengths);
  const labels = (some: Series[]): string[] => some.map(({ label }) => label);
  if (missing !== undefined) {
    if (seriesCalled(series, missing)) return seriesCalled(alike, missing);
    throw askFor('weightColumn', labels(strengths), 'which_questions', { missing, found: [] });
  }
  // A lone "weight" or "rating" beside a chosen column is as likely to be about the respondent.
  const isLone = !numbered && columns.length === 1;
  if (isLone && nominations && !reading.demandsWeights) return undefined;
  const stem = before.replace(/(name|id)$/, '') || before;
  const own = strengths.filter((one) => (one.before + one.after).includes(stem));
  const isOnly = series.every((other) => !holdsPeople(other) || other.before === before);
  const isBare = (one: Series): boolean =>
    isLone
      ? /^(tie)?(strength|closeness)$/.test(one.before)
      : holdsStrengths({ ...one, after: '' });
  const found = own.length === 0 && (isOnly || isLone) ? strengths.filter(isBare) : own;
  if (found.length > 1 && (reading.needsWeights || reading.basis === 'type'))
    throw askFor('weightColumn', labels(found), 'which_strengths');
  return found.length === 1 ? found[0] : undefined;
}

/** Gives each column of a survey the column of strengths beside it. */
export function withSurveyStrengths(recipe: Recipe): Recipe {
  const { table, slots } = recipe;
  const { options, demandsWeights } = table.reading;
  const naming = new Set(namingColumns(recipe).map(({ index }) => table.columns[index]));
  const beside = new Map<number, Column>();
  for (const people of table.series.filter(({ columns }) => columns.some((at) => naming.has(at)))) {
    const { columns = [], numbers = [] } = strengthsFor(table, people) ?? {};
    for (const [at, column] of people.columns.entries()) {
      const strengths = columns[numbers.indexOf(people.numbers[at])];
      if (strengths && naming.has(column)) beside.set(column.index, strengths);
    }
  }
  const field = [...beside.values()].every(areWords) ? 'type' : 'weight';
  const withStrength = (slot: Slot): Slot => ({ ...slot, [field]: beside.get(slot.column.index) });
  if (beside.size > 0 || naming.size < slots.length)
    return { ...recipe, slots: slots.map(withStrength) };
  // With no strengths, the order in which people were named is their rank.
  const withRank = (slot: Slot, at: number): Slot => {
    const first = slots.findIndex(({ question }) => question === slot.question);
    return { ...slot, rank: at + 1 - first };
  };
  if (options.strongUpTo !== undefined && slots[1])
    return { ...recipe, slots: slots.map(withRank) };
  const asMany = table.series
    .filter(({ numbered, columns }) => numbered && columns.length === slots.length)
    .filter(({ columns }, at) => at < 50 && !naming.has(columns[0]))
    .map(({ label, columns }): [string, Column] => [label, columns[0]]);
  if (!options.nominations || demandsWeights) notePossible(table, asMany);
  return recipe;
}

/** Gephi's "type" column says whether each tie is directed, not what kind it is. */
function saysDirection(column?: Column): boolean {
  const values = column?.values() ?? [];
  const isDirection = (text: string): boolean => DIRECTION.test(text);
  return values.length > 0 && (column?.isCalled(['directed']) || values.every(isDirection));
}

/** Finds the columns of an edge list besides its ends. */
export function withDetails(recipe: Recipe): Recipe {
  const { table, source } = recipe;
  const [{ column }] = recipe.slots;
  const stated = NAMES.direction.map((name) => table.find([name]));
  const direction = table.unit === 'edge' ? table.columns[2] : stated.find(saysDirection);
  direction?.use('direction');
  let [type, weight] = [table.chosen('typeColumn'), table.chosen('weightColumn')];
  if (!weight) {
    const after = Math.max(source.index, column.index) + 1;
    const rest = table.header.length === 0 ? table.columns.slice(after) : [];
    // After a time and two people, words are what is known of each person rather than of the tie.
    const next = after > 2 && rest.length === 2 && areWords(rest[0]) ? undefined : rest.at(0);
    const ranks = table.reading.options.strongUpTo === undefined ? [] : ['rank', 'order', 'choice'];
    weight = table.find([...ranks, ...NAMES.weight])?.unique('weightColumn') ?? next;
    if (weight === type) weight = undefined;
  }
  if (!type && weight && areWords(weight))
    [type, weight] = [weight.values().length > 0 ? weight : undefined, undefined];
  const kind = table.find(['kind']);
  type ??= table.find(NAMES.type) ?? (kind && areWords(kind) ? kind : undefined);
  const [probability, existence] = [table.find(NAMES.probability), table.find(['existence'])];
  return { ...recipe, slots: [{ column, weight, type }], direction, probability, existence };
}

/** Once an edge list's other columns have their roles, points to one that may hold its weights. */
export function notePossibleWeights(recipe: Recipe): Recipe {
  const { table, slots, probability, existence } = recipe;
  const [{ weight, type, tie }, { demandsWeights }] = [slots[0], table.reading];
  if (weight || (!demandsWeights && (type ?? probability))) return recipe;
  const free = table.free(50).filter((one) => one !== existence && (demandsWeights || one !== tie));
  const named = free.map((column): [string, Column] => [String(column), column]);
  notePossible(table, named);
  return recipe;
}
