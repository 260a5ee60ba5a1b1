import { buildApp } from '#src/service/app.js';
import { keepKernelCompiled } from './compiled.js';
import { scratchDataDir } from './data-dir.js';

/** The real app, closed when the test ends. `post` and `get` return the status and parsed body. */
export async function startApp(t, env = {}, logStream = undefined) {
  keepKernelCompiled();
  const { DATA_DIR, remove } = scratchDataDir();
  const app = await buildApp({
    env: { LOG_LEVEL: 'silent', WORKERS: '1', DATA_DIR, ...env },
    logStream,
  });
  t.teardown(() => app.close().then(remove));
  await app.ready();
  const send = async (method, url, payload, headers) => {
    const response = await app.inject({ method, url, payload, headers });
    const isJson = /json/.test(response.headers['content-type']);
    const body = isJson ? response.json() : response.body;
    return { status: response.statusCode, headers: response.headers, body };
  };
  return {
    app,
    send,
    get: (url, headers) => send('GET', url, undefined, headers),
    post: (url, payload, headers) => send('POST', url, payload, headers),
  };
}
