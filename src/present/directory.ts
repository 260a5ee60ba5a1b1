// Finds people by what staff type or paste: a code, or a name that is shown beside it.
import { closest, distance } from 'fastest-levenshtein';
import type { Work } from '../../schemas/work.js';
import { problemOf } from '../campaign/work.js';
import { printable } from '../common/words.js';

/** Text as it is searched, without capitals or accents. */
export function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The same for "Åberg, Mário" and "mario aberg", and for 007 and 7. */
function keyOf(text: string): string {
  const words = folded(text).match(/[\p{L}\p{N}]+/gu) ?? [];
  const plain = words.map((word) => word.replace(/^0+(?=\d+$)/, ''));
  return (/\d/.test(text) ? plain : plain.sort()).join(' ');
}

/** A part of a pasted list that means nobody, or several people. `guesses` are those whom it may mean. */
export interface Stranger {
  text: string;
  guesses: string[];
}

const MOST_GUESSED = 20;

export class Directory {
  private readonly names: Map<string, string>;
  private readonly exact = new Map<string, string>();
  private readonly loose = new Map<string, string[]>();
  private readonly searched = new Map<string, string>();

  constructor(ids: string[], shown: Work['shown']) {
    this.names = new Map(
      shown?.people.map(({ id, values }) => [id, values.filter(Boolean).join(' ')]),
    );
    for (const id of ids) {
      const name = this.nameOf(id) ?? '';
      this.exact.set(printable(id).trim(), id);
      this.searched.set(id, folded(`${printable(id)} ${name}`));
      // Where ids start afresh in each class, the class and a slash stand before them.
      const forms = [id, id.slice(id.indexOf('/') + 1), name, `${id} ${name}`, `${name} ${id}`];
      for (const key of new Set([...new Set(forms)].map(keyOf)))
        if (key && !this.loose.get(key)?.push(id)) this.loose.set(key, [id]);
    }
  }

  /** What is shown beside someone's code, if anything is. */
  nameOf(id: string): string | undefined {
    const name = this.names.get(id);
    return name && name !== id ? name : undefined;
  }

  /** Someone in a sentence, as in "Ana Roy (7A-01)". */
  called(id: string): string {
    const name = this.nameOf(id);
    return name ? `${name} (${id})` : id;
  }

  /** Tests whether a person's code and name, with any more text, hold every word that was typed. */
  matcher(typed: string): (id: string, more?: string) => boolean {
    // Plain letters must start a word, so that "ana" does not find every Tanaka.
    const tests = folded(typed)
      .split(/\s+/)
      .filter(Boolean)
      .map((word) => {
        const start = /^[a-z]+$/.test(word) ? new RegExp(`(?<![a-z])${word}`) : undefined;
        return (text: string) => start?.test(text) ?? text.includes(word);
      });
    return (id, more = '') => {
      const text = `${this.searched.get(id)} ${more && folded(more)}`;
      return tests.every((test) => test(text));
    };
  }

  search(typed: string): string[] {
    const matches = this.matcher(typed);
    return [...this.searched.keys()].filter((id) => matches(id));
  }

  /** Those whom a code or a name may mean. */
  find(text: string): string[] {
    const id = this.exact.get(text.trim());
    return id === undefined ? (this.loose.get(keyOf(text)) ?? []) : [id];
  }

  private guess(text: string): string[] {
    const key = keyOf(text);
    const near = closest(key, [...this.loose.keys()]) ?? '';
    return distance(key, near) <= Math.max(1, key.length / 4) ? (this.loose.get(near) ?? []) : [];
  }

  /** The parts of a line that each stand for one person. */
  private partsOf(line: string): string[] {
    const isKnown = (text: string): boolean => this.find(text).length > 0;
    if (this.exact.has(line.trim()) || this.find(line).length === 1) return [line];
    // A row from a spreadsheet has other cells too, and a code there settles a name that two people share.
    const cells = line.split('\t');
    const sure = cells.filter((cell) => this.find(cell).length === 1);
    if (cells.length > 1 && sure.length > 0) {
      const isRow = sure.length < cells.filter((cell) => cell.trim()).length;
      return isRow ? sure.slice(0, 1) : sure;
    }
    if (isKnown(line)) return [line];
    return line.split(/[,;]/).flatMap((part) => {
      const words = part.trim().split(/\s+/);
      return !isKnown(part) && words.every(isKnown) ? words : [part];
    });
  }

  /** Reads a list with a person on each line, or divided by commas. Nobody is taken on a guess. */
  read(text: string): { ids: string[]; strangers: Stranger[] } {
    const ids = new Set<string>();
    const strangers: Stranger[] = [];
    for (const part of text.split(/[\r\n]+/).flatMap((line) => this.partsOf(line))) {
      const found = this.find(part);
      if (found.length === 1) ids.add(found[0]);
      else if (part.trim()) {
        const isGuessed = found.length === 0 && strangers.length < MOST_GUESSED;
        strangers.push({ text: part.trim(), guesses: isGuessed ? this.guess(part) : found });
      }
    }
    return { ids: [...ids], strangers };
  }
}

const known = new WeakMap<object, { shown: Work['shown']; directory: Directory }>();

export function directoryOf(work: Work): Directory {
  const { shown, record } = work;
  const before = known.get(record.start.network);
  if (before && before.shown === shown) return before.directory;
  const ids = problemOf(work).network.nodes.map(({ id }) => id);
  const directory = new Directory(ids, shown);
  known.set(record.start.network, { shown, directory });
  return directory;
}
