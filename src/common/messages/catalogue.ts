// The one catalogue of every refusal and warning.
//
// A message travels as its reason and its values, beside the API's own words for it, and may be kept
// for years in a plan or a campaign. So when a message's values change, give it a new reason.
import type { Warning } from '../../../schemas/common.js';
import type { FieldError } from '../../../schemas/error.js';
import { CAMPAIGN_REFUSALS, CAMPAIGN_WARNINGS } from './campaign.js';
import { COMMAND_REFUSALS } from './command.js';
import type { ErrorCode } from './error-codes.js';
import { IMPORT_CONDITIONS, IMPORT_QUESTIONS } from './import-questions.js';
import { IMPORT_REFUSALS } from './import-refusals.js';
import { IMPORT_WARNINGS } from './import-warnings.js';
import { PROBLEM_REFUSALS } from './problem-refusals.js';
import { PROBLEM_WARNINGS } from './problem-warnings.js';
import { API_READER, type Message, type Reader, type Wording } from './reader.js';
import { REQUEST_REFUSALS } from './requests.js';
import { RESULT_WARNINGS } from './result-warnings.js';
import { REVIEW_REFUSALS, REVIEW_WARNINGS } from './review.js';
import { SERVICE_REFUSALS } from './service.js';
import { SUBJECT_REFUSALS } from './subject-refusals.js';
import type { WarningCode } from './warning-codes.js';

export const REFUSALS = {
  ...REQUEST_REFUSALS,
  ...PROBLEM_REFUSALS,
  ...SUBJECT_REFUSALS,
  ...REVIEW_REFUSALS,
  ...SERVICE_REFUSALS,
  ...CAMPAIGN_REFUSALS,
  ...COMMAND_REFUSALS,
  ...IMPORT_REFUSALS,
  ...IMPORT_QUESTIONS,
} satisfies Record<string, { code: ErrorCode }>;

export const WARNINGS = {
  ...PROBLEM_WARNINGS,
  ...RESULT_WARNINGS,
  ...REVIEW_WARNINGS,
  ...CAMPAIGN_WARNINGS,
  ...IMPORT_WARNINGS,
} satisfies Record<string, { code: WarningCode }>;

const CATALOGUE = new Map<string | undefined, { word: Wording }>([
  ...Object.entries(REFUSALS),
  ...Object.entries(WARNINGS),
  ...Object.entries(IMPORT_CONDITIONS),
]);

/** What an entry must be given: its values, if it has any. */
export type ValuesOf<Entry extends { word: Wording }> = Parameters<
  Entry['word']
>[0] extends undefined
  ? []
  : [values: Parameters<Entry['word']>[0]];

export function worded({ reason, values }: Message, reader: Reader): string {
  const entry = CATALOGUE.get(reason);
  if (!entry) throw new RangeError('The catalogue has no such message.');
  return entry.word((values && JSON.parse(values)) as never, {
    ...reader,
    say: (inner) => worded(inner, reader),
  });
}

/**
 * A warning or an error in a reader's words. One from another release, or one that a caller has
 * altered, may not fit the catalogue, and then keeps the words that it came with.
 */
export function wordFor(reader: Reader, told: Warning | FieldError): string {
  try {
    return worded(told, reader);
  } catch {
    return 'message' in told ? told.message : told.detail;
  }
}

/** A message as it travels, and the API's words for it. */
export function compose(reason: string, values: unknown): [Message, string] {
  const message = { reason, ...(values !== undefined && { values: JSON.stringify(values) }) };
  return [message, worded(message, API_READER)];
}

/** A message without its words, to stand inside another. */
export function messageOf({ reason, values }: Message): Message {
  return { reason, values };
}
