import t from 'tap';
import { connect } from '#src/service/database/connection.js';
import { changeTables } from '#src/service/database/migrate.js';
import { MIGRATIONS } from '#src/service/database/migrations.js';
import { readStoreSettings } from '#src/service/database/settings.js';
import { runClaimed } from '../docs/shell.js';
import { command } from '../service/database/backups.suite.js';
import { STORE_SUITES } from '../service/store-suites.js';
import {
  allCame,
  AWKWARD_IDS,
  campaignBody,
  jobWhen,
  quickJob,
  readFixture,
  ringProblem,
  startStoreApp,
  temporaryFolder,
} from '../support/store.js';
import { query, startPostgres } from '../support/postgres.js';
import { until } from '../support/process.js';

t.setTimeout(600_000);
const postgres = await startPostgres(t);

async function home(kind) {
  const DATABASE_URL = await postgres.createDatabase();
  if (kind === 'used') await query(DATABASE_URL, `${readFixture('v1-store/postgres.sql')} ANALYZE`);
  return { DATABASE_URL };
}

for (const [name, suites] of Object.entries(STORE_SUITES)) {
  t.test(`${name}, as on the embedded store`, { timeout: 300_000 }, (t) => suites(t, home));
}

t.test('replicas that start together migrate once', async (t) => {
  for (const env of [await home(), await home('used')]) {
    const connections = await Promise.all(
      [1, 2, 3, 4, 5, 6].map(() => connect(readStoreSettings(env))),
    );
    await Promise.all(connections.map(({ database }) => database.close()));
    t.equal(
      (await query(env.DATABASE_URL, 'SELECT * FROM dosim.migrations')).length,
      MIGRATIONS.length,
    );

    await query(env.DATABASE_URL, 'INSERT INTO dosim.migrations VALUES (999)');
    await t.rejects(connect(readStoreSettings(env)), /newer release/);
  }
});

t.test('replicas that make the queue at the same instant do not deadlock', async (t) => {
  const env = await home();
  const open = () => connect(readStoreSettings(env));
  const { database } = await open();
  await database.query(`SELECT dosim_queue.delete_queue('jobs')`);

  // The lock holds all three at the start of the race, and lets them go together.
  const { racing } = await changeTables(database, async (sql) => {
    const racing = Promise.allSettled([open(), open(), open()]);
    const waiting = () => sql.query('SELECT 1 FROM pg_locks WHERE NOT granted');
    await until(async () => (await waiting()).length === 3, 'the replicas to wait');
    return { racing };
  });
  const results = await racing;
  await Promise.all([database.close(), ...results.map(({ value }) => value?.database.close())]);
  t.strictSame(
    results.map(({ status }) => status),
    ['fulfilled', 'fulfilled', 'fulfilled'],
  );
});

t.test('an embedded store is copied to PostgreSQL, whatever its encoding', async (t) => {
  const embedded = { DATA_DIR: temporaryFolder(t) };
  const DATABASE_URL = await postgres.createDatabase(`ENCODING 'LATIN1' TEMPLATE template0`);
  const env = { ...embedded, DATABASE_URL };
  await t.rejects(command(t, env, 'copy'), /no store in/);

  const before = await startStoreApp(t, { ...embedded, JOB_CONCURRENCY: '0' });
  const created = await before.post(
    '/v1/campaigns',
    await campaignBody(before, ringProblem(AWKWARD_IDS)),
  );
  const url = `/v1/campaigns/${created.body.id}`;
  const campaign = (await before.post(`${url}/rounds/1`, allCame(created.body))).body;
  const job = (await before.post('/v1/jobs', quickJob(1))).body;
  await t.rejects(command(t, env, 'copy'), /in use by another process/);
  await before.app.close();

  t.match(await command(t, env, 'copy'), /Copied 1 job and 1 campaign/);
  const after = await startStoreApp(t, env);
  t.strictSame((await after.get(url)).body, campaign);
  t.has(await jobWhen(after, job.id), { status: 'succeeded' });
});

t.test('a wrong DATABASE_URL is explained, and never quoted', async (t) => {
  const lines = [];
  const DATABASE_URL = `${(await home()).DATABASE_URL.replace('@', ':hunter2@')}_missing`;
  const log = { write: (line) => lines.push(line) };
  const { get } = await startStoreApp(t, { DATABASE_URL, LOG_LEVEL: 'trace' }, log);
  const answer = await get('/v1/jobs');
  t.match(answer, { status: 503, body: { detail: /database .* does not exist/ } });
  t.match(lines.join(''), /does not exist/);
  t.notMatch(lines.join('') + JSON.stringify(answer), /hunter2|_missing/);
});

t.test('tables that vanish are made again', async (t) => {
  const env = await home();
  const client = await startStoreApp(t, env);
  await client.app.store.stopJobs();
  t.equal((await client.get('/v1/jobs')).status, 200);
  await query(env.DATABASE_URL, 'DROP SCHEMA dosim, dosim_queue CASCADE');
  t.equal((await client.get('/v1/jobs')).status, 503);
  t.equal((await client.post('/v1/jobs', quickJob(1))).status, 202);
});

t.test("the manual's commands put a store in PostgreSQL", async (t) => {
  const database = (await home()).DATABASE_URL;
  const prepare = (folder) => command(t, { DATA_DIR: `${folder}/data` }, 'init');
  await runClaimed(t, import.meta.filename, { database, prepare });
  await t.resolves(query(database, 'SELECT 1 FROM dosim.campaigns'));
});
