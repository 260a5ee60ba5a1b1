import { claim, release } from '#src/service/database/leases.js';
import { until } from '../../support/process.js';
import {
  allCame,
  AWKWARD_IDS,
  campaignBody,
  isRunning,
  jobWhen,
  listAll,
  quickJob,
  startCampaign,
} from '../../support/store.js';

/** What holds for jobs and campaigns alike: owners, keys, pages and quotas. */
export async function callers(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '0', MAX_QUEUED_JOBS_PER_CALLER: '7' });
  const [ann, ben, cat, dan] = ['ann', 'ben', 'cat', 'dan'].map(client.as).map((caller) => ({
    ...caller,
    post: (url, body, key) => caller.post(url, body, key && { 'idempotency-key': key }),
  }));
  const campaign = await campaignBody(ann);
  const kinds = [
    ['/v1/jobs', quickJob(undefined), quickJob(2), 202],
    ['/v1/campaigns', campaign, { ...campaign, rounds: 2 }, 201],
  ];

  await t.test('a caller sees only their own', async (t) => {
    const job = `/v1/jobs/${(await ann.post('/v1/jobs', quickJob(1))).body.id}`;
    const created = (await ann.post('/v1/campaigns', campaign)).body;
    const url = `/v1/campaigns/${created.id}`;
    const answers = await Promise.all([
      ...[job, url, `${url}/problem`, `${url}/events`].map(ben.get),
      ...[job, url].map(ben.erase),
      ben.post(`${job}/cancel`),
      ben.post(`${job}/campaign`),
      ben.post(`${url}/rounds/1`, allCame(created)),
      ben.post(`${url}/rounds/1/correct`, { revision: 1, ...allCame(created) }),
      ben.post(`${url}/rounds/1/withdraw`, { revision: 1 }),
      ben.post(`${url}/update`, { revision: 1, rounds: 2 }),
      ben.post(`${url}/finish`, { revision: 1 }),
    ]);
    t.same(
      answers.map(({ status }) => status),
      Array(13).fill(404),
    );
    for (const [path] of kinds) t.strictSame((await ben.get(path)).body, { items: [] });
    t.has((await ann.get(job)).body, { status: 'queued' });
    t.strictSame((await ann.get(url)).body, created);
  });

  for (const [path, body, other, status] of kinds) {
    await t.test(`Idempotency-Key on ${path}`, async (t) => {
      const [first, ...rest] = await Promise.all([1, 2, 3, 4].map(() => ben.post(path, body, 'k')));
      for (const answer of rest) t.strictSame([answer.status, answer.body], [status, first.body]);
      t.equal((await listAll(ben, path)).length, 1);

      const url = `${path}/${first.body.id}`;
      t.equal(
        (await ben.post(url + (status === 202 ? '/cancel' : '/finish'), { revision: 1 })).status,
        200,
      );
      const reordered = Object.fromEntries(Object.entries(body).reverse());
      t.strictSame(
        (await ben.post(path, reordered, 'k')).body,
        first.body,
        'still the first answer',
      );
      t.has(await ben.post(path, other, 'k'), {
        status: 422,
        body: { code: 'idempotency_key_reused' },
      });
      t.has(await ann.post(path, other, 'k'), { status }, 'each caller has their own keys');
      t.has(await ben.post(path, body, 'k'.repeat(256)), { status: 400 });
      await ben.erase(url);
      t.has(await ben.post(path, other, 'k'), { status }, 'a key goes with what it made');
    });

    await t.test(`${path} is listed in pages`, async (t) => {
      const ids = [];
      for (let i = 0; i < 6; i++) ids.push((await cat.post(path, body)).body.id);
      // Rows of the same moment are the hard case for a cursor.
      await client.sql(
        `UPDATE dosim.${path.slice(4)} SET created_at = '2020-01-01' WHERE id = ANY ($1::uuid[])`,
        [ids.slice(0, 4)],
      );
      const all = await listAll(cat, path);
      t.same(all.map(({ id }) => id).sort(), ids.toSorted());
      t.same(
        all
          .slice(0, 2)
          .map(({ id }) => id)
          .sort(),
        ids.slice(4).sort(),
        'newest first',
      );
      for (const limit of [1, 3, 4]) t.strictSame(await listAll(cat, path, limit), all);

      const page = (await cat.get(`${path}?limit=3`)).body;
      await cat.erase(`${path}/${page.items[2].id}`);
      await cat.post(path, body);
      const next = await cat.get(`${path}?limit=3&cursor=${page.nextCursor}`);
      t.strictSame(next.body, { items: all.slice(3) }, 'changes between pages shift nothing');

      t.equal((await cat.get(`${path}?status=${all[0].status}`)).body.items.length, 6);
      const unused = status === 202 ? 'failed' : 'finished';
      t.same((await cat.get(`${path}?status=${unused}`)).body.items, []);
      for (const query of [
        'limit=0',
        'limit=201',
        'cursor=x',
        'cursor=%00',
        'status=x',
        'page=2',
      ]) {
        t.equal((await cat.get(`${path}?${query}`)).status, 400, query);
      }
    });
  }

  await t.test('queued jobs are bounded for each caller', async (t) => {
    const answers = await Promise.all(
      Array.from({ length: 10 }, (_, i) => dan.post('/v1/jobs', quickJob(1), `key${i}`)),
    );
    const refused = answers.filter(({ status }) => status !== 202);
    t.equal(refused.length, 3);
    t.has(refused[0], {
      status: 429,
      headers: { 'retry-after': '5' },
      body: { code: 'too_many_queued' },
    });
    const index = answers.findIndex(({ status }) => status === 202);
    t.has(
      await dan.post('/v1/jobs', quickJob(1), `key${index}`),
      { status: 202 },
      'a replay is free',
    );
    t.has(await ann.post('/v1/jobs', quickJob(1)), { status: 202 });
    await dan.post(`/v1/jobs/${answers[index].body.id}/cancel`);
    t.has(await dan.post('/v1/jobs', quickJob(1)), { status: 202 });
  });
}

