// Looks over the people found, whatever the layout, for signs that the file was misread.
import { tally } from '../../common/tally.js';
import { quote } from '../../common/words.js';
import type { Draft, Tie } from '../read/draft.js';
import { refuse, type Advice } from '../reading/advice.js';
import { groupBy, share } from '../reading/collections.js';
import { isRewritten, mayMeanNobody, parseTick } from '../table/answers.js';
import { formOf, plain } from '../table/headings.js';
import { looseKey } from '../table/ids.js';

/** Ticks that were taken for people make the same few ties again and again. */
function refuseTicks({ ids, ties, recipe }: Draft): void {
  if (recipe.table.unit !== 'row' || ids.size > 4 || ties.length < 5) return;
  const areTicks = [...ids].every((id) => parseTick(id) !== undefined);
  if (areTicks && ties.some((tie) => tie.source === tie.target))
    throw refuse('ticks_as_people', { ids: [...ids] });
}

/** Words that answer nothing, and are unlike those who do, or are the whole answer of all who give them. */
function oddOnesOut({ ties, listed, sources, isTyped }: Draft): string[] {
  const inside = listed ?? sources;
  if (!isTyped || inside.size > 50_000) return [];
  const toWords = ties.filter(({ target }) => !inside.has(target) && !/\d/.test(target));
  if (toWords.length === 0) return [];
  const given = new Map(tally(ties.map(({ source }) => source)));
  const formWithCase = (id: string): string => `${formOf(id)} ${/^\p{Ll}/u.test(id)}`;
  const forms = new Set([...inside.keys()].map(formWithCase));
  const mostNameSeveral = share([...given.values()], (count) => count > 1) > 0.3;
  const isOdd = ([id, own]: [string, Tie[]]): boolean => {
    const isWholeAnswer = own.every(({ source }) => given.get(source) === 1);
    if (forms.has(formWithCase(id))) return isWholeAnswer && mostNameSeveral && own.length > 2;
    return isWholeAnswer || own.length > new Set(own.map(({ source }) => source)).size;
  };
  const odd = [...groupBy(toWords, ({ target }) => target)].filter(isOdd).map(([id]) => id);
  return odd.length <= 5 ? odd : [];
}

/** A code for nobody is named by many and answers nothing. */
function noteCodes(draft: Draft): void {
  const { listed, sources, reading } = draft;
  const [ids, odd] = [[...draft.ids], oddOnesOut(draft)];
  const suspects = ids.filter((id) => odd.includes(id) || (!listed?.has(id) && mayMeanNobody(id)));
  // In an edge list, a number is likelier an id if it names others or lies among the other ids.
  const numbers = suspects[0] ? ids.filter((id) => /^\d+$/.test(id) && !mayMeanNobody(id)) : [];
  const most = numbers.reduce((high, id) => Math.max(high, Number(id)), -Infinity);
  const mayBeId = (id: string): boolean =>
    !listed && /^\d+$/.test(id) && (sources.has(id) || (Number(id) > 0 && Number(id) <= most + 1));
  const codes = suspects.filter((id) => !mayBeId(id)).slice(0, 20);
  if (codes.length > 0) reading.warn('possible_code', { codes }, reading.asNobody(codes));
}

function isList(id: string, { ids, recipe, listed, sources }: Draft): boolean {
  if (!/[\s,;|&/+]/.test(id)) return false;
  const isKnown = (part: string): boolean => ids.has(part.trim());
  if (/[,;|]/.test(id) && id.split(/[,;|]/).some(isKnown)) return true;
  const isStranger = recipe.table.unit === 'row' && !listed?.has(id) && !sources.has(id);
  return (isStranger && /[;|]|,.*,/.test(id)) || id.split(/[\s&/+]+/).every(isKnown);
}

export function checkPeople(draft: Draft): void {
  const { ids, reading } = draft;
  refuseTicks(draft);
  noteCodes(draft);
  // Ids stay as they are written, so one person spelt in two ways becomes two.
  const spellings = new Map<string, string>();
  const advice: Advice[] = reading.options.mergeSimilarIds ? [] : [['mergeSimilarIds', true]];
  const roles =
    draft.recipe.layout === 'matrix' ? [] : draft.tables.flatMap((one) => one.summary());
  const read = roles.filter(({ role, number }) => number && role !== 'unused' && role !== 'roster');
  const headings = new Set(read.map(({ name }) => plain(name)));
  for (const id of ids) {
    const key = looseKey(id);
    const other = spellings.get(key);
    if (other === undefined) spellings.set(key, id);
    else reading.count('similar_ids', `${quote(other)} and ${quote(id)}`, ...advice);
    if (isList(id, draft)) reading.count('possible_list', quote(id));
    if (isRewritten(id)) reading.count('rewritten_ids', quote(id));
    if (/\w\?$|^\{["']ImportId/.test(id) || (/^\D{3}/.test(id) && headings.has(plain(id))))
      reading.count('possible_heading', quote(id));
  }
}
