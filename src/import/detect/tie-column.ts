// Which column of an edge list says whether a pair is tied.
import type { Recipe } from '../read/recipe.js';
import { ask, type Advice } from '../reading/advice.js';
import { share } from '../reading/collections.js';
import { items } from '../reading/reading.js';
import { amongItems, denies, isNumber, isTied, isZero, parseTick } from '../table/answers.js';
import { MAX_KINDS, rejectionsIn } from '../table/columns.js';
import type { Column } from '../table/table.js';

/** Whether the rows pair everyone with everyone, at least within their own class or village. */
export function listsEveryPair({ table, source, slots: [{ column }] }: Recipe): boolean {
  const partners = new Map<string, Set<string>>();
  const link = (a: string, b: string): unknown =>
    a && b && a !== b && partners.set(a, (partners.get(a) ?? new Set()).add(b));
  for (const row of table.rows.slice(0, 200_000)) {
    link(source.cell(row), column.cell(row));
    link(column.cell(row), source.cell(row));
  }
  // Then any two partners of someone are paired too.
  const pairs = [...partners.values()].slice(0, 50).flatMap((own) => {
    const some = [...own].slice(0, 12);
    return some.flatMap((a, at) => some.slice(0, at).map((b) => partners.get(a)?.has(b)));
  });
  return table.rows.length > 3 && share(pairs, Boolean) >= 0.8;
}

function whichColumn(likely: Column[]): Error {
  const advice = likely.slice(0, 5).map((column): Advice => ['tieColumn', column]);
  const [first] = likely;
  return ask('which_pairs', { heading: first.label }, ...advice, first.ignoring('if_all_tied'));
}

/** The column of an edge list that says whether a pair is tied. It asks about one that only may. */
export function findTieColumn(recipe: Recipe): Column | undefined {
  const { table, source } = recipe;
  const [{ column: target, weight, type }] = recipe.slots;
  const { tieColumn, tieValues } = table.reading.options;
  if (tieColumn !== undefined) return table.chosen('tieColumn');
  const rows = table.sample.filter((row) => source.cell(row) && target.cell(row));
  const isOwn = (column: Column): boolean => column === weight || column === type;
  const isTitled = (column: Column): boolean => column.isOn('tie');
  // What never varies for one person, as their sex, is not about the pair.
  const isPersonal = (column: Column): boolean =>
    [source, target].some((end) => {
      const said = new Map(rows.map((row) => [end.cell(row), column.cell(row)]));
      const isSteady = rows.every((row) => said.get(end.cell(row)) === column.cell(row));
      return isSteady && said.size < 0.8 * rows.length;
    });
  const isScale = (one: Column): boolean => one.kinds.length <= MAX_KINDS && !isPersonal(one);
  const columns = table.free(100).filter((column) => column.name || isOwn(column));
  if (tieValues) {
    const holding = columns.filter(({ kinds }) => kinds.some(amongItems(items(tieValues))));
    const best = [isTitled, isOwn, isScale].find((test) => holding.some(test));
    const likely = best ? holding.filter(best) : holding;
    if (likely.length > 1) throw whichColumn(likely);
    return likely.at(0);
  }
  const isSigned = (one: Column): boolean =>
    rejectionsIn(one.kinds).length > 0 || (one.isOn('sign') && one.kinds.length === 2);
  const signed = columns
    .filter((one) => one !== weight && (table.unit === 'row' || isOwn(one)))
    .find((one) => isSigned(one) && !one.isOn('attribute') && !isPersonal(one));
  if (signed) return signed;

  const flags = columns.filter((column) => {
    const texts = column.values(rows);
    const answering = (tick?: boolean): string[] => texts.filter((one) => parseTick(one) === tick);
    const [ayes, denials, others] = [true, false, undefined].map(answering);
    if (!column.name || ayes.length === 0) return false;
    if (others.length === 0) return ayes.length < rows.length || isTitled(column);
    // A "maybe" or a slip must not turn every plain no into a tie.
    const areNumbers = others.some(isNumber) && denials.some(isNumber);
    return denials.length >= others.length && (!areNumbers || (isTitled(column) && !isOwn(column)));
  });
  // A weight or a type of yes and no says just that. One of 0 and 1 does so as it is.
  const own = flags.find(isOwn);
  if (own && !own.sampled.every(isNumber)) return own;
  const hasZeros = (column?: Column): unknown => column?.sampled.some(isZero);
  if (table.unit !== 'row' || hasZeros(own)) return undefined;

  // In a list of every pair, two answers may be yes and no in other words, and a scale may start at no tie.
  const mayTell = (column: Column): boolean => {
    const { size } = new Set(rows.map((row) => column.cell(row)));
    const mayDeny = column.sampled.some((text) => denies(text)) && !hasZeros(weight);
    const isShort = size === 2 || (size > 2 && size <= MAX_KINDS && mayDeny);
    return isShort && !isOwn(column) && !isPersonal(column);
  };
  const likely = flags[0] || rows.length < 12 ? flags : columns.slice(0, 20).filter(mayTell);
  if (likely.length === 0) return undefined;
  const [titled, everyPair, [first]] = [flags.filter(isTitled), listsEveryPair(recipe), flags];
  if (titled.length === 1 && (everyPair || table.rows.every((row) => isTied(titled[0].text(row)))))
    return titled[0];
  if (titled.length > 0) throw whichColumn(titled);
  if (everyPair && !hasZeros(weight) && !hasZeros(type)) throw whichColumn(likely);
  if (first)
    table.reading.warn('possible_tie_column', { heading: first.label }, ['tieColumn', first]);
  return undefined;
}
