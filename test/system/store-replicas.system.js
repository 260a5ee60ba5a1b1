import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import t from 'tap';
import {
  allCame,
  came,
  campaignBody,
  endlessJob,
  isRunning,
  jobWhen,
  listAll,
  people,
  quickJob,
  ringProblem,
  startCampaign,
  startStoreService,
} from '../support/store.js';
import { debianPostgres, query, startPostgres } from '../support/postgres.js';
import { until } from '../support/process.js';

t.setTimeout(600_000);
const postgres = await startPostgres(t, debianPostgres());
const home = async (env) => ({ DATABASE_URL: await postgres.createDatabase(), ...env });

/** The jobs for which a process logged a given message. */
function logged(service, message) {
  const lines = service.output().split('\n').slice(0, -1);
  return lines.filter((line) => line.includes(message)).map((line) => JSON.parse(line).job);
}

t.test('two replicas share 100 jobs, one is killed, and each job has one result', async (t) => {
  const env = await home({ JOB_LEASE_SECONDS: '5' });
  const sql = (text) => query(env.DATABASE_URL, text);
  const front = await startStoreService(t, { ...env, JOB_CONCURRENCY: '0' });
  const ids = [];
  for (let seed = 0; seed < 100; seed++)
    ids.push((await front.post('/v1/jobs', quickJob(seed))).body.id);
  // The database itself notes every write of a result.
  await sql(`
    CREATE TABLE writes (id uuid);
    CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN INSERT INTO writes VALUES (NEW.id); RETURN NEW; END';
    CREATE TRIGGER note AFTER UPDATE OF result ON dosim.jobs FOR EACH ROW EXECUTE FUNCTION note()`);

  const [doomed, survivor] = await Promise.all([1, 2].map(() => startStoreService(t, env)));
  const finished = (service) => logged(service, 'job run ended');
  await until(() => [doomed, survivor].every((one) => finished(one).length >= 5), 'both to work');
  // Each runs two at a time, so with three running, one is the doomed replica's.
  await until(async () => {
    doomed.child.kill('SIGSTOP');
    await sleep(100);
    const [{ jobs }] = await sql(
      `SELECT count(*) AS jobs FROM dosim.jobs WHERE status = 'running'`,
    );
    return jobs > 2 || !doomed.child.kill('SIGCONT');
  }, 'it to be in mid-job');
  await doomed.stop('SIGKILL');

  const results = [];
  for (const id of ids) results.push(await jobWhen(survivor, id));
  t.same(
    results.map(({ status, result }) => [status, result?.plan.seed]),
    ids.map((_, seed) => ['succeeded', seed]),
  );
  t.same((await sql('SELECT id FROM writes')).map(({ id }) => id).sort(), ids.toSorted());
  const rerun = results.filter(({ attempts }) => attempts > 1);
  t.ok(rerun.length > 0, 'what it was running was run again');
  for (const { seed, result } of rerun) {
    t.strictSame(result.plan, (await survivor.post('/v1/plans', quickJob(seed).plan)).body);
  }
  t.same(await sql('SELECT id FROM dosim_queue.job'), []);
});

t.test('any replica can cancel, report and replay', async (t) => {
  const env = await home();
  const [runner, other] = await Promise.all([
    startStoreService(t, env),
    startStoreService(t, { ...env, JOB_CONCURRENCY: '0' }),
  ]);
  const body = await campaignBody(other);
  const jobs = [];
  for (let i = 0; i < 2; i++) jobs.push((await other.post('/v1/jobs', endlessJob())).body);
  const hasAnswer = ({ progress }) => progress.phase !== 'preparing';
  for (const { id } of jobs) await jobWhen(other, id, hasAnswer);
  t.equal((await runner.post('/v1/invitations', body)).status, 200, 'long jobs leave room');
  t.ok((await listAll(other, '/v1/jobs')).every(isRunning));

  for (const { id } of jobs) await other.post(`/v1/jobs/${id}/cancel`);
  for (const { id } of jobs) {
    const job = await jobWhen(other, id);
    t.has(job, { status: 'cancelled', attempts: 1 });
    t.equal(job.result.plan.sampled.invite.length, 4);
  }

  const replicas = [runner, other, runner, other];
  const key = { 'idempotency-key': 'k' };
  const created = await Promise.all(replicas.map((one) => one.post('/v1/campaigns', body, key)));
  t.equal(new Set(created.map((answer) => answer.body.id)).size, 1);
  const url = `/v1/campaigns/${created[0].body.id}/rounds/1`;
  const reports = replicas.map((one, i) => one.post(url, { invited: [`p${i}`], attended: [] }));
  t.same((await Promise.all(reports)).map(({ status }) => status).sort(), [200, 409, 409, 409]);
});