export async function names(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '0' });
  const { get, post } = client;
  const campaign = await campaignBody(client);
  // The longest that a name can be once it is escaped, and in no order that would compress.
  const longest = String.fromCodePoint(
    ...Array.from({ length: 255 }, (_, i) => 0x10000 + ((i * i * 7919) % 0xfffff)),
  );

  for (const [path, body] of [
    ['/v1/jobs', quickJob(1)],
    ['/v1/campaigns', campaign],
  ]) {
    await t.test(path, async (t) => {
      const find = async (externalId, rest = '', caller = client) =>
        (await caller.get(`${path}?${new URLSearchParams({ externalId })}${rest}`)).body;
      for (const text of [...AWKWARD_IDS, longest, '007', '7', 'a%', 'A%']) {
        const names = { externalId: text, title: text };
        const { body: created } = await post(path, { ...body, ...names });
        t.hasStrict([created, (await get(`${path}/${created.id}`)).body], [names, names]);
        if (!text.isWellFormed()) continue;
        const { items } = await find(text);
        t.hasStrict([items.length, items[0]], [1, { id: created.id, ...names }]);
      }
      await post(path, { ...body, externalId: '7' });
      const first = await find('7', '&limit=1');
      const second = await find('7', `&limit=1&cursor=${first.nextCursor}`);
      t.same(
        [first.items[0].title, second.items[0].title, second.nextCursor],
        [undefined, '7', undefined],
      );
      t.strictSame(await find('7', '', client.as('ben')), { items: [] });
      for (const title of ['', 'x'.repeat(256), 7]) {
        t.has(await post(path, { ...body, title }), { status: 400 });
      }
    });
  }

  await t.test("a campaign's can be changed or removed, even once it has ended", async (t) => {
    const names = { externalId: 'old', title: 'Old' };
    const { send, url } = await startCampaign(client, { ...campaign, ...names });
    t.has((await send('update', { revision: 1, rounds: 4 })).body, names);
    const renamed = (await send('update', { revision: 2, externalId: 'new', title: null })).body;
    t.has(renamed, { externalId: 'new', title: 'Old', status: 'active', next: { round: 1 } });
    t.same((await get('/v1/campaigns?externalId=old')).body.items, []);
    await send('finish', { revision: 3 });
    const { body } = await send('update', { revision: 4, title: '' });
    t.same([body.externalId, body.title, body.status], ['new', undefined, 'finished']);
    t.has(await post('/v1/plans', (await get(`${url}/problem`)).body), { status: 200 });
  });
}

