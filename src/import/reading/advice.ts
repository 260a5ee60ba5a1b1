// Refusals of a file, and the options that would settle them.
import type { Suggestion } from '../../../schemas/common.js';
import type { FieldError } from '../../../schemas/error.js';
import type { ImportOptions } from '../../../schemas/import.js';
import { compose, REFUSALS, wordFor } from '../../common/messages/catalogue.js';
import type { ErrorCode } from '../../common/messages/error-codes.js';
import type { Condition } from '../../common/messages/import-questions.js';
import { API_READER, type Wording } from '../../common/messages/reader.js';
import { Refusal, type RefusalReason as Reason } from '../../common/messages/refusal.js';

export type Option = keyof ImportOptions;
/** A value of an option. A column or a list stands for the text that `String` makes of it. */
type Value = string | number | boolean | object;
/** An option that would settle something, and when it is the right one. */
export type Advice = [option: Option, value: Value, when?: Condition];

/** The values that an entry of the catalogue is worded from. Without any, they are `{}`. */
export type Values<Entry extends { word: Wording }> = Parameters<Entry['word']>[0] extends undefined
  ? Record<string, never>
  : Parameters<Entry['word']>[0];
/** A reason to refuse, its values, and its advice with the likeliest first. */
export type Fault<Why extends Reason> = [Why, Values<(typeof REFUSALS)[Why]>?, ...Advice[]];

/** The longest value that a list option takes. */
export const MAX_VALUE = 2000;
/** A message quotes 80 characters of a cell, and one more tells it that the cell goes on. */
const MAX_QUOTED = 81;

/** A message's values as JSON, with every text cut to what its words will show. */
export function brief(values: unknown): string {
  const cut = (text: string): string => text.slice(0, MAX_QUOTED);
  return JSON.stringify(values, (_, value) => (typeof value === 'string' ? cut(value) : value));
}

/** Advice to give an option one of several values, each under the condition on which it is right. */
export function ways(option: Option, values: Partial<Record<Condition, Value>>): Advice[] {
  return Object.entries(values).map(([when, value]) => [option, value, when as Condition]);
}

export function suggestionOf([option, given, reason]: Advice): Suggestion {
  const text = String(given).slice(0, MAX_VALUE);
  const value = text.replace(/\p{Cs}/gu, '?');
  return { option, value, ...(reason && { when: compose(reason, undefined)[1], reason }) };
}

/** Suggestions as they go in a query, for a caller who reads only the API's words. */
export function inQuery(suggestions: Suggestion[]): string {
  return suggestions
    .map(({ option, value, when = '' }) => `${API_READER.option(option, value)} ${when}`.trim())
    .join('; or ');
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
  const each = errors.map(({ suggestions = [] }) => suggestions);
  const all = [...each.flatMap((own) => own.slice(0, 1)), ...each.flatMap((own) => own.slice(1))];
  const suggestions = all.map(({ option, value }) => ({ option, value }));
  return new Refusal({ code, errors: worded, ...(suggestions.length > 0 && { suggestions }) });
}

/** A refusal at a JSON pointer. */
export function refuseAt<Why extends Reason>(pointer: string, ...fault: Fault<Why>): Refusal {
  const [reason, values = {}, ...advice] = fault;
  const error = { pointer, detail: '', reason, values: brief(values) };
  return advised(REFUSALS[reason].code, [{ ...error, suggestions: advice.map(suggestionOf) }]);
}

/** A refusal of the whole file. */
export function refuse<Why extends Reason>(...fault: Fault<Why>): Refusal {
  return refuseAt('', ...fault);
}

/** Asks the caller to settle what the file leaves open. */
export function ask<Why extends Reason>(...fault: Fault<Why>): Refusal {
  return refuseAt(`/${fault[2][0]}`, ...fault);
}

/** Asks for an option, with the values that may be right, if the file points to any. */
export function askFor<Why extends Reason>(
  option: Option,
  likely: Value[],
  ...[reason, values]: Fault<Why>
): Refusal {
  const advice = likely.slice(0, 8).map((value): Advice => [option, value]);
  return refuseAt(`/${option}`, reason, values, ...advice);
}

/** The result of a step, or its refusal. */
export function attempt<Result>(step: () => Result): Result | Refusal {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