t.test('a wait ends with a job on another replica, or with a shutdown', async (t) => {
  const env = await home({ SYNC_TIME_LIMIT_SECONDS: '3600' });
  const [runner, front] = await Promise.all([
    startStoreService(t, env),
    startStoreService(t, { ...env, JOB_CONCURRENCY: '0', DATABASE_CONNECTIONS: '2' }),
  ]);
  async function crowd() {
    const url = `/v1/jobs/${(await front.post('/v1/jobs', endlessJob())).body.id}`;
    const waits = Array.from({ length: 200 }, () => front.get(`${url}?waitSeconds=3600`));
    await until(async () => isRunning((await front.get(url)).body), 'a read beside the waits');
    const answers = async () => new Set((await Promise.all(waits)).map(({ body }) => body.status));
    return { url, answers };
  }

  const first = await crowd();
  await runner.post(`${first.url}/cancel`);
  t.same(await first.answers(), new Set(['cancelled']));

  const second = await crowd();
  t.same(await front.stop('SIGTERM'), [0, null]);
  t.same(await second.answers(), new Set(['running']));
});

t.test('erasures race reports and jobs on other replicas, and leave nothing', async (t) => {
  const env = await home();
  const replicas = await Promise.all([
    startStoreService(t, env),
    startStoreService(t, { ...env, JOB_CONCURRENCY: '0' }),
  ]);
  const [runner, other] = replicas;
  const [gone, staying] = [people(6, 'Zelda'), people(6)];
  const body = await campaignBody(other, ringProblem([...gone, ...staying], 10));
  const campaigns = [];
  for (let i = 0; i < 4; i++) campaigns.push(await startCampaign(replicas[i % 2], body));
  const endless = endlessJob();
  endless.plan.network.nodes.push({ id: gone[0] });
  const job = (await other.post('/v1/jobs', endless)).body;
  await jobWhen(other, job.id, isRunning);

  const reports = campaigns.map(async ({ read, send }) => {
    const statuses = [];
    for (const id of gone) {
      const { next } = await read();
      statuses.push((await send(`rounds/${next.round}`, came([id]))).status);
    }
    return statuses;
  });
  const erasures = await Promise.all(
    gone.map(async (person, i) => {
      await sleep(40 * i);
      return (await replicas[(i + 1) % 2].post('/v1/erasures', { person, everywhere: true })).body;
    }),
  );
  t.strictSame(
    erasures,
    gone.map((_, i) => ({ campaigns: 4, jobs: i === 0 ? 1 : 0 })),
  );
  for (const [i, statuses] of (await Promise.all(reports)).entries()) {
    const taken = statuses.filter((status) => status === 200).length;
    t.same(
      statuses.filter((status) => ![200, 422, 503].includes(status)),
      [],
    );
    const { history, erased = [], next } = await campaigns[i].read();
    t.same([history.length, erased.length, next.round], [taken, taken, taken + 1]);
  }
  const { stdout } = await promisify(execFile)('pg_dump', [env.DATABASE_URL]);
  t.match(stdout, staying[0]);
  t.notMatch(stdout + runner.output() + other.output(), 'Zelda');
});

t.test('while PostgreSQL is down only stored routes fail, and the service recovers', async (t) => {
  const env = await home({ JOB_LEASE_SECONDS: '2' });
  const early = await startStoreService(t, env);
  const body = await campaignBody(early);
  const campaign = (await early.post('/v1/campaigns', body)).body;
  const url = `/v1/campaigns/${campaign.id}`;
  const limited = endlessJob();
  limited.plan.options.timeLimitSeconds = 3;
  const jobs = [];
  for (const job of [endlessJob(), limited]) jobs.push((await early.post('/v1/jobs', job)).body);
  for (const { id } of jobs) await jobWhen(early, id, isRunning);

  await postgres.crash();
  const late = await startStoreService(t, env);
  for (const { get, post } of [early, late]) {
    for (const answer of [
      await get(url),
      await get('/v1/jobs'),
      await post('/v1/jobs', quickJob(1)),
      await post(`${url}/rounds/1`, allCame(campaign)),
    ]) {
      t.match(answer, {
        status: 503,
        headers: { 'retry-after': /^\d+$/ },
        body: { code: 'store_unavailable' },
      });
    }
    t.equal((await post('/v1/invitations', body)).status, 200);
    t.equal((await post('/v1/plans', ringProblem(people(6)))).status, 200);
    t.equal((await get('/readyz')).status, 200);
  }
  const metrics = async () => (await fetch(`${early.url}/metrics`)).text();
  await until(
    async () => /outcome="timeLimit"/.test(await metrics()),
    'a job to end in the outage',
  );

  await postgres.start();
  for (const { get } of [early, late]) {
    await until(async () => (await get(url)).status === 200, 'recovery');
    t.strictSame((await get(url)).body, campaign);
  }
  t.has(
    await jobWhen(late, jobs[1].id),
    { status: 'succeeded', attempts: 1 },
    'its answer was kept',
  );
  // Long enough for a replica to take the job away, if it were going to.
  await sleep(4500);
  t.has((await late.get(`/v1/jobs/${jobs[0].id}`)).body, { status: 'running', attempts: 1 });
  t.has(await jobWhen(late, (await late.post('/v1/jobs', quickJob(1))).body.id), {
    status: 'succeeded',
  });
  t.match(early.output(), /PostgreSQL is not available[^]*available again/);
});
