import { shouldStop } from '#src/threads/shared/stop.js';
import { until } from '../../support/process.js';
import {
  AWKWARD_IDS,
  isRunning,
  jobWhen,
  quickJob,
  ringProblem,
  startStoreApp,
} from '../../support/store.js';

export async function jobs(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '1' });
  const { app, get, post, erase, sql } = client;
  const submit = async (body) => (await post('/v1/jobs', body)).body;

  await t.test('a job gives the answer of the synchronous route', async (t) => {
    const { plan } = quickJob(Number.MAX_SAFE_INTEGER);
    const accepted = await post('/v1/jobs', { plan });
    t.has(accepted, { status: 202, body: { status: 'queued', kind: 'plan', attempts: 0 } });
    t.equal(accepted.headers.location, `jobs/${accepted.body.id}`);
    const job = await jobWhen(client, accepted.body.id);
    t.has(job, { status: 'succeeded', attempts: 1, progress: { fraction: 1 } });
    t.equal(job.seed, Number.MAX_SAFE_INTEGER);
    t.strictSame(job.result, { plan: (await post('/v1/plans', plan)).body });
    t.equal(Date.parse(job.expiresAt) - Date.parse(job.finishedAt), 7 * 86_400_000);

    const evaluation = { ...plan, subject: { baseline: 'degree' } };
    const { result } = await jobWhen(client, (await submit({ evaluation })).id);
    t.strictSame(result, { evaluation: (await post('/v1/evaluations', evaluation)).body });

    t.has(await app.store.jobCounts(), { succeeded: 2, queued: 0, running: 0 });
    t.match(await app.metrics.metrics(), /solver_duration_seconds_count{kind="evaluation"/);
    t.same(await sql('SELECT id FROM dosim_queue.job'), [], 'a finished job leaves the queue');
  });

  await t.test('a seed is drawn on acceptance', async (t) => {
    const { id, seed } = await submit(quickJob(undefined));
    const { result } = await jobWhen(client, id);
    t.strictSame(result.plan, (await post('/v1/plans', quickJob(seed).plan)).body);
  });

  await t.test('any id comes back unchanged', async (t) => {
    const plan = { ...ringProblem(AWKWARD_IDS, 1), invitesPerRound: AWKWARD_IDS.length };
    const { result } = await jobWhen(client, (await submit({ plan })).id);
    t.strictSame(result.plan.sampled.invite.toSorted(), AWKWARD_IDS.toSorted());
  });

  await t.test('a bad request is refused before it is stored', async (t) => {
    const before = await app.store.jobCounts();
    const { plan } = quickJob(1);
    const evaluation = { ...plan, subject: { baseline: 'degree' } };
    for (const body of [{}, { plan, evaluation }]) {
      t.match(await post('/v1/jobs', body), { status: 400, body: { detail: /exactly one/ } });
    }
    const broken = structuredClone(plan);
    broken.network.edges[2].target = 'nobody';
    const policy = { strategy: [{ probability: 1, policy: 'nonsense' }] };
    for (const [body, pointer] of [
      [{ plan: broken }, '/plan/network/edges/2/target'],
      [{ evaluation: { ...plan, subject: policy } }, '/evaluation/subject/strategy/0/policy'],
      [{ plan: { ...plan, rounds: 1e6 } }, '/plan/rounds'],
    ]) {
      t.has(await post('/v1/jobs', body), { status: 422, body: { errors: [{ pointer }] } });
    }
    t.same(await app.store.jobCounts(), before);
  });

  await t.test('cancelling', async (t) => {
    // Once a plan is searching, it has an answer to fall back on.
    const isSearching = ({ progress }) => progress?.phase === 'searching';
    const release = client.holdJobs(() => [...app.store.background.runs].some(isSearching));
    const running = await submit(quickJob(1));
    const queued = await submit(quickJob(2));
    await jobWhen(client, running.id, isSearching);

    const json = { 'content-type': 'application/json' };
    const dropped = await post(`/v1/jobs/${queued.id}/cancel`, '', json);
    t.has(dropped, { status: 200, body: { status: 'cancelled', attempts: 0 } });
    t.notOk(dropped.body.result, 'a job that never ran has no result');

    const cancelling = post(`/v1/jobs/${running.id}/cancel`, {});
    await jobWhen(client, running.id, (job) => job.cancelRequested);
    release();
    t.equal((await cancelling).status, 200);
    const job = await jobWhen(client, running.id);
    t.has(job, {
      status: 'cancelled',
      result: { plan: { convergence: { stopReason: 'cancelled' } } },
    });
    t.ok(job.result.plan.sampled.invite.length > 0, 'the best so far is kept');
    t.strictSame((await post(`/v1/jobs/${running.id}/cancel`)).body, job, 'again changes nothing');
    t.has((await get(`/v1/jobs/${queued.id}`)).body, { attempts: 0 });
  });

  await t.test('a job that is cancelled long before any answer has no result', async (t) => {
    const { plan } = quickJob(1);
    for (const body of [{ plan }, { evaluation: { ...plan, subject: { baseline: 'degree' } } }]) {
      let stop;
      const release = client.holdJobs((_name, input) => (stop = input.stop));
      const { id } = await submit(body);
      await until(() => stop, 'the job to simulate');
      const cancelling = post(`/v1/jobs/${id}/cancel`);
      await until(() => shouldStop(stop), 'it to give up on a first answer');
      release();
      t.equal((await cancelling).status, 200);
      const { status, attempts, result, error } = await jobWhen(client, id);
      t.strictSame([status, attempts, result, error], ['cancelled', 1, undefined, undefined]);
    }
  });

  await t.test('erasing removes every row, whatever the job is doing', async (t) => {
    const job = { plan: ringProblem(['secret1', 'secret2', 'secret3']) };
    const done = await jobWhen(client, (await submit(job)).id);
    const release = client.holdJobs();
    const [running, queued] = [await submit(job), await submit(job)];
    await jobWhen(client, running.id, isRunning);
    t.same(await client.tablesHolding('secret1'), ['dosim.jobs']);
    t.ok((await client.tablesHolding(queued.id)).includes('dosim_queue.job'));

    for (const { id } of [queued, running, done]) {
      t.has(await erase(`/v1/jobs/${id}`), { status: 204, body: '' });
      t.equal((await get(`/v1/jobs/${id}`)).status, 404);
      t.equal((await erase(`/v1/jobs/${id}`)).status, 404);
    }
    release();
    t.has(await jobWhen(client, (await submit(quickJob(1))).id), { status: 'succeeded' });
    for (const text of ['secret1', done.id, running.id, queued.id]) {
      t.same(await client.tablesHolding(text), []);
    }
  });

  await t.test('a computation that breaks fails its own job', async (t) => {
    client.gate.fault = new Error('about p7');
    const job = await jobWhen(client, (await submit(quickJob(1))).id);
    client.gate.fault = undefined;
    t.has(job, { status: 'failed', attempts: 1, error: { code: 'computation_failed' } });
    t.notMatch(JSON.stringify(job), /p7/);
    t.has(await jobWhen(client, (await submit(quickJob(1))).id), { status: 'succeeded' });
  });

  await t.test('a row removed by hand does not block the queue', async (t) => {
    const release = client.holdJobs();
    const [first, removed, last] = [
      await submit(quickJob(1)),
      await submit(quickJob(2)),
      await submit(quickJob(3)),
    ];
    await jobWhen(client, first.id, isRunning);
    await sql('DELETE FROM dosim.jobs WHERE id = $1', [removed.id]);
    release();
    t.has(await jobWhen(client, last.id), { status: 'succeeded' });
  });

  await t.test('a job that has lost a process runs alone, and keeps its place', async (t) => {
    const { settings } = app.store;
    const concurrency = t.intercept(settings, 'JOB_CONCURRENCY', { value: 0 });
    const ids = [];
    for (const seed of [1, 2, 3]) ids.push((await submit(quickJob(seed))).id);
    await sql('UPDATE dosim.jobs SET attempts = 1 WHERE id = $1', [ids[1]]);
    concurrency.restore();
    t.intercept(settings, 'JOB_CONCURRENCY', { value: 3 });
    app.store.background.wake();
    const jobs = [];
    for (const id of ids) jobs.push(await jobWhen(client, id));
    const moments = jobs.flatMap(({ startedAt, finishedAt }) => [startedAt, finishedAt]);
    t.same(moments, moments.toSorted());
  });

  await t.test('an id of any form is simply not found', async (t) => {
    for (const id of ['1', '%00', "'", crypto.randomUUID()]) {
      t.has(await get(`/v1/jobs/${id}`), { status: 404, body: { code: 'not_found' } });
      t.equal((await post(`/v1/jobs/${id}/cancel`)).status, 404);
    }
  });
}

