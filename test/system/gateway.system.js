// The arrangement of examples/compose without its containers: nginx, two replicas and PostgreSQL.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { runClaimed } from '../docs/shell.js';
import { startPostgres } from '../support/postgres.js';
import { freePort, startService, until } from '../support/process.js';
import { listsExample } from '../support/staff-page.js';
import { send, tinyProblem } from '../support/tour.js';

const checkout = join(import.meta.dirname, '../..');
const KEY = 'a-key-for-the-gateway-test';

/** Runs the example's own configuration, with only its addresses and its log file changed. */
async function startNginx(replicas) {
  const folder = mkdtempSync(join(tmpdir(), 'dosim-nginx-'));
  chmodSync(folder, 0o755);
  const port = await freePort();
  const site = readFileSync(join(checkout, 'examples/compose/nginx.conf'), 'utf8')
    .replace(/replica-(\d):3000/g, (_, n) => new URL(replicas[n - 1].url).host)
    .replace('listen 8080', `listen 127.0.0.1:${port}`)
    .replace('/var/log/nginx', folder);
  const spools = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder}/${name};`)
    .join('\n');
  const whole = `daemon off; pid ${folder}/pid; error_log ${folder}/error.log info;
    events {} http { ${spools}\n${site} }`;
  writeFileSync(`${folder}/nginx.conf`, whole);
  const nginx = spawn('nginx', ['-e', `${folder}/error.log`, '-c', `${folder}/nginx.conf`]);
  const exited = once(nginx, 'exit');
  t.teardown(async () => {
    nginx.kill();
    await exited;
    rmSync(folder, { recursive: true });
  });
  const url = `http://127.0.0.1:${port}/dosim`;
  await until(() => fetch(`${url}/readyz`).catch(() => false), 'nginx');
  const log = (name) => () => readFileSync(`${folder}/${name}.log`, 'utf8');
  return { url, accessLog: log('access'), errorLog: log('error') };
}

const DATABASE_URL = await (await startPostgres(t)).createDatabase();
const env = { DATABASE_URL, BASE_PATH: '/dosim', API_KEYS: `north:${KEY}` };
const replicas = [await startService(t, env), await startService(t, env)];
const { url, accessLog, errorLog } = await startNginx(replicas);
const headers = { 'x-api-key': KEY };
const get = (path) => send(url, { method: 'GET', path, headers });
const post = (path, body) => send(url, { method: 'POST', path, body, headers });

await t.test('the example client, typed by the document, runs a campaign', async (t) => {
  const { stdout } = await runClaimed(t, import.meta.filename, {
    service: url,
    env: { DOSIM_KEY: KEY, KEY },
  });
  t.equal(stdout.match(/^Round \d: picked person-\d+, person-\d+;/gm).length, 3);
  t.match(stdout, 'The campaign finished after 3 rounds');
  for (const replica of replicas)
    t.match(replica.output(), '"route":"/v1/campaigns', 'both took part');
  t.same((await get('/v1/campaigns')).body.items, []);
});

await t.test('the staff page', (t) => listsExample(t, url, KEY));

await t.test('what the gateway lets through', async (t) => {
  t.match(await send(url, { method: 'GET', path: '/v1/jobs' }), { status: 401 });
  t.match(await get('/metrics'), { status: 404 });
  t.match(await get('/openapi.json'), { body: { servers: [{ url: '/dosim' }] } });
  t.equal((await fetch(url)).url, `${url}/docs`);
  const padded = (bytes) => JSON.stringify(tinyProblem()).padEnd(bytes);
  t.match(await post('/v1/plans', padded(16 * 2 ** 20)), { status: 200 });
  t.match(await post('/v1/plans', padded(16 * 2 ** 20 + 1)), { body: { code: 'body_too_large' } });

  const job = await post('/v1/jobs', { plan: tinyProblem() });
  const location = new URL(job.headers.location, `${url}/v1/jobs`);
  t.equal((await fetch(location, { headers })).status, 200, 'Location holds under the prefix');
  const id = job.headers['x-request-id'];
  await until(() => accessLog().includes(id), "the id in nginx's log");
  await until(() => replicas.some((replica) => replica.output().includes(id)), "and a replica's");
  t.notMatch(accessLog(), job.body.id);
});

await t.test('a replica stops in mid-request, and no caller notices', async (t) => {
  const slow = {
    ...paperProblem(),
    options: { effort: 'thorough', gridStep: 0.02, timeLimitSeconds: 5 },
  };
  const inProgress = post('/v1/plans', slow);
  const busy = await until(async () => {
    for (const replica of replicas) {
      const { body } = await send(replica.url, { method: 'GET', path: '/metrics' });
      if (body.includes('dosim_queue_requests{lane="long",state="running"} 1')) return replica;
    }
  }, 'a replica to take the plan');

  let exit;
  void busy.stop('SIGTERM').then((status) => (exit = status));
  await until(async () => (await fetch(`${busy.url}/readyz`)).status === 503, 'readiness to fail');
  const statuses = new Set();
  const plan = async () => statuses.add((await post('/v1/plans', tinyProblem())).status);
  await until(async () => (await plan(), exit), 'the replica to stop');
  for (let i = 0; i < 4; i++) await plan();
  t.match(await inProgress, { status: 200, body: { sampled: Object } });
  t.same([...statuses], [200]);
  t.same(exit, [0, null]);
  t.match(busy.output(), '"code":"shutting_down"', 'though it did turn requests away');
});

await t.test(
  'no URL reaches a log, though replicas are down and uploads are spooled',
  async (t) => {
    const path = `/v1/jobs/${crypto.randomUUID()}`;
    const query = { nominations: 'Zelda' };
    const upload = (bytes) =>
      send(url, {
        method: 'POST',
        path: '/v1/networks/import',
        query,
        body: ' '.repeat(bytes),
        headers,
      });
    t.match(await upload(2 ** 20), { status: 422 });
    t.match(await upload(18 * 2 ** 20), { status: 413 });
    await Promise.all(replicas.map((replica) => replica.stop('SIGKILL')));
    t.match(await get(path), { status: 502 });
    await until(
      () => / GET 502 .* 502, 502$/m.test(accessLog()),
      'the access log to show the failure',
    );
    t.match(errorLog(), 'start worker process');
    t.notMatch(accessLog() + errorLog(), /Zelda|\/v1\//);
  },
);
