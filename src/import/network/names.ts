// One person under several spellings: the caller's aliases, the joins that are sure, and likely slips.
import { distance } from 'fastest-levenshtein';
import type { NearMatch } from '../../../schemas/import.js';
import { quote } from '../../common/words.js';
import { labelsOf } from '../../engine/model/groups.js';
import { filledIn, type Draft } from '../reading/draft.js';
import type { Reading } from '../reading/reading.js';
import { share } from '../table/grid.js';
import { looseKey, spelling } from '../table/ids.js';
import { wordsOf } from '../table/names.js';

/** Near matches are looked for among at most this many pairs of names. */
const MAX_COMPARISONS = 1_000_000;

/** Who has a row of their own. In a survey with a row for each tie, the respondents do. */
export function withRows({ listed, sources, survey }: Draft): Set<string> {
  return new Set(listed?.keys() ?? (survey ? sources : []));
}

/** Gives people other ids. Someone whose new id is empty is nobody, and goes with their ties. */
export function rename(ids: Set<string>, draft: Draft, renamed: Map<string, string>): void {
  if (renamed.size === 0) return;
  const { listed, sources } = draft;
  const moves = [...renamed].map(([id, kept]) => ({
    kept,
    person: listed?.get(id),
    isSource: sources.has(id),
  }));
  for (const id of renamed.keys()) for (const all of [ids, sources, listed]) all?.delete(id);
  for (const { kept, person, isSource } of moves.filter((move) => move.kept)) {
    ids.add(kept);
    if (isSource) sources.add(kept);
    if (person) listed?.set(kept, { ...filledIn(listed.get(kept), person), id: kept });
  }
  for (const tie of draft.ties) {
    tie.source = renamed.get(tie.source) ?? tie.source;
    tie.target = renamed.get(tie.target) ?? tie.target;
  }
  draft.ties = draft.ties.filter(({ source, target }) => source && target);
}

/** An id's scope, with its slash, and the id as it was written. */
function partsOf(id: string, { options }: Reading): [scope: string, name: string] {
  const end = options.idsWithin === undefined ? 0 : id.indexOf('/') + 1;
  return [id.slice(0, end), id.slice(end)];
}

/** Applies the aliases that are about people. One for a label's value is, only if it means a known person. */
export function applyAliases(ids: Set<string>, draft: Draft, reading: Reading): void {
  if (reading.aliases.size === 0) return;
  const values = new Set(
    [...(draft.listed?.values() ?? [])].flatMap(labelsOf).map(([, value]) => value),
  );
  const renamed = new Map<string, string>();
  for (const id of ids) {
    const [scope, typed] = reading.aliases.has(id) ? ['', id] : partsOf(id, reading);
    const meant = reading.aliases.get(typed);
    if (meant === undefined || (values.has(typed) && !ids.has(meant))) continue;
    reading.aliasesUsed.add(typed);
    renamed.set(id, meant === '' || ids.has(meant) ? meant : scope + meant);
  }
  rename(ids, draft, renamed);
}

/** Gives ids that are spelt alike the spelling of their own row, or else the commonest. */
export function mergeSimilarIds(ids: Set<string>, draft: Draft, reading: Reading): void {
  const uses = new Map<string, number>();
  for (const { source, target } of draft.ties)
    for (const id of [source, target]) uses.set(id, (uses.get(id) ?? 0) + 1);
  for (const keyOf of [spelling, looseKey]) {
    const rows = withRows(draft);
    const claim = (id: string): number =>
      draft.listed?.has(id) ? 1e9 : (uses.get(id) ?? 0) + (rows.has(id) ? 1e8 : 0);
    const alike = new Map<string, string[]>();
    for (const id of ids) if (!alike.get(keyOf(id))?.push(id)) alike.set(keyOf(id), [id]);
    const renamed = new Map<string, string>();
    for (const group of alike.values()) {
      const [kept, ...others] = group.sort((a, b) => claim(b) - claim(a));
      // Accents, zeros and the order of names may be all that tells two who each have a row apart.
      for (const id of keyOf === looseKey && rows.has(others[0]) ? [] : others) {
        renamed.set(id, kept);
        reading.count(
          draft.listed?.has(id) ? 'rows_joined' : 'ids_merged',
          `${quote(id)} to ${quote(kept)}`,
        );
      }
    }
    rename(ids, draft, renamed);
  }
}

