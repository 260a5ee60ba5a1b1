// Looks over the people found, whatever the layout, for signs that the file was misread.
import { quote } from '../../common/words.js';
import { looseKey } from '../table/ids.js';
import { refuse, type Advice } from '../reading/advice.js';
import type { Draft } from '../reading/draft.js';
import { type Reading } from '../reading/reading.js';
import { isRewritten, mayMeanNobody, parseTick } from '../table/answers.js';
import { share } from '../table/grid.js';
import { formOf, plain } from '../table/names.js';

/** Ticks that were taken for people make the same few ties again and again. */
function refuseTicks(ids: Set<string>, { ties, unit }: Draft): void {
  if (unit !== 'row' || ids.size > 4 || ties.length < 5) return;
  if (![...ids].every((id) => parseTick(id) !== undefined)) return;
  if (!ties.some((tie) => tie.source === tie.target)) return;
  throw refuse('ticks_as_people', { ids: [...ids] });
}

/** Words that answer nothing, and are unlike those who do, or are the whole answer of all who give them. */
function oddOnesOut({ ties, listed, sources, unit, layout }: Draft): Set<string> {
  const inside = listed ?? sources;
  if (!inside || unit !== 'row' || layout === 'matrix' || inside.size > 50_000) return new Set();
  const [given, namers] = [new Map<string, number>(), new Map<string, string[]>()];
  for (const { source, target } of ties) {
    given.set(source, (given.get(source) ?? 0) + 1);
    if (inside.has(target) || /\d/.test(target)) continue;
    const own = namers.get(target) ?? [];
    namers.set(target, own);
    own.push(source);
  }
  const formWithCase = (id: string): string => `${formOf(id)} ${/^\p{Ll}/u.test(id)}`;
  const forms = new Set([...inside.keys()].map(formWithCase));
  const mostNameSeveral = share([...given.values()], (count) => count > 1) > 0.3;
  const isOdd = ([id, by]: [string, string[]]): boolean => {
    const isWholeAnswer = by.every((source) => given.get(source) === 1);
    if (forms.has(formWithCase(id))) return isWholeAnswer && mostNameSeveral && by.length > 2;
    return isWholeAnswer || by.length > new Set(by).size;
  };
  const odd = [...namers].filter(isOdd).map(([id]) => id);
  return new Set(odd.length <= 5 ? odd : []);
}

/** A code for nobody is named by many and answers nothing. */
function noteCodes(ids: Set<string>, draft: Draft, reading: Reading): void {
  const { listed, sources } = draft;
  // In an edge list, a number is likelier an id if it names others or lies among the other ids.
  const odd = oddOnesOut(draft);
  const suspects = [...ids].filter((id) => odd.has(id) || (mayMeanNobody(id) && !listed?.has(id)));
  if (suspects.length === 0) return;
  const numbers = [...ids].filter((id) => /^\d+$/.test(id) && !mayMeanNobody(id)).map(Number);
  const most = numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  const mayBeId = (id: string): boolean =>
    !listed && /^\d+$/.test(id) && (sources.has(id) || (Number(id) > 0 && Number(id) <= most + 1));
  const codes = suspects.filter((id) => !mayBeId(id)).slice(0, 20);
  if (codes.length === 0) return;

  reading.warn('possible_code', { codes }, reading.asNobody(codes));
}

/** Ids stay as they are written, so one person spelt in two ways becomes two. */
function noteSimilarIds(ids: Set<string>, reading: Reading): void {
  const spellings = new Map<string, string>();
  const advice: Advice[] = reading.options.mergeSimilarIds ? [] : [['mergeSimilarIds', true]];
  for (const id of ids) {
    const key = looseKey(id);
    const other = spellings.get(key);
    if (other === undefined) spellings.set(key, id);
    else {
      reading.count('similar_ids', `${quote(other)} and ${quote(id)}`, ...advice);
    }
  }
}

function isList(id: string, ids: Set<string>, draft: Draft): boolean {
  if (!/[\s,;|&/+]/.test(id)) return false;
  const known = (separator: RegExp): boolean[] =>
    id.split(separator).map((part) => ids.has(part.trim()));
  if (/[,;|]/.test(id) && known(/[,;|]/).includes(true)) return true;
  const isStranger = draft.unit === 'row' && !draft.listed?.has(id) && !draft.sources.has(id);
  return (isStranger && /[;|]|,.*,/.test(id)) || !known(/[\s&/+]+/).includes(false);
}

export function checkPeople(ids: Set<string>, draft: Draft, reading: Reading): void {
  refuseTicks(ids, draft);
  noteCodes(ids, draft, reading);
  noteSimilarIds(ids, reading);
  const headings = new Set(
    reading.tables
      .flatMap((table) => table.columns())
      .filter(
        ({ role, number }) =>
          number && role !== 'unused' && draft.layout !== 'matrix' && role !== 'roster',
      )
      .map(({ name }) => plain(name)),
  );
  for (const id of ids) {
    if (isList(id, ids, draft)) {
      reading.count('possible_list', quote(id));
    }
    if (isRewritten(id)) {
      reading.count('rewritten_ids', quote(id));
    }
    if (/\w\?$|^\{["']ImportId/.test(id) || (/^\D{3}/.test(id) && headings.has(plain(id)))) {
      reading.count('possible_heading', quote(id));
    }
  }
}
