// Turns whatever was thrown into an RFC 9457 response.
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import type { ProblemDetails } from '../../../schemas/error.js';
import { loggable } from '../../common/loggable.js';
import { ERRORS } from '../../common/messages/error-codes.js';
import { refusal, Refusal, type RefusalData } from '../../common/messages/refusal.js';

export function problemDetails(data: RefusalData, requestId: string): ProblemDetails {
  const [status, title] = ERRORS[data.code];
  return {
    type: `urn:dosim:error:${data.code}`,
    title,
    status,
    detail: data.errors[0]?.detail ?? title,
    ...data,
    requestId,
  };
}

function asRefusal(error: FastifyError, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  if (error.statusCode === 413) {
    return refusal('body_too_large', '', { bytes: request.routeOptions.bodyLimit });
  }
  if (error.code === 'FST_ERR_MAX_PARAM_LENGTH') {
    return refusal('id_too_long', '');
  }
  if (error.statusCode === 415) {
    return refusal('wants_json', '');
  }
  if (error.statusCode !== undefined && error.statusCode < 500) {
    return refusal('bad_http', '', { cause: error.message });
  }
  return Object.assign(refusal('request_failed', ''), { cause: error });
}

export function sendError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const refused = asRefusal(error, request);
  const body = problemDetails(refused.data, request.id);
  reply.errorCode = refused.code;
  if (body.status === 500) request.log.error({ failure: loggable(refused.cause) }, body.code);
  if (body.status === 401) void reply.header('www-authenticate', 'Bearer');
  // Closing on a client that is still sending would show it a broken pipe instead of this answer.
  if (body.status === 413) void reply.removeHeader('connection');
  if (body.retryAfterSeconds !== undefined) {
    void reply.header('retry-after', body.retryAfterSeconds);
  }
  void reply.code(body.status).type('application/problem+json').send(body);
}

/** Refuses a request that matches no route. If only its method is wrong, the refusal says so. */
export function refuseUnknownRoute(request: FastifyRequest): never {
  const { server } = request;
  const url = request.url.split('?')[0];
  const methods = ['GET', 'POST', 'DELETE'].filter((method) => server.findRoute({ method, url }));
  throw methods.length > 0
    ? refusal('wrong_method', '', { methods })
    : refusal('no_route', '', { basePath: server.basePath });
}
