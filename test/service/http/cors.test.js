import t from 'tap';
import { startApp } from '../../support/app.js';

const KEY = 'k'.repeat(32);
const ALLOW = 'access-control-allow-origin';
const origin = 'https://cases.example.org';
const preflight = ({ send }, from) =>
  send('OPTIONS', '/v1/jobs/1', undefined, {
    origin: from,
    'access-control-request-method': 'DELETE',
    'access-control-request-headers': 'x-api-key,idempotency-key',
  });

t.test('no origin is allowed by default', async (t) => {
  const client = await startApp(t);
  t.has(await preflight(client, origin), { status: 404 });
  t.notOk((await client.get('/v1/examples', { origin })).headers[ALLOW]);
});

t.test('those listed are, and can read refusals too', async (t) => {
  const client = await startApp(t, {
    CORS_ORIGINS: 'HTTPS://Cases.example.org:443/, capacitor://localhost',
    API_KEYS: `north:${KEY}`,
  });
  t.match(await preflight(client, origin), {
    status: 204,
    headers: {
      [ALLOW]: origin,
      'access-control-allow-methods': 'DELETE',
      'access-control-allow-headers': 'x-api-key,idempotency-key',
    },
  });
  t.equal(
    (await preflight(client, 'capacitor://localhost')).headers[ALLOW],
    'capacitor://localhost',
  );
  for (const other of [`${origin}.example.net`, 'http://cases.example.org', 'null']) {
    t.notOk((await preflight(client, other)).headers[ALLOW], other);
  }

  const headers = {
    [ALLOW]: origin,
    vary: 'Origin',
    'access-control-expose-headers': 'Retry-After',
  };
  const keyed = { origin, 'x-api-key': KEY };
  t.match(await client.get('/v1/examples', keyed), { status: 200, headers });
  t.match(await client.get('/v1/examples', { origin }), { status: 401, headers });
  t.match(await client.get('/v1/nothing', keyed), { status: 404, headers });
  await client.app.drain();
  t.match(await client.get('/v1/examples', keyed), { status: 503, headers });
});

t.test('* allows all, and anything else must be an origin', async (t) => {
  t.equal((await preflight(await startApp(t, { CORS_ORIGINS: '*' }), origin)).headers[ALLOW], '*');
  for (const entry of ['example.org', `${origin}/app`, 'https://*.example.org', 'null', '']) {
    const CORS_ORIGINS = `${origin},${entry}`;
    await t.rejects(startApp(t, { CORS_ORIGINS }), /CORS_ORIGINS: entry 2 must be an origin/);
  }
});
