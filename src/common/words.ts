// The words and number formats that messages and pages share, so that they read alike.

/** Sampling noise stays within this many standard errors 19 times in 20. */
export const MARGIN = 2;

/** The type of an imported tie that has no other. It is no adjective, so sentences leave it out. */
export const DEFAULT_TYPE = 'tie';

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** Writes a probability that the caller chose, which is therefore not rounded to a whole percentage. */
export function chance(probability: number): string {
  return `${Number((100 * probability).toFixed(1))}%`;
}

/** Making a format takes far longer than using it, and a list has hundreds of amounts. */
const formats: Intl.NumberFormat[] = [];

export function amount(value: number): string {
  const digits = Math.abs(value) < 100 ? 1 : 0;
  formats[digits] ??= new Intl.NumberFormat('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return formats[digits].format(value);
}

/** Writes a simulated number of people, with a decimal only below ten. */
export function rough(value: number): string {
  return value < 9.95 ? amount(value) : Math.round(value).toLocaleString('en');
}

export function headcount(count: number): string {
  return counted(count, 'person', 'people');
}

/**
 * Matches controls, halves of surrogate pairs, and marks that would break or reorder the text around
 * them.
 */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu;

/** Writes what cannot be shown as JSON would, so that two ids never look alike because of it. */
export function printable(text: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(UNPRINTABLE, (found) => found.split('').map(escaped).join(''));
}

/** Quotes a caller's text for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

/** Writes the first few items of a longer list, as in "a, b and 3 more". */
export function andMore(shown: string[], total: number): string {
  return shown.join(', ') + (total > shown.length ? ` and ${total - shown.length} more` : '');
}
