import { came, campaignBody, startCampaign } from '../../support/store.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** A campaign whose problem moves on: its assumptions, its rules and its network. */
export async function changes(t, fresh) {
  const client = await fresh();
  const body = await campaignBody(client);
  const create = (fields) => startCampaign(client, { ...body, ...fields });
  const problemOf = async (url) => (await client.get(`${url}/problem`)).body;

  await t.test('a policy is outdated until it is set again, or the change undone', async (t) => {
    const nodes = body.network.nodes.map((node, i) => ({ ...node, group: i < 6 ? 'x' : 'y' }));
    const { change, read } = await create({ network: { ...body.network, nodes } });
    const warned = async (update) =>
      (await change('update', update)).body.warnings.map(({ message }) => message).join();
    for (const [part, update, undo] of [
      [
        'intervals',
        { model: { ...body.model, attendance: { min: 0.05, max: 0.1 } } },
        { model: body.model },
      ],
      ['rounds', { rounds: 5 }, { rounds: body.rounds }],
      ['seats', { invitesPerRound: 3 }, { invitesPerRound: 2 }],
      ['fairness', { fairness: { label: 'group', aversion: 2 } }, { fairness: { aversion: 0 } }],
    ]) {
      t.match(await warned(update), `campaign's ${part} ha`);
      t.same(codes(await read()), ['policy_outdated']);
      t.equal(await warned(undo), '');
    }
    t.equal(
      await warned({
        model: { ...body.model, attendance: { min: 1, max: 1 } },
        unavailable: ['p1'],
      }),
      '',
    );
    t.match(
      await warned({ rounds: 5, policy: body.policy }),
      'rounds',
      'the old policy, in passing',
    );
    t.equal(await warned({ policy: body.policy }), '');
    t.notOk('bases' in (await read()));
  });

  await t.test(
    "a campaign stored without its policy's basis is judged by its record",
    async (t) => {
      const { campaign, change, read } = await create();
      const { database } = await client.app.store.open();
      const asOfOld = () =>
        database.query(
          `UPDATE dosim.campaigns SET state = (state::jsonb - 'bases')::text WHERE id = $1`,
          [campaign.id],
        );
      await asOfOld();
      t.same(codes(await read()), []);
      t.match((await change('update', { rounds: 4 })).body.warnings, [
        { message: /rounds have changed/ },
      ]);
      await asOfOld();
      t.match((await read()).warnings, [{ message: /rounds may have changed/ }]);
    },
  );

  await t.test(
    'quotas are obeyed, and refused only before the campaign is under way',
    async (t) => {
      const nodes = body.network.nodes.map((node, i) => ({
        ...node,
        group: i < 3 ? 'few' : 'most',
      }));
      const ruled = {
        network: { ...body.network, nodes },
        quotas: [{ label: 'group', value: 'few', min: 1 }],
      };
      const { campaign, change, send, read } = await create(ruled);
      t.equal(campaign.next.invite.filter((id) => /^p[012]$/.test(id)).length, 1);
      t.has((await change('update', { rounds: 4 })).body, { code: 'quotas_infeasible' });
      await client.post('/v1/erasures', { person: 'p0', campaign: campaign.id });
      t.has(await read(), { status: 'active', next: { round: 1 } }, 'an erasure does not end it');
      t.ok(codes((await send('rounds/1', came(['p1', 'p2']))).body.next).includes('quota_unmet'));
      t.has(await change('update', { rounds: 4 }), { status: 200 });
      t.notOk(codes((await change('update', { quotas: [] })).body.next).includes('quota_unmet'));
    },
  );

  await t.test('a report brings people and ties, which the next invitation uses', async (t) => {
    const { campaign, url, send, change, events } = await create();
    const spokes = body.network.nodes.map(({ id }) => ({ source: 'hub', target: id, type: 'tie' }));
    const report = {
      ...came(['p0'], [{ source: 'p0', target: 'hub', quantile: 2 }]),
      newNodes: [{ id: 'hub' }, { id: 'p0', interviewed: true }],
      newEdges: [...spokes, { source: 'p1', target: 'p0', type: 'tie' }],
    };
    for (const [spoilt, pointer] of [
      [{ newEdges: [{ source: 'p0', target: 'stranger', type: 'tie' }] }, '/newEdges/0/target'],
      [{ newEdges: [...spokes, { source: 'p1', target: 'p0', probability: 1 }] }, '/newEdges/12'],
      [
        {
          newNodes: [
            { id: 'hub', weight: 2 },
            { id: 'hub', weight: 3 },
          ],
        },
        '/newNodes/1',
      ],
    ]) {
      t.has(await send('rounds/1', { ...report, ...spoilt }), {
        status: 422,
        body: { errors: [{ pointer }] },
      });
    }
    const after = (await send('rounds/1', report)).body;
    t.equal(after.next.invite[0], 'hub');
    t.same(codes(after.next), ['partial_network']);
    t.same(Object.keys(after.history[0]), ['invited', 'attended', 'observations']);
    t.same((await problemOf(url)).network.edges, [...body.network.edges, ...spokes]);
    t.strictSame((await send('rounds/1', report)).body, after, 'it can be sent again');
    t.has(await send('rounds/1', { ...report, newNodes: [{ id: 'other' }] }), { status: 409 });

    await change('rounds/1/correct', { ...came(['p0']), newNodes: [{ id: 'late' }] });
    await client.post('/v1/erasures', { person: 'hub', campaign: campaign.id });
    t.notMatch(JSON.stringify([await events(), await problemOf(url)]), 'hub');
    await change('rounds/1/withdraw', {});
    t.same((await problemOf(url)).network, body.network);
  });
}
