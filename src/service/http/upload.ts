// The HTTP side of an import: takes the body off the request, and bounds the time spent on it.
import type { FastifyRequest } from 'fastify';
import { refusal } from '../../common/messages/errors.js';
import type { Context } from '../../engine/planning/computation/context.js';

/** A bare file, or a multipart form with its Content-Type. A worker takes a form apart. */
export interface Upload {
  body: Uint8Array;
  formType?: string;
}

function isMultipart(request: FastifyRequest): boolean {
  return /^multipart\/form-data/i.test(request.headers['content-type'] ?? '');
}

/** Clients label files with any type or none, so only a file's content tells its format. */
export async function treatAsBytes(request: FastifyRequest): Promise<void> {
  if (!isMultipart(request)) request.raw.headers['content-type'] = 'application/octet-stream';
}

export async function requireMultipart(request: FastifyRequest): Promise<void> {
  if (isMultipart(request)) return;
  const detail = 'Send multipart/form-data, or send the bare file to /v1/networks/import.';
  throw refusal('unsupported_media_type', '', detail);
}

export function uploadOf(request: FastifyRequest): Upload {
  const body = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
  return { body, formType: isMultipart(request) ? request.headers['content-type'] : undefined };
}

/** Parsers cannot be asked to stop, so the signal ends their thread, which the pool replaces. */
export async function withinTimeLimit<Value>(
  context: Context,
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const seconds = context.timeLimit.maxSeconds;
  const stop = new AbortController();
  const late = `The file was not read within ${seconds} seconds. Send a smaller one, or try later.`;
  const timer = setTimeout(() => stop.abort(refusal('limit_exceeded', '', late)), seconds * 1000);
  const abandon = (): void => stop.abort(context.abandon?.reason);
  context.abandon?.addEventListener('abort', abandon);
  try {
    return await work(stop.signal);
  } finally {
    clearTimeout(timer);
    context.abandon?.removeEventListener('abort', abandon);
  }
}
