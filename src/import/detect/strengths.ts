// Finds the columns that say how strong each tie is, and what else an edge list says of it.
import { DIRECTION } from '../read/cells.js';
import type { Recipe, Slot } from '../read/recipe.js';
import { askFor } from '../reading/advice.js';
import { demandsWeights, needsWeights, statedBasis } from '../reading/basis.js';
import { isCounter, kindsIn } from '../table/columns.js';
import {
  holdsPeople,
  holdsStrengths,
  isAbout,
  NAMES,
  plain,
  seriesCalled,
  type Series,
} from '../table/names.js';
import { isNumber } from '../table/numbers.js';
import type { Table } from '../table/table.js';

function areWords(table: Table, columns: number[]): boolean {
  return !columns.some((column) =>
    table.rows.some((row) => isNumber(table.quantity(row, column) ?? '')),
  );
}

/** Points to columns of numbers that may be strengths under an unusual name, when no other is. */
function notePossible(table: Table, columns: { column: number; name: string }[]): void {
  const { options } = table.reading;
  const names = columns
    .slice(0, 50)
    .filter(
      ({ column, name }) =>
        table.names[column] &&
        !/(id|^label|^kind|^key)$/.test(plain(name)) &&
        !isAbout('bookkeeping', name),
    )
    .filter(
      ({ column }) => kindsIn(table, column).length > 1 && kindsIn(table, column).every(isNumber),
    )
    .sort((a, b) => Number(isCounter(table, a.column)) - Number(isCounter(table, b.column)))
    .map(({ name }) => name);
  if (names.length === 0) return;
  if (demandsWeights(options))
    throw askFor('weightColumn', 'no_strengths', { basis: 'weight' }, names);
  if (statedBasis(options) === undefined)
    table.reading.warn('possible_strengths', { heading: names[0] }, ['weightColumn', names[0]]);
}

/** The series of strengths that goes with some nominations: Friend1Strength, or else a bare Strength1. */
function strengthsFor(
  { reading: { options } }: Table,
  all: Series[],
  people: Series,
): Series | undefined {
  const alike = all.filter(
    (other) =>
      other !== people &&
      other.numbered === people.numbered &&
      (other.numbered || other.columns.size === people.columns.size),
  );
  const strengths = alike.filter(holdsStrengths);
  const labels = (some: Series[]): string[] => some.map(({ label }) => label);
  const { weightColumn: name } = options;
  if (name !== undefined) {
    if (seriesCalled(all, name)) return seriesCalled(alike, name);
    throw askFor(
      'weightColumn',
      'which_questions',
      { missing: name, found: [] },
      labels(strengths),
    );
  }
  // A lone "weight" or "rating" beside a chosen column is as likely to be about the respondent.
  const isLone = !people.numbered && people.columns.size === 1;
  if (isLone && options.nominations && !demandsWeights(options)) return undefined;
  const stem = people.before.replace(/(name|id)$/, '') || people.before;
  const own = strengths.filter(({ before, after }) => (before + after).includes(stem));
  const isOnly = all.every((other) => !holdsPeople(other) || other.before === people.before);
  const isBare = ({ before }: Series): boolean =>
    isLone ? /^(tie)?(strength|closeness)$/.test(before) : holdsStrengths({ before, after: '' });
  const found = own.length === 0 && (isOnly || isLone) ? strengths.filter(isBare) : own;
  if (found.length > 1 && (needsWeights(options) || statedBasis(options) === 'type'))
    throw askFor('weightColumn', 'which_strengths', {}, labels(found));
  return found.length === 1 ? found[0] : undefined;
}

