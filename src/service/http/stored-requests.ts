// Reads from a request what the store needs to know of it.
import type { Creation } from '../database/idempotency.js';
import type { Address } from '../database/rows.js';

export function addressOf(request: { caller: string; params: { id: string } }): Address {
  return { caller: request.caller, id: request.params.id };
}

export function creationOf<Body>(request: {
  caller: string;
  headers: { 'idempotency-key'?: string };
  body: Body;
}): Creation<Body> {
  const { caller, headers, body } = request;
  return { caller, idempotencyKey: headers['idempotency-key'], body };
}
