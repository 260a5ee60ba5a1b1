import { setFlagsFromString } from 'node:v8';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics } from 'prom-client';
import { buildApp } from './app.js';
import { isLoopback } from './http/addresses.js';
import { loggable } from '../common/loggable.js';
import { VERSION } from '../common/package.js';
import { readSettings, settingsNamed, SettingsError, type Env } from '../common/settings.js';
import { STOP_SIGNALS, windDownOn } from '../common/signals.js';

const Settings = settingsNamed('HOST', 'PORT', 'ALLOW_OPEN_ACCESS');

/** How long the store may take to hand its jobs back and close. */
const CLOSE_SECONDS = 15;

/**
 * How far a heap may grow past what is live before it is collected. Left alone, V8 allows up to 300%
 * on a large machine, and the service's memory then swings by a quarter under a steady load.
 */
const HEAP_GROWTH_PERCENT = 50;

const LISTEN_FAILURES = new Map([
  ['EADDRINUSE', 'another program is using that port. Set PORT to a free one'],
  ['EACCES', 'that port is not open to this user. Set PORT to 1024 or more'],
  ['EADDRNOTAVAIL', 'this machine does not have that address. Check HOST'],
  ['ENOTFOUND', 'that name is not known. Check HOST'],
  ['EAI_AGAIN', 'that name is not known. Check HOST'],
]);

async function shutDown(app: FastifyInstance, signal: string): Promise<void> {
  app.log.info({ signal }, 'draining');
  await app.drain();
  setTimeout(() => {
    app.log.error('gave up closing');
    process.exit(1);
  }, CLOSE_SECONDS * 1000).unref();
  const closed = app.close();
  app.server.closeAllConnections();
  await closed;
  app.log.info('stopped');
}

/** Listens until a signal says to stop. */
export async function serve(env: Env): Promise<void> {
  const { HOST: host, PORT: port, ALLOW_OPEN_ACCESS } = readSettings(Settings, env);
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  const app = await buildApp({ env });
  try {
    if (app.access === 'open' && !isLoopback(host) && !ALLOW_OPEN_ACCESS) {
      throw new SettingsError(
        'HOST reaches beyond this machine, and nothing identifies callers. Set API_KEYS=name:key, ' +
          'or CALLER_HEADER behind a gateway that authenticates, or ALLOW_OPEN_ACCESS=true.',
      );
    }
    collectDefaultMetrics({ register: app.metrics });
    await app.ready();
    windDownOn(STOP_SIGNALS, (signal) => void shutDown(app, signal));
    await app.listen({
      host,
      port,
      listenTextResolver: (address) => `listening: see ${address}${app.basePath}/docs`,
    });
  } catch (error) {
    await app.close();
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    const cause = (syscall === 'listen' || syscall === 'getaddrinfo') && LISTEN_FAILURES.get(code);
    throw cause ? new SettingsError(`Cannot listen on ${host} port ${port}: ${cause}.`) : error;
  }
  // Node's own report would print the message, which may quote a request.
  process.on('uncaughtException', (error) => {
    app.log.fatal({ failure: loggable(error) }, 'crashed');
    process.exit(1);
  });
  app.log.info({ version: VERSION, workers: app.pool.workers, access: app.access }, 'started');
}