/** Gives each column of a survey the column of strengths beside it. Strengths in words are types. */
export function withSurveyStrengths(recipe: Recipe, all: Series[]): Recipe {
  const { table, slots } = recipe;
  const { options } = table.reading;
  const naming = new Set(
    slots.filter(({ person }) => person === undefined).map(({ column }) => column),
  );
  const beside = new Map<number, number | undefined>();
  for (const people of all.filter(({ columns }) =>
    [...columns.values()].some((at) => naming.has(at)),
  )) {
    const strengths = strengthsFor(table, all, people);
    for (const [number, column] of people.columns)
      if (naming.has(column)) beside.set(column, strengths?.columns.get(number));
  }
  const found = [...beside.values()].filter((column) => column !== undefined);
  const field = areWords(table, found) ? 'type' : 'weight';
  if (found.length > 0 || naming.size < slots.length)
    return {
      ...recipe,
      slots: slots.map((slot) => ({ ...slot, [field]: beside.get(slot.column) })),
    };
  // With no strengths, the order in which people were named is their rank.
  const rankOf = ({ question }: Slot, at: number): number =>
    at + 1 - slots.findIndex((first) => first.question === question);
  if (options.strongUpTo !== undefined && slots.length > 1)
    return { ...recipe, slots: slots.map((slot, at) => ({ ...slot, rank: rankOf(slot, at) })) };
  const asMany = all
    .filter(({ numbered, columns }) => numbered && columns.size === slots.length)
    .map(({ columns, label }) => ({ column: [...columns.values()][0], name: label }));
  if (!options.nominations || demandsWeights(options))
    notePossible(
      table,
      asMany.filter(({ column }) => !naming.has(column)),
    );
  return recipe;
}

/** Finds the columns of an edge list besides its ends. Strengths in words, such as close, are types. */
export function withDetails(recipe: Recipe): Recipe {
  const {
    table,
    source,
    slots: [{ column }],
  } = recipe;
  const { options } = table.reading;
  // Gephi's "type" column says whether each tie is directed, not what kind it is.
  const saysDirection = (at?: number): boolean =>
    at !== undefined &&
    table.values(at).length > 0 &&
    (plain(table.header[at]) === 'directed' ||
      table.values(at).every((text) => DIRECTION.test(text)));
  const direction = table.use(
    'direction',
    table.unit === 'edge'
      ? 2
      : NAMES.direction.map((name) => table.find([name])).find(saysDirection),
  );
  let [type, weight] = [table.chosen('typeColumn'), table.chosen('weightColumn')];
  if (weight === undefined) {
    const next = Math.max(source, column) + 1;
    // After a time and two people, words are what is known of each person rather than of the tie.
    const isNext =
      table.header.length === 0 &&
      next < table.width &&
      !(next > 2 && table.width === next + 2 && areWords(table, [next]));
    const names =
      options.strongUpTo === undefined
        ? NAMES.weight
        : ['rank', 'order', 'choice', ...NAMES.weight];
    weight = table.unique('weightColumn', table.find(names)) ?? (isNext ? next : undefined);
    if (weight === type) weight = undefined;
  }
  if (type === undefined && weight !== undefined && areWords(table, [weight]))
    [type, weight] = [table.values(weight).length > 0 ? weight : undefined, undefined];
  const kind = table.find(['kind']);
  type ??=
    table.find(NAMES.type) ?? (kind !== undefined && areWords(table, [kind]) ? kind : undefined);
  const [probability, existence] = [table.find(NAMES.probability), table.find(['existence'])];
  return { ...recipe, slots: [{ column, weight, type }], direction, probability, existence };
}

/** Once an edge list's other columns have their roles, points to one that may hold its weights. */
export function notePossibleWeights({
  table,
  slots: [slot],
  probability,
  existence,
}: Recipe): void {
  const isWanted = demandsWeights(table.reading.options);
  if (slot.weight !== undefined || (!isWanted && (slot.type ?? probability) !== undefined)) return;
  const free = table
    .free()
    .filter((column) => column !== existence && (isWanted || column !== slot.tie));
  notePossible(
    table,
    free.slice(0, 50).map((column) => ({ column, name: table.optionFor(column) })),
  );
}
