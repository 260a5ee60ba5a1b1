// How figures, names and lists are written for a reader who is not a programmer.
import type { Quota } from '../../../../../schemas/problem.js';
import { describeQuota } from '../../../../common/messages/rule-words.js';
import {
  amount,
  chance,
  counted,
  DEFAULT_TYPE,
  headcount,
  MARGIN,
  percent,
  printable,
  rough,
} from '../../../../common/words.js';
import { groupPhrase, type Phrase } from '../../../phrase.js';
import { STAFF_READER } from '../../../staff-reader.js';
import { markup, type Markup, type Part } from './markup.js';

export { amount, chance, counted, headcount, MARGIN, percent, rough };

export function points(standardError: number): string {
  return counted(Math.max(1, Math.round(100 * MARGIN * standardError)), 'point');
}

/** The caller's own text, kept apart from the writing direction of the sentence around it. */
export function named(text: string): Markup {
  return markup`<bdi>${text}</bdi>`;
}

/** Names the ties of a kind, as in "strong ties". */
export function tiesOfType(type: string): Part {
  return type === DEFAULT_TYPE ? 'ties' : [named(type), ' ties'];
}

export function written(phrase: Phrase): Part {
  return phrase.map((piece) => {
    if (typeof piece === 'string') return piece;
    return 'name' in piece ? named(piece.name) : markup`<strong>${piece.figure}</strong>`;
  });
}

export function groupName(label: string | undefined, value: string): Part {
  return written(groupPhrase(label, value));
}

/** Words a quota, as in "at least 2 from year 10 in each round". */
export function rule(quota: Quota): Part {
  return named(describeQuota(quota, STAFF_READER));
}

export function joined(items: Part[], last = ' and '): Part[] {
  return items.map((item, i) => [i > 0 && (i === items.length - 1 ? last : ', '), item]);
}

/** Estimates the width of some text, in units of the font's size. */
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
