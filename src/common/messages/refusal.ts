// Refusals: errors that are meant for the caller, made from the catalogue.
import type { TableRow } from '../../../schemas/common.js';
import type { FieldError, Suggestion } from '../../../schemas/error.js';
import { compose, REFUSALS, type ValuesOf } from './catalogue.js';
import { ERRORS, type ErrorCode } from './error-codes.js';

type Refusals = typeof REFUSALS;
export type RefusalReason = keyof Refusals;

/** A refusal as plain data, which keeps its code when it crosses a thread or is stored. */
export interface RefusalData {
  code: ErrorCode;
  errors: FieldError[];
  suggestions?: Suggestion[];
  table?: TableRow[];
  retryAfterSeconds?: number;
}

/** An error meant for the caller. Its details may quote their ids, so they are never logged. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  readonly errors: FieldError[];
  readonly suggestions?: Suggestion[];
  readonly table?: TableRow[];

  constructor(readonly data: RefusalData) {
    super(data.errors[0]?.detail ?? ERRORS[data.code][1]);
    this.name = 'Refusal';
    this.code = data.code;
    this.errors = data.errors;
    this.suggestions = data.suggestions;
    this.table = data.table;
  }
}

/** One thing that is wrong, at a JSON pointer into the request. */
export function fault<Reason extends RefusalReason>(
  reason: Reason,
  pointer: string,
  ...[values]: ValuesOf<Refusals[Reason]>
): FieldError {
  const [data, detail] = compose(reason, values);
  return { pointer, detail, ...data };
}

export function refusal<Reason extends RefusalReason>(
  reason: Reason,
  pointer: string,
  ...values: ValuesOf<Refusals[Reason]>
): Refusal {
  return new Refusal({ code: REFUSALS[reason].code, errors: [fault(reason, pointer, ...values)] });
}

/** Refuses a request that is worth sending again after some seconds. */
export function tryLater<Reason extends RefusalReason>(
  reason: Reason,
  retryAfterSeconds: number,
  ...values: ValuesOf<Refusals[Reason]>
): Refusal {
  return new Refusal({ ...refusal(reason, '', ...values).data, retryAfterSeconds });
}

/** The same refusal with each fault told otherwise, as when a request was part of a larger one. */
export function retold(
  original: Refusal,
  retell: (error: FieldError) => FieldError,
  code = original.code,
): Refusal {
  const data = { ...original.data, code, errors: original.errors.map(retell) };
  return Object.assign(new Refusal(data), { cause: original.cause });
}
