import {
  allCame,
  AWKWARD_IDS,
  campaignBody,
  listAll,
  people,
  ringProblem,
  startCampaign,
} from '../../support/store.js';

export async function campaigns(t, fresh) {
  const client = await fresh();
  const { get, post, erase } = client;
  const body = await campaignBody(client);
  const conflict = { status: 409, body: { code: 'conflict' } };
  const stale = { status: 409, body: { code: 'stale_revision' } };
  const create = (request = body) => startCampaign(client, request);

  await t.test('each round is what /v1/invitations gives', async (t) => {
    const request = await campaignBody(client, ringProblem(AWKWARD_IDS));
    const created = await post('/v1/campaigns', request);
    t.has(created, { status: 201, body: { revision: 1, status: 'active', roundsReported: 0 } });
    let campaign = created.body;
    const url = `/v1/campaigns/${campaign.id}`;
    const history = [];
    for (let round = 1; round <= 3; round++) {
      t.strictSame(campaign.next, (await post('/v1/invitations', { ...request, history })).body);
      history.push(allCame(campaign));
      campaign = (await post(`${url}/rounds/${round}`, history.at(-1))).body;
      t.strictSame((await get(url)).body, campaign);
      t.strictSame(campaign.history, history);
    }
    t.has(campaign, { status: 'finished', endedEarly: false, revision: 4, roundsReported: 3 });
    t.notOk(campaign.next);
    t.strictSame(
      campaign.recommendations,
      history.map(({ invited }, i) => ({ round: i + 1, invite: invited })),
    );
    const { policy, ...problem } = request;
    t.equal(campaign.policy, policy);
    t.strictSame((await get(`${url}/problem`)).body, { ...problem, history });
    t.has(await post(`${url}/rounds/4`, { invited: [], attended: [] }), conflict);

    const shorter = await post(`${url}/update`, { revision: 4, rounds: 2 });
    t.has(shorter, { status: 422, body: { errors: [{ pointer: '/rounds' }] } });
    const longer = await post(`${url}/update`, { revision: 4, rounds: 4 });
    t.has(longer.body, { status: 'active', rounds: 4, next: { round: 4 } }, 'it can be extended');
  });

  await t.test('a report seen before changes nothing, even once corrected', async (t) => {
    const { campaign, url, send } = await create();
    const report = allCame(campaign);
    const correction = { ...report, attended: [] };
    t.has(await send('rounds/2', report), conflict);
    t.has(await send('rounds/1/correct', { revision: 1, ...report }), conflict);
    const reported = (await send('rounds/1', report)).body;
    const reordered = {
      attended: report.attended.toReversed(),
      invited: report.invited,
      observations: [],
    };
    t.strictSame((await send('rounds/1', reordered)).body, reported);
    t.has(await send('rounds/1', correction), conflict);

    t.has(await send('rounds/1/correct', { revision: 1, ...correction }), stale);
    const corrected = (await send('rounds/1/correct', { revision: 2, ...correction })).body;
    t.strictSame(corrected.history, [correction]);
    const expected = await post('/v1/invitations', { ...body, history: [correction] });
    t.strictSame(corrected.next, expected.body);

    const second = (await send('rounds/2', correction)).body;
    t.has(second, { revision: 4, roundsReported: 2 }, 'the same report is new for another round');
    for (const retry of [report, correction])
      t.strictSame((await send('rounds/1', retry)).body, second);

    const events = await listAll(client, `${url}/events`, 3);
    t.equal(events.length, 4);
    t.has(events, [
      { revision: 1, type: 'created', recommended: { round: 1, invite: campaign.next.invite } },
      {
        revision: 2,
        type: 'reported',
        round: 1,
        report,
        recommended: { invite: reported.next.invite },
      },
      { revision: 3, type: 'corrected', round: 1, recommended: { invite: corrected.next.invite } },
      { revision: 4, type: 'reported', round: 2 },
    ]);
  });

  await t.test('of concurrent changes, one wins', async (t) => {
    const { url, send } = await create();
    const statuses = (answers) => answers.map(({ status }) => status).sort();
    const reports = people(5).map((id) => ({ invited: [id], attended: [id] }));
    const answers = await Promise.all(reports.map((report) => send('rounds/1', report)));
    t.same(statuses(answers), [200, 409, 409, 409, 409]);
    const winner = reports[answers.findIndex(({ status }) => status === 200)];
    t.strictSame((await get(url)).body.history, [winner]);

    const same = { invited: ['p9'], attended: [] };
    t.same(
      statuses(await Promise.all([1, 2, 3].map(() => send('rounds/2', same)))),
      [200, 200, 200],
    );
    const updates = people(3).map((id) => send('update', { revision: 3, unavailable: [id] }));
    t.same(statuses(await Promise.all(updates)), [200, 409, 409]);
    t.has((await get(url)).body, { revision: 4, roundsReported: 2 });
  });

  await t.test('availability stands, and inclusion lasts one round', async (t) => {
    const { campaign, send } = await create();
    const unavailable = campaign.next.invite;
    const include = [people(12).find((id) => !unavailable.includes(id))];
    const updated = (await send('update', { revision: 1, unavailable, include })).body;
    const wanted = await post('/v1/invitations', { ...body, unavailable, include });
    t.strictSame(updated.next, wanted.body);

    const report = { invited: updated.next.invite, attended: [] };
    const later = (await send('rounds/1', report)).body;
    t.strictSame([later.unavailable, later.include], [unavailable, []]);
    t.notOk(later.next.invite.some((id) => unavailable.includes(id)));

    await send('update', { revision: 3, include });
    const came = await send('rounds/1/correct', { revision: 4, ...report, attended: include });
    t.strictSame(came.body.include, [], 'someone who did attend is no longer to be included');
    t.strictSame((await send('update', { revision: 5, unavailable: [] })).body.unavailable, []);
  });

  await t.test('the network and the policy can be replaced', async (t) => {
    const { url, send } = await create({ ...body, unavailable: ['p11'] });
    await send('rounds/1', { invited: ['p0'], attended: ['p0'] });
    const { network } = ringProblem([...people(11), 'newcomer']);
    const updated = await send('update', { revision: 2, network, include: ['newcomer'] });
    t.ok(updated.body.next.invite.includes('newcomer'));
    t.strictSame(updated.body.unavailable, [], 'whoever left is off the list');

    const problem = (await get(`${url}/problem`)).body;
    t.strictSame(problem.network, network);
    const replanned = (await post('/v1/plans', problem)).body.sampled;
    const { body: campaign } = await send('update', {
      revision: 3,
      policy: replanned.policy,
      include: [],
    });
    t.strictSame([campaign.policy, campaign.next.invite], [replanned.policy, replanned.invite]);
  });

  await t.test('a tie that was reported on can be removed', async (t) => {
    const { url, send } = await create();
    const [ended, lasting, absent, gone] = [
      { source: 'p0', target: 'p1', quantile: 2 },
      { source: 'p0', target: 'p11', quantile: 1 },
      { source: 'p0', target: 'p5', exists: false },
      { source: 'p0', target: 'p1', exists: true },
    ];
    const report = {
      invited: ['p0'],
      attended: ['p0'],
      observations: [ended, lasting, absent, gone],
    };
    await send('rounds/1', report);
    await send('rounds/2', { invited: [], attended: [] });
    const { network } = ringProblem(people(12).filter((id) => id !== 'p1'));
    const updated = (await send('update', { revision: 3, network })).body;
    t.strictSame(updated.history[0].observations, [lasting, absent]);
    const events = await listAll(client, `${url}/events`);
    t.strictSame([events[1].report, events[3].dropped], [report, [ended, gone]]);
    t.strictSame((await send('rounds/1', report)).body, updated, 'a retry is still harmless');
  });

  await t.test('an update cannot be blocked by old reports, or change their meaning', async (t) => {
    const { send } = await create();
    const graded = { source: 'p0', target: 'p1', quantile: 2 };
    const observations = [graded, { source: 'p0', target: 'p5', exists: false }];
    await send('rounds/1', { invited: ['p0'], attended: ['p0'], observations });
    const finer = await send('update', { revision: 2, model: { ...body.model, quantiles: 4 } });
    t.match(finer, { status: 422, body: { errors: [{ pointer: '/model/quantiles' }] } });

    const edges = [...body.network.edges, { ...body.network.edges[0], source: 'p0', target: 'p5' }];
    const updated = await send('update', { revision: 2, network: { ...body.network, edges } });
    t.strictSame(updated.body.history[0].observations, [graded]);
  });

  await t.test('a refusal points into the request, and changes nothing', async (t) => {
    const { url, send } = await create({ ...body, rounds: 1, include: ['p1'] });
    const refused = async (path, payload, pointer) =>
      t.has(await send(path, payload), { status: 422, body: { errors: [{ pointer }] } }, pointer);
    await refused('rounds/1', { invited: ['p0', 'nobody'], attended: [] }, '/invited/1');
    await refused('update', { revision: 1, policy: 'nonsense' }, '/policy');
    await refused('update', { revision: 1, unavailable: ['nobody'] }, '/unavailable/0');
    t.match(await send('update', { revision: 1, model: {} }), {
      status: 422,
      body: { detail: /stored \/network\/edges/ },
    });
    t.has(await send('update', { revision: 1 }), { status: 400 });
    t.has(await send('rounds/0', { invited: [], attended: [] }), { status: 400 });
    t.has(await send('rounds/1e30', { invited: [], attended: [] }), conflict);
    t.has((await get(url)).body, { revision: 1 });

    await send('rounds/1', { invited: [], attended: [] });
    await refused('update', { revision: 2, policy: 'nonsense' }, '/policy');
    await refused('update', { revision: 2, unavailable: ['nobody'] }, '/unavailable/0');
    await refused('rounds/1/correct', { revision: 2, invited: [], attended: ['x'] }, '/attended/0');
  });

  await t.test('a campaign can begin with a history, and end early', async (t) => {
    const report = { invited: ['p0'], attended: ['p0'] };
    const { campaign, send } = await create({ ...body, history: [report] });
    t.has(campaign, { roundsReported: 1, next: { round: 2 } });
    t.has(await send('finish', { revision: 2 }), stale);
    const ended = (await send('finish', { revision: 1 })).body;
    t.has(ended, { status: 'finished', endedEarly: true, revision: 2 });
    t.strictSame((await send('finish', { revision: 2 })).body, ended);
    t.strictSame((await send('rounds/1', report)).body, ended);
    t.has(await send('rounds/2', allCame(campaign)), conflict);
    t.has(await send('update', { revision: 2, rounds: 9 }), conflict);
    const corrected = (await send('rounds/1/correct', { revision: 2, ...report, attended: [] }))
      .body;
    t.same([corrected.revision, corrected.status, corrected.next], [3, 'finished', undefined]);
  });

  await t.test('erasing removes every row', async (t) => {
    const request = await campaignBody(client, ringProblem(people(6, 'secret')));
    const campaign = (await post('/v1/campaigns', request, { 'idempotency-key': 'k' })).body;
    const url = `/v1/campaigns/${campaign.id}`;
    await post(`${url}/rounds/1`, allCame(campaign));
    t.same(await client.tablesHolding('secret'), ['dosim.campaign_events', 'dosim.campaigns']);
    t.equal((await erase(url)).status, 204);
    t.same(await client.tablesHolding('secret'), []);
    t.same(await client.tablesHolding(campaign.id), []);
    t.equal((await post(`${url}/rounds/1`, allCame(campaign))).status, 404);
  });
}
