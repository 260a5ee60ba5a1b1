// PostgreSQL when it is locked, silent, pooled or oddly set up.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { connect as dial, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { storeCommand } from '#src/cli/store.js';
import { backUp } from '#src/service/database/backup.js';
import { connect, openDatabase } from '#src/service/database/connection.js';
import { storeVersion, TablesInUse, TablesNotReady } from '#src/service/database/migrate.js';
import { readStoreSettings } from '#src/service/database/settings.js';
import { command } from '../service/database/backups.suite.js';
import {
  isRunning,
  jobWhen,
  quickJob,
  readFixture,
  startStoreApp,
  startStoreService,
  temporaryFolder,
} from '../support/store.js';
import { hold, lockTable, query, startPgBouncer, startPostgres } from '../support/postgres.js';
import { CLI, until } from '../support/process.js';

t.setTimeout(600_000);
const postgres = await startPostgres(t);
const folder = temporaryFolder(t);

const ROUTES = { directly: async (_t, url) => url, 'behind PgBouncer': startPgBouncer };
const SESSIONS = 'SELECT pid FROM pg_stat_activity WHERE datname = current_database()';
const waitingForLocks = (url) => query(url, `${SESSIONS} AND wait_event_type = 'Lock'`);
const open = (DATABASE_URL) => connect(readStoreSettings({ DATABASE_URL }));

