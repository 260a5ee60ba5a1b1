import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { openDatabase } from '#src/service/database/connection.js';
import { readStoreSettings } from '#src/service/database/settings.js';
import { command } from '../service/database/backups.suite.js';
import {
  allCame,
  campaignBody,
  embeddedHome,
  endlessJob,
  isRunning,
  jobWhen,
  quickJob,
  startStoreService,
  temporaryFolder,
} from '../support/store.js';
import { debianPostgres, startPostgres } from '../support/postgres.js';
import { CLI, until } from '../support/process.js';

t.setTimeout(600_000);
const postgres = await startPostgres(t, debianPostgres());
const folder = temporaryFolder(t);
const homes = {
  embedded: { DATA_DIR: join(folder, 'crashes') },
  PostgreSQL: { DATABASE_URL: await postgres.createDatabase() },
};

for (const [name, env] of Object.entries(homes)) {
  t.test(`kill -9 loses nothing that was acknowledged: ${name}`, async (t) => {
    let service = await startStoreService(t, { ...env, JOB_CONCURRENCY: '0' });
    /** Returns when the restart began, and when the new process listened. */
    async function restart(signal = 'SIGKILL') {
      const [exitCode] = await service.stop(signal);
      if (signal === 'SIGTERM') t.equal(exitCode, 0);
      const began = Date.now();
      service = await startStoreService(t, env);
      return { began, listened: Date.now() };
    }
    // Of the 15 s promised, 2 are left for Node to start, which a loaded machine stretches at will.
    const promptly = (job, { began, listened }) => {
      const resumed = Date.parse(job.startedAt);
      const seconds = (resumed - began) / 1000;
      t.ok(seconds > 0 && resumed - listened < 13_000, `resumed ${seconds} s after the restart`);
    };
    const body = await campaignBody(service);
    const created = (await service.post('/v1/campaigns', body)).body;
    const url = `/v1/campaigns/${created.id}`;

    const accepted = await service.post('/v1/jobs', quickJob(undefined));
    let restarted = await restart();
    await until(() => service.output().includes('job run ended'), 'the job to run with no request');
    const done = await jobWhen(service, accepted.body.id);
    promptly(done, restarted);
    const direct = await service.post('/v1/plans', quickJob(accepted.body.seed).plan);
    t.strictSame(done.result.plan, direct.body, 'right after a 202');

    const { id } = (await service.post('/v1/jobs', endlessJob())).body;
    await jobWhen(service, id, ({ progress }) => progress.fraction > 0);
    const reported = await service.post(`${url}/rounds/1`, allCame(created));
    restarted = await restart();
    t.strictSame((await service.get(url)).body, reported.body, 'right after a round report');
    promptly(await jobWhen(service, id, (job) => isRunning(job) && job.attempts === 2), restarted);

    await restart('SIGTERM');
    t.has(await jobWhen(service, id, isRunning), { attempts: 2 }, 'a shutdown is not an attempt');
    await jobWhen(service, id, ({ progress }) => progress.phase === 'searching');
    await service.post(`/v1/jobs/${id}/cancel`);
    t.has(await jobWhen(service, id), { status: 'cancelled', result: { plan: {} } }, 'in mid-job');
    t.strictSame((await service.get(`/v1/jobs/${done.id}`)).body, done);
  });
}

t.test('a second process never opens the same DATA_DIR, and says why', async (t) => {
  // Longer than a socket's path may be.
  const env = { DATA_DIR: join(folder, 'deep'.repeat(30)) };
  const services = await Promise.all([1, 2].map(() => startStoreService(t, env)));
  const body = await campaignBody(services[0]);
  const answers = await Promise.all(services.map(({ post }) => post('/v1/campaigns', body)));
  t.same(answers.map(({ status }) => status).sort(), [201, 503], 'of two that race, one wins');
  const winner = answers.findIndex(({ status }) => status === 201);
  const [holder, second] = [services[winner], services[1 - winner]];
  const url = `/v1/campaigns/${answers[winner].body.id}`;
  const refused = { status: 503, body: { detail: /DATA_DIR is in use by another process/ } };
  t.match(answers[1 - winner], refused);
  t.equal((await second.post('/v1/invitations', body)).status, 200);

  holder.child.kill('SIGSTOP');
  const third = await startStoreService(t, env);
  await until(() => refused.body.detail.test(third.output()), 'it to say why, unasked');
  await third.stop('SIGKILL');
  await sleep(5500);
  t.match(await second.get(url), refused, 'a holder that is only paused keeps it');
  holder.child.kill('SIGCONT');
  t.equal((await holder.get(url)).status, 200);

  await holder.stop('SIGTERM');
  await until(async () => (await second.get(url)).status === 200, 'the second to take over');
});

