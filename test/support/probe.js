import { once } from 'node:events';
import { Writable } from 'node:stream';
import { buildApp } from '#src/service/app.js';
import { scratchDataDir } from './data-dir.js';

/** The name by which the pool finds test/fixtures/workers/unruly.js. */
export const UNRULY = '../../test/fixtures/workers/unruly';

/** A stream for the app's logs, and what has been written to it. */
export function logSink() {
  let text = '';
  const stream = new Writable({ write: (chunk, _encoding, done) => ((text += chunk), done()) });
  return { stream, text: () => text, lines: () => text.trim().split('\n').map(JSON.parse) };
}

/**
 * The real app on loopback, with routes whose work a test controls: /v1/echo names its caller,
 * /v1/hold computes until `release()`, and /v1/unruly runs its body on the unruly worker.
 */
export async function startProbe(t, env = {}) {
  const log = logSink();
  const { DATA_DIR, remove } = scratchDataDir();
  const app = await buildApp({ env: { WORKERS: '1', DATA_DIR, ...env }, logStream: log.stream });
  const held = [];
  const hidden = { schema: { hide: true } };
  app.all('/v1/echo', hidden, (request) => ({ caller: request.caller, address: request.ip }));
  const hold = (lane) => (_request, reply) =>
    app.compute(reply, lane, async ({ timeLimit, abandon }) => {
      await Promise.race([new Promise((resolve) => held.push(resolve)), once(abandon, 'abort')]);
      abandon.throwIfAborted();
      return timeLimit;
    });
  app.post('/v1/hold', hidden, hold('long'));
  app.post('/v1/hold/quick', hidden, hold('quick'));
  app.post('/v1/unruly', hidden, (request, reply) =>
    app.compute(reply, 'long', () => app.pool.send(UNRULY, { input: request.body }, 'long')),
  );
  t.teardown(() => (app.server.closeAllConnections(), app.close().then(remove)));
  const url = await app.listen({ host: '127.0.0.1', port: 0 });

  /** Gets, or posts if there is a body: text and streams as they are, anything else as JSON. */
  async function call(path, { body, headers, ...options } = {}) {
    const asIs = typeof body === 'string' || body instanceof Buffer || body?.[Symbol.asyncIterator];
    const response = await fetch(url + path, {
      ...(body !== undefined && { method: 'POST', body: asIs ? body : JSON.stringify(body) }),
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      duplex: 'half',
      ...options,
    });
    const isJson = /json/.test(response.headers.get('content-type'));
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: await (isJson ? response.json() : response.text()),
    };
  }
  return { app, url, log, call, held, release: () => held.shift()() };
}