export async function waiting(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '1' });
  const { app, get, post, erase } = client;
  const { watch } = app.store;
  const release = client.holdJobs();
  const urls = [];
  for (const seed of [1, 2, 3])
    urls.push(`/v1/jobs/${(await post('/v1/jobs', quickJob(seed))).body.id}`);
  const [running, cancelled, erased] = urls;

  t.has(await get(`${erased}?waitSeconds=0.05`), { status: 200, body: { status: 'queued' } });
  t.has(await get(`${erased}?other=1`), { status: 200 }, 'the rest of the query is ignored');
  for (const wait of ['-1', 'soon', '', '1&waitSeconds=2']) {
    const refused = { status: 400, body: { errors: [{ pointer: '/waitSeconds' }] } };
    t.has(await get(`${erased}?waitSeconds=${wait}`), refused);
  }
  t.has(await client.as('ben').get(`${erased}?waitSeconds=20`), { status: 404 });

  const waits = t.capture(watch, 'untilOver', watch.untilOver);
  const limit = t.intercept(app.limits, 'synchronousSeconds', { value: 0.05 });
  t.has(await get(`${erased}?waitSeconds=1e9`), { status: 200 });
  t.equal(waits.calls[0].args[1], 0.05, 'a wait is cut to the synchronous limit');
  limit.restore();

  // From here on, a wait that only its time could end would outlast the test.
  t.intercept(app.limits, 'synchronousSeconds', { value: 3600 });
  const wait = (url) => get(`${url}?waitSeconds=3600`);
  const crowd = Array.from({ length: 30 }, () => wait(running));
  const [untilCancelled, untilErased] = [wait(cancelled), wait(erased)];
  await until(() => waits.calls.length === 33, 'more waits than there are connections');
  await post(`${cancelled}/cancel`);
  t.has(await untilCancelled, { status: 200, body: { status: 'cancelled' } });
  await erase(erased);
  t.has(await untilErased, { status: 404 });
  release();
  const answers = await Promise.all(crowd);
  const { body: job } = await wait(running);
  t.has(job, { status: 'succeeded', result: { plan: { seed: 1 } } });
  t.strictSame(
    answers.map(({ body }) => body),
    Array(30).fill(job),
  );
}

