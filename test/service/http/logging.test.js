import t from 'tap';
import { logSink } from '../../support/probe.js';
import { until } from '../../support/process.js';
import { embeddedHome, quickJob, startStoreApp } from '../../support/store.js';

t.test("behind a gateway, the log names each request's and each job's caller", async (t) => {
  const log = logSink();
  const gateway = { CALLER_HEADER: 'X-User', TRUST_PROXY: 'loopback', LOG_LEVEL: 'info' };
  const env = { ...(await embeddedHome(t)()), ...gateway };
  const { post, erase, holdJobs } = await startStoreApp(t, env, log.stream);
  const caller = 'St "Mary\'s" \\ café';
  const as = { 'x-user': caller };
  const runs = () => log.lines().filter(({ msg }) => msg === 'job run ended');

  await post('/v1/jobs', quickJob(1), as);
  await until(() => runs().length === 1, 'the job to end');
  t.has(runs(), [{ caller, kind: 'plan', status: 'succeeded' }]);
  t.ok(runs()[0].workerMilliseconds > 0);
  t.has(
    log.lines().find(({ route }) => route === '/v1/jobs'),
    { caller, status: 202 },
  );

  let tasks = 0;
  t.teardown(holdJobs(() => ++tasks > 2));
  const { id } = (await post('/v1/jobs', quickJob(2), as)).body;
  await until(() => tasks > 2, 'the job to be under way');
  await erase(`/v1/jobs/${id}`, as);
  await until(() => runs().length === 2, 'its run to end');
  t.has(runs()[1], { caller, status: 'abandoned' }, 'a job that is deleted is accounted for too');
});
