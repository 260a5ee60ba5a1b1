import { join } from 'node:path';
import { restore } from '#src/service/database/backup.js';
import { allCame, FIXTURES, jobWhen, readFixture, startStoreApp } from '../../support/store.js';
import { command } from './backups.suite.js';

/** What the first release stored must mean the same in every later one. */
export async function firstRelease(t, home) {
  const env = await home();
  const { requests, answers } = JSON.parse(readFixture('v1-exchanges.json'));
  t.match(
    await command(t, env, 'restore', join(FIXTURES, 'v1-backup.jsonl')),
    /2 jobs and 1 campaign\./,
  );
  t.match(await command(t, env, 'reassign', '', 'ann'), /2 jobs and 1 campaign/);

  const key = 'ann-0123456789abcdef0123456789';
  const client = await startStoreApp(t, { ...env, API_KEYS: `ann:${key}` });
  const auth = { 'x-api-key': key };
  const get = (url) => client.get(url, auth);
  const url = `/v1/campaigns/${answers.campaign.id}`;

  t.hasStrict((await get(url)).body, answers.campaign);
  t.hasStrict((await get(`${url}/events`)).body, answers.events);
  t.hasStrict((await get(`/v1/jobs/${answers.succeeded.id}`)).body, answers.succeeded);
  t.has(await jobWhen({ get }, answers.running.id), { status: 'succeeded', attempts: 1 });
  const replay = await client.post('/v1/campaigns', requests.campaign, {
    ...auth,
    'idempotency-key': 'v1',
  });
  t.has(replay.body, { id: answers.campaign.id, revision: 1 });
  const retry = await client.post(`${url}/rounds/1`, requests.replacedReport, auth);
  t.hasStrict(retry.body, answers.campaign);
  const next = await client.post(`${url}/rounds/2`, allCame(answers.campaign), auth);
  t.has(next.body, { next: { round: 3 } });
}

/** Stores and backups of each version open whole, and can do what has been added since. */
export async function upgrades(t, home) {
  const client = await startStoreApp(t, await home('used'));
  const { get, post } = client;

  async function load(backup) {
    await client.empty();
    await restore(await client.app.store.open(), readFixture(backup).trimEnd().split('\n'));
  }

  async function isVersion1(t) {
    const { reads, creations, campaign, firstReport, queued } = JSON.parse(
      readFixture('v1-store/exchanges.json'),
    );
    const url = `/v1/campaigns/${campaign}`;
    t.has(await jobWhen(client, queued), { status: 'succeeded', attempts: 1 });
    reads['/v1/jobs'].items[0] = { id: queued };
    for (const [path, answer] of Object.entries(reads))
      t.hasStrict((await get(path)).body, answer, path);
    for (const { path, key, request, answer } of creations) {
      t.strictSame((await post(path, request, { 'idempotency-key': key })).body, answer);
    }
    t.has((await post(`${url}/rounds/1`, firstReport)).body, { revision: 5 }, 'a retry is known');

    const { history, recommendations, next } = reads[url];
    const third = (await post(`${url}/rounds/3`, allCame({ next }))).body;
    t.strictSame(third.recommendations, [...recommendations, { round: 3, invite: next.invite }]);
    await post(`${url}/rounds/3/withdraw`, { revision: 6 });
    await post(`${url}/rounds/1/correct`, { revision: 7, ...history[0], invited: ['Zelda'] });
    await post(`${url}/update`, { revision: 8, externalId: 'case-1' });
    t.has((await get('/v1/campaigns?externalId=case-1')).body.items, [{ id: campaign }]);

    // By now only the record and the first answer have the one who left the network.
    for (const [person, jobs] of [
      ['Leaver', 0],
      ['Zelda', 1],
    ]) {
      const { body } = await post('/v1/erasures', { person, everywhere: true });
      t.strictSame(body, { campaigns: 1, jobs });
      t.same(await client.tablesHolding(person), []);
      t.notMatch((await client.backup()).join(), person);
    }
    t.has((await get(url)).body, { revision: 11, roundsReported: 2, next: { round: 3 } });
  }

  await t.test('a store of version 1', async (t) => {
    t.same(await client.statisticsHolding('Zelda'), [], 'the samples that ANALYZE took are gone');
    await isVersion1(t);
  });

  await t.test('a backup of version 1', async (t) => {
    await load('v1-store/backup.jsonl');
    await isVersion1(t);
  });

  await t.test('a campaign that version 2 grew can have its reports withdrawn', async (t) => {
    await load('v2-grown-backup.jsonl');
    const { campaign, problem, firstNetwork } = JSON.parse(readFixture('v2-grown-exchanges.json'));
    const url = `/v1/campaigns/${campaign.id}`;
    const network = async () => (await get(`${url}/problem`)).body.network;
    t.hasStrict((await get(url)).body, campaign);
    t.strictSame(await network(), problem.network);
    const { body } = await post(`${url}/rounds/2/withdraw`, { revision: campaign.revision });
    t.strictSame(
      body.history[0].observations,
      [{ source: 'p0', target: 'p5', exists: false }],
      'what round 2 overruled is back',
    );
    t.strictSame([body.include, body.unavailable], [['p8'], ['early']]);
    t.strictSame((await network()).nodes.slice(-2), [
      { id: 'p11', eligible: false },
      { id: 'early' },
    ]);
    t.equal((await network()).edges.length, firstNetwork.edges.length + 1);
    await post(`${url}/rounds/1/withdraw`, { revision: body.revision });
    t.strictSame(await network(), firstNetwork);
  });

  await t.test('a backup of version 4', async (t) => {
    await load('v4-backup.jsonl');
    const { reads, queued } = JSON.parse(readFixture('v4-exchanges.json'));
    for (const [path, answer] of Object.entries(reads))
      t.hasStrict((await get(path)).body, answer, path);
    t.has(await jobWhen(client, queued), { status: 'succeeded', follow: 'bestPure' });
  });

  await t.test('a backup of version 3', async (t) => {
    await load('v3-backup.jsonl');
    const { campaign, firstNetwork, replies } = JSON.parse(readFixture('v3-exchanges.json'));
    const url = `/v1/campaigns/${campaign.id}`;
    t.hasStrict((await get(url)).body, campaign);
    const { body } = await post(`${url}/rounds/2/withdraw`, { revision: campaign.revision });
    t.strictSame(body.replies, replies);
    await post(`${url}/rounds/1/withdraw`, { revision: body.revision });
    t.strictSame((await get(`${url}/problem`)).body.network, firstNetwork);
  });

  await t.test('a backup of version 2', async (t) => {
    await load('v2-backup.jsonl');
    const { reads, replay } = JSON.parse(readFixture('v2-exchanges.json'));
    for (const [path, answer] of Object.entries(reads))
      t.hasStrict((await get(path)).body, answer, path);
    const { body } = await post('/v1/campaigns', replay.request, { 'idempotency-key': replay.key });
    t.has(
      body,
      { id: replay.id, status: 'active', next: { round: 3 } },
      'an erasure was its last change',
    );
  });
}
