// Takes a clear winner among the proposed readings of a table, or else asks about the best.
import type { Recipe } from '../read/recipe.js';
import { refuseAt, type Advice, type Option } from '../reading/advice.js';
import { groupBy, highestFirst } from '../reading/collections.js';
import type { Table } from '../table/table.js';
import { FAINT, SURE, UNTITLED, type Verdict } from './measure.js';

export interface Proposal extends Recipe, Verdict {
  /** The options that lead to this reading, in the order in which they would be asked. */
  advice: Advice[];
  /** How surely the headings speak for its sources, and for its columns of ties. */
  sourceClaim: number;
  claim: number;
  /** An option that the caller must confirm even if this reading wins. */
  doubt?: Option;
}

/** A winner is clear if its score is this far above that of any reading with other sources. */
const MARGIN = 0.2;
const MOST_OFFERED = 6;

/** Headings count for much where the cells bear them out, and for little where they do not. */
export function scoreOf({ fit, sourceClaim, claim }: Proposal): number {
  return fit + sourceClaim / 4 + claim * (fit >= FAINT ? 1 : 0.35);
}

function keyOf([option, value]: Advice): string {
  return `${option}=${value}`;
}

/** Asks for an option, offering what each of the best readings would set it to. */
export function question(table: Table, option: Option, all: Proposal[], missing?: string): Error {
  const likely = all.filter(({ fit, claim }) => fit > 0 || claim > UNTITLED);
  const best = highestFirst(likely.length > 0 ? likely : all, scoreOf);
  const offers = best.map(({ advice }) => advice.find(([own]) => own === option) ?? advice[0]);
  const advice = [...groupBy(offers, keyOf).values()]
    .slice(0, MOST_OFFERED)
    .map(([first]) => first);
  const found = advice.filter(([own]) => own === option).map(([, value]) => String(value));
  const [at, width] = [`/${option}`, table.columns.length];
  if (option === 'layout') return refuseAt(at, 'which_layout', { width }, ...advice);
  if (option === 'respondentColumn') return refuseAt(at, 'which_respondent', { found }, ...advice);
  if (option === 'nominations')
    return refuseAt(at, 'which_questions', { missing, found }, ...advice);
  return refuseAt(at, 'which_ends', { headings: table.header.slice(0, 20) }, ...advice);
}

/** If more questions name people than can be offered, and no heading tells them apart, a suggestion would be a guess. */
function refuseToGuess([best, ...others]: Proposal[]): void {
  const peers = others.filter((one) => one.fit >= SURE && scoreOf(one) > scoreOf(best) - MARGIN);
  if (best.claim > UNTITLED || peers.length < MOST_OFFERED) return;
  const asked = [best, ...peers].slice(0, 20).map(({ advice }) => advice[advice.length - 1]);
  const found = asked.map(([, value]) => String(value));
  throw refuseAt(`/${asked[0][0]}`, 'many_questions', { found });
}

export function choose(table: Table, all: Proposal[]): Recipe {
  const { options } = table.reading;
  const [best, ...others] = highestFirst(all, scoreOf);
  if (!best)
    throw question(table, options.layout === 'nominations' ? 'nominations' : 'sourceColumn', []);
  const alike = all.filter((one) => one.source === best.source && one.layout === best.layout);
  refuseToGuess(highestFirst(alike, scoreOf));
  // A survey's questions are weighed against each other where they are proposed.
  const rival = others.find((one) => best.layout === 'edges' || !alike.includes(one));
  const isClose = rival && scoreOf(rival) > scoreOf(best) - MARGIN;
  const isOpen = (one: Advice): unknown =>
    one[0] === best.doubt || (isClose && !rival.advice.map(keyOf).includes(keyOf(one)));
  const [option] = best.advice.find((one) => options[one[0]] === undefined && isOpen(one)) ?? [];
  if (option === undefined) return best;
  throw question(table, option, ['nominations', 'targetColumn'].includes(option) ? alike : all);
}
