// Reads the values of flags. Each parser's error says how to write one.
import { InvalidArgumentError } from 'commander';
import Papa from 'papaparse';
import type { Fairness, Interval } from '../../../schemas/problem.js';
import type { Amount, StatedQuota } from '../../campaign/shares.js';
import { USUAL_AVERSION } from '../../campaign/work.js';

const NUMBER = String.raw`\d+(?:\.\d+)?|\.\d+`;
const RANGE = new RegExp(String.raw`^(${NUMBER})(%?)(?:\s*(?:[-–:,]|\.\.)\s*(${NUMBER})(%?))?$`);

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
  };
}

/** A whole number from `least` up, or a percentage. */
export function amountFrom(least: number): (text: string) => Amount {
  return (text) => {
    const [, percent] = new RegExp(`^(${NUMBER}) ?%$`).exec(text) ?? [];
    if (percent === undefined) return wholeNumber(least)(text);
    if (Number(percent) <= 100 && (Number(percent) > 0 || least === 0))
      return { share: Number(`${percent}e-2`) };
    throw new InvalidArgumentError('Give a share above 0% and at most 100%.');
  };
}

export function sheetName(text: string): string {
  if (/\.(csv|xlsx)$/i.test(text)) return text;
  throw new InvalidArgumentError('End its name with .csv or .xlsx.');
}

export function anyNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number, with a point for a fraction.');
}

export function seconds(text: string): number {
  if (Number(text) >= 0.001 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds.');
}

export function interval(text: string): Interval {
  const [, low, lowSign, high = low, highSign] = RANGE.exec(text.trim()) ?? [];
  const [min, max] = [low, high].map((end) => Number(`${end}e${lowSign || highSign ? -2 : 0}`));
  if (min <= max && max <= 1) return { min, max };
  throw new InvalidArgumentError('Give a range such as 0.4-0.8 or 40-80%, the lower end first.');
}

export interface TieRange {
  /** The kind of tie. Without it, the range is for every kind. */
  type?: string;
  interval: Interval;
}

export function tieRange(text: string): TieRange {
  const at = text.lastIndexOf('=');
  return { type: at < 0 ? undefined : text.slice(0, at), interval: interval(text.slice(at + 1)) };
}

export function quota(text: string): StatedQuota {
  const [, label, value, terms = ''] =
    /^(.+?)=(.+?)((?:, ?(?:min|max|per)=[\w.%]+)+)$/s.exec(text) ?? [];
  const { min, max, per } = Object.fromEntries(
    [...terms.matchAll(/(\w+)=([\w.%]+)/g)].map(([, name, given]) => [name, given]),
  ) as Partial<Record<string, string>>;
  if (!(min ?? max) || (per !== undefined && per !== 'round' && per !== 'campaign')) {
    throw new InvalidArgumentError(
      'Write it as gender=f,min=2, gender=f,min=45% or grade=9,max=3,per=campaign.',
    );
  }
  const count = amountFrom(0);
  return {
    label,
    value,
    ...(min && { min: count(min) }),
    ...(max && { max: count(max) }),
    ...(per && { per }),
  };
}

export function fairness(text: string): Fairness {
  const [, label, aversion = USUAL_AVERSION] =
    new RegExp(`^(.*?)(?:=(${NUMBER}))?$`, 's').exec(text) ?? [];
  if (label && Number(aversion) <= 10) return { label, aversion: Number(aversion) };
  throw new InvalidArgumentError('Name a column, perhaps with an aversion from 0 to 10: grade=3.');
}

/** Reads ids as a row of CSV, so that an id with a comma in it can be quoted. */
export function ids(text: string): string[] {
  const { data } = Papa.parse<string[]>(text, { delimiter: ',' });
  return data
    .flat()
    .map((id) => id.trim())
    .filter(Boolean);
}

/** Makes a flag repeatable: each use adds to a list. */
export function each<Value>(
  parse: (text: string) => Value | Value[],
): (text: string, before?: Value[]) => Value[] {
  return (text, before = []) => before.concat(parse(text));
}
