// Which column of an edge list says whether a pair is tied.
import type { Recipe } from '../read/recipe.js';
import { ask, type Advice } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { asItem, denies, isRejection, isTied, parseTick } from '../table/answers.js';
import { isOn, kindsIn } from '../table/columns.js';
import { share } from '../table/grid.js';
import { isNumber, isZero } from '../table/numbers.js';

/** A question that has more different answers than this is no scale. */
export const MAX_KINDS = 12;

/** Whether the rows pair everyone with everyone, at least within their own class or village. */
export function listsEveryPair({ table, source, slots: [{ column }] }: Recipe): boolean {
  const partners = new Map<string, Set<string>>();
  for (const { cells } of table.rows.slice(0, 200_000)) {
    const [a, b] = [cells[source], cells[column]];
    if (!a || !b || a === b) continue;
    partners
      .set(a, (partners.get(a) ?? new Set()).add(b))
      .set(b, (partners.get(b) ?? new Set()).add(a));
  }
  // Then any two partners of someone are paired too.
  const pairs = [...partners.values()].slice(0, 50).flatMap((own) => {
    const some = [...own].slice(0, 12);
    return some.flatMap((a, at) => some.slice(0, at).map((b) => partners.get(a)?.has(b)));
  });
  return table.rows.length > 3 && share(pairs, Boolean) >= 0.8;
}

/** The answers among some that reject a person. A lone dash does so only beside a plus. */
export function rejectionsIn(kinds: string[]): string[] {
  const rejects = (text: string): boolean =>
    isRejection(text) || /^[-−]\d$/.test(text) || (/^[-−–]$/.test(text) && kinds.includes('+'));
  return kinds.length <= MAX_KINDS && !kinds.every(rejects) ? kinds.filter(rejects) : [];
}

/** The column of an edge list that says whether a pair is tied. It asks about one that only may. */
export function findTieColumn(recipe: Recipe): number | undefined {
  const {
    table,
    source,
    slots: [{ column: target, weight, type }],
  } = recipe;
  const { tieColumn, tieValues } = table.reading.options;
  if (tieColumn !== undefined) return table.chosen('tieColumn');
  const rows = table.sample.filter(({ cells }) => cells[source] && cells[target]);
  const isOwn = (at: number): boolean => at === weight || at === type;
  const isTitled = (at: number): boolean => isOn(table, at, 'tie');
  // What never varies for one person, as their sex, is not about the pair.
  const isPersonal = (at: number): boolean =>
    [source, target].some((end) => {
      const said = new Map(rows.map(({ cells }) => [cells[end], cells[at]]));
      return (
        said.size < 0.8 * rows.length &&
        rows.every(({ cells }) => said.get(cells[end]) === cells[at])
      );
    });
  const isFlag = (at: number): boolean => {
    const texts = rows.map((row) => table.text(row, at));
    const ticks = texts.map((text) => text !== undefined && parseTick(text));
    const others = texts.filter((_, row) => ticks[row] === undefined);
    if (!ticks.includes(true) || others.length === 0)
      return ticks.includes(true) && (ticks.includes(false) || isTitled(at));
    // A "maybe" or a slip must not turn every plain no into a tie.
    const denials = texts.filter((text, row) => text !== undefined && ticks[row] === false);
    const isScale = [others, denials].every((some) => some.some((text) => isNumber(text ?? '')));
    return denials.length >= others.length && (!isScale || (isTitled(at) && !isOwn(at)));
  };
  const columns = table
    .free()
    .slice(0, 100)
    .filter((at) => table.names[at] || isOwn(at));
  const which = (likely: number[]): Error => {
    const advice = likely.slice(0, 5).map((at): Advice => ['tieColumn', table.optionFor(at)]);
    return ask(
      'which_pairs',
      { heading: table.nameOf(likely[0]) },
      advice[0],
      ...advice.slice(1),
      table.ignoring(likely[0], 'if_all_tied'),
    );
  };
  if (tieValues) {
    const wanted = new Set(items(tieValues).map(asItem));
    const holding = columns.filter((at) =>
      kindsIn(table, at).some((text) => wanted.has(asItem(text))),
    );
    const isScale = (at: number): boolean =>
      kindsIn(table, at).length <= MAX_KINDS && !isPersonal(at);
    const likely =
      [isTitled, isOwn, isScale]
        .map((test) => holding.filter(test))
        .find(({ length }) => length > 0) ?? holding;
    if (likely.length > 1) throw which(likely);
    return likely.at(0);
  }
  const signed = columns.find(
    (at) =>
      at !== weight &&
      (table.unit === 'row' || isOwn(at)) &&
      (rejectionsIn(kindsIn(table, at)).length > 0 ||
        (isOn(table, at, 'sign') && kindsIn(table, at).length === 2)) &&
      !isOn(table, at, 'attribute') &&
      !isPersonal(at),
  );
  if (signed !== undefined) return signed;
  const flags = columns.filter((at) => table.names[at] && isFlag(at));
  // A weight or a type of yes and no says just that. One of 0 and 1 does so as it is.
  const own = flags.find(isOwn);
  if (own !== undefined && table.sampled(own).some((text) => !isNumber(text))) return own;
  const hasZeros = (at?: number): boolean => at !== undefined && table.sampled(at).some(isZero);
  if (table.unit !== 'row' || hasZeros(own)) return undefined;

  // In a list of every pair, two answers may be yes and no in other words, and a scale may start at no tie.
  const mayTell = (at: number): boolean => {
    const { size } = new Set(rows.map(({ cells }) => cells[at] ?? ''));
    return (
      !isOwn(at) &&
      (size === 2 ||
        (size > 2 &&
          size <= MAX_KINDS &&
          table.sampled(at).some((text) => denies(text)) &&
          !hasZeros(weight))) &&
      !isPersonal(at)
    );
  };
  const likely =
    flags.length > 0 || rows.length < 12 ? flags : columns.slice(0, 20).filter(mayTell);
  if (likely.length === 0) return undefined;
  const [titled, everyPair] = [flags.filter(isTitled), listsEveryPair(recipe)];
  if (
    titled.length === 1 &&
    (everyPair || table.rows.every((row) => isTied(table.text(row, titled[0]))))
  )
    return titled[0];
  if (titled.length > 0 || (everyPair && !hasZeros(weight) && !hasZeros(type)))
    throw which(titled.length > 0 ? titled : likely);
  if (flags.length > 0)
    table.reading.warn('possible_tie_column', { heading: table.nameOf(flags[0]) }, [
      'tieColumn',
      table.optionFor(flags[0]),
    ]);
  return undefined;
}
