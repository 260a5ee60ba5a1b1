// Refusals of a file. Advice is written once, and given both in words and as suggestions.
import type { ImportOptions } from '../../../schemas/import.js';
import type { ErrorCode } from '../../common/messages/error-codes.js';
import { Refusal } from '../../common/messages/refusal.js';

type Option = keyof ImportOptions;
type Value = string | number | boolean;

/** An option that would settle something, and when it is the right one. */
export type Advice = [option: Option, value: Value, when?: string];

/** The longest value that a list option takes. */
export const MAX_VALUE = 2000;

function sendable(value: Value): string {
  return String(value).replace(/\p{Cs}/gu, '?');
}

/** Writes an option as it goes in a query. */
export function setting(option: Option, value: Value): string {
  const text = encodeURIComponent(sendable(String(value).slice(0, MAX_VALUE)));
  return `${option}=${text.replaceAll('%2C', ',')}`;
}

/** A refusal with its advice, the likeliest first. */
export function advise(code: ErrorCode, pointer: string, cause: string, advice: Advice[]): Refusal {
  if (advice.length === 0) return wordedRefusal(code, pointer, cause);
  const [[option, value, when], ...others] = advice;
  const notes = [
    when,
    ...others.map((one) => `or ${setting(one[0], one[1])} ${one[2] ?? ''}`.trim()),
  ];
  const aside = notes.filter(Boolean).join('; ');
  const detail = `${cause} Set ${option} in the query, probably ${setting(option, value)}${aside && ` (${aside})`}`;
  return new Refusal({
    code,
    errors: [{ pointer, detail }],
    suggestions: advice.map(([option, value]) => ({ option, value: sendable(value) })),
  });
}

/** Asks the caller to settle what the file leaves open. */
export function ask(question: string, likely: Advice, ...others: Advice[]): Refusal {
  return advise('option_required', `/${likely[0]}`, question, [likely, ...others]);
}

/** Asks for an option, with the values that may be right, if the file points to any. */
export function askFor(option: Option, question: string, values: Value[]): Refusal {
  const advice = values.slice(0, 8).map((value): Advice => [option, value]);
  const cause = advice.length > 0 ? question : `${question} Set ${option} in the query.`;
  return advise('option_required', `/${option}`, cause, advice);
}

/** Several questions as one refusal, with the likeliest answer to each before the rest. */
export function askTogether(questions: Refusal[]): Refusal {
  const each = questions.map(({ data }) => data.suggestions ?? []);
  const suggestions = [
    ...each.flatMap((own) => own.slice(0, 1)),
    ...each.flatMap((own) => own.slice(1)),
  ];
  return new Refusal({
    code: 'option_required',
    errors: questions.flatMap(({ data }) => data.errors),
    ...(suggestions.length > 0 && { suggestions }),
  });
}

export function invalidFile(detail: string): Refusal {
  return wordedRefusal('invalid_file', '', detail);
}

export function wordedRefusal(code: ErrorCode, pointer: string, detail: string): Refusal {
  return new Refusal({ code, errors: [{ pointer, detail }] });
}
