// A sentence in pieces, so that each medium can set off its figure and keep callers' text apart.
import { printable } from '../common/words.js';

export type Phrase = (string | { name: string } | { figure: string })[];

export function plain(phrase: Phrase): string {
  const textOf = (piece: Phrase[number]): string =>
    typeof piece === 'string' ? piece : 'name' in piece ? piece.name : piece.figure;
  return printable(phrase.map(textOf).join(''));
}

export function commas(phrases: Phrase[]): Phrase {
  return phrases.flatMap((phrase, i) => (i > 0 ? [', ', ...phrase] : phrase));
}

/** Names a group, as in "year 10" or "gender: girl". */
export function groupPhrase(label: string | undefined, value: string): Phrase {
  return label === undefined || label === 'group'
    ? [{ name: value }]
    : [{ name: label }, /\d/.test(value) ? ' ' : ': ', { name: value }];
}
