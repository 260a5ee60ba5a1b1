import { connect } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { smallProblem } from '#src/engine/examples/problems.js';
import { startProbe, UNRULY } from '../../support/probe.js';
import { policyAt } from '../../support/problems.js';
import { until } from '../../support/process.js';

t.test('the queue, just under and just over', async (t) => {
  const { app, call, held, release } = await startProbe(t, {
    API_KEYS: 'north:n,south:s',
    SYNC_TIME_LIMIT_SECONDS: '600',
    SYNC_CONCURRENCY: '1',
    QUEUE_LENGTH: '3',
    QUEUE_LENGTH_PER_CALLER: '2',
  });
  const hold = (key, body = {}) => call('/v1/hold', { body, headers: { 'x-api-key': key } });
  const tryLater = (status, code) => ({
    status,
    headers: { 'retry-after': /^\d+$/ },
    body: { code },
  });

  const admitted = [hold('n'), hold('n'), hold('n')];
  await until(() => app.queues.long.waiting === 2, 'two to wait');
  t.match(await hold('n'), tryLater(429, 'too_many_queued'));
  admitted.push(hold('s'));
  await until(() => app.queues.long.waiting === 3, 'three to wait');
  t.match(await hold('s'), tryLater(503, 'busy'));
  t.match(await hold('s', '{ not JSON'), tryLater(503, 'busy'), 'without reading the body');
  t.match(await call('/readyz'), { status: 200 }, 'a full queue is still ready');
  t.match((await call('/metrics')).body, 'dosim_queue_requests{lane="long",state="waiting"} 3');

  admitted.push(call('/v1/hold/quick', { body: {}, headers: { 'x-api-key': 's' } }));
  await until(() => held.length === 2, 'the quick lane to run beside the full one');
  await sleep(200);
  for (let i = 0; i < 5; i++) await until(() => held.length > 0, 'the next to run').then(release);
  const limits = (await Promise.all(admitted)).map(({ body }) => body.maxSeconds);
  t.equal(limits.filter((seconds) => seconds === 600).length, 2, 'those that ran at once');
  t.equal(limits.filter((seconds) => seconds < 599.9).length, 3, 'waiting came off the limit');
});

t.test('an invitation does not wait behind the tasks of other calls', async (t) => {
  const { app, call } = await startProbe(t, { SYNC_CONCURRENCY: '4' });
  const problem = smallProblem();
  const policy = policyAt(problem, { edgeTypes: { strong: 0.5, weak: 0.2 }, attendance: 0.5 });
  const blocker = new AbortController();
  const blocked = app.pool.send(
    UNRULY,
    { input: { milliseconds: 600_000 } },
    'long',
    blocker.signal,
  );
  const file = () => call('/v1/networks/import?directed=true', { body: 'from,to\na,b' });
  const calls = [file(), file(), file()];
  await until(() => app.pool.counts.active === 4, 'the imports to wait');
  calls.push(call('/v1/invitations', { body: { ...problem, policy } }));
  await until(() => app.pool.counts.active === 5, 'the invitation to wait');

  const started = t.capture(app.pool.piscina, 'run', app.pool.piscina.run);
  blocker.abort();
  await t.rejects(blocked);
  t.same(new Set((await Promise.all(calls)).map(({ status }) => status)), new Set([200]));
  t.equal(started.calls[0].args[0].name, 'chooseInvitation');
});

t.test('requests that come together start in separate turns of the event loop', async (t) => {
  const { app, held } = await startProbe(t, { SYNC_CONCURRENCY: '20' });
  const socket = connect(app.server.address().port, '127.0.0.1');
  t.teardown(() => socket.destroy());
  socket.write('POST /v1/hold HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(20));
  const started = new Set();
  while (!started.has(20)) started.add(await nextTurn().then(() => held.length));
  started.delete(0);
  t.equal(started.size, 20);
});

t.test('work that overruns is cut off', async (t) => {
  const { app, call } = await startProbe(t, { SYNC_TIME_LIMIT_SECONDS: '1' });
  t.match(await call('/v1/hold', { body: {} }), { status: 503, body: { detail: /within 1 s/ } });
  t.equal(app.queues.long.running, 0);
});

t.test('a hang-up frees every place, even of pipelined requests', async (t) => {
  const { app, log } = await startProbe(t, {
    SYNC_CONCURRENCY: '1',
    SYNC_TIME_LIMIT_SECONDS: '600',
  });
  const socket = connect(app.server.address().port, '127.0.0.1');
  const head = 'POST /v1/hold HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n';
  socket.write(`${head}Content-Length: 2\r\n\r\n{}`.repeat(3));
  await until(() => app.queues.long.waiting === 2, 'two to wait');
  socket.destroy();
  await until(() => app.queues.long.running === 0, 'the queue to empty');
  t.equal(log.lines().filter(({ status }) => status === 499).length, 3);
});

t.test('a worker that fails takes only its own request with it', async (t) => {
  const { call, log } = await startProbe(t, { WORKERS: '2', WORKER_HEAP_MEGABYTES: '64' });
  const run = (body) => call('/v1/unruly', { body });
  for (const act of ['exit', 'throw', 'hoard']) {
    const bystander = { milliseconds: 300 };
    const answers = await Promise.all([bystander, { act, secret: 'Ada' }, bystander, {}].map(run));
    t.same(
      answers.map(({ status, body }) => body.code ?? status),
      [200, 'computation_failed', 200, 200],
      act,
    );
  }
  t.match(log.text(), 'ERR_WORKER_OUT_OF_MEMORY');
  t.notMatch(log.text(), 'Ada');
  t.match((await call('/metrics')).body, 'dosim_pool_failures_total 3');
});

t.test('draining fails readiness, refuses new work and finishes the old', async (t) => {
  const { app, call, held, release } = await startProbe(t, { SHUTDOWN_DELAY_SECONDS: '2' });
  const inProgress = call('/v1/hold', { body: {} });
  await until(() => held.length > 0, 'the request to run');
  let drained = false;
  const draining = app.drain().then(() => (drained = true));
  const [ready, served] = await Promise.all([call('/readyz'), call('/v1/echo')]);
  t.match(ready, { status: 503, body: { code: 'shutting_down' } });
  t.match(served, { status: 200, headers: { connection: 'close' } }, 'served during the delay');
  await until(async () => (await call('/v1/echo')).body.code === 'shutting_down', 'a refusal');
  t.match(await call('/healthz'), { status: 200 });
  t.notOk(drained);
  release();
  t.match(await inProgress, { status: 200 });
  await draining;
});
