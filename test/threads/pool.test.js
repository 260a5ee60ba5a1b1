import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { cpuQuota, defaultWorkers } from '#src/threads/cpu-quota.js';
import { Pool } from '#src/threads/pool.js';
import { UNRULY } from '../support/probe.js';
import { until } from '../support/process.js';

function startPool(t, idleSeconds) {
  const pool = new Pool(1, 64, idleSeconds);
  t.teardown(() => pool.close());
  return pool;
}

t.test('the lanes take turns, each in order', async (t) => {
  const pool = startPool(t);
  for (const signal of [undefined, new AbortController().signal]) {
    const order = [];
    const run = (name) =>
      pool
        .send(UNRULY, { input: {} }, name[0] === 'q' ? 'quick' : 'long', signal)
        .then(() => order.push(name));
    await Promise.all(['l1', 'l2', 'l3', 'l4', 'q1', 'q2', 'q3'].map(run));
    t.equal(order.join(' '), 'l1 q1 l2 q2 l3 q3 l4');
  }
});

t.test('a signal ends a task, waiting or running, and no other', async (t) => {
  const pool = startPool(t);
  const [running, waiting] = [new AbortController(), new AbortController()];
  const run = ({ signal }) =>
    pool.send(UNRULY, { input: { milliseconds: 600_000 } }, 'long', signal);
  const [first, second, last] = [
    run(running),
    run(waiting),
    pool.send(UNRULY, { input: {} }, 'long'),
  ];
  waiting.abort(new Error('left'));
  await t.rejects(second, { message: 'left' });
  running.abort(new Error('stopped'));
  await t.rejects(first, { message: 'stopped' });
  await t.resolves(last);
  t.same(pool.counts, { active: 0, failed: 0 });
});

/** A worker that spends most of its loading on linking: many names, through many re-exports. */
function slowToLink(t) {
  const several = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const names = several(3000, (i) => `a${i}`).join();
  const folder = t.testdir({
    'package.json': '{"type":"module"}',
    'worker.js': `${several(40, (i) => `import './user${i}.js';`).join('')} export default () => ({});`,
    ...Object.fromEntries([
      ...several(40, (i) => [`user${i}.js`, `import { ${names} } from './hop0.js';`]),
      ...several(200, (i) => [`hop${i}.js`, `export * from './hop${i + 1}.js';`]),
    ]),
    'hop200.js': `export let ${names};`,
  });
  return `../../${relative('.', folder)}/worker`;
}

t.test('the process survives a thread that is ended while it loads', async (t) => {
  const worker = slowToLink(t);
  const pool = new Pool(1);
  t.teardown(() => pool.close());
  async function load(milliseconds) {
    await pool.send(UNRULY, { input: {} }, 'long');
    const start = performance.now();
    await pool
      .send(worker, { input: {} }, 'long', AbortSignal.timeout(milliseconds))
      .catch(() => undefined);
    return performance.now() - start;
  }
  const whole = await load(60_000);
  for (const part of [0.5, 0.65, 0.8]) {
    await t.rejects(
      pool.send(UNRULY, { input: { act: 'exit' } }, 'long'),
      'a fresh thread has to load it',
    );
    await load(Math.round(whole * part));
  }
  await t.resolves(pool.send(UNRULY, { input: {} }, 'long'));
  t.equal(pool.counts.failed, 3, 'only those that were told to exit failed');
});

t.test('an idle thread stays in its event loop, where it can always be ended', async (t) => {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  await startPool(t).send(UNRULY, { input: { act: 'linger', flag } }, 'long');
  await t.resolves(until(() => Atomics.load(flag, 0) === 1, 'its timer to fire'));
});

t.test('tasks waiting for the only worker survive its crash', async (t) => {
  const pool = startPool(t);
  const tasks = [{ act: 'exit' }, {}, { act: 'exit' }, {}].map((x) =>
    pool.send(UNRULY, { input: x }, 'long'),
  );
  t.same(
    (await Promise.allSettled(tasks)).map(({ reason }) => reason?.code),
    ['computation_failed', undefined, 'computation_failed', undefined],
  );
});

t.test('idle workers are replaced, and busy ones are not', async (t) => {
  const pool = startPool(t, 0.1);
  const thread = async (input) => (await pool.send(UNRULY, { input: input }, 'long')).threadId;
  const first = await thread({});
  t.equal(await thread({ milliseconds: 300 }), first);
  await sleep(200);
  t.not(await thread({}), first);
});

t.test('closing is not reported as a crash', async (t) => {
  const pool = startPool(t);
  const running = t.rejects(pool.send(UNRULY, { input: { milliseconds: 5000 } }, 'long'), {
    code: 'shutting_down',
  });
  await pool.close();
  await running;
  await t.rejects(pool.send(UNRULY, { input: {} }, 'long'), { code: 'shutting_down' });
});

t.test("workers follow the container's CPU quota", async (t) => {
  const root = t.testdir();
  const quota = (files) => {
    const cgroup = `${root}/${Object.values(files).join('').replace(/\W/g, '')}_`;
    mkdirSync(`${cgroup}/cpu`, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(`${cgroup}/${name}`, text);
    return cpuQuota(cgroup);
  };
  const v1 = (us) => ({ 'cpu/cpu.cfs_quota_us': `${us}\n`, 'cpu/cpu.cfs_period_us': '100000\n' });
  t.equal(quota({ 'cpu.max': '150000 100000\n' }), 1.5);
  t.equal(quota({ 'cpu.max': 'max 100000\n' }), Infinity);
  t.equal(quota(v1(50000)), 0.5);
  t.equal(quota(v1(-1)), Infinity);
  t.equal(quota({}), Infinity);
  t.same([0.5, 1.5, Infinity].map(defaultWorkers), [1, 1, availableParallelism()]);
});
