// Refusals of a file, and the options that would settle them.
import type { Suggestion } from '../../../schemas/common.js';
import type { FieldError } from '../../../schemas/error.js';
import type { ImportOptions } from '../../../schemas/import.js';
import { compose, REFUSALS, wordFor } from '../../common/messages/catalogue.js';
import type { ErrorCode } from '../../common/messages/error-codes.js';
import type { Condition } from '../../common/messages/import-questions.js';
import { API_READER, type Wording } from '../../common/messages/reader.js';
import { Refusal, type RefusalReason } from '../../common/messages/refusal.js';

export type Option = keyof ImportOptions;
type Value = string | number | boolean;

/** An option that would settle something, and when it is the right one. */
export type Advice = [option: Option, value: Value, when?: Condition];

/** The values that an entry of the catalogue is worded from. Without any, they are `{}`. */
export type Values<Entry extends { word: Wording }> = Parameters<Entry['word']>[0] extends undefined
  ? Record<string, never>
  : Parameters<Entry['word']>[0];
export type RefusalValues<Reason extends RefusalReason> = Values<(typeof REFUSALS)[Reason]>;

/** The longest value that a list option takes. */
export const MAX_VALUE = 2000;
/** A message quotes 80 characters of a cell, and one more tells it that the cell goes on. */
const MAX_QUOTED = 81;

/** A message's values, with every text cut to what its words will show. */
export function brief(values: unknown): unknown {
  const cut = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.slice(0, MAX_QUOTED) : value;
  return JSON.parse(JSON.stringify(values, cut));
}

export function suggestionOf([option, value, condition]: Advice): Suggestion {
  const sendable = String(value)
    .slice(0, MAX_VALUE)
    .replace(/\p{Cs}/gu, '?');
  if (!condition) return { option, value: sendable };
  return { option, value: sendable, when: compose(condition, undefined)[1], reason: condition };
}

/** Suggestions as they go in a query, for a caller who reads only the API's words. */
export function inQuery(suggestions: Suggestion[]): string {
  const each = suggestions.map(({ option, value, when = '' }) =>
    `${API_READER.option(option, value)} ${when}`.trim(),
  );
  return each.join('; or ');
}

/** A refusal whose errors each end in their advice. Its own suggestions start with the likeliest of each. */
export function advised(code: ErrorCode, errors: FieldError[]): Refusal {
  const worded = errors.map(({ suggestions = [], ...error }) => {
    const cause = wordFor(API_READER, error);
    const option = suggestions[0]?.option ?? (code === 'option_required' && error.pointer.slice(1));
    const detail = option ? `${cause} Set ${option} in the query` : cause;
    if (suggestions.length === 0) return { ...error, detail: option ? `${detail}.` : detail };
    return { ...error, detail: `${detail}, probably ${inQuery(suggestions)}`, suggestions };
  });
  const each = errors.map(({ suggestions = [] }) =>
    suggestions.map(({ option, value }) => ({ option, value })),
  );
  const suggestions = [
    ...each.flatMap((own) => own.slice(0, 1)),
    ...each.flatMap((own) => own.slice(1)),
  ];
  return new Refusal({ code, errors: worded, ...(suggestions.length > 0 && { suggestions }) });
}

/** A refusal at a JSON pointer, with its advice, the likeliest first. */
export function refuseAt<Reason extends RefusalReason>(
  pointer: string,
  reason: Reason,
  values: RefusalValues<Reason>,
  ...advice: Advice[]
): Refusal {
  const message = { reason, values: JSON.stringify(brief(values)) };
  return advised(REFUSALS[reason].code, [
    { pointer, detail: '', ...message, suggestions: advice.map(suggestionOf) },
  ]);
}

/** A refusal of the whole file. */
export function refuse<Reason extends RefusalReason>(
  reason: Reason,
  values = {} as RefusalValues<Reason>,
  ...advice: Advice[]
): Refusal {
  return refuseAt('', reason, values, ...advice);
}

/** Asks the caller to settle what the file leaves open. */
export function ask<Reason extends RefusalReason>(
  reason: Reason,
  values: RefusalValues<Reason>,
  likely: Advice,
  ...others: Advice[]
): Refusal {
  return refuseAt(`/${likely[0]}`, reason, values, likely, ...others);
}

/** Asks for an option, with the values that may be right, if the file points to any. */
export function askFor<Reason extends RefusalReason>(
  option: Option,
  reason: Reason,
  values: RefusalValues<Reason>,
  likely: Value[],
): Refusal {
  const advice = likely.slice(0, 8).map((value): Advice => [option, value]);
  return refuseAt(`/${option}`, reason, values, ...advice);
}