export async function shutdown(t, home) {
  const env = { ...(await home()), JOB_CONCURRENCY: '1', JOB_MAX_ATTEMPTS: '1' };
  const first = await startStoreApp(t, { ...env, SYNC_TIME_LIMIT_SECONDS: '3600' });
  first.holdJobs();
  const running = (await first.post('/v1/jobs', quickJob(1))).body;
  const queued = (await first.post('/v1/jobs', quickJob(2))).body;
  await until(() => first.gate.waiting, 'the job to start');
  const waits = t.capture(first.app.store.watch, 'untilOver', first.app.store.watch.untilOver);
  const waiting = first.get(`/v1/jobs/${queued.id}?waitSeconds=3600`);
  await until(() => waits.calls.length > 0, 'the wait to begin');
  await first.app.drain();
  t.has(await waiting, { status: 200, body: { status: 'queued' } }, 'a shutdown ends a wait');
  await first.app.close();

  const second = await startStoreApp(t, env);
  const release = second.holdJobs();
  await second.app.listen({ host: '127.0.0.1', port: 0 });
  await until(() => second.gate.waiting, 'work to resume with no request');
  t.has(
    (await second.get(`/v1/jobs/${running.id}`)).body,
    { status: 'running' },
    'it kept its place',
  );
  release();
  for (const { id } of [running, queued]) {
    t.has(await jobWhen(second, id), { status: 'succeeded', attempts: 1 });
  }
}
