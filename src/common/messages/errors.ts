// The one catalogue of errors. A code is part of the API: add to it, never rename.
import type { FieldError, Suggestion } from '../../../schemas/error.js';

export const ERRORS = {
  invalid_json: [400, 'The body is not JSON'],
  invalid_request: [400, 'The request has the wrong shape'],
  unauthorized: [401, 'The caller is not identified'],
  not_found: [404, 'Not found'],
  conflict: [409, 'The request conflicts with what is stored'],
  stale_revision: [409, 'The resource has changed since it was read'],
  no_result: [409, 'The job has no result to report'],
  body_too_large: [413, 'The body is too large'],
  unsupported_media_type: [415, 'The content type is not read here'],
  invalid_network: [422, 'The network makes no sense'],
  invalid_model: [422, 'The model makes no sense'],
  invalid_history: [422, 'The history contradicts the problem'],
  invalid_quota: [422, 'A quota makes no sense'],
  quotas_infeasible: [422, 'The quotas cannot all be met'],
  invalid_fairness: [422, 'The fairness makes no sense'],
  no_round_left: [422, 'The campaign has no round left'],
  invalid_policy: [422, 'The policy string is damaged'],
  policy_mismatch: [422, 'The policy was made for other edge types'],
  invalid_invitation: [422, 'The wishes for this round contradict each other'],
  invalid_subject: [422, 'The subject cannot be evaluated'],
  invalid_parameters: [422, 'The parameters do not fit the model'],
  invalid_plan: [422, 'The plan does not fit the problem'],
  invalid_scenario: [422, 'The scenarios cannot be compared'],
  invalid_comparison: [422, 'The comparison does not fit the problem'],
  method_not_applicable: [422, 'The method cannot solve this problem'],
  limit_exceeded: [422, 'The request is over a limit'],
  use_a_job: [422, 'The problem is too large for a synchronous call'],
  idempotency_key_reused: [422, 'The idempotency key was used with another request'],
  unsupported_format: [422, 'The file is in a format that is not read'],
  invalid_file: [422, 'The file cannot be read'],
  option_required: [422, 'The file leaves something open that an option must settle'],
  rate_limited: [429, 'Too many requests'],
  too_many_queued: [429, 'This caller has too much work waiting'],
  computation_failed: [500, 'The computation failed'],
  internal_error: [500, 'Internal error'],
  busy: [503, 'The service is busy'],
  shutting_down: [503, 'The service is shutting down'],
  store_unavailable: [503, 'The store is unavailable'],
} as const satisfies Record<string, readonly [status: number, title: string]>;

export type ErrorCode = keyof typeof ERRORS;

/** A refusal as plain data, which keeps its code when it crosses a thread or is stored. */
export interface RefusalData {
  code: ErrorCode;
  errors: FieldError[];
  suggestions?: Suggestion[];
  retryAfterSeconds?: number;
}

/** An error meant for the caller. Its details may quote their ids, so they are never logged. */
export class Refusal extends Error {
  readonly code: ErrorCode;

  constructor(readonly data: RefusalData) {
    super(data.errors[0]?.detail ?? ERRORS[data.code][1]);
    this.name = 'Refusal';
    this.code = data.code;
  }
}

export function refusal(code: ErrorCode, pointer: string, detail: string): Refusal {
  return new Refusal({ code, errors: [{ pointer, detail }] });
}

/** The same refusal with each fault told otherwise, as when a request was part of a larger one. */
export function retold(original: Refusal, retell: (error: FieldError) => FieldError): Refusal {
  const errors = original.data.errors.map(retell);
  return Object.assign(new Refusal({ ...original.data, errors }), { cause: original.cause });
}

export function tryLater(code: ErrorCode, detail: string, retryAfterSeconds: number): Refusal {
  return new Refusal({ code, errors: [{ pointer: '', detail }], retryAfterSeconds });
}

/** Escapes a caller's key for use in a JSON pointer. */
export function pointerKey(key: string): string {
  return key.replaceAll('~', '~0').replaceAll('/', '~1');
}

/** Quotes a caller's text for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export type Settled<Value> = { value: Value } | { refusal: RefusalData };

/** Runs a worker's task so that a refusal survives the trip back. */
export async function settle<Value>(task: () => Value | Promise<Value>): Promise<Settled<Value>> {
  try {
    return { value: await task() };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.data };
    throw error;
  }
}