t.test('a disk that stops taking writes gives 503, and loses nothing', async (t) => {
  const service = await startStoreService(t, { ...homes.embedded, JOB_CONCURRENCY: '0' });
  const submit = () => service.post('/v1/jobs', quickJob(1));
  const limitFiles = (bytes) =>
    execFileSync('prlimit', [`--pid=${service.child.pid}`, `--fsize=${bytes}:`]);
  const before = (await submit()).body;
  limitFiles(1);
  const refused = await Promise.race([submit(), sleep(60_000, 'no answer', { ref: false })]);
  t.match(refused, { status: 503, body: { code: 'store_unavailable' } });
  limitFiles('unlimited');
  await until(async () => (await submit()).status === 202, 'the store to reopen');
  t.strictSame((await service.get(`/v1/jobs/${before.id}`)).body, before);
  t.equal((await service.get('/v1/jobs?status=queued')).body.items.length, 2);

  await t.test('a backup replays the log, and writes nothing in the folder', async (t) => {
    const { DATA_DIR } = homes.embedded;
    const file = join(temporaryFolder(t), 'backup.jsonl');
    await t.rejects(command(t, homes.embedded, 'backup', file), /in use by another process/);
    const last = (await submit()).body;
    await service.stop('SIGKILL');
    const listing = () =>
      ['.', ...readdirSync(DATA_DIR, { recursive: true })].map((name) => {
        const { size, ctimeMs } = statSync(join(DATA_DIR, name));
        return `${name} ${size} ${ctimeMs}`;
      });
    const untouched = listing();
    await command(t, homes.embedded, 'backup', file);
    t.match(readFileSync(file, 'utf8'), `"id":"${last.id}"`);
    t.same(listing(), untouched);
  });
});

t.test('a reader stops if the files change under it', async (t) => {
  const env = await embeddedHome(t)('used');
  const reader = await openDatabase(readStoreSettings(env), 'reader');
  t.teardown(() => reader.close());
  const [{ path }] = await reader.query(`SELECT pg_relation_filepath('dosim.jobs') AS path`);
  const table = join(env.DATA_DIR, 'pglite', path);
  writeFileSync(table, readFileSync(table));
  await t.rejects(reader.query('SELECT * FROM dosim.jobs'), /changed while they were read/);
});

t.test('a creation that fails leaves none of its files', async (t) => {
  const env = { PATH: process.env.PATH, DATA_DIR: join(folder, 'failed') };
  const limited = [`--fsize=${2 ** 20}`, process.execPath, CLI, 'store', 'init'];
  const { status, stderr } = spawnSync('prlimit', limited, { env, encoding: 'utf8' });
  t.equal(status, 1);
  t.match(stderr, /cannot read or write DATA_DIR.* limit on a file's size/);
  t.notMatch(readdirSync(env.DATA_DIR).join(), /pglite/);
});

t.test(
  'a kill while the store is being created leaves nothing in the way, whatever its date',
  async (t) => {
    const env = { DATA_DIR: join(folder, 'half') };
    const draft = join(env.DATA_DIR, 'pglite.new');
    const first = await startStoreService(t, env);
    const asking = first.get('/v1/jobs').catch(() => 'cut off');
    await until(() => existsSync(draft) && readdirSync(draft).length > 0, 'files to appear');
    await first.stop('SIGKILL');
    t.equal(await asking, 'cut off');
    // As after the clock has been set back.
    const tomorrow = new Date(Date.now() + 86_400_000);
    utimesSync(join(env.DATA_DIR, 'holder.lock'), tomorrow, tomorrow);
    const second = await startStoreService(t, env);
    t.equal((await second.post('/v1/jobs', quickJob(1))).status, 202);
  },
);

t.test("another major version's folder is refused, with a way forward that works", async (t) => {
  const [old, file] = [await embeddedHome(t)('used'), join(folder, 'old.jsonl')];
  const tally = /Wrote (.*) to/.exec(await command(t, old, 'backup', file))[1];
  t.match(
    readFileSync(file, 'utf8'),
    /^{"format":"dosim-store","version":1}/,
    'it is not migrated',
  );
  writeFileSync(join(old.DATA_DIR, 'pglite/PG_VERSION'), '17\n');
  await t.rejects(command(t, old, 'init'), /PostgreSQL 17.*store backup.*store restore/);
  t.match(await command(t, await embeddedHome(t)(), 'restore', file), `Restored ${tally}.`);
});