/** A way to a database on which connections can go silent: those that are open, or `all`. */
async function startRelay(direct) {
  const url = new URL(direct);
  const port = Number(url.port);
  const live = new Set();
  const relay = { all: false, silenceOpen: () => live.clear() };
  const server = createServer((near) => {
    const far = dial(port, '127.0.0.1');
    live.add(near);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('data', (bytes) => relay.all || !live.has(near) || to.write(bytes));
      from.on('error', () => undefined).on('close', () => to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  url.port = server.address().port;
  return Object.assign(relay, { url: url.href });
}

await t.test('time limits', { timeout: 300_000 }, async (t) => {
  // These mostly wait, so they do that together.
  t.jobs = 7;

  for (const [name, route] of Object.entries(ROUTES)) {
    t.test(`an upgrade waits for a backup, and holds up nobody, ${name}`, async (t) => {
      const direct = await postgres.createDatabase();
      await query(direct, readFixture('v1-store/postgres.sql'));
      const env = { DATABASE_URL: await route(t, direct), JOB_CONCURRENCY: '0' };
      const reader = await openDatabase(readStoreSettings(env), 'reader');
      // It is the database of a replica that is serving, with its limit on a statement.
      const older = await openDatabase(readStoreSettings(env), 'service');
      t.teardown(() => Promise.all([reader.close(), older.close()]));

      const lines = [];
      let replica, init;
      await backUp({ database: reader }, async (source) => {
        const stopped = await startStoreService(t, env);
        replica = await startStoreApp(t, env);
        init = storeCommand(['init'], env);
        const waits = /another transaction holds them, such as a backup/;
        t.match(await replica.get('/v1/jobs'), { status: 503, body: { detail: waits } });
        await until(() => waits.test(stopped.output()), 'the log to say why');
        t.equal((await stopped.get('/readyz')).status, 503);
        t.equal((await stopped.get('/healthz')).status, 200);
        await until(async () => (await waitingForLocks(direct)).length > 0, 'another try');
        await t.resolves(older.query('UPDATE dosim.jobs SET attempts = attempts'));
        t.same(await stopped.stop('SIGTERM'), [0, null]);
        for await (const line of source) lines.push(JSON.parse(line));
      });
      t.has(lines[0], { version: 1 });
      await t.resolves(init);
      await until(async () => (await replica.get('/v1/jobs')).status === 200, 'the upgrade');
      t.equal((await replica.get('/readyz')).status, 200);
      await replica.app.close();
    });
  }

  for (const [name, route] of Object.entries(ROUTES)) {
    t.test(`a locked table takes no more connections than allowed, ${name}`, async (t) => {
      const direct = await postgres.createDatabase();
      const DATABASE_URL = await route(t, direct);
      const client = await startStoreApp(t, { DATABASE_URL, DATABASE_CONNECTIONS: '4' });
      const { id } = (await client.post('/v1/jobs', quickJob(1))).body;
      t.has(await jobWhen(client, id), { status: 'succeeded' });
      await client.app.store.stopJobs();

      const unlock = await lockTable(direct, 'dosim.jobs');
      const answers = [];
      let [most, timeouts] = [0, 0];
      const ask = async () => {
        const { body } = await client.get('/v1/jobs');
        if (/took too long/.test(body.detail)) timeouts++;
        return body.code;
      };
      await until(async () => {
        answers.push(ask());
        await sleep(450);
        most = Math.max(most, (await waitingForLocks(direct)).length);
        return timeouts >= 3;
      }, 'the server to end some statements');
      t.equal(most, 3, 'the fourth is kept for heartbeats');
      t.same(new Set(await Promise.all(answers.slice(0, 3))), new Set(['store_unavailable']));
      await unlock();
      await Promise.all(answers);
      t.equal((await client.get('/v1/jobs')).status, 200);
      const [setting] = await query(DATABASE_URL, 'SHOW statement_timeout');
      t.same(setting, { statement_timeout: '0' }, 'no setting is left on a session');
      await client.app.close();
    });
  }

  t.test('a migration and a command outlast the limit on a statement', async (t) => {
    const DATABASE_URL = await postgres.createDatabase();
    await query(DATABASE_URL, readFixture('v1-store/postgres.sql'));
    const unlock = await lockTable(DATABASE_URL, 'dosim.jobs');
    const file = join(folder, 'patient.jsonl');
    const backup = storeCommand(['backup', file], { DATABASE_URL });
    const waiting = (count) => async () => (await waitingForLocks(DATABASE_URL)).length === count;
    await until(waiting(1), 'the backup to wait');
    // To this replica, it is as if another were in the middle of a long migration.
    const endTurn = await hold(
      DATABASE_URL,
      `SELECT pg_advisory_xact_lock(hashtext('dosim.migrations'))`,
    );
    const client = await startStoreApp(t, { DATABASE_URL });
    t.match(await client.get('/v1/jobs'), { status: 503, body: { detail: /being migrated/ } });
    await until(waiting(2), 'both still to wait');
    await unlock();
    await t.resolves(backup);
    await endTurn();
    t.equal((await client.get('/v1/jobs')).status, 200);
  });

  t.test('connections that go silent do not cost a replica its job', async (t) => {
    const direct = await postgres.createDatabase();
    const relay = await startRelay(direct);
    const runner = await startStoreApp(t, { DATABASE_URL: relay.url });
    const other = await startStoreApp(t, { DATABASE_URL: direct, JOB_CONCURRENCY: '0' });
    const release = runner.holdJobs();
    const { id } = (await runner.post('/v1/jobs', quickJob(1))).body;
    await jobWhen(other, id, isRunning);
    const isBeating = (seconds) => async () => {
      const since = `heartbeat_at > started_at + interval '${seconds} s'`;
      return (await other.sql(`SELECT FROM dosim.jobs WHERE ${since} OR attempts > 1`)).length;
    };
    await until(isBeating(0), 'a first heartbeat');
    relay.silenceOpen();
    await until(isBeating(13), 'more than a lease to pass');
    release();
    t.has(await jobWhen(other, id), { status: 'succeeded', attempts: 1 });
  });

  t.test('a server that goes silent gives 503, and does not hold up a shutdown', async (t) => {
    const relay = await startRelay(await postgres.createDatabase());
    const service = await startStoreService(t, { DATABASE_URL: relay.url });
    t.equal((await service.get('/v1/jobs')).status, 200);

    relay.all = true;
    const answers = [service.get('/v1/jobs'), service.post('/v1/jobs', quickJob(1))];
    for (const answer of answers) t.has(await answer, { status: 503 });
    relay.all = false;
    await until(async () => (await service.get('/v1/jobs')).status === 200, 'recovery');
    const { id } = (await service.post('/v1/jobs', quickJob(1))).body;
    t.has(await jobWhen(service, id), { status: 'succeeded' });
    relay.all = true;
    t.same(await service.stop('SIGTERM'), [0, null]);
  });
});

await t.test('an upgrade that fails says why and what to do, and changes nothing', async (t) => {
  const url = await postgres.createDatabase();
  const database = new URL(url).pathname.slice(1);
  const guest = url.replace('dosim@', 'guest@');
  async function fails(from, cause) {
    const error = await open(from).then(
      ({ database }) => database.close(),
      (error) => error,
    );
    t.type(error, TablesNotReady);
    t.match(error?.message, cause);
  }
  await query(url, 'CREATE ROLE guest LOGIN');
  await fails(guest, /needs CREATE on its database/);
  await query(url, readFixture('v1-store/postgres.sql'));
  await query(url, `GRANT CREATE ON DATABASE ${database} TO guest`);
  await fails(guest, /lacks a privilege.* to own both schemas/);
  await query(
    url,
    'GRANT ALL ON SCHEMA dosim TO guest; GRANT ALL ON ALL TABLES IN SCHEMA dosim TO guest',
  );
  await fails(guest, /does not own the store's tables.* store init/);
  await fails(`${url}?options=-c default_transaction_read_only=on`, /read-only/);

  for (const [change, undo, cause] of [
    [
      'CREATE VIEW outcomes AS SELECT result FROM dosim.jobs',
      'DROP VIEW outcomes',
      /view outcomes depends on column "result".* Drop what depends/,
    ],
    [
      'ALTER TABLE dosim.campaigns ADD record text',
      'ALTER TABLE dosim.campaigns DROP record',
      /"record" of relation "campaigns" already exists.* rename it or drop it/,
    ],
    [
      'ALTER TABLE dosim.campaign_events RENAME TO events',
      'ALTER TABLE dosim.events RENAME TO campaign_events',
      /"dosim.campaign_events" does not exist.* Put back/,
    ],
    [
      'ALTER TABLE dosim.migrations ADD CONSTRAINT first CHECK (version = 1)',
      'ALTER TABLE dosim.migrations DROP CONSTRAINT first',
      /breaks a constraint/,
    ],
    [
      `CREATE FUNCTION refuse() RETURNS event_trigger AS 'BEGIN RAISE ''No''; END' LANGUAGE plpgsql;
      CREATE EVENT TRIGGER refuse ON ddl_command_start EXECUTE FUNCTION refuse()`,
      'DROP EVENT TRIGGER refuse',
      /refused a statement, and the server's log says why \(P0001\)/,
    ],
  ]) {
    await query(url, change);
    await fails(url, cause);
    await query(url, undo);
  }
  t.equal(await storeVersion({ query: (text) => query(url, text) }), 1);

  await query(url, 'CREATE ROLE keeper; ALTER TABLE dosim.jobs OWNER TO keeper');
  await (await open(url)).database.close();
  await t.resolves(query(guest, 'DELETE FROM dosim.turns'), 'a new table has the grants of jobs');
  t.same(await query(url, `SELECT tableowner FROM pg_tables WHERE tablename = 'turns'`), [
    { tableowner: 'keeper' },
  ]);
  await query(url, 'UPDATE dosim_queue.version SET version = 1');
  const release = await hold(url, 'SELECT FROM dosim_queue.job');
  await t.rejects(open(url), new TablesInUse(), "the queue's tables are not waited for either");
  await release();
  await t.resolves((await open(url)).database.close());
});

await t.test('a refusal keeps its connection', async (t) => {
  const { database } = await open(await postgres.createDatabase());
  t.teardown(() => database.close());
  const session = () => database.query('SELECT pg_backend_pid()');
  const before = await session();
  await t.rejects(database.transaction(() => Promise.reject(new Error('Refused'))));
  await t.rejects(database.transaction((sql) => sql.query('SELECT 1 / 0')));
  await t.rejects(database.query('SELECT 1 / $1', [0]));
  t.same(await session(), before);
});

await t.test('a queue that is dropped is made again, and the log says so', async (t) => {
  const [lines, DATABASE_URL] = [[], await postgres.createDatabase()];
  const front = await startStoreApp(t, { DATABASE_URL, JOB_CONCURRENCY: '0' });
  await front.app.store.stopJobs();
  const log = { write: (line) => lines.push(line) };
  const env = { DATABASE_URL, JOB_CONCURRENCY: '1', LOG_LEVEL: 'warn' };
  const runner = await startStoreApp(t, env, log);
  const release = runner.holdJobs();
  const ids = [];
  for (const seed of [1, 2, 3, 4]) ids.push((await front.post('/v1/jobs', quickJob(seed))).body.id);
  await jobWhen(runner, ids[0], isRunning);
  await query(DATABASE_URL, 'DROP SCHEMA dosim_queue CASCADE');
  release();
  const starts = [];
  for (const id of ids) starts.push((await jobWhen(runner, id)).startedAt);
  t.same(starts, starts.toSorted());
  t.match(lines.join(''), /"entries":3,.*queue mended/);
});

for (const [name, route] of Object.entries(ROUTES)) {
  await t.test(`the server's style of dates and numbers changes nothing, ${name}`, async (t) => {
    const direct = await postgres.createDatabase();
    const alter = `ALTER DATABASE ${new URL(direct).pathname.slice(1)} SET`;
    await query(
      direct,
      `${alter} DateStyle = German; ${alter} TimeZone = 'Asia/Kathmandu';
      ${alter} extra_float_digits = -3`,
    );
    const env = { DATABASE_URL: await route(t, direct) };
    const client = await startStoreApp(t, env);
    const job = await jobWhen(
      client,
      (await client.post('/v1/jobs', quickJob(2 ** 53 - 1))).body.id,
    );
    t.has(job, { status: 'succeeded', seed: 2 ** 53 - 1 });

    const file = join(temporaryFolder(t), 'backup.jsonl');
    await command(t, env, 'backup', file);
    await client.empty();
    await command(t, env, 'restore', file);
    t.strictSame((await client.get(`/v1/jobs/${job.id}`)).body, job);
    await client.app.close();
  });
}

await t.test('a backup that is stopped leaves no file', async (t) => {
  const [cwd, DATABASE_URL] = [temporaryFolder(t), await postgres.createDatabase()];
  await query(DATABASE_URL, readFixture('v1-store/postgres.sql'));
  t.teardown(await lockTable(DATABASE_URL, 'dosim.campaigns'));
  const args = [CLI, 'store', 'backup', 'backup.jsonl'];
  const child = spawn(process.execPath, args, { cwd, env: { DATABASE_URL } });
  const exited = once(child, 'exit');
  await until(async () => (await waitingForLocks(DATABASE_URL)).length > 0, 'the backup to wait');
  t.match(readdirSync(cwd), [/\.partial$/], 'until it is whole, it has another name');
  child.kill('SIGTERM');
  t.same(await exited, [null, 'SIGTERM']);
  t.same(readdirSync(cwd), []);
});

await t.test('a backup only reads', async (t) => {
  const DATABASE_URL = await postgres.createDatabase();
  const file = join(folder, 'read.jsonl');
  for (const args of [
    ['backup', file],
    ['reassign', 'a', 'b'],
  ]) {
    await t.rejects(command(t, { DATABASE_URL }, ...args), /no store in that database/);
  }
  t.notOk(existsSync(file));
  t.same(await query(DATABASE_URL, `SELECT FROM pg_namespace WHERE nspname LIKE 'dosim%'`), []);

  await query(
    DATABASE_URL,
    `${readFixture('v1-store/postgres.sql')}
    CREATE ROLE reader LOGIN; ALTER ROLE reader SET default_transaction_read_only = on`,
  );
  const reader = { DATABASE_URL: DATABASE_URL.replace('dosim@', 'reader@') };
  await t.rejects(command(t, reader, 'backup', file), /SELECT on its tables/);
  await query(
    DATABASE_URL,
    'GRANT USAGE ON SCHEMA dosim TO reader; GRANT SELECT ON ALL TABLES IN SCHEMA dosim TO reader',
  );
  await t.rejects(command(t, reader, 'backup', file, '--caller', 'nobody'), /Nothing is stored/);
  t.notMatch(readdirSync(folder).join(), /read\.jsonl/);
  const tally = /Wrote ([1-9].*) to/.exec(await command(t, reader, 'backup', file))[1];
  const target = { DATABASE_URL: await postgres.createDatabase() };
  t.match(await command(t, target, 'restore', file), `Restored ${tally}.`);
});

await t.test('a connection that fails says why, and quotes nothing', async (t) => {
  const plain = await postgres.createDatabase();
  await query(plain, `CREATE ROLE strict LOGIN SUPERUSER PASSWORD 'hunter/2'`);
  const as = (user, options = '') => plain.replace('dosim@', `${user}@`) + options;
  async function fails(url, cause) {
    const outcome = await open(url).then(({ database }) => database.close(), String);
    t.match(outcome, cause);
    t.notMatch(outcome, /hunter|strict|127/);
  }
  await fails(as('dosim', '?sslmode=verify-full'), /TLS, which the server does not offer/);
  await fails(`${await startPgBouncer(t, plain)}_missing`, /database .* does not exist/);

  const [key, certificate] = [join(folder, 'key'), join(folder, 'certificate')];
  const request =
    'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost';
  const files = ['-keyout', key, '-out', certificate];
  execFileSync('openssl', [...request.split(' '), ...files], { stdio: 'ignore' });
  postgres.write('server.key', readFileSync(key));
  postgres.write('server.crt', readFileSync(certificate));
  postgres.write('postgresql.auto.conf', 'ssl = on');
  postgres.write(
    'pg_hba.conf',
    'host all dosim 127.0.0.1/32 trust\nhostssl all strict 127.0.0.1/32 scram-sha-256\n',
  );
  await postgres.crash();
  await postgres.start();

  const tls = '?sslmode=verify-full';
  const trusting = (user) =>
    as(user, `${tls}&sslrootcert=${certificate}`).replace('127.0.0.1', 'localhost');
  await fails(as('strict:hunter%2F2'), /without TLS.*sslmode=verify-full/);
  await fails(as('strict:hunter%2F2', tls), /self-signed.*sslrootcert/);
  await fails(`${trusting('strict:hunter%2F2')}.absent`, /file .* cannot be read/);
  await fails(trusting('strict:hunter/2'), /write \/ as %2F/);
  await fails(trusting('strict:hunter#2'), /# as %23/);
  await fails(trusting('strict:hunter3'), /refused the password/);
  await fails(trusting('strict'), /asks for a password/);
  await fails(trusting('nobody'), /does not allow this host and user/);
  await t.resolves((await open(trusting('strict:hunter%2F2'))).database.close());
});
