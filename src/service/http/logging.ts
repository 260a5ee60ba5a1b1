// Logs say what happened to a request, never what was in it: no URL, header, body or error message.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { LogController, type FastifyReply, type FastifyRequest } from 'fastify';
import { pino, type DestinationStream, type Logger } from 'pino';
import { loggable } from '../../common/loggable.js';

const REQUEST_ID = /^[\w.:=-]{1,128}$/;
const TRACEPARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}$/;

function wellFormed(header: unknown, pattern: RegExp): string | undefined {
  return typeof header === 'string' && pattern.test(header) ? header : undefined;
}

export function requestId({ headers }: IncomingMessage): string {
  return wellFormed(headers['x-request-id'], REQUEST_ID) ?? randomUUID();
}

export function traceparent({ headers }: IncomingMessage): string | undefined {
  return wellFormed(headers.traceparent, TRACEPARENT);
}

export function createLogger(level: string, stream?: DestinationStream): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // Anyone with a job's whole id may be able to read the job, so only its start is logged.
      serializers: { err: loggable, job: (id) => String(id).slice(0, 8) },
      hooks: {
        // By default, pino and Fastify would log an error's message, which may quote a request.
        logMethod(args, write) {
          const [first, message] = args as unknown[];
          const err = first instanceof Error ? first : (first as { err?: Error } | null)?.err;
          if (!err || (message && message !== err.message)) write.apply(this, args);
          else write.call(this, { err }, 'error');
        },
      },
    },
    stream,
  );
}

/** Fastify's own lines quote URLs. plugins/requests.ts writes one line a request in their place. */
export class QuietLogController extends LogController {
  constructor() {
    super({ disableRequestLogging: true, requestIdLogLabel: 'requestId' });
  }

  override headersAlreadySent(_error: Error, request: FastifyRequest, reply: FastifyReply): void {
    reply.log.warn({ route: request.routeOptions.url }, 'reply sent twice');
  }
}
