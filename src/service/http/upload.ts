// The HTTP side of an import: takes a file or a form off the request.
import type { FastifyRequest } from 'fastify';
import { refusal } from '../../common/messages/refusal.js';
import type { Upload } from '../../import/tasks.js';

function isMultipart(request: FastifyRequest): boolean {
  return /^multipart\/form-data/i.test(request.headers['content-type'] ?? '');
}

/** Clients label files with any type or none, so only a file's content tells its format. */
export async function treatAsBytes(request: FastifyRequest): Promise<void> {
  if (!isMultipart(request)) request.raw.headers['content-type'] = 'application/octet-stream';
}

export async function requireMultipart(request: FastifyRequest): Promise<void> {
  if (!isMultipart(request)) throw refusal('wants_multipart', '');
}

export function uploadOf(request: FastifyRequest): Upload {
  const body = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
  const formType = request.headers['content-type'] ?? '';
  return isMultipart(request) ? { form: body, formType } : { edges: [{ bytes: body }] };
}
