// The names that people and their tools give to columns.
import { groupBy } from '../reading/collections.js';
import * as WORDS from './vocabulary.js';

/** A name without its case, spaces and punctuation. */
export function plain(name: string): string {
  const text = name.slice(0, 255).normalize('NFKC').toLowerCase();
  return text.replace(/[^\p{L}\p{N}]/gu, '');
}

/** A name as words in lower case, without accents: `bestFriend_2` is `best friend 2`. */
export function wordsOf(name: string): string {
  const text = name.slice(0, 255).normalize('NFD').replace(/\p{M}/gu, '');
  const spaced = text.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, ' ').toLowerCase();
  return spaced.replace(/[^\p{L}\p{N}]+/gu, ' ').trim();
}

/** The form of some text, whatever it says: "Ana Berg" is "a a", and "KB-17" is "a-9". */
export function formOf(text: string): string {
  const start = text.slice(0, 255);
  return start.replace(/[\p{L}\p{M}]+/gu, 'a').replace(/\d+/g, '9');
}

/** The usual names of a tie's source and target. */
const PAIRS = [
  ...['source target', 'from to', 'ego alter', 'sender receiver', 'sender recipient'],
  ...['source destination', 'src dst', 'respondent friend', 'respondent alter'],
  ...['respondent nominee', 'nominator nominee'],
  ...['node', 'vertex', 'person', 'id'].map((stem) => `${stem}1 ${stem}2`),
].map((pair) => pair.split(' '));
const SOURCES = new RegExp(`^(${PAIRS.map(([from]) => from).join('|')})`);

export const NAMES = {
  id: [
    ...['id', 'nodeid', 'personid', 'respondent', 'respondentid', 'participant', 'participantid'],
    ...['ppid', 'pid', 'ego', 'egoid', 'studentid', 'clientid', 'subjectid', 'recordid'],
    ...['node', 'vertex', 'person', 'student', 'key'],
  ],
  /** Taken for ids only where the ties use them as such. */
  label: ['name', 'label'],
  weight: ['weight', 'strength', 'tiestrength', 'edgeweight', 'value', 'closeness', 'rating'],
  type: ['type', 'tietype', 'edgetype', 'relation', 'relationship', 'networkcanvastype'],
  probability: ['probability', 'prob', 'p'],
  direction: ['directed', 'direction', 'type'],
};

/** The usual names of the columns that say more of a tie. */
export const DETAILS = [NAMES.weight, NAMES.type, NAMES.probability, NAMES.direction].flat();

function word(pattern: string): RegExp {
  return new RegExp(String.raw`\b${pattern}\b`);
}

/** What a heading may be about, by its words. */
export const TOPICS = {
  /** Who is answering. */
  self: word(WORDS.SELF),
  surname: word(WORDS.SURNAME),
  /** Those whom they name. */
  others: word(WORDS.OTHERS),
  /** Those whom they would rather be without. */
  dislike: word(WORDS.UNFRIENDLY),
  /** A fact about them, rather than who they are. */
  attribute: word(WORDS.ATTRIBUTE),
  /** A set of people within which ids may start afresh. */
  place: /\b(class\w*|school|site|village|group|team|cohort|section|form|grade|cent(er|re)|unit)\b/,
  /** An occasion on which the same people answer again. */
  occasion: /\b(event|wave|visit|round|repeat|instance|time\w*|date|session|term|year|day)\b/,
  /** One of several runs of the whole survey. */
  wave: /\b(wave|welle|ola|vague|round|term|semester|year|visit|event|period|phase|time ?point)\b|^(time|[tw])( \d)?$/,
  /** Which of several questions a tie answers. */
  relation: /^(net(work)?|layer|question|(name )?generator)( (id|name|type|no|number))?$/,
  /** The relation that is likeliest to be wanted. */
  friendship: word(`(friendships?|${WORDS.FRIEND})`),
  /** A fact in which two rows of one person would agree. */
  identity: /\b(gender|sexe?|sexo|geschlecht|class\w*|school|birth\w*|dob)\b/,
  /** What a survey tool records by itself. */
  bookkeeping: new RegExp(`^${WORDS.BOOKKEEPING}$`),
  /** Whether a pair is tied. */
  tie: /^((is|are|has|any) )?(a )?(tied?|friends?(hip)?|knows?|known|link(ed)?|edge|exists?|nominated|named|selected|chosen|connected|connection|present)( (exists?|present|yn|y n))?$/,
  /** Whether a choice is for or against. */
  sign: /^(sign|valence|polarity)$/,
  /** Whose interview a row comes from. */
  interview: /\b(ego|interview|respondent|case)( ?(uu)?id)?$/,
};

export type Topic = keyof typeof TOPICS;

export function isAbout(topic: Topic, heading: string): boolean {
  return TOPICS[topic].test(wordsOf(heading));
}

/** Whether some text reads more like a heading than like an answer. */
export function readsAsHeading(text: string): boolean {
  const words = wordsOf(text);
  return (
    /\?|^\{["']ImportId/.test(text.slice(0, 255)) ||
    /\b(your?|first|second|third|response)\b/.test(words) ||
    [TOPICS.self, TOPICS.others, TOPICS.bookkeeping].some((topic) => topic.test(words))
  );
}

const QUALIFIERS = new RegExp(String.raw`\b${WORDS.QUALIFIER}\b`, 'g');

/** What is left of a heading without its qualifiers: "Best friend" and "Friend 2" are both "friend". */
export function coreOf(title: string): string {
  const words = wordsOf(title.replace(/bestfriend/i, 'friend'));
  return plain(words.replace(QUALIFIERS, '')).replace(/s$/, '');
}

/** Headings with the minus spelt out where that is all that tells them from others, as in +1 and -1. */
export function withSigns(names: string[]): string[] {
  const dashes = (name: string): number => name.slice(0, 255).split(/[-−–]/).length;
  if (!names.some((name) => dashes(name) > 1)) return names;
  const alike = [...groupBy(names.filter(Boolean), plain).values()];
  const withMinus = alike.flatMap((all) => {
    const fewest = Math.min(...all.map(dashes));
    return all.filter((name) => dashes(name) > fewest);
  });
  const stemOf = (name: string): string => `${plain(name).replace(/\d/g, '')} ${dashes(name)}`;
  const negative = new Set(withMinus.map(stemOf));
  return names.map((name) => (negative.has(stemOf(name)) ? `negative ${name}` : name));
}

/** Every pair of columns whose names make them the two ends of a tie. Ids come before names. */
export function namedEnds(header: string[]): [source: number, target: number][] {
  const names = header.map(plain);
  if (!names.some((name) => SOURCES.test(name))) return [];
  for (const suffixes of [['', 'id', 'node', 'nodeid', 'person'], ['name']]) {
    const find = (stem: string): number =>
      suffixes.map((suffix) => names.indexOf(stem + suffix)).find((index) => index >= 0) ?? -1;
    // Beside person3, person1 and person2 are no pair.
    const found = PAIRS.filter(([, to]) => !to.endsWith('2') || find(to.replace('2', '3')) < 0)
      .map(([from, to]): [number, number] => [find(from), find(to)])
      .filter((ends) => !ends.includes(-1));
    if (found.length > 0) return found;
  }
  return [];
}
