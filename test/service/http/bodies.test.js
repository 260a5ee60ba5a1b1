import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { startProbe } from '../../support/probe.js';
import { until } from '../../support/process.js';

const ofSize = (bytes) => '{}'.padEnd(bytes);
const chunked = (text) => Readable.from(text.match(/.{1,500}/g).map((part) => Buffer.from(part)));

t.test('what is not read', async (t) => {
  const { call } = await startProbe(t, { BODY_LIMIT_BYTES: '2000' });
  const code = async (body, headers) => {
    const answer = await call('/v1/echo', { body, headers });
    return answer.body.code ?? answer.status;
  };
  t.equal(await code(ofSize(2000)), 200);
  t.equal(await code(ofSize(2001)), 'body_too_large');
  t.equal(await code(chunked(ofSize(2000))), 200);
  t.equal(await code(chunked(ofSize(2001))), 'body_too_large');
  t.equal(await code(ofSize(20_000_000)), 'body_too_large', 'told, though still sending');
  t.equal(await code('['.repeat(32) + ']'.repeat(32)), 200);
  t.equal(await code('['.repeat(33) + ']'.repeat(33)), 'limit_exceeded');
  t.equal(await code(JSON.stringify([`\\"${'[{'.repeat(40)}\\`, []])), 200, 'text does not nest');
  t.equal(await code('\ufeff{}'), 200, 'a byte order mark');
  t.equal(await code('{"a":'), 'invalid_json');
  t.equal(await code(Buffer.from('"\xe9"', 'latin1')), 'invalid_json');
  t.equal(await code(gzipSync('{}')), 'unsupported_media_type');
  t.equal(await code('{}', { 'content-type': 'text/plain' }), 'unsupported_media_type');
});

t.test('bodies in progress share a budget, of which a caller has half', async (t) => {
  const { call, held, release } = await startProbe(t, {
    API_KEYS: 'a:a,b:b,c:c',
    BODIES_IN_FLIGHT_BYTES: '4000',
  });
  const send = (route, key, body) => call(`/v1/${route}`, { body, headers: { 'x-api-key': key } });
  t.match(await send('echo', 'a', ofSize(5000)), { status: 200 }, 'one alone always fits');

  const holds = [send('hold', 'a', ofSize(1500)), send('hold', 'b', chunked(ofSize(1500)))];
  await until(() => held.length === 2, 'both to be held');
  for (const form of [String, chunked]) {
    t.match(await send('echo', 'b', form(ofSize(500))), { status: 200 });
    t.match(await send('echo', 'b', form(ofSize(501))), { body: { code: 'too_many_queued' } });
    t.match(await send('echo', 'c', form(ofSize(1000))), { status: 200 });
    t.match(await send('echo', 'c', form(ofSize(1001))), { body: { code: 'busy' } });
  }
  release();
  release();
  await Promise.all(holds);
  t.match(await send('echo', 'c', ofSize(5000)), { status: 200 }, 'all of it was given back');
});

t.test('a form that stalls is held to the same limit and budget', async (t) => {
  const { app, call } = await startProbe(t, {
    BODY_LIMIT_BYTES: '2000',
    BODIES_IN_FLIGHT_BYTES: '4000',
  });
  const part = '--b\r\nContent-Disposition: form-data; name="edges"\r\n\r\n';
  function stall(length, sent) {
    const socket = connect(app.server.address().port, '127.0.0.1');
    t.teardown(() => socket.destroy());
    const head = 'POST /v1/networks/upload HTTP/1.1\r\nHost: a\r\n';
    socket.write(
      `${head}Content-Type: multipart/form-data; boundary=b\r\n${length}\r\n\r\n${sent}`,
    );
    return socket;
  }
  const declaring = (bytes) => stall(`Content-Length: ${bytes}`, part);
  const sending = (bytes) =>
    stall('Transfer-Encoding: chunked', `${bytes.toString(16)}\r\n${part.padEnd(bytes)}\r\n`);
  const statusOf = async (socket) => String(await once(socket, 'data')).split(' ')[1];
  const echo = async (bytes) => (await call('/v1/echo', { body: ofSize(bytes) })).status;

  for (const form of [declaring, sending]) {
    t.equal(await statusOf(form(2001)), '413');
    const stalled = form(1500);
    // A bodiless call takes none of the budget, and starts only after the form has.
    await once(app.server, 'request');
    await call('/v1/echo');
    t.equal(await echo(501), 429);
    t.equal(await echo(500), 200, 'it counts for what it declared, or else for what it sent');
    t.equal(await statusOf(form(600)), '429');
    stalled.destroy();
    await until(async () => (await echo(2000)) === 200, 'its share to be given back');
  }
});

t.test('an upload that stalls is dropped', async (t) => {
  const { app } = await startProbe(t, { UPLOAD_TIMEOUT_SECONDS: '1' });
  const socket = connect(app.server.address().port, '127.0.0.1');
  const head = 'POST /v1/echo HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n';
  socket.write(`${head}Content-Length: 100\r\n\r\n{`);
  t.match(String(await once(socket, 'data')), /^HTTP\/1.1 408/);
});
