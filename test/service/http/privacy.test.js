import t from 'tap';
import { CLI, startService, until } from '../../support/process.js';
import { embeddedHome } from '../../support/store.js';
import { send, tinyProblem, tour } from '../../support/tour.js';

const PERSON = 'Zelda';
const KEYS = { old: 'Quartz-old-key-0001', new: 'Quartz-new-key-0002', other: 'Quartz-other-0003' };
const env = {
  ...(await embeddedHome(t)()),
  LOG_LEVEL: 'trace',
  API_KEYS: `north:${KEYS.old},north:${KEYS.new},south:${KEYS.other}`,
};
// The problems are tiny, so optimising WebAssembly would cost more than it saves.
const { url, stop, output } = await startService(t, env, [process.execPath, '--liftoff-only', CLI]);
const as = (key, step) => send(url, { ...step, headers: { 'x-api-key': key } });

const headers = { authorization: `Bearer ${KEYS.old}` };
const steps = await tour(url, { prefix: PERSON, headers, keep: true });
const onResources = steps.filter(({ params }) => params?.id);
const ids = [...new Set(onResources.map(({ params }) => params.id))];

await t.test("another caller cannot see or touch a caller's jobs and campaigns", async (t) => {
  for (const step of onResources) {
    t.match(await as(KEYS.other, step), { status: 404 }, `${step.method} ${step.path}`);
  }
  const erasure = {
    method: 'POST',
    path: '/v1/erasures',
    body: { person: `${PERSON}1`, everywhere: true },
  };
  t.same((await as(KEYS.other, erasure)).body, { campaigns: 0, jobs: 0 });
  for (const [path, id] of [
    ['/v1/jobs', ids[0]],
    ['/v1/campaigns', ids[1]],
  ]) {
    t.match(await as(KEYS.other, { method: 'DELETE', path: `${path}/${id}` }), { status: 404 });
    t.same((await as(KEYS.other, { method: 'GET', path })).body.items, []);
    t.match((await as(KEYS.new, { method: 'GET', path })).body.items, [{ id }], 'a second key can');
  }
});

await t.test('no person, key, policy or stored id reaches the logs or the metrics', async (t) => {
  const problem = tinyProblem(PERSON);
  const twice = { ...problem.network, nodes: [{ id: PERSON }, { id: PERSON }] };
  for (const refused of [
    { path: '/v1/plans', body: { ...problem, network: twice } },
    { path: '/v1/plans', body: { ...problem, [PERSON]: 1 } },
    { path: '/v1/plans', body: `{"id": ${PERSON}}` },
    { path: '/v1/jobs', body: { plan: { ...problem, network: twice } } },
    {
      path: '/v1/networks/import',
      query: { directed: 'true', sourceColumn: PERSON },
      body: 'source,target\na,b',
    },
    { path: '/v1/plans', body: { ...problem, quotas: [{ label: PERSON, value: PERSON, min: 1 }] } },
    { path: '/v1/plans', body: { ...problem, fairness: { label: PERSON, aversion: 1 } } },
    {
      path: '/v1/comparisons',
      body: { ...problem, scenarios: [{ name: PERSON }, { name: PERSON }] },
    },
    { path: '/v1/erasures', body: { person: PERSON, [PERSON]: true } },
    { path: `/v1/%zz${PERSON}` },
  ]) {
    const { body } = await as(KEYS.old, { method: 'POST', ...refused });
    t.match(JSON.stringify(body.errors), PERSON, `the caller is told: ${body.code}`);
  }
  await as(KEYS.old, { method: 'GET', path: `/v1/${PERSON}`, query: { key: KEYS.old } });
  await as('Quartz-wrong-key', onResources[0]);
  const metrics = (await send(url, { method: 'GET', path: '/metrics' })).body;
  t.match(metrics, 'dosim_jobs{status="succeeded"} 1');
  t.match(metrics, 'dosim_solver_duration_seconds_count{kind="plan",outcome="converged"} 2');
  await stop('SIGTERM');
  await until(() => output().includes('"stopped"'), 'the last line');

  const lines = output().trim().split('\n').map(JSON.parse);
  const routes = new Set(lines.map(({ route }) => route?.replace(/:(\w+)/g, '{$1}')));
  t.same(
    steps.filter(({ path }) => !routes.has(path)),
    [],
    'every request was logged',
  );
  const worked = (find) => lines.find(find).workerMilliseconds;
  t.ok(worked(({ route }) => route === '/v1/plans') > 0, 'a plan takes workers');
  t.ok(worked(({ route }) => route === '/v1/networks/import') > 0, 'and so does an import');
  t.equal(
    worked(({ route }) => route === '/v1/campaigns/:id'),
    0,
    'a read takes none',
  );
  t.ok(worked(({ msg, caller }) => msg === 'job run ended' && caller === 'north') > 0);
  t.notMatch(metrics, /north|south/);
  const { policy } = steps.find(({ path }) => path === '/v1/plans').answer.body.sampled;
  for (const secret of [PERSON, 'Quartz', policy, ...ids]) {
    t.notMatch(output() + metrics, secret);
  }
});