/**
 * Where classes only tell a few namesakes apart, someone who is named from another class is the one
 * who has that name. Returns those whose name is on several rows, and so could be either.
 */
export function joinAcrossScopes(ids: Set<string>, draft: Draft, reading: Reading): string[] {
  if (reading.options.idsWithin === undefined) return [];
  const rows = withRows(draft);
  const bearers = new Map<string, string[]>();
  for (const id of rows) {
    const [, name] = partsOf(id, reading);
    if (!bearers.get(name)?.push(id)) bearers.set(name, [id]);
  }
  if (share([...bearers], ([name, all]) => all.length > 1 || /\d/.test(name)) > 0.34) return [];
  const strangers = [...ids]
    .filter((id) => !rows.has(id))
    .map((id) => ({ id, all: bearers.get(partsOf(id, reading)[1]) ?? [] }));
  const found = strangers.filter(({ all }) => all.length === 1);
  for (const { id, all } of found)
    reading.count('named_elsewhere', `${quote(id)} to ${quote(all[0])}`);
  rename(ids, draft, new Map(found.map(({ id, all }) => [id, all[0]])));
  return strangers.filter(({ all }) => all.length > 1).map(({ id }) => id);
}

export interface Spelt {
  key: string;
  words: string[];
}

export function spelt(text: string): Spelt {
  return { key: looseKey(text), words: wordsOf(text).split(' ').slice(0, 8) };
}

/** How far what was typed is from what may have been meant: 0 if it is the same, and Infinity if it is no slip. */
export function gapBetween(typed: Spelt, meant: Spelt): number {
  if (typed.key === meant.key) return 0;
  // A code that differs by a digit is simply another code.
  if (/\d/.test(typed.key + meant.key)) return Infinity;
  const { length } = typed.key;
  const slips = Math.abs(length - meant.key.length) > 2 ? 3 : distance(typed.key, meant.key);
  const isSwap = slips === 2 && [...typed.key].sort().join() === [...meant.key].sort().join();
  if (slips - Number(isSwap) <= (length < 3 ? 0 : length < 8 ? 1 : 2)) return slips;
  // A first name alone, an initial or names in another order leave every word the start of one that was meant.
  return typed.words.every((word) => word && meant.words.some((whole) => whole.startsWith(word)))
    ? 3
    : Infinity;
}

/** Those who have no row, each with the people whom they may be a slip for. */
export function findNearMatches(ids: Set<string>, draft: Draft, reading: Reading): NearMatch[] {
  const rows = withRows(draft);
  const strangers =
    rows.size > 0
      ? [...ids].filter((id) => !rows.has(id)).slice(0, Math.min(1000, MAX_COMPARISONS / rows.size))
      : [];
  const people =
    strangers.length > 0 ? [...rows].map((id) => ({ id, ...spelt(partsOf(id, reading)[1]) })) : [];
  const matches = new Map<string, NearMatch>();
  for (const id of strangers) {
    const [scope, name] = partsOf(id, reading);
    const typed = spelt(name);
    const near = people
      .filter(
        (one) =>
          gapBetween(typed, one) < Infinity && (one.id.startsWith(scope) || !/\d/.test(name)),
      )
      .sort(
        (a, b) =>
          gapBetween(typed, a) - gapBetween(typed, b) ||
          Number(b.id.startsWith(scope)) - Number(a.id.startsWith(scope)),
      );
    if (near.length === 0) continue;
    matches.set(id, { id, candidates: near.slice(0, 5).map((one) => one.id), rows: [] });
    reading.count('near_matches', `${quote(id)} for ${quote(near[0].id)}`);
  }
  for (const { source, target, row } of matches.size > 0 ? draft.ties : []) {
    const { rows: found } = matches.get(target) ?? matches.get(source) ?? {};
    if (found && found.length < 20 && !found.includes(row.number)) found.push(row.number);
  }
  return [...matches.values()];
}
