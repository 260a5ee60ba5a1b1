// Which column says whether a pair is tied, and which of its answers mean that it is.
import { tally } from '../../common/tally.js';
import type { Recipe } from '../read/recipe.js';
import { ask, askFor, type Advice } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { asItem, denies, isRejection, isTied, mayMeanNobody, parseTick } from '../table/answers.js';
import { isOn, kindsIn } from '../table/columns.js';
import { share } from '../table/grid.js';
import { isNumber, isZero } from '../table/numbers.js';
import { knownIn } from './measure.js';

const MAX_KINDS = 12;

/** Whether the rows pair everyone with everyone, at least within their own class or village. */
function listsEveryPair({ table, source, slots: [{ column }] }: Recipe): boolean {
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
function rejectionsIn(kinds: string[]): string[] {
  const rejects = (text: string): boolean =>
    isRejection(text) || /^[-−]\d$/.test(text) || (/^[-−–]$/.test(text) && kinds.includes('+'));
  return kinds.length <= MAX_KINDS && !kinds.every(rejects) ? kinds.filter(rejects) : [];
}

/** The column of an edge list that says whether a pair is tied. It asks about one that only may. */
function findTieColumn(recipe: Recipe): number | undefined {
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

/** Numbers far above the rest of a scale, or words, that stand for an answer that was not given. */
function codesIn({ table, slots, layout }: Recipe, kinds: string[]): string[] {
  const suspects = kinds.filter((text) => /^([6-9]|10|(\d)\2+|9+[678])$/.test(text));
  const top = Math.max(
    0,
    ...kinds
      .filter((text) => !suspects.includes(text))
      .map(Number)
      .filter(Number.isFinite),
  );
  const fillsRow = (text: string): boolean =>
    slots.length > 3 &&
    table.sample.some(
      (row) => slots.filter(({ column }) => row.cells[column] === text).length >= slots.length - 1,
    );
  const isBinary =
    top === 1 &&
    kinds.includes('0') &&
    table.reading.options.strongFrom === undefined &&
    suspects.length <= 2;
  const isCode = (text: string): boolean =>
    top > 0 &&
    Number(text) > top + 1 &&
    (isBinary || fillsRow(text) || (Number(text) > 70 && top <= 10));
  const isWord = (text: string): boolean =>
    layout === 'matrix' &&
    /^\p{L}{2}/u.test(text) &&
    mayMeanNobody(text) &&
    parseTick(text) === undefined;
  return [...suspects.filter(isCode), ...kinds.filter(isWord)];
}

/** Asks about answers that may not mean a tie: rejections, codes for absence, or one of those that every pair has. */
function checkAnswers(recipe: Recipe, columns: number[]): void {
  const { table, layout, slots } = recipe;
  const { reading } = table;
  const { minWeight, nobody } = reading.options;
  const answers = columns.flatMap((column) => table.sampled(column));
  const kinds = tally(answers)
    .sort((a, b) => b[1] - a[1])
    .map(([text]) => text);
  const people = new Set(slots.map(({ person }) => person));
  const ties = kinds
    .filter((text) => !denies(text) || isNumber(text))
    .filter((text) => !isZero(text));
  const only = (texts: string[], when: Advice[2]): Advice => [
    'tieValues',
    texts.map(asItem).join(),
    when,
  ];
  const [{ tie, person }] = slots;
  const isRated = tie === undefined && table.unit === 'row';

  const codes = isRated && !nobody && kinds.length <= 100 ? codesIn(recipe, kinds) : [];
  if (codes.length > 0) {
    // In a matrix a code can be told from a person of that number, and elsewhere it cannot.
    const isId =
      layout !== 'matrix' && codes.some((code) => knownIn(table, recipe.source).exact.has(code));
    const rest = only(
      ties.filter((text) => !codes.includes(text)),
      'if_unanswered',
    );
    throw ask(
      'absence_codes',
      { codes },
      isId ? rest : reading.asNobody(codes, 'if_unanswered'),
      only(ties, 'if_all_tied'),
    );
  }
  const negatives = ties.filter(
    (text) => /^[-−]\d/.test(text) && (layout !== 'nominations' || !person || text.length === 2),
  );
  if (isRated && negatives.length > 0 && minWeight === undefined) {
    const least = Math.floor(
      negatives.reduce((low, text) => Math.min(low, parseFloat(text.replace('−', '-')) - 1), 0),
    );
    throw ask(
      'rejections',
      { answers: negatives.slice(0, 5) },
      ['minWeight', 0, 'if_rest_untied'],
      ['minWeight', least, 'if_all_tied'],
    );
  }
  const rejections = rejectionsIn(kinds).filter((text) => tie !== undefined || isRejection(text));
  if (rejections.length > 0) {
    const friendly = ties.filter(
      (text) => !rejections.includes(text) && !/^(neutral|indifferent)/i.test(text),
    );
    throw ask(
      'rejections',
      { answers: rejections },
      only(friendly, 'if_rest_untied'),
      only([...new Set([...ties, ...rejections])], 'if_all_tied'),
    );
  }
  if (layout === 'matrix' || (tie ?? person) === undefined || (person && minWeight !== undefined))
    return;
  const tied = answers.filter((text) => !denies(text) && !people.has(text));
  const isFull = tied.length >= (person ? 0.9 * (columns.length - 1) : 1) * table.sample.length;
  const isScale = ties.length > 2 && ties.every((text) => /^\d/.test(text));
  if (!isFull || ties.length < 2 || isScale) return;
  // Where every pair is listed, most are not tied, so the commonest answer may mean no. So may 2 beside 1.
  const shown = ties.slice(0, MAX_KINDS);
  const denial =
    shown.toSorted().join() === '1,2'
      ? '2'
      : person || listsEveryPair(recipe)
        ? shown[0]
        : shown.at(-1);
  throw ask(
    'which_answers',
    { answers: shown },
    only(
      shown.filter((text) => text !== denial),
      'if_rest_untied',
    ),
    only(shown, 'if_all_tied'),
  );
}

export function withAnswers(given: Recipe): Recipe {
  const { table, layout } = given;
  const { options } = table.reading;
  // In a survey, tieColumn and tieValues have already chosen the rows.
  const chosen =
    options.tieValues && !(layout === 'nominations' && options.tieColumn)
      ? items(options.tieValues)
      : undefined;
  const found = layout === 'edges' ? findTieColumn(given) : undefined;
  const slots = given.slots.map((slot) => {
    const tie = layout === 'edges' ? found : chosen && (slot.weight ?? slot.type);
    // A column that only says yes or no gives no strength or type.
    const says = (at?: number): number | undefined =>
      at !== undefined &&
      at === tie &&
      table.sampled(at).every((text) => parseTick(text) !== undefined || denies(text))
        ? undefined
        : at;
    return { ...slot, tie, weight: says(slot.weight), type: says(slot.type) };
  });
  const recipe = { ...given, slots, tieValues: chosen };
  const columns = slots.flatMap(({ column, person, tie, weight, type }) =>
    person === undefined ? (tie ?? weight ?? type ?? []) : column,
  );
  if (!chosen && columns.length > 0) checkAnswers(recipe, columns);
  const wanted = new Set(chosen?.map(asItem));
  const holds = (at: number): boolean =>
    table.rows.some((row) => wanted.has(asItem(table.quantity(row, at) ?? '')));
  if (
    chosen &&
    !(slots.some(({ tie, person }) => (tie ?? person) !== undefined) && columns.some(holds))
  )
    throw askFor('tieValues', 'no_such_answer', { answers: chosen.slice(0, 10) }, []);
  if (chosen || found === undefined) return recipe;
  // Beside blanks or a plain no, the one other word is yes.
  const others = kindsIn(table, found).filter((text) => isTied(text) !== false);
  return others.length === 1 && isTied(others[0]) === undefined
    ? { ...recipe, tieValues: others }
    : recipe;
}
