import { fileURLToPath } from 'node:url';
import autoload from '@fastify/autoload';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import type { DestinationStream } from 'pino';
import { readSettings, settingsNamed, type Env } from '../common/settings.js';
import { addressMatcher } from './http/addresses.js';
import './http/app-type.js';
import { parseJsonBody } from './http/json-body.js';
import { createLogger, QuietLogController, requestId, traceparent } from './http/logging.js';
import { refuseUnknownRoute, sendError } from './http/problem-details.js';
import { compileValidator } from './http/validator.js';

const Settings = settingsNamed(
  'LOG_LEVEL',
  'BASE_PATH',
  'TRUST_PROXY',
  'BODY_LIMIT_BYTES',
  'KEEP_ALIVE_SECONDS',
  'UPLOAD_TIMEOUT_SECONDS',
);

function folder(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** Some gateways strip the prefix and some pass it on, so a path is served with or without it. */
function withoutPrefix(url: string, prefix: string): string {
  if (url === prefix) return '/';
  return url.startsWith(`${prefix}/`) ? url.slice(prefix.length) : url;
}

/** Composes the service from every file in http/plugins/ and routes/. */
export async function buildApp(options: {
  env: Env;
  logStream?: DestinationStream;
}): Promise<FastifyInstance> {
  const settings = readSettings(Settings, options.env);
  const basePath = settings.BASE_PATH.replace(/\/$/, '');
  const uploadTimeout = settings.UPLOAD_TIMEOUT_SECONDS * 1000;
  const app = Fastify({
    loggerInstance: createLogger(settings.LOG_LEVEL, options.logStream),
    logController: new QuietLogController(),
    genReqId: requestId,
    childLoggerFactory: (logger, bindings, childOptions, raw) =>
      logger.child({ ...bindings, traceparent: traceparent(raw) }, childOptions),
    rewriteUrl: ({ url = '/' }) => withoutPrefix(url, basePath),
    trustProxy: addressMatcher(settings.TRUST_PROXY),
    bodyLimit: settings.BODY_LIMIT_BYTES,
    keepAliveTimeout: settings.KEEP_ALIVE_SECONDS * 1000,
    requestTimeout: uploadTimeout,
    http: { requestTimeout: uploadTimeout, connectionsCheckingInterval: 1000 },
    // The limit is generous, because a start can be slow on a small or busy machine.
    pluginTimeout: 120_000,
    return503OnClosing: false,
    // A URL that the router cannot read never reaches the hook that logs a request.
    frameworkErrors: (error, request, reply) => {
      sendError(error, request, reply);
      request.log.info(
        {
          method: request.method,
          route: 'unknown',
          status: reply.statusCode,
          code: reply.errorCode,
        },
        'request',
      );
    },
  }) as unknown as FastifyInstance;
  app.decorate('env', options.env);
  app.decorate('basePath', basePath);
  app.decorate('limits', {});
  app.decorateRequest('caller', '');
  app.decorateReply('errorCode', undefined);

  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    'application/json',
    { parseAs: 'buffer' },
    async (request: FastifyRequest, body: Buffer) => parseJsonBody(body),
  );
  app.setValidatorCompiler(compileValidator);
  // Responses are built from their schemas' types, so plain JSON loses nothing and starts faster.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.setErrorHandler(sendError);
  app.setNotFoundHandler(refuseUnknownRoute);
  // No key guards an unknown route, so its body is not worth reading.
  app.addHook('preParsing', async (request) => {
    if (request.is404) refuseUnknownRoute(request);
  });

  try {
    await app.register(autoload, { dir: folder('./http/plugins') });
    await app.register(autoload, { dir: folder('../../routes') });
  } catch (error) {
    // A wrong setting in one plugin must not leave another's threads or locks behind.
    await app.close().catch(() => undefined);
    throw error;
  }
  return app;
}
