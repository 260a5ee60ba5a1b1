import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { storeCommand } from '#src/cli/store.js';
import { backUp, restore } from '#src/service/database/backup.js';
import { ownerOf } from '#src/service/database/rows.js';
import { until } from '../../support/process.js';
import {
  allCame,
  AWKWARD_IDS,
  campaignBody,
  jobWhen,
  quickJob,
  ringProblem,
  startStoreApp,
  temporaryFolder,
} from '../../support/store.js';

/** Runs `dosim store ...` in this process, and returns what it printed. */
export async function command(t, env, ...args) {
  const streams = ['log', 'error'].map((name) => t.capture(console, name));
  await storeCommand(args, env).finally(() => streams.forEach(({ restore }) => restore()));
  return streams.flatMap(({ args }) => args()).join('\n');
}

export async function backups(t, home) {
  const [source, target] = [await home(), await home()];
  const file = join(temporaryFolder(t), 'backup.jsonl');

  const before = await startStoreApp(t, source);
  const problem = await campaignBody(before, ringProblem(AWKWARD_IDS));
  const body = { ...problem, externalId: AWKWARD_IDS[0], title: AWKWARD_IDS[1] };
  const created = (await before.post('/v1/campaigns', body, { 'idempotency-key': 'k' })).body;
  const url = `/v1/campaigns/${created.id}`;
  const campaign = (await before.post(`${url}/rounds/1`, allCame(created))).body;
  const done = await jobWhen(
    before,
    (await before.post('/v1/jobs', quickJob(2 ** 53 - 1))).body.id,
  );
  before.holdJobs();
  const unfinished = (await before.post('/v1/jobs', quickJob(2 ** 53 - 1))).body;
  await until(() => before.gate.waiting, 'the job to start');
  await before.app.close();

  const said = await command(t, source, 'backup', file);
  t.match(said, /2 jobs and 1 campaign /);
  t.match(said, `used the store in ${source.DATA_DIR ?? 'PostgreSQL'}`);
  t.equal(statSync(file).mode & 0o777, 0o600);
  await t.rejects(command(t, source, 'backup', file), /already exists/);
  t.same(readdirSync(dirname(file)), ['backup.jsonl']);

  const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
  writeFileSync(`${file}.bad`, lines.slice(0, -1).join('\n'));
  await t.rejects(command(t, target, 'restore', `${file}.bad`), /incomplete. Nothing was changed/);

  const after = await startStoreApp(t, target);
  const connection = await after.app.store.open();
  for (const [spoiled, message] of [
    [lines.with(2, lines[2].replace('"status"', '"state"')), /Line 3 .* damaged/],
    [lines.with(0, '{"format":"dosim-store","version":999}'), /newer release/],
  ]) {
    await t.rejects(restore(connection, spoiled), message);
  }
  t.has(await restore(connection, lines), { jobs: 2, campaigns: 1 }, 'those left nothing');
  await t.rejects(restore(connection, lines), /already holds/);

  t.strictSame((await after.get(`/v1/jobs/${done.id}`)).body, done);
  t.strictSame((await jobWhen(after, unfinished.id)).result, done.result);
  t.strictSame((await after.post(`${url}/rounds/1`, allCame(created))).body, campaign);
  t.strictSame((await after.post('/v1/campaigns', body, { 'idempotency-key': 'k' })).body, created);

  await t.rejects(restore(connection, lines, 'ann'), /this is of a whole store/);
  await t.test('of one caller', (t) => ofOneCaller(t, after));
}

/** All that the client's store holds belongs to open access. */
async function ofOneCaller(t, client) {
  await client.app.store.stopJobs();
  const connection = await client.app.store.open();
  async function backupOf(caller) {
    const lines = [];
    const collect = async (source) => {
      for await (const line of source) lines.push(line);
    };
    await backUp(connection, collect, caller);
    return lines;
  }
  const everything = { jobs: 2, campaigns: 1, campaign_events: 2 };
  const open = await backupOf('');
  t.same(open.slice(1), (await client.backup()).slice(1));

  /** The same rows under other ids, as another service might hold. */
  const elsewhere = (digit) =>
    open.map((line) => line.replace(/("(?:campaign_)?id":")[0-9a-f]{8}/g, `$1${digit.repeat(8)}`));
  await t.rejects(restore(connection, elsewhere('a')), /already holds data under the name/);
  await t.rejects(restore(connection, elsewhere('a'), ''), /already holds .* keys/);
  await t.rejects(restore(connection, open, 'ann'), /already holds some of these jobs/);
  // This is how the service reads a header that holds Zürich in UTF-8.
  t.same(await restore(connection, elsewhere('b'), 'ZÃ¼rich'), everything);
  t.same(await backupOf(''), open, 'holds nothing of another caller, who changed nothing');
  await t.rejects(backupOf('Zurich'), /Nothing is stored for the caller "Zurich"/);

  const moved = await backupOf('Zürich');
  const rows = moved.slice(1, -1).map((line) => JSON.parse(line).row);
  t.same(
    new Set(rows.map((row) => (row.id ?? row.campaign_id).slice(0, 8))),
    new Set(['bbbbbbbb']),
  );
  t.same(new Set(rows.flatMap(({ owner }) => owner ?? [])), new Set([ownerOf('ZÃ¼rich')]));
  await client.empty();
  t.same(await restore(connection, moved), everything, 'restores into an empty store');
  t.same(await restore(connection, open), everything, 'and beside another caller');
  t.same(await backupOf('Zürich'), moved);
}
