import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { reportDigest } from '#src/service/campaigns/events.js';
import { digest } from '#src/service/database/rows.js';
import { finishErasures } from '#src/service/erasure/erasure.js';
import { until } from '../../support/process.js';
import {
  AWKWARD_IDS,
  came,
  campaignBody,
  isRunning,
  jobWhen,
  listAll,
  people,
  ringProblem,
  startCampaign,
} from '../../support/store.js';

const PERSON = 'Zelda';

export async function erasure(t, fresh) {
  const client = await fresh({ JOB_CONCURRENCY: '1' });
  const { app, get, post, sql } = client;
  const problem = ringProblem([PERSON, ...people(9)], 4);
  const body = await campaignBody(client, problem);
  const create = (fields, headers) => startCampaign(client, { ...body, ...fields }, headers);
  const onRing = (ids) => create({ network: ringProblem(ids).network });
  const erase = async (request) =>
    (await post('/v1/erasures', { person: PERSON, ...request })).body;
  const everywhere = { everywhere: true };
  t.beforeEach(() => client.empty());

  async function isGone(t, text = PERSON) {
    t.same(await client.tablesHolding(text), [], 'no table has it');
    t.notMatch((await client.backup()).join(), text, 'nor has a new backup');
  }

  await t.test(
    "a survey's answers go when its job ends, or with an erasure before that",
    async (t) => {
      const review = { ...problem, history: [came(['p0'])], heard: [{ id: PERSON, heard: true }] };
      const job = await jobWhen(client, (await post('/v1/jobs', { review })).body.id);
      const direct = { ...review, options: { ...problem.options, seed: job.seed } };
      t.strictSame(job.result.review, (await post('/v1/reviews', direct)).body);
      t.match((await get(`/v1/jobs/${job.id}/report`)).body, 'What was counted');
      await isGone(t, 'heard');

      const release = client.holdJobs();
      await jobWhen(client, (await post('/v1/jobs', { review })).body.id, isRunning);
      t.same(await client.tablesHolding('heard'), ['dosim.jobs']);
      t.strictSame(await erase(everywhere), { campaigns: 0, jobs: 2 });
      release();
      for (const text of [PERSON, 'heard']) await isGone(t, text);
    },
  );

  await t.test('the id is nowhere afterwards, and the campaign goes on', async (t) => {
    const key = { 'idempotency-key': 'k' };
    const tie = (source, target) => ({ source, target, quantile: 2 });
    const first = came([PERSON, 'p0'], [tie(PERSON, 'p8'), tie('p0', PERSON), tie('p0', 'p1')]);
    const fields = { history: [first], unavailable: [PERSON], retentionSeconds: 3600 };
    const { campaign, url, read, send, change, events } = await create(fields, key);
    await send('rounds/2', came([PERSON, 'p4']));
    await change('rounds/2/correct', { invited: [PERSON, 'p4'], attended: ['p4'] });
    await send('rounds/3', came([PERSON]));
    const before = (await change('rounds/3/withdraw')).body;

    const schedule = [[PERSON], [], [], []].map((invite) => ({ invite }));
    const evaluation = { ...problem, subject: { schedule } };
    await jobWhen(client, (await post('/v1/jobs', { evaluation }, key)).body.id);
    const release = client.holdJobs();
    const running = (await post('/v1/jobs', { plan: problem })).body;
    const queued = (await post('/v1/jobs', { plan: problem })).body;
    const unrelated = (await post('/v1/jobs', { plan: ringProblem(people(3), 1) })).body;
    await jobWhen(client, running.id, isRunning);
    await sql('ANALYZE dosim.jobs, dosim.campaigns, dosim.campaign_events');
    t.same(await client.tablesHolding(PERSON), [
      'dosim.campaign_events',
      'dosim.campaigns',
      'dosim.jobs',
    ]);

    t.strictSame(await erase({ campaign: campaign.id }), { campaigns: 1, jobs: 3 });
    release();
    t.has(await jobWhen(client, unrelated.id), { status: 'succeeded' });
    const digests = [reportDigest(1, first), digest({ ...body, ...fields })];
    for (const text of [PERSON, running.id, queued.id, ...digests]) await isGone(t, text);
    t.same(await client.statisticsHolding(PERSON), []);

    t.has((await listAll(client, '/v1/campaigns'))[0], { status: 'active', revision: 6 });
    const [after, ...others] = await Promise.all([read(), read(), read()]);
    t.strictSame(others, [after, after]);
    t.strictSame(after.history, [came(['p0'], [tie('p0', 'p1')]), came(['p4'])]);
    t.strictSame(after.erased, [
      { round: 1, invited: 1, attended: 1 },
      { round: 2, invited: 1, attended: 0 },
    ]);
    t.equal(after.expiresAt, before.expiresAt, 'it is not kept any longer for this');
    const stateless = { ...(await get(`${url}/problem`)).body, policy: body.policy };
    t.strictSame(after.next, (await post('/v1/invitations', stateless)).body);
    const recommended = { round: 3, invite: after.next.invite };
    t.strictSame((await events()).at(-1), {
      revision: 6,
      at: after.updatedAt,
      type: 'erased',
      recommended,
    });

    t.strictSame(await erase(everywhere), { campaigns: 0, jobs: 0 }, 'a repeat changes nothing');
    t.strictSame((await create(fields, key)).campaign, after, 'nor does a late retry');
    t.has((await create({}, key)).campaign, { code: 'idempotency_key_reused' });
    t.has(await send('rounds/3', came([PERSON])), { status: 422 });
    t.has((await send('rounds/3', came(['p6']))).body, { next: { round: 4 } });
    await isGone(t);
  });

  await t.test('it reaches someone who is only in the record or the first answer', async (t) => {
    const { campaign, change } = await create(
      { alternatesPerPick: 20 },
      { 'idempotency-key': 'k' },
    );
    const [picked, alternate] = [campaign.next.invite[0], campaign.next.picks[0].alternates[0]];
    await change('update', { network: ringProblem(['x', 'y', 'z']).network });
    for (const person of [alternate, picked]) {
      t.strictSame(await erase({ person, ...everywhere }), { campaigns: 1, jobs: 0 });
      t.notMatch((await client.backup()).join(), `\\"${person}\\"`);
    }
  });

  await t.test('it keeps to the campaign named, and to the caller', async (t) => {
    const ben = client.as('ben');
    const [one, two, theirs] = [await create(), await create(), await startCampaign(ben, body)];
    t.teardown(client.holdJobs());
    const job = (await ben.post('/v1/jobs', { plan: problem })).body;
    await post('/v1/jobs', { plan: problem });

    for (const campaign of [theirs.campaign.id, 'none', '\0']) {
      t.has(await erase({ campaign }), { status: 404, code: 'not_found' });
    }
    const { id } = one.campaign;
    for (const scope of [{}, { everywhere: false }, { campaign: id, everywhere: true }]) {
      t.match(await erase(scope), { status: 400, detail: /one of "campaign" and "everywhere"/ });
    }
    t.strictSame(await erase({ campaign: id, everywhere: false }), { campaigns: 1, jobs: 1 });
    t.strictSame(await two.read(), two.campaign);
    t.strictSame(await erase({ campaign: null, ...everywhere }), { campaigns: 1, jobs: 0 });
    t.strictSame(await theirs.read(), theirs.campaign);
    t.has(await ben.erase(`/v1/jobs/${job.id}`), { status: 204 });
  });

  await t.test('it looks at every row of a caller who has many', async (t) => {
    for (let i = 0; i < 21; i++) await create({ rounds: 1, history: [came([])] });
    const brief = await create({ retentionSeconds: 60 });
    await sql('UPDATE dosim.campaigns SET expires_at = now() WHERE id = $1', [brief.campaign.id]);
    t.strictSame(await erase(everywhere), { campaigns: 21, jobs: 0 });
    await isGone(t);
  });

  await t.test('only that id goes, whatever else is spelt like it', async (t) => {
    const network = ringProblem(['tie', 'ties', '"tie"']).network;
    network.nodes[1].group = 'tie';
    const key = { 'idempotency-key': 'k' };
    const named = await create({ network, title: 'Untied', externalId: 'tie' });
    const other = await create({ title: 'About tie.' }, key);
    await create({ title: 'Untied' });
    const job = (await post('/v1/jobs', { plan: ringProblem(people(3), 1), title: 'tie' })).body;

    const { campaigns, jobs, warnings } = await erase({ person: 'tie', ...everywhere });
    t.same([campaigns, jobs], [1, 0]);
    t.strictSame((await get(`${named.url}/problem`)).body.network, {
      directed: false,
      nodes: network.nodes.slice(1),
      edges: [network.edges[1]],
    });
    t.match(warnings, [
      { code: 'id_in_name', message: `campaigns: ${named.campaign.id}, ${other.campaign.id}. ` },
      { code: 'id_in_name', message: `jobs: ${job.id}. ` },
    ]);
    await other.change('update', { title: '' });
    await isGone(t, 'About tie');
  });

  await t.test('any id can be erased, down to the last person, and many at once', async (t) => {
    const { url, read, change } = await onRing(AWKWARD_IDS);
    const answers = await Promise.all(
      AWKWARD_IDS.map((person) => erase({ person, ...everywhere })),
    );
    t.strictSame(
      answers,
      AWKWARD_IDS.map(() => ({ campaigns: 1, jobs: 0 })),
    );
    t.has(await read(), { status: 'finished', endedEarly: false, revision: 8 });
    t.same((await get(`${url}/problem`)).body.network.nodes, []);
    t.has((await change('update', { network: problem.network })).body, { status: 'active' });
  });

  for (const [path, request] of [
    ['/v1/erasures', { person: PERSON, everywhere: true }],
    ['/v1/purges', { confirm: true }],
  ]) {
    await t.test(`${path} happens whole or not at all, and lets others in`, async (t) => {
      const one = await create();
      t.teardown(client.holdJobs());
      for (let i = 0; i < 2; i++) await post('/v1/jobs', { plan: problem });
      const { database, queue } = await app.store.open();
      const remove = queue.remove;
      let reading;
      // The first job takes longer than a part may, and the second fails.
      const broken = t.capture(queue, 'remove', async (...what) => {
        if (reading) throw new Error('In the middle');
        reading = database.query('SELECT id FROM dosim.jobs');
        await sleep(50);
        return remove(...what);
      });
      t.has(await post(path, request), { status: 500 });
      broken.restore();
      if (database.exclusive) {
        t.equal((await reading).length, 1, 'a read went between two parts');
        await finishErasures(app.store);
      } else {
        t.strictSame(await one.read(), one.campaign);
        t.equal((await one.events()).length, 1);
        t.strictSame((await post(path, request)).body, { campaigns: 1, jobs: 2 });
      }
      await until(async () => !(await sql('SELECT FROM dosim.erasures')).length, 'it to end');
      await isGone(t);
    });
  }

  await t.test("a purge deletes all that is the caller's, and nothing else", async (t) => {
    const ben = client.as('ben');
    const theirs = await startCampaign(ben, { ...body, network: ringProblem(people(9)).network });
    const key = { 'idempotency-key': 'k' };
    const { campaign, send } = await create({}, key);
    await send('rounds/1', came([PERSON]));
    await jobWhen(client, (await post('/v1/jobs', { plan: problem })).body.id);
    t.teardown(client.holdJobs());
    await jobWhen(client, (await post('/v1/jobs', { plan: problem })).body.id, isRunning);
    await post('/v1/jobs', { plan: problem });

    for (const request of [{}, { confirm: false }, { confirm: 'true' }, undefined]) {
      t.has(await post('/v1/purges', request), { status: 400 });
    }
    t.strictSame((await post('/v1/purges', { confirm: true })).body, { campaigns: 1, jobs: 3 });
    await isGone(t);
    await isGone(t, campaign.id);
    await until(() => app.store.background.runs.size === 0, 'the run to stop');
    t.same(await sql('SELECT id FROM dosim_queue.job'), []);
    t.strictSame(await theirs.read(), theirs.campaign);
    t.strictSame((await post('/v1/purges', { confirm: true })).body, { campaigns: 0, jobs: 0 });
    t.has(await post('/v1/campaigns', { ...body, rounds: 2 }, key), { status: 201 });
  });

  await t.test('work in flight cannot write the person back', async (t) => {
    /** Erases between a request's reading of its campaign and its writing. */
    async function overtaken(request) {
      const gate = new EventTarget();
      const run = app.pool.send.bind(app.pool);
      const held = t.capture(app.pool, 'send', (...task) =>
        once(gate, 'open').then(() => run(...task)),
      );
      const answer = request();
      await until(() => held.calls.length > 0, 'the request to compute');
      held.restore();
      t.has(await erase(everywhere), { campaigns: 1 });
      gate.dispatchEvent(new Event('open'));
      const settled = await answer;
      t.same(await client.tablesHolding(PERSON), []);
      return settled;
    }

    let one = await create();
    t.has(await overtaken(() => one.send('rounds/1', came([PERSON]))), { status: 422 });
    one = await create();
    t.has(await overtaken(() => one.send('rounds/1', came(['p0']))), { body: { revision: 3 } });
    one = await create();
    const update = () => one.change('update', { network: problem.network });
    t.has(await overtaken(update), { body: { code: 'stale_revision' } });
    one = await create();
    await erase({ person: 'p0', campaign: one.campaign.id });
    t.has(await overtaken(one.read), { revision: 3, next: { round: 1 } }, 'nor can a read');
  });
}
