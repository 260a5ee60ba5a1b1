// Columns whose headings differ only by a number, such as Friend1Name … Friend6Name, or not at all.
import { groupBy } from '../reading/collections.js';
import { plain } from './headings.js';
import { FRIEND } from './vocabulary.js';

export interface Series<Member = unknown> {
  /** The words before and after the number, made plain. */
  before: string;
  after: string;
  numbered: boolean;
  /** What to call it in an option. */
  label: string;
  /** Its columns, and the number of each. Those with no number are counted from 1. */
  columns: Member[];
  numbers: number[];
  /** Columns whose number an earlier one has. */
  repeats: Member[];
}

/** The last number in a name, such as 2 or 2nd, that is not a wave's. So Q5_1 and Q5_2 are the series Q5. */
const NUMBER =
  /(?<!\d|[\W_](?:[wt]|wave)[\W_]?)\d+((st|nd|rd|th)(?![a-z]))?(?=\D*([\W_]([wt]|wave)[\W_]?\d+)?$)/i;
const PERSON = /(friend|alter|nom|nomination|nominee|peer|contact|net|name|choice|tie)s?(id)?$/;
const FRIENDS = new RegExp(`^${FRIEND}$`);

/** Sorts all the columns that have a name into series. */
export function seriesOf<Member>(names: string[], members: Member[]): Series<Member>[] {
  const parted = names.flatMap((name, at) => {
    const found = name.length <= 255 && /\p{L}/u.test(name) ? NUMBER.exec(name) : null;
    const start = name.slice(0, found?.index ?? 255);
    const end = found ? name.slice(found.index + found[0].length) : '';
    const key = found ? `${plain(start)} ${plain(end)}` : plain(start);
    return name ? { key, start, end, digits: found?.[0], member: members[at] } : [];
  });
  const alike = groupBy(parted, ({ key }) => key);
  return [...alike.values()].map((all) => {
    const [{ start, end, digits }] = all;
    const byNumber = groupBy(all, (one) => (one.digits ? parseInt(one.digits) : one));
    return {
      before: plain(start),
      after: plain(end),
      numbered: digits !== undefined,
      label: (start + end).replace(/[^\p{L}\p{N}]/gu, ''),
      columns: [...byNumber.values()].map(([{ member }]) => member),
      numbers: [...byNumber.keys()].map((key, at) => (typeof key === 'number' ? key : at + 1)),
      repeats: [...byNumber.values()].flatMap((same) => same.slice(1).map(({ member }) => member)),
    };
  });
}

/** The series that an option names: by its whole label or, as Friend names Friend1Name, by its start. */
export function seriesCalled<One extends Series>(all: One[], name: string): One | undefined {
  const exact = all.filter(({ label }) => plain(label) === plain(name));
  const loose = all.filter((one) => one.before === plain(name) && /^(name|id)$/.test(one.after));
  return exact.find(({ numbered }) => numbered) ?? (loose.length === 1 ? loose[0] : exact.at(0));
}

export function holdsStrengths({ before, after }: Pick<Series, 'before' | 'after'>): boolean {
  return /strength|weight|closeness|rating|howclose|close$/.test(before + after);
}

/** Whether a series is called something that means people who were named. */
export function holdsPeople({ before, after, numbered }: Series): boolean {
  const isPerson = numbered && (PERSON.test(before) || FRIENDS.test(before));
  return isPerson && /^(name|id)?((w|t|wave)\d+)?$/.test(after);
}

/** Whether a series has several columns of people who were named. */
export function isRunOfPeople(series: Series): boolean {
  return holdsPeople(series) && series.columns.length > 1;
}
