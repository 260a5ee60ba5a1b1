import { createHash } from 'node:crypto';
import t from 'tap';
import { smallProblem } from '#src/engine/examples/problems.js';
import { startApp } from '../../support/app.js';
import { exactly, fixture, near, problemOn, star } from '../../support/problems.js';
import {
  AWKWARD,
  awkwardProblem,
  cellsOf,
  marked,
  percent,
  rowsOf,
  sectionOf,
  wordsOf,
} from './support.js';

// The time limit is far off, so that a slow machine cannot cost a page its heat map.
const { post } = await startApp(t, { SYNC_TIME_LIMIT_SECONDS: '600' });

async function planned(problem) {
  const options = { ...problem.options, effort: 'fast', timeLimitSeconds: 600 };
  const { body: plan } = await post('/v1/plans', { ...problem, options });
  return { ...problem, options, plan };
}

const small = smallProblem();
small.network.nodes.forEach((node, i) => (node.group = i < 10 ? 'north' : 'south'));
const request = await planned(small);
const { plan, ...problem } = request;
const { status, headers, body: page } = await post('/v1/reports', request);
const held = (...ids) => ({ invited: ids, attended: ids.slice(0, 1) });

t.test('the page is HTML that may use its own stylesheet and nothing else', async (t) => {
  t.equal(status, 200);
  t.match(headers, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' });
  const policy = headers['content-security-policy'];
  const style = page.match(/<style>([^]*)<\/style>/)[1];
  const digest = createHash('sha256').update(style).digest('base64');
  t.match(policy, `default-src 'none'; style-src 'sha256-${digest}';`);
  t.match(page, `http-equiv="Content-Security-Policy" content="${policy}"`);
  t.notMatch(policy, 'frame-ancestors', 'it can be embedded');
  t.notOk(headers['x-frame-options']);
  t.notMatch(page, /https?:|<script|NaN|undefined|Infinity/);
});

t.test(
  "it starts with the list's own figures, and the words come before the pictures",
  async (t) => {
    const { policy } = plan.sampled;
    const { picks } = (await post('/v1/invitations', { ...problem, policy })).body;
    const rows = rowsOf(page, 'invitees');
    t.equal(rows.length, 2);
    picks.forEach(({ id, middleGain, alternates, equalAlternates }, seat) => {
      const [number, who, why, standIns] = rows[seat];
      const ties = small.network.edges.filter(({ source, target }) =>
        [source, target].includes(id),
      );
      const marks = alternates.map(
        (one) => one + (equalAlternates.includes(one) ? ' (as good)' : ''),
      );
      t.same([number, who.split(' ')[0], standIns], [`${seat + 1}`, id, marks.join(', ')]);
      t.match(why, `Adds about ${middleGain.mean.toFixed(1)} people`);
      t.match(why, `A friend to ${ties.length} `);
    });
    t.same(marked(page, 'invitee'), plan.sampled.invite.toSorted());
    const { worstCase, outlook } = plan.sampled;
    const summary = wordsOf(page, 'summary');
    const { invite } = plan.baselines[0];
    const same = invite.filter((id) => plan.sampled.invite.includes(id)).length;
    t.match(
      summary,
      new RegExp(
        `^This list, with those that follow it, reaches about .* than inviting the .* In this round, ${same} of the 2 .* out of 24,`,
      ),
    );
    const figures = summary.split('attendees included')[1].match(/[\d.]*\d%?/g);
    Object.values(outlook).forEach(({ mean }, end) => near(t, Number(figures[end]), mean, 0.5));
    t.match(summary, `reaches ${percent(worstCase.ratio)} as many`);
    t.match(page.split('<svg')[0], 'These figures compare plans. They do not predict.');
  },
);

t.test("its pictures show the plan's own figures", async (t) => {
  const figures = (id) => rowsOf(page, id).map((row) => row[2]);
  const ratios = [plan.sampled, ...plan.baselines].map(({ worstCase }) => worstCase.ratio);
  t.same(figures('baselines'), ratios.map(percent));
  const shares = plan.sampled.groups
    .map(({ outlook }) => outlook.middle.mean)
    .sort((a, b) => a - b);
  t.same(figures('groups'), shares.map(percent));
  const steps = plan.convergence.iterations.length;
  t.match(wordsOf(page, 'convergence'), `settled after ${steps} steps`);
  t.equal(page.match(/<polyline points="(.*?) "/)[1].split(' ').length, steps);
  t.equal(cellsOf(page).length, plan.search.gridPoints);
  t.match(
    wordsOf(page, 'heat-map'),
    `The worst case, ${percent(plan.sampled.worstCase.ratio)}, is when`,
  );
  t.match(wordsOf(page, 'heat-map'), 'coarser than the headline');
});

t.test('the order of people and ties does not change the page', async (t) => {
  const { nodes, edges } = problem.network;
  const network = { directed: false, nodes: nodes.toReversed(), edges: edges.toReversed() };
  t.equal((await post('/v1/reports', { ...request, network })).body, page);
});

t.test('a later history moves the invitation on, and the figures with it', async (t) => {
  const history = [held(...plan.sampled.invite)];
  const { policy } = plan.sampled;
  const { invite } = (await post('/v1/invitations', { ...problem, policy, history })).body;
  const { body } = await post('/v1/reports', { ...request, history });
  t.match(wordsOf(body, 'invitees'), 'round 2 of 3');
  t.same(marked(body, 'invitee'), invite.toSorted());
  t.same(marked(body, 'attendee'), history[0].attended);
  t.same(rowsOf(body, 'history'), [['1', ...plan.sampled.invite]]);
  const subject = { strategy: [{ probability: 1, policy }] };
  const { worstCase } = (await post('/v1/evaluations', { ...problem, history, subject })).body;
  t.match(wordsOf(body, 'trust'), `reaches ${worstCase.spread.mean.toFixed(1)} people`);
  const options = { ...problem.options, timeLimitSeconds: 0.001 };
  const hurried = await post('/v1/reports', { ...request, history, options });
  t.match(wordsOf(hurried.body, 'summary'), 'these figures date from then');
});

t.test('a campaign that is over still has a page', async (t) => {
  const history = [held('p1'), held('p2'), held('p3')];
  const { body } = await post('/v1/reports', { ...request, history });
  t.match(wordsOf(body, 'invitees'), 'nobody left to invite');
  t.same(marked(body, 'attendee'), ['p1', 'p2', 'p3']);
  const tooLong = await post('/v1/reports', { ...request, history: [...history, held('p4')] });
  t.match(tooLong, { status: 422, body: { code: 'invalid_history' } });
});

t.test('with no time to evaluate, only the heat map is missing', async (t) => {
  const options = { ...problem.options, timeLimitSeconds: 0.001 };
  const { body } = await post('/v1/reports', { ...request, options });
  t.match(wordsOf(body, 'heat-map'), 'no time to make the heat map');
  for (const id of ['summary', 'invitees', 'trust', 'network'])
    t.equal(sectionOf(body, id), sectionOf(page, id));
});

t.test('ids, groups, types and warnings stay text', async (t) => {
  const awkward = await planned(awkwardProblem());
  awkward.plan.warnings.push({ code: 'x', message: '<iframe>' });
  const { body } = await post('/v1/reports', awkward);
  const tagsOf = (html) => new Set(html.match(/<[a-z]+/g));
  t.same(
    [...tagsOf(body)].filter((tag) => !tagsOf(page).has(tag) && tag !== '<ul'),
    [],
  );
  t.equal(body.split('<svg').length, body.split('</svg').length);
  t.same(marked(body, 'attendee'), awkward.history[0].attended);
  t.match(wordsOf(body, 'summary'), '<iframe>');
});

t.test('a plan that does not fit is refused, with the place', async (t) => {
  const { strong } = problem.model.edgeTypes;
  const cases = {
    '/plan/sampled/invite/0': ({ plan }) => (plan.sampled.invite[0] = 'stranger'),
    '/plan/sampled/invite': (body) => (body.invitesPerRound = 1),
    '/plan/sampled': ({ plan }) => (plan.sampled.index = 99),
    '/plan/strategy': ({ plan }) => (plan.strategy = []),
    '/plan/strategy/0/policy': ({ model }) => (model.edgeTypes.kin = strong),
    '/plan/strategy/0/probability': ({ plan }) => (plan.strategy[0].probability = -1),
    '/plan/strategy/0/worstCase/parameters/attendance': ({ model }) => delete model.attendance,
    '/plan/worstCase/parameters/edgeTypes': ({ plan }) =>
      (plan.worstCase.parameters.edgeTypes = {}),
    '/plan/worstCase/ratio': ({ plan }) => (plan.worstCase.ratio = 1e308),
    '/plan/baselines/2/name': ({ plan }) => plan.baselines.push(plan.baselines[0]),
    '/plan/groups/0/group': ({ plan }) => (plan.groups[0].group = 'west'),
    '/plan/convergence/iterations/0/worstCase': ({ plan }) =>
      (plan.convergence.iterations[0].worstCase = -1e308),
    '/plan/sampled/outlook/low/mean': ({ plan }) => (plan.sampled.outlook.low.mean = 1e308),
    '/plan/bestPure/policy': (body) =>
      Object.assign(
        body,
        { follow: 'bestPure' },
        { plan: { ...plan, bestPure: { ...plan.bestPure, policy: 'v1.x' } } },
      ),
    '/plan/seed': ({ plan }) => (plan.seed = -1),
  };
  for (const [pointer, spoil] of Object.entries(cases)) {
    const body = structuredClone(request);
    spoil(body);
    const answer = await post('/v1/reports', body);
    t.has(answer, { status: 422, body: { code: 'invalid_plan', errors: [{ pointer }] } }, pointer);
  }
  t.has(await post('/v1/reports', problem), { status: 400, body: { code: 'invalid_request' } });
  const network = { ...problem.network, nodes: problem.network.nodes.slice(1) };
  t.has((await post('/v1/reports', { ...request, network })).body, { code: 'invalid_network' });
});

t.test('the headline is of the list on the page, whichever that is', async (t) => {
  const unsure = { probability: { min: 0.05, max: 0.9 }, width: 0 };
  const edges = [
    ...star('a', 'a', 20, { type: 'one' }),
    ...star('b', 'b', 20, { type: 'other' }),
    ...star('c', 'c', 20, { probability: 0.3 }),
  ];
  const hubs = await planned(
    problemOn(edges, {
      model: { edgeTypes: { one: unsure, other: unsure } },
      options: { seed: 1, gridStep: 1 },
    }),
  );
  const summary = async (wishes) =>
    wordsOf((await post('/v1/reports', { ...hubs, ...wishes })).body, 'summary');
  t.match(
    await summary({}),
    /reaches 1[01]% .* ask for the best single list, whose worst case is 3[678]%/,
  );
  t.match(await summary({ follow: 'bestPure' }), /^[^%]* reaches 3[678]% [^%]*$/);
  t.match(
    await summary({ include: ['a1'] }),
    /9\.5 fewer people than .* 1\.0 if every chance is at its lowest .*reaches 5% /,
  );
  t.match(await summary({ unavailable: ['a', 'b'] }), /reaches 100% /);
  t.has(await post('/v1/reports', { ...hubs, include: ['nobody'] }), { status: 422 });
});

t.test(
  'a tie is described as it was typed, and a plan for another problem is judged afresh',
  async (t) => {
    const model = { edgeTypes: { tie: { probability: exactly(0), width: 0.4 } } };
    const faint = await planned(problemOn(star('a', 'a', 20), { model }));
    const { body } = await post('/v1/reports', faint);
    t.match(wordsOf(body, 'trust'), 'on about 0% of the time');
    t.match(
      wordsOf(body, 'assumptions'),
      'is 0%. Single ties vary around that, between 0% and 20%. No tie goes below 0%',
    );
    const nodes = faint.network.nodes.map((node) => ({ ...node, attendance: 0.3 }));
    const edited = await post('/v1/reports', { ...faint, network: { ...faint.network, nodes } });
    t.match(wordsOf(edited.body, 'trust'), 'quick search');
    const longer = await post('/v1/reports', { ...faint, rounds: 3 });
    t.match(wordsOf(longer.body, 'trust'), 'quick search');
    t.not(
      wordsOf(longer.body, 'summary').match(/included (\S+)/)[1],
      wordsOf(body, 'summary').match(/included (\S+)/)[1],
    );
  },
);

t.test('a plan kept from the first release makes a page, with an outlook', async (t) => {
  const { creations, reads } = fixture('store/v1-store/exchanges.json');
  const job = creations.find(({ path }) => path === '/v1/jobs');
  const kept = reads[`/v1/jobs/${job.answer.id}`].result.plan;
  t.notOk(kept.outlook);
  for (const follow of ['sampled', 'bestPure']) {
    const { body } = await post('/v1/reports', { ...job.request.plan, plan: kept, follow });
    t.match(wordsOf(body, 'summary'), /expected to hear.*reaches \d+% /);
  }
});

function ruled() {
  const [label, value] = AWKWARD;
  const ruledProblem = problemOn(
    [...star('a', 'a', 9), ...star('b', 'b', 8), ...star('c', 'c', 3)],
    {
      model: {
        edgeTypes: { tie: { probability: { min: 0.4, max: 0.8 } } },
        attendance: exactly(0.5),
      },
      invitesPerRound: 2,
      quotas: [{ label, value, min: 1, per: 'campaign' }],
      fairness: { label, aversion: 3 },
      options: { seed: 1, gridStep: 1, effort: 'fast' },
    },
  );
  for (const node of ruledProblem.network.nodes) {
    node.labels = { [label]: node.id[0] === 'c' ? value : 'most', unused: 'secret' };
    node.interviewed = node.id.length === 1;
  }
  return ruledProblem;
}

t.test('the first page tells of rules, fairness and a partial network, as text', async (t) => {
  const made = await planned(ruled());
  const { body } = await post('/v1/reports', made);
  t.notMatch(body, /<script|<img|NaN|undefined/);
  const words = wordsOf(body, 'summary');
  t.match(words, `Being fair by ${AWKWARD[0]} costs next to nothing`);
  t.match(words, '3 of 23 people have been interviewed');
  t.match(words, `with ${AWKWARD[0]} ${AWKWARD[1]} in the campaign may well not be met`);
  t.equal(rowsOf(body, 'quotas')[0][1], '50%');
  t.notMatch(wordsOf(body, 'invitees'), 'secret');

  const summary = async (changes) =>
    wordsOf((await post('/v1/reports', { ...made, ...changes })).body, 'summary');
  t.match(await summary({ unavailable: ['a'] }), 'Being fair by');
  t.match(
    await summary({ quotas: [{ label: 'unused', value: 'Secret', max: 0 }] }),
    'a rule on unused Secret, but nobody is in that group',
  );
  const over = await summary({ history: [{ invited: ['a', 'c'], attended: ['a'] }] });
  t.match(over, /is over\..* but it had 0\./);
});

t.test('a comparison shows its differences, and plots what varies', async (t) => {
  const scenarios = [
    { name: AWKWARD[2] },
    { name: 'three', invitesPerRound: 3 },
    { name: 'theirs', schedule: [{ invite: ['a'] }] },
    { name: 'all come', model: { ...ruled().model, attendance: exactly(1) } },
  ];
  const comparison = (await post('/v1/comparisons', { ...ruled(), scenarios })).body;
  const { body } = await post('/v1/reports', { ...ruled(), comparison });
  t.notMatch(body, /<script|<img|<b>|NaN|undefined/);
  const { outlook, difference } = comparison.scenarios[1];
  t.match(
    rowsOf(body, 'scenarios')[1][2],
    `${outlook.middle.mean.toFixed(1)} +${difference.middle.mean.toFixed(1)} ± `,
  );
  t.match(wordsOf(body, 'summary'), `Compared with “${AWKWARD[2]}”`);
  t.match(
    wordsOf(body, 'summary'),
    /“theirs” reaches about [\d.]+ fewer people.*different assumptions/,
  );
  t.same(body.match(/Reach against [a-z]+/g), ['Reach against seats']);
  t.match(wordsOf(body, 'assumptions'), /For all come: .* comes is 100%/);

  t.has((await post('/v1/reports', { ...ruled(), rounds: 2, comparison })).body, {
    code: 'invalid_comparison',
  });
  comparison.scenarios[1].invite = ['stranger'];
  t.has((await post('/v1/reports', { ...ruled(), comparison })).body, {
    code: 'invalid_comparison',
    errors: [{ pointer: '/comparison/scenarios/1/invite/0' }],
  });
  t.has(await post('/v1/reports', { ...request, comparison }), { status: 400 });
});
