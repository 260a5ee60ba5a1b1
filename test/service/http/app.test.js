import t from 'tap';
import { startApp } from '../../support/app.js';
import { startProbe } from '../../support/probe.js';

const { app, call, log } = await startProbe(t, { BASE_PATH: '/api/dosim/', LOG_LEVEL: 'trace' });

t.test('a path is served with or without the prefix', async (t) => {
  t.match(await call('/api/dosim/v1/echo'), {
    status: 200,
    headers: { 'cache-control': 'no-store' },
  });
  t.match(await call('/v1/echo'), { status: 200 });
  t.match(await call('/api/dosimv1/echo'), { status: 404 });
  t.match(await call('/api/dosim', { redirect: 'manual' }), {
    headers: { location: '/api/dosim/docs' },
  });
  for (const path of ['/api/dosim/openapi.json', '/api/dosim/docs/json']) {
    t.same((await call(path)).body.servers, [{ url: '/api/dosim' }]);
  }
});

t.test('/docs takes all it needs from under the prefix', async (t) => {
  for (const page of ['/api/dosim/docs', '/api/dosim/docs/']) {
    const links = [...(await call(page)).body.matchAll(/(?:src|href)="([^"]+)"/g)];
    t.ok(links.length >= 4);
    for (const [, link] of links) {
      const { href, pathname } = new URL(link, `http://localhost${page}`);
      t.match(href, /^http:\/\/localhost\/api\/dosim\/docs\//);
      t.equal((await call(pathname)).status, 200, pathname);
    }
  }
});

t.test('a wrong URL gets problem details', async (t) => {
  const headers = { 'content-type': /application\/problem\+json/ };
  t.match(await call('/v1/nothing'), { status: 404, headers, body: { code: 'not_found' } });
  t.match(await call('/v1/nothing', { body: '{' }), { status: 404, headers });
  t.match(await call('/v1/hold'), { status: 404, body: { detail: 'This path takes POST.' } });
  t.match(await call('/v1/%zz'), { status: 400, headers, body: { code: 'invalid_request' } });
});

t.test('a line of the log carries the request id and traceparent', async (t) => {
  const traceparent = `00-${'4b'.repeat(16)}-${'f0'.repeat(8)}-01`;
  const answer = await call('/v1/echo?who=Ada', {
    headers: { traceparent, 'x-request-id': 'r-1' },
  });
  t.equal(answer.headers['x-request-id'], 'r-1');
  t.match(
    log.lines().filter(({ requestId }) => requestId === 'r-1'),
    [{ level: 'info', traceparent, method: 'GET', route: '/v1/echo', status: 200 }],
  );

  const odd = await call('/v1/Ada', { headers: { traceparent: 'Ada', 'x-request-id': 'Ada L' } });
  t.equal(odd.headers['x-request-id'], odd.body.requestId);
  t.match(log.lines().at(-1), {
    requestId: odd.body.requestId,
    route: 'unknown',
    code: 'not_found',
  });

  const err = new Error('Cannot find\n    at Ada');
  app.log.error(err);
  app.log.error({ err });
  app.log.error({ err }, err.message);
  t.match(log.lines().at(-1), { err: { type: 'Error', frames: [/app\.test\.js/] } });
  t.notMatch(log.text(), 'Ada');
});

t.test('metrics count by route, not by URL', async (t) => {
  app.observeSolver({ kind: 'plan', outcome: 'converged', seconds: 2 });
  const { headers, body } = await call('/metrics');
  t.match(headers['content-type'], /^text\/plain/);
  t.match(body, 'duration_seconds_count{method="GET",route="/v1/echo",status="200"} 3');
  t.match(body, /dosim_http_errors_total{code="not_found"} \d/);
  t.match(body, 'dosim_solver_duration_seconds_sum{kind="plan",outcome="converged"} 2');
  t.match(body, 'dosim_pool_workers 1');
  t.notMatch(body, 'Ada');
});

t.test('the staff page needs no key, and can be turned off', async (t) => {
  const on = await startApp(t, { API_KEYS: 'north:a-key-of-some-length' });
  const { status, headers, body } = await on.get('/app');
  t.match([status, headers['content-security-policy']], [200, /^default-src 'none'/]);
  const files = [...body.matchAll(/"(app\/[\w.]+)"/g)].map(([, path]) => `/${path}`);
  t.equal(files.length, 2);
  const off = await startApp(t, { STAFF_PAGE: 'false' });
  for (const path of ['/app', ...files, '/app/school.csv'])
    t.same([(await on.get(path)).status, (await off.get(path)).status], [200, 404], path);
});
