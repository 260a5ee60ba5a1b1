import t from 'tap';
import { operations } from '#src/service/http/openapi/document.js';
import { startProbe } from '../../support/probe.js';

const refused = { status: 401, body: { code: 'unauthorized' } };

/** The headers with which the served document says to identify oneself: one set for each way. */
function declaredWays(t, app, secret) {
  const { security, components } = app.swagger();
  t.same(security.flatMap(Object.keys), Object.keys(components.securitySchemes));
  return Object.values(components.securitySchemes).map(({ scheme, name }) =>
    scheme ? { authorization: `${scheme} ${secret}` } : { [name]: secret },
  );
}

t.test('with keys', async (t) => {
  const { app, call } = await startProbe(t, { API_KEYS: 'north:old, north:new:er,south:s3' });
  const echo = (headers) => call('/v1/echo', { headers });

  t.match(await echo({ authorization: 'Bearer old' }), { body: { caller: 'north' } });
  t.match(await echo({ authorization: 'bearer new:er' }), { body: { caller: 'north' } }, 'rotated');
  t.match(await echo({ 'x-api-key': 's3' }), { body: { caller: 'south' } });
  t.match(await echo({ 'x-api-key': 's3', authorization: 'Bearer gateway' }), { status: 200 });
  t.match(await echo(), { ...refused, headers: { 'www-authenticate': 'Bearer' } });
  for (const key of ['', 'ol', 'oldd', 'OLD', 'north', 'north:old']) {
    t.match(await echo({ 'x-api-key': key }), refused, `"${key}" is no key`);
  }
  t.match(await echo({ authorization: 'Basic old' }), refused);
  const declared = await Promise.all(declaredWays(t, app, 's3').map(echo));
  t.same(
    declared.map(({ body }) => body.caller),
    ['south', 'south'],
    'as the document says',
  );
  t.match(await call('/%76%31/echo'), refused, 'however the path is spelt');
  t.match(await call('/v1/echo', { body: '{' }), refused, 'before the body is read');

  for (const [path, method] of operations(app.swagger())) {
    const { status } = await call(path.replace(/{\w+}/g, '1'), { method: method.toUpperCase() });
    t.equal(status, path.startsWith('/v1/') ? 401 : 200, `${method} ${path}`);
  }
});

t.test('behind a gateway that authenticates', async (t) => {
  const { app } = await startProbe(t, { CALLER_HEADER: 'X-User', TRUST_PROXY: '127.0.0.8/30,::1' });
  const from = async (remoteAddress, headers) => {
    const response = await app.inject({ url: '/v1/echo', remoteAddress, headers });
    return { status: response.statusCode, body: response.json() };
  };
  const headers = { 'x-user': 'north', 'x-forwarded-for': '127.0.0.99' };
  for (const gateway of ['127.0.0.9', '::ffff:127.0.0.9', '::1']) {
    t.same((await from(gateway, headers)).body, { caller: 'north', address: '127.0.0.99' });
  }
  t.same(declaredWays(t, app, 'north'), [{ 'X-User': 'north' }]);
  t.match(await from('127.0.0.12', headers), refused, 'not from the gateway');
  t.match(await from('127.0.0.12', { ...headers, 'x-forwarded-for': '127.0.0.9' }), refused);
  for (const name of [undefined, '', 'n'.repeat(256), ['mine', 'north']]) {
    t.match(await from('127.0.0.9', name === undefined ? {} : { 'x-user': name }), refused);
  }
});

t.test('open access ignores forwarded headers, and limits each address', async (t) => {
  const { app, call } = await startProbe(t, { RATE_LIMIT_PER_MINUTE: '1' });
  const echo = (address) => call('/v1/echo', { headers: { 'x-forwarded-for': address } });
  t.strictSame((await echo('127.0.0.98')).body, { caller: '', address: '127.0.0.1' });
  t.match(await echo('127.0.0.99'), { status: 429 });
  t.match(await app.inject({ url: '/v1/echo', remoteAddress: '127.0.0.2' }), { statusCode: 200 });
  t.same(declaredWays(t, app), [], 'the document asks for no key');
});

t.test('a port in X-Forwarded-For makes no new address, and hides no trusted proxy', async (t) => {
  const env = { RATE_LIMIT_PER_MINUTE: '1', TRUST_PROXY: '127.0.0.1,10.0.0.0/8,fd00::/8' };
  const { call } = await startProbe(t, env);
  const status = async (hops) =>
    (await call('/v1/echo', { headers: { 'x-forwarded-for': hops } })).status;
  for (const [first, ...same] of [
    [
      '192.0.2.1:5678',
      '192.0.2.1:5679',
      '192.0.2.1',
      '[::ffff:192.0.2.1]:80',
      '::ffff:192.0.2.1:80',
    ],
    ['[2001:db8::1]:5678', '[2001:DB8::1]:5679', '[2001:db8::1]', '2001:db8::1', '[2001:db8::2]:1'],
    ['2001:db8:1:1:1:1:1:1:5678', '2001:db8:1:1::1:5678', '2001:db8:1:1::1:56789'],
    ['192.0.2.2:1, 10.0.0.1:2', '192.0.2.2:3, [fd00::1]:4, 10.0.0.2', '192.0.2.9, 192.0.2.2:5'],
    ['192.0.2.3:1, 10.0.0.1:2', '192.0.2.3'],
    ['unknown:1', 'unknown:2'],
  ]) {
    t.equal(await status(first), 200, first);
    for (const hops of same) t.equal(await status(hops), 429, hops);
  }
});

t.test("the rate is a caller's own, over all their keys", async (t) => {
  const env = { API_KEYS: 'north:a,north:b,south:c', RATE_LIMIT_PER_MINUTE: '3' };
  const { call } = await startProbe(t, env);
  const echo = (key) => call('/v1/echo', { headers: { 'x-api-key': key } });
  for (const key of 'aba') t.match(await echo(key), { status: 200 });
  const over = await echo('b');
  t.match(over, { status: 429, body: { code: 'rate_limited', detail: /3 requests a minute/ } });
  t.equal(over.headers['retry-after'], String(over.body.retryAfterSeconds));
  t.match(await echo('c'), { status: 200 });
  t.match(await call('/readyz'), { status: 200 });
});
