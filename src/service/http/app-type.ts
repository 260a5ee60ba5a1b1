import type { FastifyPluginAsyncTypebox } from '@fastify/type-provider-typebox';
import type { FastifyRequest } from 'fastify';
import type { ErrorCode } from '../../common/messages/error-codes.js';
import type { Env } from '../../common/settings.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** The variables from which each plugin reads its own settings. */
    env: Env;
    /** The prefix under which callers reach the service, such as `/dosim`, or empty. */
    basePath: string;
    /** The limits that plugins have read from their settings, for the document to state. */
    limits: Record<string, number>;
  }
  interface FastifyRequest {
    /** Who is calling: the owner of whatever the request stores. Empty if access is open. */
    caller: string;
  }
  interface FastifyReply {
    /** The code of the error that was sent, for logs and metrics. */
    errorCode?: ErrorCode;
  }
}

/** The type of the plugin that each file in routes/ exports. */
export type Routes = FastifyPluginAsyncTypebox;

/** Whether a request reached a /v1 route. The matched route decides, however the URL was spelt. */
export function isApi(request: FastifyRequest): boolean {
  return request.routeOptions.url?.startsWith('/v1/') ?? false;
}
