// One person under several ids: the caller's aliases, and the joins that are sure.
import { tally } from '../../common/tally.js';
import { quote } from '../../common/words.js';
import { labelsOf } from '../../engine/model/groups.js';
import type { Draft } from '../read/draft.js';
import { groupBy, highestFirst, share } from '../reading/collections.js';
import { looseKey, spelling } from '../table/ids.js';

/** Applies the aliases that are about people. One for a label's value is, only if it means a known person. */
export function applyAliases(draft: Draft): void {
  const { reading, ids, listed } = draft;
  if (reading.aliases.size === 0) return;
  const values = new Set([...(listed?.values() ?? [])].flatMap(labelsOf).map(([, value]) => value));
  const renamed = new Map<string, string>();
  for (const id of ids) {
    const [scope, typed] = reading.aliases.has(id) ? ['', id] : draft.partsOf(id);
    const meant = reading.aliasOf(typed);
    if (meant === undefined || (values.has(typed) && !ids.has(meant))) continue;
    renamed.set(id, meant === '' || ids.has(meant) ? meant : scope + meant);
  }
  draft.rename(renamed);
}

/** Gives ids that are spelt alike the spelling of their own row, or else the commonest. */
export function mergeSimilarIds(draft: Draft): void {
  const { reading, listed } = draft;
  const uses = new Map(tally(draft.ties.flatMap(({ source, target }) => [source, target])));
  for (const keyOf of [spelling, looseKey]) {
    const [rows, renamed] = [draft.withRows, new Map<string, string>()];
    const claimOf = (id: string): number =>
      listed?.has(id) ? 1e9 : (uses.get(id) ?? 0) + (rows.has(id) ? 1e8 : 0);
    for (const alike of groupBy([...draft.ids], keyOf).values()) {
      const [kept, ...others] = highestFirst(alike, claimOf);
      // Accents, zeros and the order of names may be all that tells two who each have a row apart.
      for (const id of keyOf === looseKey && rows.has(others[0]) ? [] : others) {
        renamed.set(id, kept);
        const reason = listed?.has(id) ? 'rows_joined' : 'ids_merged';
        reading.count(reason, `${quote(id)} to ${quote(kept)}`);
      }
    }
    draft.rename(renamed);
  }
}

/**
 * Where classes only tell a few namesakes apart, someone who is named from another class is the one
 * who has that name. Returns those whose name is on several rows, and so could be either.
 */
export function joinAcrossScopes(draft: Draft): string[] {
  if (draft.reading.options.idsWithin === undefined) return [];
  const rows = draft.withRows;
  const bearers = groupBy([...rows], (id) => draft.nameOf(id));
  if (share([...bearers], ([name, all]) => all.length > 1 || /\d/.test(name)) > 0.34) return [];
  const bearersOf = (id: string): string[] => bearers.get(draft.nameOf(id)) ?? [];
  const strangers = [...draft.ids].filter((id) => !rows.has(id));
  const found = strangers.filter((id) => bearersOf(id).length === 1);
  for (const id of found)
    draft.reading.count('named_elsewhere', `${quote(id)} to ${quote(bearersOf(id)[0])}`);
  draft.rename(new Map(found.map((id) => [id, bearersOf(id)[0]])));
  return strangers.filter((id) => bearersOf(id).length > 1);
}

/**
 * Where rows with one name were numbered, a tie to that name may mean any of them. Unless an alias
 * says which, or only one is left, it gets an end of its own such as "Sam (with Ben)". Returns those.
 */
export function partNamesakes(draft: Draft): string[] {
  const { reading, ids, withRows: rows } = draft;
  if (!reading.options.splitRepeatedIds) return [];
  const keyOf = (id: string): string => looseKey(draft.partsOf(id)[0] + draft.nameOf(id));
  const isNumbered = (id: string): boolean => draft.nameOf(id) !== draft.partsOf(id)[1];
  const bearers = groupBy([...rows].filter(isNumbered), keyOf);
  const isShared = (id: string): boolean =>
    !isNumbered(id) && (bearers.get(keyOf(id))?.length ?? 0) > Number(rows.has(id));
  const [shared, open] = [new Set([...ids].filter(isShared)), new Set<string>()];
  const meant = (id: string, other: string): string => {
    if (!shared.has(id)) return id;
    const some = bearers.get(keyOf(id))?.slice(0, 3) ?? [];
    const [first, second] = some.filter((one) => one !== other);
    const own = `${id} (with ${other})`;
    const said = reading.aliasOf(own) ?? (first && !second ? first : own);
    if (said === own) open.add(own);
    if (said) ids.add(said);
    return said;
  };
  for (const tie of draft.ties)
    [tie.source, tie.target] = [meant(tie.source, tie.target), meant(tie.target, tie.source)];
  draft.rename(new Map([...shared].map((id) => [id, ''])));
  return [...open];
}
