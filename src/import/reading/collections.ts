// Small helpers for lists.
import { tally } from '../../common/tally.js';

export function range(length: number, first = 0): number[] {
  return Array.from({ length }, (_, index) => first + index);
}

/** The share of some items that pass a test, or 0 of none. */
export function share<Item>(all: Item[], test: (item: Item) => unknown): number {
  return all.length > 0 ? all.filter(test).length / all.length : 0;
}

export function distinct<Item>(all: Item[]): Item[] {
  return [...new Set(all)];
}

/** The different values, the commonest first. */
export function commonest(values: (string | undefined)[]): string[] {
  return highestFirst(tally(values), ([, count]) => count).map(([value]) => value);
}

export function highestFirst<Item>(all: Item[], scoreOf: (item: Item) => number): Item[] {
  const scored = all.map((item) => ({ item, score: scoreOf(item) }));
  return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
}

export function groupBy<Item, Key>(all: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of all) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Keeps what is made of an object for as long as that object lives. */
export function once<Key extends object, Made>(make: (key: Key) => Made): (key: Key) => Made {
  const made = new WeakMap<Key, Made>();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key) as Made;
}
