// How figures, names and lists are written for a reader who is not a programmer.
import type { Outcome } from '../../../schemas/outcome.js';
import type { Quota } from '../../../schemas/problem.js';
import { counted, MARGIN, percent } from '../../common/words.js';
import type { Model } from '../../model/model.js';
import { boundsOf } from '../../model/quotas.js';
import { markup, printable, type Markup, type Part } from './markup.js';

export { counted, MARGIN, percent };

/** A probability that the caller chose, so not rounded to a whole percentage. */
export function chance(probability: number): string {
  return `${Number((100 * probability).toFixed(1))}%`;
}

export function amount(value: number): string {
  const digits = Math.abs(value) < 100 ? 1 : 0;
  return value.toLocaleString('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

/** A number of people, to no more digits than it deserves. */
export function rough(value: number): string {
  return value < 9.95 ? amount(value) : Math.round(value).toLocaleString('en');
}

export function headcount(count: number): string {
  return counted(count, 'person', 'people');
}

export function unitOf(model: Model): string {
  const isHeadcount = model.discount === 1 && model.weight.every((weight) => weight === 1);
  return isHeadcount ? 'people' : 'weighted people';
}

/** Whether two ratios differ by no more than noise, or than a reader would see. */
export function isClose(one: Outcome, other: Outcome): boolean {
  const noise = MARGIN * Math.hypot(one.standardError, other.standardError);
  return Math.abs(one.ratio - other.ratio) <= noise || percent(one.ratio) === percent(other.ratio);
}

export function points(standardError: number): string {
  return counted(Math.max(1, Math.round(100 * MARGIN * standardError)), 'point');
}

/** The caller's own text, kept apart from the writing direction of the sentence around it. */
export function named(text: string): Markup {
  return markup`<bdi>${text}</bdi>`;
}

export function groupName(label: string | undefined, value: string): Part {
  return [label !== undefined && label !== 'group' && [named(label), ': '], named(value)];
}

/** As in "at least 2 with gender “f” in each round". */
export function rule({ label, value, min, max, per }: Quota): Part {
  const group = markup`${label === 'group' ? 'from' : ['with ', named(label)]} “${named(value)}”`;
  return markup`${boundsOf({ min, max })} ${group} ${per === 'campaign' ? 'in the campaign' : 'in each round'}`;
}

export function joined(items: Part[], last = ' and '): Part[] {
  return items.map((item, i) => [i > 0 && (i === items.length - 1 ? last : ', '), item]);
}

/** Roughly, in units of the font's size. */
export function textWidth(text: string): number {
  const widthOf = (letter: string): number =>
    letter > '\u2e7f' || 'MW@m'.includes(letter) ? 1 : /[A-Z]/.test(letter) ? 0.72 : 0.58;
  return [...text].reduce((sum, letter) => sum + widthOf(letter), 0);
}

/** Cuts out the middle, as long ids tend to differ at one end or the other. */
export function shortened(text: string, most: number): string {
  const letters = [...printable(text)];
  if (letters.length <= most) return letters.join('');
  const head = Math.floor((most - 1) / 2);
  return [...letters.slice(0, head), '…', ...letters.slice(head + 1 - most)].join('');
}
