// Which of the answers about a pair mean that it is tied.
import { tally } from '../../common/tally.js';
import type { Recipe } from '../read/recipe.js';
import { ask, askFor, type Advice } from '../reading/advice.js';
import { items } from '../reading/reading.js';
import { asItem, denies, isRejection, isTied, mayMeanNobody, parseTick } from '../table/answers.js';
import { kindsIn } from '../table/columns.js';

import { isNumber, isZero } from '../table/numbers.js';
import { knownIn } from './measure.js';
import { findTieColumn, listsEveryPair, MAX_KINDS, rejectionsIn } from './tie-column.js';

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
