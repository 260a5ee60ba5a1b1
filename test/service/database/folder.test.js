import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import t from 'tap';
import { storeCommand } from '#src/cli/store.js';
import { databaseFolder, MAJOR_VERSION } from '#src/service/database/embedded/folder.js';
import { startPglite } from '#src/service/database/embedded/pglite.js';
import { MIGRATIONS } from '#src/service/database/migrations.js';
import { readStoreSettings } from '#src/service/database/settings.js';
import { startApp } from '../../support/app.js';
import { keepPgliteCompiled } from '../../support/compiled.js';
import { campaignBody, readFixture, temporaryFolder } from '../../support/store.js';

t.test('a service that only computes creates no store', async (t) => {
  const DATA_DIR = join(temporaryFolder(t), 'data');
  const client = await startApp(t, { DATA_DIR });
  await client.app.listen({ host: '127.0.0.1', port: 0 });
  t.equal((await client.post('/v1/invitations', await campaignBody(client))).status, 200);
  for (const url of ['/readyz', '/metrics']) t.equal((await client.get(url)).status, 200);
  t.equal(await client.app.store.jobCounts(), undefined);
  await client.app.close();
  t.notOk(fs.existsSync(DATA_DIR));
});

t.test('a DATA_DIR that cannot be made fails only the stored routes', async (t) => {
  const client = await startApp(t, { DATA_DIR: join(import.meta.filename, 'data') });
  t.match(await client.get('/v1/jobs'), { status: 503, body: { detail: /DATA_DIR/ } });
  t.equal((await client.post('/v1/invitations', await campaignBody(client))).status, 200);
});

t.test('wrong settings and commands are explained', async (t) => {
  t.throws(() => readStoreSettings({ DATABASE_URL: 'mysql://db' }), /DATABASE_URL must look like/);
  t.throws(() => readStoreSettings({ JOB_MAX_ATTEMPTS: '0' }), /JOB_MAX_ATTEMPTS/);
  const env = { DATA_DIR: temporaryFolder(t) };
  for (const [args, message] of [
    [[], /Usage/],
    [['backup'], /Usage/],
    [['backup', join(env.DATA_DIR, 'backup')], /no store in/],
    [['backup', join(env.DATA_DIR, 'absent/backup')], /its folder does not exist/],
    [['backup', 'file', '--caller'], /--caller needs a name/],
    [['backup', 'file', '--caller', 'ann', '--caller=ben'], /Usage/],
    [['init', '--caller', 'ann'], /Usage/],
    [['restore', join(env.DATA_DIR, 'absent')], /no such file/],
    [['copy'], /Set DATABASE_URL/],
  ]) {
    await t.rejects(storeCommand(args, env), message);
  }
  t.same(fs.readdirSync(env.DATA_DIR), []);
});

t.test('a disk with no room for a new store is named, and is left empty', async (t) => {
  const DATA_DIR = temporaryFolder(t);
  fs.mkdirSync(join(DATA_DIR, 'pglite.new/base'), { recursive: true });
  const measures = t.capture(fs, 'statfsSync', () => ({ bavail: 2560, bsize: 4096 }));
  syncBuiltinESMExports();
  await t.rejects(storeCommand(['init'], { DATA_DIR }), /needs 40 MB.* has 10 MB free/);
  measures.restore();
  syncBuiltinESMExports();
  t.notMatch(fs.readdirSync(DATA_DIR).join(), /pglite/);
});

t.test('the embedded database', async (t) => {
  keepPgliteCompiled();
  const DATA_DIR = join(temporaryFolder(t), 'data');
  const client = await startApp(t, { DATA_DIR });
  t.has(await client.get('/v1/jobs'), { status: 200 }, 'is created when it is first needed');
  await client.app.close();

  const folder = databaseFolder(DATA_DIR);
  const database = await startPglite(folder);
  await database.exec('CREATE TABLE rows (n integer)');

  const flushes = t.capture(fs, 'fsyncSync', fs.fsyncSync);
  syncBuiltinESMExports();
  for (const n of [1, 2, 3]) await database.query('INSERT INTO rows VALUES ($1)', [n]);
  t.ok(flushes.calls.length >= 3, 'flushes every commit');
  await database.close();

  // Folders and tables already in use depend on these. Another major version of PostgreSQL cannot
  // read them, so a PGlite that brings one needs a conversion first.
  const released = JSON.parse(readFixture('released.json'));
  const migrations = [
    ...released.migrations,
    JSON.parse(readFixture('v2-exchanges.json')).migration,
  ];
  t.equal(fs.readFileSync(join(folder, 'PG_VERSION'), 'utf8').trim(), released.postgresVersion);
  t.equal(String(MAJOR_VERSION), released.postgresVersion);
  const digests = MIGRATIONS.map((sql) => createHash('sha256').update(sql).digest('hex'));
  t.same(digests.slice(0, migrations.length), migrations, 'no migration is edited');
});
