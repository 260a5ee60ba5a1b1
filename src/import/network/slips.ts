// Names that have no row of their own, and may be slips for those that do.
import { distance } from 'fastest-levenshtein';
import type { NearMatch } from '../../../schemas/import.js';
import { quote } from '../../common/words.js';
import type { Draft } from '../read/draft.js';
import { highestFirst } from '../reading/collections.js';
import { wordsOf } from '../table/headings.js';
import { looseKey } from '../table/ids.js';

/** Near matches are looked for among at most this many pairs of names. */
const MAX_COMPARISONS = 1_000_000;

type Spelt = { key: string; words: string[] };

export function spelt(text: string): Spelt {
  return { key: looseKey(text), words: wordsOf(text).split(' ').slice(0, 8) };
}

/** How far what was typed is from what may have been meant: 0 if it is the same, and Infinity if it is no slip. */
export function gapBetween(typed: Spelt, meant: Spelt): number {
  if (typed.key === meant.key) return 0;
  // A code that differs by a digit is simply another code.
  if (/\d/.test(typed.key + meant.key)) return Infinity;
  const { length } = typed.key;
  const edits = Math.abs(length - meant.key.length) > 2 ? 3 : distance(typed.key, meant.key);
  const isSwap = edits === 2 && [...typed.key].sort().join() === [...meant.key].sort().join();
  const slips = edits - Number(isSwap);
  if (slips <= (length < 3 ? 0 : length < 8 ? 1 : 2)) return slips;
  // A first name alone, an initial or names in another order leave every word the start of one that was meant.
  const isStart = (word: string): unknown =>
    word && meant.words.some((one) => one.startsWith(word));
  return typed.words.every(isStart) ? 3 : Infinity;
}

/** Those who have no row, each with the people whom they may be a slip for. */
export function findNearMatches(draft: Draft): NearMatch[] {
  const rows = draft.withRows;
  const most = Math.min(1000, MAX_COMPARISONS / rows.size);
  const strangers = [...draft.ids].filter((id) => !rows.has(id)).slice(0, most);
  if (strangers.length === 0 || rows.size === 0) return [];
  const people = [...rows].map((id) => ({ id, ...spelt(draft.nameOf(id)) }));
  const matches = new Map<string, NearMatch>();
  for (const id of strangers) {
    const [[scope], name] = [draft.partsOf(id), draft.nameOf(id)];
    const typed = spelt(name);
    const isOwn = (one: { id: string }): boolean => one.id.startsWith(scope);
    const pool = /\d/.test(name) ? people.filter(isOwn) : people;
    const near = pool.filter((one) => gapBetween(typed, one) < Infinity);
    if (near.length === 0) continue;
    // Of two that are as near, one in the same class is the likelier.
    const best = highestFirst(near, (one) => Number(isOwn(one)) - 2 * gapBetween(typed, one));
    matches.set(id, { id, candidates: best.slice(0, 5).map((one) => one.id), rows: [] });
    draft.reading.count('near_matches', `${quote(id)} for ${quote(best[0].id)}`);
  }
  for (const { source, target, row } of draft.ties) {
    const { rows: found } = matches.get(target) ?? matches.get(source) ?? {};
    if (found && found.length < 20 && !found.includes(row.number)) found.push(row.number);
  }
  return [...matches.values()];
}
