// Which of the answers about a pair mean that it is tied.
import type { Recipe } from '../read/recipe.js';
import { ask, askFor, ways, type Advice } from '../reading/advice.js';
import { commonest, distinct } from '../reading/collections.js';
import { items } from '../reading/reading.js';
import * as said from '../table/answers.js';
import { MAX_KINDS, rejectionsIn } from '../table/columns.js';
import type { Column } from '../table/table.js';
import { findTieColumn, listsEveryPair } from './tie-column.js';

/** Advice to leave out some of the answers, or else to take them all. */
function without(doubtful: string[], all: string[]): Advice[] {
  const rest = all.filter((text) => !doubtful.includes(text)).map(said.asItem);
  return ways('tieValues', { if_rest_untied: rest, if_all_tied: all.map(said.asItem) });
}

/** Numbers far above the rest of a scale, or words, that stand for an answer that was not given. */
function codesIn({ table, slots, layout }: Recipe, kinds: string[]): string[] {
  const suspects = kinds.filter((text) => /^([6-9]|10|(\d)\2+|9+[678])$/.test(text));
  const scale = kinds.filter((text) => !suspects.includes(text)).map(Number);
  const top = Math.max(0, ...scale.filter(Number.isFinite));
  const fillsRow = (text: string): boolean =>
    table.sample.some((row) => slots.filter(({ column }) => column.cell(row) !== text).length <= 1);
  const isUnrated = table.reading.options.strongFrom === undefined;
  const isBinary = top === 1 && kinds.includes('0') && isUnrated && suspects.length <= 2;
  const isCode = (text: string): boolean =>
    isBinary || (Number(text) > 70 && top <= 10) || (slots.length > 3 && fillsRow(text));
  const codes = suspects.filter((text) => top > 0 && Number(text) > top + 1 && isCode(text));
  const isWord = (text: string): boolean =>
    /^\p{L}{2}/u.test(text) && said.mayMeanNobody(text) && said.parseTick(text) === undefined;
  return layout === 'matrix' ? [...codes, ...kinds.filter(isWord)] : codes;
}

/** Asks about numbers that may not mean a tie: codes for absence, and ratings below zero. */
function checkRatings(recipe: Recipe, kinds: string[], ties: string[]): void {
  const { table, layout, source, slots } = recipe;
  const { minWeight, nobody } = table.reading.options;
  const codes = !nobody && kinds.length <= 100 ? codesIn(recipe, kinds) : [];
  if (codes.length > 0) {
    // In a matrix a code can be told from a person of that number, and elsewhere it cannot.
    const isId = layout !== 'matrix' && codes.some((code) => source.known.exact.has(code));
    const [rest, all] = without(codes, ties);
    const [option, value] = isId ? rest : table.reading.asNobody(codes);
    throw ask('absence_codes', { codes }, [option, value, 'if_unanswered'], all);
  }
  // In a roster, -99 is a box that was passed over.
  const negative = layout === 'nominations' && slots[0].person ? /^[-−]\d$/ : /^[-−]\d/;
  const answers = ties.filter((text) => negative.test(text));
  if (answers.length === 0 || minWeight !== undefined) return;
  const lowest = answers.reduce((low, text) => Math.min(low, -parseFloat(text.slice(1))), 0);
  const advice = ways('minWeight', { if_rest_untied: 0, if_all_tied: Math.floor(lowest - 1) });
  throw ask('rejections', { answers: answers.slice(0, 5) }, ...advice);
}

/** Asks about answers that may not mean a tie: rejections, codes for absence, or one of those that every pair has. */
function checkAnswers(recipe: Recipe, columns: Column[]): void {
  const { table, layout, slots } = recipe;
  const [{ tie, person }] = slots;
  const all = columns.flatMap(({ sampled }) => sampled);
  const kinds = commonest(all);
  const ties = kinds.filter(
    (text) => (!said.denies(text) || said.isNumber(text)) && !said.isZero(text),
  );
  if (!tie && table.unit === 'row') checkRatings(recipe, kinds, ties);
  const rejections = rejectionsIn(kinds).filter((text) => tie ?? said.isRejection(text));
  if (rejections.length > 0) {
    const neutral = ties.filter((text) => /^(neutral|indifferent)/i.test(text));
    const advice = without([...rejections, ...neutral], distinct([...ties, ...rejections]));
    throw ask('rejections', { answers: rejections }, ...advice);
  }
  const isCut = person && table.reading.options.minWeight !== undefined;
  if (layout === 'matrix' || !(tie ?? person) || isCut) return;
  const people = new Set(slots.map((slot) => slot.person));
  const tied = all.filter((text) => !said.denies(text) && !people.has(text));
  const isFull = tied.length >= (person ? 0.9 * (columns.length - 1) : 1) * table.sample.length;
  const isScale = ties.length > 2 && ties.every((text) => /^\d/.test(text));
  if (!isFull || ties.length < 2 || isScale) return;
  // Where every pair is listed, most are not tied, so the commonest answer may mean no. So may 2 beside 1.
  const answers = ties.slice(0, MAX_KINDS);
  const usual = person || listsEveryPair(recipe) ? answers.slice(0, 1) : answers.slice(-1);
  const denial = answers.toSorted().join() === '1,2' ? ['2'] : usual;
  throw ask('which_answers', { answers }, ...without(denial, answers));
}

export function withAnswers(given: Recipe): Recipe {
  const { table, layout } = given;
  const { tieValues, tieColumn } = table.reading.options;
  // In a survey, tieColumn and tieValues have already chosen the rows.
  const chosen = layout === 'nominations' && tieColumn ? undefined : tieValues && items(tieValues);
  const found = layout === 'edges' ? findTieColumn(given) : undefined;
  const slots = given.slots.map((slot) => {
    const tie = layout === 'edges' ? found : chosen && (slot.weight ?? slot.type);
    // A column that only says yes or no gives no strength or type.
    const flag = tie?.sampled.every((text) => said.parseTick(text) || said.denies(text)) && tie;
    const [weight, type] = [slot.weight, slot.type].map((one) => (one === flag ? undefined : one));
    return { ...slot, tie, weight, type };
  });
  const recipe = { ...given, slots, tieValues: chosen };
  const columns = slots.flatMap(({ column, person, tie, weight, type }) =>
    person === undefined ? (tie ?? weight ?? type ?? []) : column,
  );
  if (chosen) {
    const isChosen = said.amongItems(chosen);
    const holds = (one: Column): boolean => table.rows.some((row) => isChosen(one.quantity(row)));
    if (slots.some(({ tie, person }) => tie ?? person) && columns.some(holds)) return recipe;
    throw askFor('tieValues', [], 'no_such_answer', { answers: chosen.slice(0, 10) });
  }
  if (columns.length > 0) checkAnswers(recipe, columns);
  // Beside blanks or a plain no, the one other word is yes.
  const others = found?.kinds.filter((text) => said.isTied(text) !== false) ?? [];
  const isWord = others.length === 1 && said.isTied(others[0]) === undefined;
  return isWord ? { ...recipe, tieValues: others } : recipe;
}
