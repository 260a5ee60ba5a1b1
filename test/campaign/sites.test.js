// Sites, reserves, who is left out, and what each pick adds.
import t from 'tap';
import { school } from '#bench/networks.js';
import { listRequestOf } from '#src/campaign/list-request.js';
import { noteReplies, sendList, showList } from '#src/campaign/register.js';
import { bar, workOn } from '#src/campaign/work.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { exactly, local, near, problemOn, star } from '../support/problems.js';

const replying = (reply, ids) => ids.map((id) => ({ id, reply }));

/** Hubs named after their site and their number of followers. Those of `x` have no site. */
const HUBS = ['n9', 'n8', 'n7', 'n6', 's5', 's2', 's1', 'x3'];
const edges = HUBS.flatMap((hub) => star(hub, `${hub}-`, Number(hub[1])));
const people = Object.fromEntries(
  edges
    .flatMap(({ source, target }) => [source, target])
    .map((id) => [
      id,
      { eligible: HUBS.includes(id), ...(id[0] !== 'x' && { labels: { school: id[0] } }) },
    ]),
);
const district = problemOn(edges, { people, invitesPerRound: 5, siteLabel: 'school' });
const { policy } = (await local.plan(district)).bestPure;
const invite = (fields) => local.invite({ ...district, policy, ...fields });

t.test('alternates and reserves stay within a site, and the seats are counted', async (t) => {
  const {
    picks,
    reserves,
    sites,
    invite: list,
  } = await invite({ invitesPerRound: 2, include: ['s2'], reservesPerSite: 2 });
  t.same(list, ['s2', 'n9']);
  t.same(
    picks.map(({ alternates }) => alternates),
    [
      ['s5', 's1'],
      ['n8', 'n7', 'n6'],
    ],
  );
  t.strictSame(reserves, [
    { id: 'n8', site: 'n' },
    { id: 'n7', site: 'n' },
    { id: 's5', site: 's' },
    { id: 'x3' },
    { id: 's1', site: 's' },
  ]);
  t.strictSame(sites, [{ site: 'n', seats: 1 }, { site: 's', seats: 1 }, { seats: 0 }]);
  const plain = await invite({ siteLabel: undefined, reservesPerSite: 2 });
  t.same(
    [plain.invite, plain.reserves, plain.sites],
    [HUBS.slice(0, 5), [{ id: 'x3' }, { id: 's2' }], undefined],
  );
  const ruled = await invite({
    reservesPerSite: 9,
    quotas: [{ label: 'school', value: 's', max: 0 }],
    invitesPerRound: 3,
  });
  t.same(
    ruled.reserves.map(({ id }) => id),
    ['n6', 'x3'],
    'nobody whom a quota shuts out',
  );
  t.match((await invite({ siteLabel: 'skool' })).warnings, [{ code: 'sites_on_nobody' }]);
});

t.test(
  'the last declines give their seats to their own sites, while those have anyone',
  async (t) => {
    const refilled = async (held, declined, invitesPerRound) =>
      (
        await invite({
          invitesPerRound,
          replies: [...replying('waiting', held), ...replying('declined', declined)],
        })
      ).invite;
    t.same(await refilled(['n9'], ['s5'], 2), ['n9', 's2']);
    t.same(await refilled(['n9'], ['s5', 'n8'], 2), ['n9', 'n7']);
    t.same(await refilled(['n9'], ['n8', 's5'], 2), ['n9', 's2']);
    t.same(await refilled(['n9'], ['s5'], 3), ['n9', 's2', 'n8']);
    t.same(await refilled(['n9'], ['s5', 's2', 's1'], 2), ['n9', 'n8']);
  },
);

t.test(
  "in staff's work a free seat goes to the site that is short, in any order of replies",
  async (t) => {
    const sent = sendList(showList(workOn({ ...district, invitesPerRound: 2 }), ['n9', 's5']));
    const listed = async (work) => {
      const { network, replies } = listRequestOf(work);
      return (await invite({ network, replies, invitesPerRound: 2 })).invite.sort();
    };
    const declined = noteReplies(sent, replying('declined', ['s5', 'n9']));
    t.same(
      await listed(noteReplies(declined, replying('accepted', ['n7']))),
      ['n7', 's2'],
      'a reserve',
    );
    t.same(
      await listed(noteReplies(sent, replying('declined', ['s5', 'n8']))),
      ['n9', 's2'],
      'no seat',
    );
    t.same(await listed(bar(sent, ['s5'])), ['n9', 's2'], 'a bar');
    const refilled = sendList(
      showList(noteReplies(sent, replying('declined', ['n9'])), ['n8', 's5']),
    );
    t.same(await listed(bar(refilled, ['s5'])), ['n8', 's2'], 'a bar after a decline');
  },
);

t.test('those left out are counted from all the leaders, in the steps that are left', async (t) => {
  const chain = [...'abcdef']
    .slice(1)
    .map((target, i) => ({ source: 'abcdef'[i], target, type: 'tie' }));
  const leftOut = async (fields) =>
    (
      await local.invite({
        ...problemOn(chain, { people: { alone: {} }, ...fields }),
        policy,
        include: ['a'],
      })
    ).leftOut;
  t.same(await leftOut({}), { noLeader: 5, noPath: 5 });
  t.same(await leftOut({ model: { totalSteps: 3 } }), { noLeader: 5, noPath: 3 });
  t.same(await leftOut({ model: { cascade: 'once' } }), { noLeader: 5, noPath: 1 });
  t.same(await leftOut({ rounds: 3, history: [{ invited: ['e'], attended: ['e'] }] }), {
    noLeader: 3,
    noPath: 2,
  });
});

t.test('middle gains add up to the middle outlook, with fairness too', async (t) => {
  const base = paperProblem(school(200, 1));
  const nodes = base.network.nodes.map((node, i) => ({
    ...node,
    labels: { half: i < 40 ? 'few' : 'most' },
  }));
  const model = {
    edgeTypes: {
      strong: { probability: { min: 0.02, max: 0.15 } },
      weak: { probability: { min: 0, max: 0.06 } },
    },
    attendance: { min: 0.6, max: 1 },
    totalSteps: 10,
  };
  const problem = {
    network: { ...base.network, nodes },
    model,
    rounds: 1,
    invitesPerRound: 20,
    options: { seed: 1, effort: 'fast', gridStep: 0.5 },
  };
  const gains = [];
  for (const fairness of [undefined, { label: 'half', aversion: 5 }]) {
    const { bestPure } = await local.plan({ ...problem, fairness });
    const request = { ...problem, fairness, policy: bestPure.policy };
    const { picks } = await local.invite(request);
    const { mean, standardError } = bestPure.outlook.middle;
    const noise = Math.hypot(
      standardError,
      ...picks.map(({ middleGain }) => middleGain.standardError),
    );
    near(
      t,
      picks.reduce((sum, { middleGain }) => sum + middleGain.mean, 0),
      mean,
      3 * noise,
    );
    gains.push((await local.invite({ ...request, include: [nodes[0].id] })).picks[0].middleGain);
  }
  t.strictSame(gains[0], gains[1], 'it means the same under either policy');
  const sure = problemOn(star('a', 'x', 4), { model: { attendance: exactly(0.5) } });
  near(t, (await local.invite({ ...sure, policy })).picks[0].middleGain.mean, 2.5, 0.03);
});
