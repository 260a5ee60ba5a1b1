// The ids that a file is known to use, found again however loosely they are written.
import { highestFirst, range } from '../reading/collections.js';
import { formOf } from './headings.js';

/** What is the same in ids that differ only in case, spacing or stray punctuation. */
export function spelling(id: string): string {
  if (/^[a-z\d]*$/i.test(id)) return id.toLowerCase();
  const text = id.normalize('NFKC').toLowerCase();
  // A mark between digits or a leading minus makes another number, and a slash ends a scope.
  const key = text.replace(/[\p{P}\s\p{Cf}]+/gu, (marks, at: number) => {
    const [before, after] = [text[at - 1], text[at + marks.length]];
    const isNumeric = /\d/.test(after ?? '') && (before ? /\d/.test(before) : /[-.]$/.test(marks));
    if (isNumeric) return marks.trim() || ' ';
    return before && after && marks.includes('/') ? '/' : '';
  });
  return key || id;
}

/** The letters that have a stroke or a ligature rather than an accent, as they are typed without it. */
const PLAIN_LETTERS = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' };

/** The same, without accents or the zeros that spreadsheets add, and with "Roy, Ana" as "Ana Roy". */
export function looseKey(id: string): string {
  if (/^[a-z1-9][a-z\d]*$/i.test(id)) return id.toLowerCase();
  return spelling(id.includes(',') ? id.replace(/(?<=^|\/)([^\d,/]+),([^\d,/]+)$/, '$2 $1') : id)
    .normalize('NFD')
    .replace(
      /(?<=[a-zα-ω])\p{M}+|[øłđıßæœ]/gu,
      (letter) => Reflect.get(PLAIN_LETTERS, letter) ?? '',
    )
    .replace(/(?<=^|\/)0+(?=\d)|(?<=\d)\.00?$/g, '');
}

function shapeOf(id: string): string {
  return id.toLowerCase().replace(/\d+/g, '9');
}

const PIECE = /[\p{L}\p{M}]+|\d+|[^\p{L}\p{M}\d]+/gu;

/**
 * Undoes what a tool did to an id to make a heading of it, going by the headings whose ids are
 * known: if kb_12 is KB-12, then kb_17 is KB-17.
 */
export function respell(heading: string, examples: string[][]): string {
  const pieces = (text: string): string[] => text.match(PIECE) ?? [];
  const alike = examples.filter(([other]) => formOf(other) === formOf(heading));
  const guesses = alike.map(([other, id]) => {
    const [from, to] = [pieces(other), pieces(id)];
    const change = (piece: string, at: number): string => {
      if (from[at] === to[at] || /\d/.test(piece)) return piece;
      if (!/\p{L}/u.test(piece)) return to[at];
      const isUpper = to[at] === to[at].toUpperCase();
      return isUpper ? piece.toUpperCase() : piece[0].toUpperCase() + piece.slice(1);
    };
    return from.length === to.length ? pieces(heading).map(change).join('') : heading;
  });
  return new Set(guesses).size === 1 ? guesses[0] : heading;
}

export class KnownIds {
  readonly exact: Set<string>;
  private readonly held = new Map<string, boolean>();
  private byKey?: Map<string, string>;
  private shapes?: Set<string>;
  private asNumbers?: number[];

  constructor(ids: Iterable<string>) {
    this.exact = new Set(ids);
  }

  get numbers(): number[] {
    return (this.asNumbers ??= [...this.exact].map(Number));
  }

  /** Whether the ids start among the numbers that ages, scores and points on a scale are too. */
  get areSmall(): boolean {
    return this.numbers.some((id) => id <= 100 && id > -Infinity);
  }

  /** The known id that some text stands for. */
  find(text: string, key?: string): string | undefined {
    if (this.exact.has(text)) return text;
    if (!this.byKey) {
      this.byKey = new Map();
      for (const id of this.exact) if (id.length <= 1000) this.byKey.set(looseKey(id), id);
    }
    return text.length <= 1000 ? this.byKey.get(key ?? looseKey(text)) : undefined;
  }

  /** Whether some text is a code of the same pattern, as p17 is of p1 and p2. */
  resembles(text: string): boolean {
    this.shapes ??= new Set([...this.exact].slice(0, 1000).map(shapeOf));
    return /\d/.test(text) && this.shapes.has(shapeOf(text));
  }

  anyHolds(text: string): boolean {
    const holds = this.held.get(text) ?? [...this.exact].some((id) => id.includes(text));
    this.held.set(text, holds);
    return holds;
  }
}

/** The prefix without which most of some labels are others, if it suits at least half. */
function prefixOf(labels: string[], others: string[]): string | undefined {
  const [known, [first = '']] = [new KnownIds(others), labels];
  const suited = (prefix: string): number =>
    labels.filter((one) => one.startsWith(prefix) && known.find(one.slice(prefix.length))).length;
  const prefixes = range(Math.min(first.length - 1, 19), 1)
    .filter((length) => !/^\d\d/.test(first.slice(length - 1)))
    .map((length) => first.slice(0, length));
  const least = Math.max(1, Math.min(labels.length, others.length) / 2);
  return highestFirst(prefixes, suited).find((prefix) => suited(prefix) >= least);
}

/** The id that each label of a matrix's columns stands for: its row's, or else the label as a row would spell it. */
export function matchLabels(labels: string[], ids: string[]): string[] {
  const open = new Set(ids);
  const matches = new Map(labels.filter((label) => open.delete(label)).map((id) => [id, id]));
  const left = (): string[] => labels.filter((label) => !matches.has(label));
  const pair = (spell: (label: string) => string): void => {
    const known = new KnownIds(open);
    for (const label of left()) {
      const id = known.find(spell(label));
      if (id !== undefined && open.delete(id)) matches.set(label, id);
    }
  };
  pair((label) => label);
  // R writes X7 for 7, and V1, V2, … for columns that have no names.
  const added = prefixOf(left(), [...open]);
  const lost = added ? '' : (prefixOf([...open], left()) ?? '');
  const spell = (label: string): string =>
    added && label.startsWith(added) ? label.slice(added.length) || label : lost + label;
  pair(spell);
  const areUnnamed = labels.every((label, at) => label === `V${at + 1}`);
  if (areUnnamed && labels.length === ids.length && open.size > 0) return ids;
  const examples = [...matches].slice(0, 20).map(([label, id]) => [spell(label), id]);
  return labels.map((label) => matches.get(label) ?? respell(spell(label), examples));
}
