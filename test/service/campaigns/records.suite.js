import { isDeepStrictEqual } from 'node:util';
import { standingOf, workOn } from '#src/campaign/work.js';
import {
  factsIn,
  factsOf,
  faultsOf,
  PROBLEM,
  randomSequences,
} from '../../support/plain-campaign.js';
import { local } from '../../support/problems.js';
import { moved, reopened } from '../../support/record-moves.js';
import { came, campaignBody, startCampaign } from '../../support/store.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const replying = (reply, ids) => ids.map((id) => ({ id, reply }));

/** A stored campaign is worked out from its record, replies included. */
export async function records(t, fresh) {
  const client = await fresh();
  const { get, post } = client;
  const body = await campaignBody(client);
  const create = (fields) => startCampaign(client, { ...body, ...fields });
  const problemOf = async ({ url }) => (await get(`${url}/problem`)).body;
  const erase = (person, { campaign }) => post('/v1/erasures', { person, campaign: campaign.id });
  const hub = {
    newNodes: [{ id: 'hub' }],
    newEdges: body.network.nodes.map(({ id }) => ({ source: 'hub', target: id, type: 'tie' })),
  };

  await t.test(
    'random sequences give the same lists as saved work, and list nobody who must not be',
    async (t) => {
      const { policy } = await campaignBody(client, PROBLEM);
      for (const moves of randomSequences({ seed: 2, numRuns: 4, length: 20 })) {
        const stored = await startCampaign(client, { ...PROBLEM, policy });
        let work = workOn(PROBLEM);
        const trail = [];
        const agree = (found, wanted) =>
          isDeepStrictEqual(found, wanted) || t.strictSame(found, wanted, trail.join(', '));
        for (const move of moves) {
          const { name, round, body, ledger } = move;
          trail.push(name);
          const path = round ? `rounds/${round}/${name}` : name === 'finish' ? name : 'update';
          if (name === 'erase') agree((await erase(body.person, stored)).status, 200);
          else
            agree(
              (
                await (name === 'report'
                  ? stored.send(`rounds/${round}`, body)
                  : stored.change(path, body))
              ).status,
              200,
            );
          const campaign = await stored.read();
          agree(factsOf(await problemOf(stored), campaign), factsIn(ledger));
          work = reopened({ ...work, record: moved(work.record, move) });
          const { problem, replies, nextRound } = standingOf(work);
          agree(campaign.next?.round, nextRound);
          if (!nextRound) continue;
          agree(faultsOf(campaign.next.invite, ledger), []);
          agree(campaign.next.invite, (await local.invite({ ...problem, replies, policy })).invite);
        }
        t.equal((await stored.events()).length, moves.length + 1);
      }
    },
  );

  await t.test(
    'replies hold seats, lapse with the report, and come back with its withdrawal',
    async (t) => {
      const one = await create();
      const [keeps, declines] = one.campaign.next.invite;
      const replies = [
        { id: keeps, reply: 'accepted' },
        { id: declines, reply: 'declined' },
      ];
      t.has(await one.change('rounds/2/replies', { replies }), {
        status: 409,
        body: { code: 'conflict' },
      });
      t.has(await one.change('rounds/1/replies', { replies: replying('waiting', ['who']) }), {
        status: 422,
        body: { errors: [{ pointer: '/replies/0/id' }] },
      });
      const { body: replied } = await one.change('rounds/1/replies', { replies });
      t.strictSame(replied.replies, replies);
      t.same(
        replied.next.picks.map(({ reply }) => reply),
        ['accepted', undefined],
      );
      t.hasStrict((await one.events()).at(-1), { type: 'replied', round: 1, replies });
      t.match(
        (await get(`${one.url}/report`)).body,
        /Accepted\..*New: not yet invited.*Declined: /s,
      );

      const { body: reported } = await one.send('rounds/1', {
        invited: [keeps, declines],
        attended: [],
      });
      t.strictSame([reported.replies, reported.history[0].invited], [[], [keeps]]);
      t.strictSame((await one.change('rounds/1/withdraw')).body.next, replied.next);

      const network = {
        ...body.network,
        edges: [],
        nodes: body.network.nodes.filter(({ id }) => id !== keeps),
      };
      const { next } = (await one.change('update', { network })).body;
      t.match(next.warnings[0], { code: 'seat_lost', message: `"${keeps}" is not in the network` });
      const { body: cleared } = await one.change('rounds/1/replies', {
        replies: replying('none', [keeps]),
      });
      t.notOk(codes(cleared.next).includes('seat_lost'));
    },
  );

  await t.test('a report is still known when an update has changed what it brought', async (t) => {
    const one = await create();
    const report = came(['p0'], undefined);
    const sent = { ...report, ...hub, newNodes: [{ id: 'hub', weight: 2 }, { id: 'p5' }] };
    await one.send('rounds/1', sent);
    const { network } = await problemOf(one);
    const nodes = network.nodes.map((node) => ({ ...node, weight: 3 }));
    const { body: updated } = await one.change('update', {
      network: { ...network, nodes, edges: network.edges.slice(0, -3) },
    });
    t.strictSame((await one.send('rounds/1', sent)).body, updated);
    t.has(await one.send('rounds/1', { ...report, newNodes: [{ id: 'other' }] }), { status: 409 });
    await erase('p5', one);
    t.ok((await one.send('rounds/1', sent)).status >= 409, 'nothing confirms who was erased');
  });

  const grouped = (few) => ({
    ...body.network,
    nodes: body.network.nodes.map((node) =>
      few.includes(node.id) ? { ...node, group: 'few' } : node,
    ),
  });

  await t.test(
    'an erased attendee keeps their place under a quota, until their round is withdrawn',
    async (t) => {
      const few = ['p0', 'p3', 'p6', 'p9', 'p5'];
      const quota = { label: 'group', value: 'few', per: 'campaign' };
      const one = await create({ network: grouped(few), quotas: [{ ...quota, min: 1, max: 2 }] });
      await one.send('rounds/1', came(['p0', 'p3']));
      await erase('p0', one);
      const { quotas } = await problemOf(one);
      t.strictSame(quotas, [{ ...quota, min: 0, max: 1 }]);
      t.same(
        (await one.read()).next.invite.filter((id) => few.includes(id)),
        [],
      );
      const sentBack = await create({
        network: grouped(few),
        quotas: [{ ...quota, max: 2 }],
        history: [came(['p0'])],
      });
      await erase('p0', sentBack);
      await sentBack.change('update', { quotas: (await problemOf(sentBack)).quotas });
      t.has((await problemOf(sentBack)).quotas, [{ max: 1 }], 'it is lowered only once');
      await one.change('rounds/1/withdraw');
      t.has((await problemOf(one)).quotas, [{ min: 1, max: 2 }]);
    },
  );

  await t.test('a campaign can be planned again after the last of a group is erased', async (t) => {
    for (const rules of [
      { quotas: [{ label: 'group', value: 'few', min: 1, per: 'campaign' }] },
      { fairness: { label: 'group', aversion: 2 } },
    ]) {
      const one = await create({ network: grouped(['p0']), ...rules });
      await erase('p0', one);
      const { status, body: plan } = await post('/v1/plans', await problemOf(one));
      t.equal(status, 200);
      t.match(codes(plan).join(), /_on_nobody/);
      t.has(await one.change('update', { policy: plan.bestPure.policy, rounds: 3 }), {
        status: 200,
      });
    }
  });
}
