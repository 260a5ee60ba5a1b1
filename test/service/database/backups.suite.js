import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { storeCommand } from '#src/cli/store.js';
import { restore } from '#src/service/database/backup.js';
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
  const printed = t.capture(console, 'log');
  await storeCommand(args, env).finally(printed.restore);
  return printed.args().join('\n');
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

  t.match(await command(t, source, 'backup', file), /2 jobs and 1 campaign /);
  t.equal(statSync(file).mode & 0o777, 0o600);
  await t.rejects(command(t, source, 'backup', file), /already exists/);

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
}
