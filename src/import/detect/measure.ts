// The one measure of how plausible a reading is, from the network that it gives on a sample.
import { namesInCell } from '../read/cells.js';
import { namingColumns, type Recipe } from '../read/recipe.js';
import { distinct, share } from '../reading/collections.js';
import { denies, mayMeanNobody } from '../table/answers.js';
import { holdsTimes, isCounter, isFlag, isInBlocks, namesRespondents } from '../table/columns.js';
import { withLists } from './lists.js';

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

/** How surely a heading says what its column is: not at all, by its words, or by a usual name. */
export const [UNTITLED, TITLED, USUAL] = [0, 1, 2];

function extent(numbers: number[]): { least: number; reach: number } {
  const finite = numbers.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  return { least, reach: finite.reduce((a, b) => Math.max(a, b), least) - least };
}

/** Small numbers match ids by chance. People differ from ages and ratings by being spread over all the ids. */
function spreadOf(recipe: Recipe, named: number[], hits: number): number {
  const { source, slots, layout } = recipe;
  const [{ numbers: ids }, { next }, columns] = [source.known, source, namingColumns(recipe)];
  // Beside the rows' numbers, the respondents' own codes are the same numbers in another order.
  if (layout !== 'edges' && columns.length === 1 && namesRespondents(columns[0])) return 0;
  if (columns.length > 0 && columns.every((one) => isFlag(one) || isCounter(one))) return 0;
  // After the rows' numbers, a column that runs in short blocks holds those who chose.
  const isNumbering = isCounter(source) && !source.isOn('self', 'interview');
  if (isNumbering && isInBlocks(next) && next.variety > 0.15 && next.kinds.length > 3) return 0;
  const spread = named.length / (ids.length * (1 - Math.exp(-hits / ids.length)));
  const { least, reach } = extent(named);
  const covered = reach / (extent(ids).reach || 1);
  // This is the chance that so many people, named at random, would all lie as close together as ages do.
  const chance = share(ids, (id) => id >= least && id <= least + reach) ** hits;
  if (spread < 0.4 || (chance < 0.03 && covered < 0.4 && reach < 10)) return 0;
  const isWide = named.length >= 12 && spread >= 0.6 && covered >= 0.7;
  if (slots[0].column.isOn('attribute')) return isWide ? 0.4 : 0;
  return isWide ? 1 : 0.4 * Math.min(1, 0.2 + covered);
}

/** People's ties close triangles. Those between the ids of pairs do not, and those between households repeat. */
function closureOf(friends: Map<string, Set<string>>, pairs: string[][], hits: number): number {
  const closes = ([from, to]: string[]): boolean =>
    [...(friends.get(from) ?? [])].some((other) => friends.get(to)?.has(other));
  return (share(pairs.slice(0, 200), closes) * pairs.length) / hits;
}

export function measure(given: Recipe): Verdict {
  const recipe = withLists(given, 40);
  const { table, source, slots } = recipe;
  const { known } = source;
  const friends = new Map<string, Set<string>>();
  let [answers, hits, selves] = [0, 0, 0];
  for (const row of table.sample) {
    const own = source.text(row);
    if (own === undefined) continue;
    for (const { column, person } of slots) {
      if (person && denies(column.text(row), person)) continue;
      for (const text of person ? [person] : namesInCell(recipe, row, column)) {
        const id = known.find(text);
        if (id !== undefined || !mayMeanNobody(text)) answers++;
        if (id === own) selves++;
        if (id === own || id === undefined) continue;
        friends.set(own, (friends.get(own) ?? new Set()).add(id));
        hits++;
      }
    }
  }
  if (hits === 0 || selves > hits) return { hits: 0, fit: 0 };

  const pairs = [...friends].flatMap(([from, own]) => [...own].map((to) => [from, to]));
  const named = distinct(pairs.map(([, to]) => to)).map(Number);
  const byChance = share(named, Number.isNaN) <= 0.5 && known.areSmall;
  // Friendships are returned more often than the network's density alone would have them be.
  const density = pairs.length / known.exact.size ** 2;
  const mutual = Math.max(0, share(pairs, ([from, to]) => friends.get(to)?.has(from)) - density);
  const withRow = Math.max(hits / 4, hits - selves) / answers;
  // Under a header, several pairs of columns may hold ids that fit equally well otherwise.
  const closed = recipe.layout === 'edges' && source.name ? closureOf(friends, pairs, hits) : 0;
  const social = 1 + mutual / 10 + closed / 6;
  const fit = withRow * (byChance ? spreadOf(recipe, named, hits) : 1) * social;
  return { hits, fit: holdsTimes(source) ? fit / 10 : fit };
}
