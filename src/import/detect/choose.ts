// Takes a clear winner among the proposed readings of a table, or else asks about the best.
import type { Recipe } from '../read/recipe.js';
import { refuseAt, type Advice, type Option } from '../reading/advice.js';
import type { Table } from '../table/table.js';
import { FAINT, type Verdict } from './measure.js';

/** How surely a heading says what its column is: not at all, by its words, or by a usual name. */
export const [UNTITLED, TITLED, USUAL] = [0, 1, 2];

export interface Proposal extends Verdict {
  recipe: Recipe;
  /** The options that lead to this reading, in the order in which they would be asked. */
  advice: Advice[];
  /** How surely the headings speak for its sources, and for its columns of ties. */
  claims: [source: number, ties: number];
  /** An option that the caller must confirm even if this reading wins. */
  doubt?: Option;
}

/** A winner is clear if its score is this far above that of any reading with other sources. */
const MARGIN = 0.2;

/** Headings count for much where the cells bear them out, and for little where they do not. */
export function scoreOf({ fit, claims: [source, ties] }: Proposal): number {
  return fit + source / 4 + ties * (fit >= FAINT ? 1 : 0.35);
}

export function ranked(proposals: Proposal[]): Proposal[] {
  return proposals.toSorted((a, b) => scoreOf(b) - scoreOf(a));
}

/** Asks for an option, offering what each of the best readings would set it to. */
export function question(table: Table, option: Option, best: Proposal[], missing?: string): Error {
  const likely = best.filter(({ fit, claims }) => fit > 0 || claims[1] > UNTITLED);
  const offers = (likely.length > 0 ? likely : best).map(
    ({ advice }) => advice.find(([own]) => own === option) ?? advice[0],
  );
  const advice = [...new Map(offers.map((one) => [`${one[0]}=${one[1]}`, one])).values()].slice(
    0,
    6,
  );
  const found = advice.filter(([own]) => own === option).map(([, value]) => String(value));
  const at = `/${option}`;
  if (option === 'layout') return refuseAt(at, 'which_layout', { width: table.width }, ...advice);
  if (option === 'nominations')
    return refuseAt(at, 'which_questions', { missing, found }, ...advice);
  if (option === 'respondentColumn') return refuseAt(at, 'which_respondent', { found }, ...advice);
  return refuseAt(at, 'which_ends', { headings: table.header.slice(0, 20) }, ...advice);
}

export function choose(table: Table, proposals: Proposal[]): Recipe {
  const all = ranked(proposals);
  const [best] = all;
  if (!best)
    throw question(
      table,
      table.reading.options.layout === 'nominations' ? 'nominations' : 'sourceColumn',
      [],
    );
  const isLike = ({ recipe }: Proposal): boolean =>
    recipe.source === best.recipe.source && recipe.layout === best.recipe.layout;
  // A survey's questions are weighed against each other where they are proposed.
  const rival = all.find(
    (other) =>
      other !== best &&
      scoreOf(other) > scoreOf(best) - MARGIN &&
      !(isLike(other) && best.recipe.layout === 'nominations'),
  );
  const open = best.advice.filter(([option]) => table.reading.options[option] === undefined);
  const parts = ([option, value]: Advice): boolean =>
    option === best.doubt ||
    rival?.advice.every((other) => other[0] !== option || other[1] !== value) === true;
  const [option] = open.find(parts) ?? [];
  if (option === undefined) return best.recipe;
  throw question(
    table,
    option,
    ['nominations', 'targetColumn'].includes(option) ? all.filter(isLike) : all,
  );
}