export async function expiry(t, fresh) {
  const usual = await fresh();
  const own = (await usual.post('/v1/jobs', { ...quickJob(1), retentionSeconds: 60 })).body;
  const { expiresAt, finishedAt } = await until(async () => {
    const { body } = await usual.get(`/v1/jobs/${own.id}`);
    return body.finishedAt && body;
  }, 'the job to finish');
  t.equal(Date.parse(expiresAt) - Date.parse(finishedAt), 60_000, 'a job may ask to go sooner');

  const client = await fresh({ JOB_RETENTION_SECONDS: '1', CAMPAIGN_RETENTION_SECONDS: '3600' });
  const { get, post } = client;
  const body = await campaignBody(client);
  const lifetime = ({ expiresAt, updatedAt }) =>
    (Date.parse(expiresAt) - Date.parse(updatedAt)) / 1000;

  const kept = (await post('/v1/campaigns', { ...body, retentionSeconds: 7200 })).body;
  t.equal(lifetime(kept), 3600, "the service's limit is the most");
  const reported = (await post(`/v1/campaigns/${kept.id}/rounds/1`, allCame(kept))).body;
  t.ok(reported.expiresAt > kept.expiresAt, 'a change starts the time again');

  const key = { 'idempotency-key': 'k' };
  const brief = (await post('/v1/campaigns', { ...body, retentionSeconds: 1 }, key)).body;
  t.equal(lifetime(brief), 1);
  const done = (await post('/v1/jobs', quickJob(1))).body;
  await until(async () => (await get(`/v1/jobs/${done.id}`)).status === 404, 'the job to expire');
  t.teardown(client.holdJobs());
  const unfinished = (await post('/v1/jobs', quickJob(1))).body;
  t.equal((await get(`/v1/campaigns/${brief.id}`)).status, 404);
  t.same(
    (await listAll(client, '/v1/campaigns')).map(({ id }) => id),
    [kept.id],
  );
  t.has(await post('/v1/campaigns', body, key), { status: 201 }, 'its key is free');

  for (const { id } of [done, brief]) {
    await until(async () => (await client.tablesHolding(id)).length === 0, 'its rows to be erased');
  }
  const running = await jobWhen(client, unfinished.id, isRunning);
  t.notOk(running.expiresAt, 'an unfinished job does not expire');
  t.equal((await get(`/v1/campaigns/${kept.id}`)).status, 200);
}

export async function updatedSince(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '0' });
  const { get, post, sql } = client;
  const campaign = await campaignBody(client);
  const changedSince = async (path, time, rest = '') =>
    (await get(`${path}?updatedSince=${time}${rest}`)).body.items.map(({ id }) => id);

  for (const [path, body, change] of [
    ['/v1/jobs', quickJob(1), 'cancel'],
    ['/v1/campaigns', campaign, 'finish'],
  ]) {
    const [changed, idle] = [(await post(path, body)).body.id, (await post(path, body)).body.id];
    const noon = `'2020-06-01T12:00:00Z'`;
    const updated = path === '/v1/jobs' ? '' : `, updated_at = ${noon}`;
    await sql(`UPDATE dosim.${path.slice(4)} SET created_at = ${noon} ${updated}`);
    const { updatedAt } = (await post(`${path}/${changed}/${change}`, { revision: 1 })).body;
    t.same(await changedSince(path, updatedAt), [changed], 'the time itself is included');
    t.same(await changedSince(path, '2999-01-01'), []);
    t.same(await changedSince(path, '2020-06-01T12:00:00.001Z'), [changed]);
    t.same(await changedSince(path, '2020-06-01T13:00:00-01:00'), [changed]);
    for (const time of [
      '2020-06-01T14:00:00%2B02:00',
      '2020-06-01T14:00:00+02:00',
      '2020-06-01%2012:00:00.000000%2B00:00',
      '2020-06-01T12:00z',
      '2020-06-01',
      '0000-01-01',
    ]) {
      t.same((await changedSince(path, time)).sort(), [changed, idle].sort(), time);
    }
    for (const time of [
      '',
      'today',
      '1591012800',
      '2020-02-30',
      '2020-06-01T12:00:00',
      '2020-06-01T25:00Z',
    ]) {
      t.has((await get(`${path}?updatedSince=${time}`)).body, {
        status: 400,
        errors: [{ pointer: '/updatedSince' }],
      });
    }
  }

  const connection = await client.app.store.open();
  const age = () =>
    sql(`UPDATE dosim.jobs SET created_at = '2020-01-01', started_at = NULL, changed_at = NULL`);
  await sql(`DELETE FROM dosim.jobs`);
  const { id } = (await post('/v1/jobs', quickJob(1))).body;
  await age();
  const held = await claim(connection);
  t.same(await changedSince('/v1/jobs', '2021-01-01'), [id], 'a start is a change');
  await age();
  await release(connection, held);
  t.same(await changedSince('/v1/jobs', '2021-01-01'), [id], 'and so is going back to the queue');
}
