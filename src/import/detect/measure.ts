// The one measure of how plausible a reading is, from the network that it gives on a sample.
import { namesInCell } from '../read/cells.js';
import type { Recipe } from '../read/recipe.js';
import { denies, mayMeanNobody } from '../table/answers.js';
import {
  holdsTimes,
  isCounter,
  isFlag,
  isInBlocks,
  isOn,
  kindsIn,
  namesRespondents,
  variety,
} from '../table/columns.js';
import { share } from '../table/grid.js';
import { KnownIds } from '../table/ids.js';
import type { Table } from '../table/table.js';

export interface Verdict {
  /** How often a known person other than the row's own is named. */
  hits: number;
  /** From 0 to about 1, how like a network of people the result is. */
  fit: number;
}

/** From this fit on, the cells alone show that people are named. */
export const SURE = 0.5;
/** Below this fit, the cells do not speak for a reading. */
export const FAINT = 0.1;
/** Ages, scores and points on a scale are numbers up to about this, as some ids are. */
const SMALL = 100;

const KNOWN = new WeakMap<Table, Map<number, KnownIds>>();

/** The people of a column, along with those of any table of people. */
export function knownIn(table: Table, column: number): KnownIds {
  const columns = KNOWN.get(table) ?? new Map<number, KnownIds>();
  const known =
    columns.get(column) ?? new KnownIds(table.values(column).concat(table.reading.roster));
  KNOWN.set(table, columns.set(column, known));
  return known;
}

function extent(numbers: number[]): { least: number; reach: number } {
  const finite = numbers.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  return { least, reach: finite.reduce((a, b) => Math.max(a, b), least) - least };
}

/** Whether some ids start among the numbers that other answers often are. */
export function areSmall(known: KnownIds): boolean {
  return extent(known.numbers).least <= SMALL;
}

/** Small numbers match ids by chance. People differ from ages and ratings by being spread over all the ids. */
function spreadOf({ table, source, slots, layout }: Recipe, named: number[], hits: number): number {
  const { numbers: ids } = knownIn(table, source);
  const spread = named.length / (ids.length * (1 - Math.exp(-hits / ids.length)));
  const { least, reach } = extent(named);
  const covered = reach / (extent(ids).reach || 1);
  // This is the chance that so many people, named at random, would all lie as close together as ages do.
  const chance = share(ids, (id) => id >= least && id <= least + reach) ** hits;
  const columns = slots.filter(({ person }) => person === undefined).map(({ column }) => column);
  // Beside the rows' numbers, the respondents' own codes are the same numbers in another order.
  const isOwn = layout !== 'edges' && columns.length === 1 && namesRespondents(table, columns[0]);
  const isOther =
    columns.length > 0 && columns.every((at) => isFlag(table, at) || isCounter(table, at));
  // After the rows' numbers, a column that runs in short blocks holds those who chose.
  const isSource =
    isCounter(table, source) &&
    !isOn(table, source, 'self', 'interview') &&
    isInBlocks(table, source + 1) &&
    variety(table, source + 1) > 0.15 &&
    kindsIn(table, source + 1).length > 3;
  if (
    isSource ||
    spread < 0.4 ||
    (chance < 0.03 && covered < 0.4 && reach < 10) ||
    isOwn ||
    isOther
  )
    return 0;
  const isWide = named.length >= 12 && spread >= 0.6 && covered >= 0.7;
  if (isOn(table, slots[0].column, 'attribute')) return isWide ? 0.4 : 0;
  return isWide ? 1 : 0.4 * Math.min(1, 0.2 + covered);
}

export function measure(recipe: Recipe): Verdict {
  const { table, source, slots } = recipe;
  const known = knownIn(table, source);
  const friends = new Map<string, Set<string>>();
  let [answers, hits, selves] = [0, 0, 0];
  for (const row of table.sample) {
    const own = table.text(row, source);
    if (own === undefined) continue;
    for (const { column, person } of slots) {
      const isMarked = person !== undefined && !denies(table.text(row, column), person);
      for (const text of isMarked ? [person] : person ? [] : namesInCell(recipe, row, column)) {
        const id = known.find(text);
        if (id !== undefined || !mayMeanNobody(text)) answers++;
        if (id === undefined) continue;
        if (id === own) selves++;
        else friends.set(own, (friends.get(own) ?? new Set()).add(id));
        hits += Number(id !== own);
      }
    }
  }
  if (hits === 0 || selves > hits) return { hits: 0, fit: 0 };

  const pairs = [...friends].flatMap(([from, own]) => [...own].map((to) => [from, to]));
  const named = [...new Set(pairs.map(([, to]) => to))].map(Number);
  const byChance = share(named, Number.isNaN) <= 0.5 && areSmall(known);
  // Friendships are returned more often than the network's density alone would have them be.
  const density = pairs.length / known.exact.size ** 2;
  const mutual = Math.max(0, share(pairs, ([from, to]) => friends.get(to)?.has(from)) - density);
  const withRow = Math.max(hits / 4, hits - selves) / answers;
  const fit = withRow * (byChance ? spreadOf(recipe, named, hits) : 1) * (1 + mutual / 10);
  return { hits, fit: holdsTimes(table, source) ? fit / 10 : fit };
}
