import { allCame, came, campaignBody, startCampaign } from '../../support/store.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** A clerk's mistakes, and how they are put right. */
export async function corrections(t, fresh) {
  const client = await fresh();
  const body = { ...(await campaignBody(client)), rounds: 4 };
  const create = (fields) => startCampaign(client, { ...body, ...fields });
  const conflict = (detail) => ({ status: 409, body: { code: 'conflict', detail } });

  /** The network with someone so well connected that any policy would now pick them. */
  const withHub = (id) => ({
    ...body.network,
    nodes: [...body.network.nodes, { id }],
    edges: [
      ...body.network.edges,
      ...body.network.nodes.map((node) => ({ source: id, target: node.id, probability: 1 })),
    ],
  });

  await t.test('any round can be corrected, and later ones stand', async (t) => {
    const graded = { source: 'p0', target: 'p1', quantile: 2 };
    const history = [came(['p0']), came(['p4'], [graded]), came(['p8'])];
    const { send, change, read, events } = await create();
    for (const [at, report] of history.entries()) await send(`rounds/${at + 1}`, report);
    const before = await read();

    for (const report of [came(['p6']), came(['p0'], [{ ...graded, quantile: 1 }])]) {
      t.match(await change('rounds/1/correct', report), {
        status: 422,
        body: { code: 'invalid_history', detail: 'round 2, on the tie from "p0" to "p1"' },
      });
    }
    t.strictSame(await read(), before);

    const report = came(['p0', 'p6']);
    const after = (await change('rounds/1/correct', report)).body;
    t.strictSame(after.history, history.with(0, report));
    t.strictSame(after.recommendations, before.recommendations);
    t.hasStrict((await events()).at(-1), {
      type: 'corrected',
      round: 1,
      report,
      replaced: history[0],
    });
  });

  await t.test(
    'a report sent again for the next round is warned of, and can be withdrawn',
    async (t) => {
      const { campaign, send, change, events } = await create({ rounds: 2 });
      const report = allCame(campaign);
      await send('rounds/1', report);
      const include = [body.network.nodes.find(({ id }) => !report.invited.includes(id)).id];
      const before = (await change('update', { include })).body;
      t.strictSame(before.warnings, []);

      const mistaken = (await send('rounds/2', report)).body;
      t.same(
        [mistaken.status, ...codes(mistaken)],
        ['finished', 'attended_twice', 'repeated_report'],
      );
      t.match(
        mistaken.warnings[0].message,
        `Round 2 has attendees who had already attended: "${report.attended[0]}" (round 1)`,
      );
      t.match(await change('rounds/1/withdraw'), conflict('last report, of round 2,'));
      t.has(await send('rounds/2/withdraw', { revision: 3 }), { body: { code: 'stale_revision' } });

      const after = (await change('rounds/2/withdraw')).body;
      t.strictSame(
        after,
        { ...before, revision: 5, updatedAt: after.updatedAt },
        'as it was, include too',
      );
      t.hasStrict((await events()).at(-1), { type: 'withdrawn', round: 2, replaced: report });
      t.has((await send('rounds/2', report)).body, { roundsReported: 2 }, 'it can be sent again');
    },
  );

  await t.test(
    'a repeat is noticed even if nobody came, but an empty round is no repeat',
    async (t) => {
      const [noShow, empty] = [{ invited: ['p0'], attended: [] }, came([])];
      const { campaign } = await create({ history: [noShow, empty, empty, noShow] });
      t.match(campaign.warnings, [{ code: 'repeated_report', message: /^Round 4 .* as round 1/ }]);
      t.equal(campaign.warnings.length, 1);
    },
  );

  await t.test('a withdrawal is not blocked by what has changed since', async (t) => {
    const { send, change } = await create({ include: ['p1', 'p2'], history: [came(['p0'])] });
    await send('rounds/2', came([]));
    await change('update', { unavailable: ['p1'] });
    t.strictSame((await change('rounds/2/withdraw')).body.include, ['p2']);
    await send('rounds/2', came([]));
    await change('update', { include: ['p5'] });
    t.strictSame((await change('rounds/2/withdraw')).body.include, ['p5'], 'the newer wish stands');
    await change('finish');
    const { body: ended } = await change('rounds/1/withdraw');
    t.same([ended.status, ended.history, ended.next], ['finished', [], undefined]);
  });

  await t.test('a conflict over the round says which is next', async (t) => {
    const { send, change } = await create({ history: [came(['p0'])] });
    for (const answer of [
      await send('rounds/1', came(['p1'])),
      await send('rounds/3', came(['p1'])),
      await change('rounds/2/correct', came(['p1'])),
      await change('rounds/2/withdraw'),
    ]) {
      t.match(answer, conflict(/Round 2 is next\.$/));
      t.notMatch(answer.body.detail, /correct/);
    }
  });

  await t.test('recommendations keeps the list that staff were given', async (t) => {
    const recorded = async ({ send }, report) =>
      (await send('rounds/1', report)).body.recommendations[0].invite;
    const addHub = async ({ change }) => {
      const { invite } = (await change('update', { network: withHub('hub') })).body.next;
      t.ok(invite.includes('hub'), 'adding someone picks again');
      return invite;
    };

    for (const walkIn of [
      (given) => ({ invited: given, attended: [...given, 'hub'] }),
      (given) => came([...given, 'hub']),
      () => ({ invited: [], attended: ['hub'] }),
    ]) {
      const one = await create();
      const given = one.campaign.next.invite;
      await addHub(one);
      await one.change('update', { title: 'Renamed' });
      t.strictSame(await recorded(one, walkIn(given)), given, 'after a walk-in');
    }

    const early = await create();
    const renewed = await addHub(early);
    t.strictSame(await recorded(early, came(renewed)), renewed, 'a new list that was followed');

    const asked = await create();
    const first = asked.campaign.next.invite;
    const second = (await asked.change('update', { unavailable: first })).body.next.invite;
    t.strictSame(await recorded(asked, came([])), second, 'a new list that was asked for');
    await asked.change('rounds/1/withdraw');
    for (let i = 0; i < 8; i++) await asked.change('update', { title: `Title ${i}` });
    t.strictSame(await recorded(asked, came(first)), first, 'unless they had used the old one');
  });
}
