import t from 'tap';
import { smallProblem } from '#src/engine/examples/problems.js';
import { pairProblem, reinforcedPolicy } from '../../engine/reinforced/support.js';
import { embeddedHome, startStoreApp } from '../../support/store.js';
import { until } from '../../support/process.js';
import {
  AWKWARD,
  cellsOf,
  marked,
  percent,
  rowsOf,
  sectionOf,
  textOf,
  wordsOf,
} from './support.js';

t.setTimeout(300_000);
const KEYS = { ours: 'a'.repeat(32), theirs: 'b'.repeat(32) };
const client = await startStoreApp(t, {
  ...(await embeddedHome(t)()),
  API_KEYS: `ours:${KEYS.ours},theirs:${KEYS.theirs}`,
  SYNC_TIME_LIMIT_SECONDS: '600',
});
await client.app.listen({ host: '127.0.0.1', port: 0 });
const get = (url, key = KEYS.ours) => client.get(url, { 'x-api-key': key });
const post = async (url, body) => (await client.post(url, body, { 'x-api-key': KEYS.ours })).body;

const options = { ...smallProblem().options, effort: 'fast', timeLimitSeconds: 600 };
const problem = { ...smallProblem(), options };
const plan = await post('/v1/plans', problem);
const { policy } = plan.sampled;

async function finished(request) {
  const url = `/v1/jobs/${(await post('/v1/jobs', request)).id}`;
  const { result } = (await get(`${url}?waitSeconds=120`)).body;
  return { url, ...result, page: (await get(`${url}/report`)).body };
}

t.test("a plan job's page is its plan's, and only its owner's to see", async (t) => {
  const { url, page } = await finished({ plan: problem, title: AWKWARD[0] });
  const posted = await post('/v1/reports', { ...problem, plan });
  t.equal(page.split('<main>')[1], posted.split('<main>')[1]);
  t.match(textOf(page), `${AWKWARD[0]} · Job ${url.split('/').pop()}, finished on`);
  t.notMatch(page, '<script');
  t.same(
    marked((await get(`${url}/report?follow=bestPure`)).body, 'invitee'),
    plan.bestPure.invite.toSorted(),
  );
  t.equal((await get(`${url}/report`, KEYS.theirs)).status, 404);
  t.equal((await get('/v1/jobs/none/report')).status, 404);
});

t.test(
  "an evaluation's page has its own figures, and the next round of its schedule",
  async (t) => {
    const schedule = [['p1'], ['p5', 'p9'], ['p13']].map((invite) => ({ invite }));
    const history = [{ invited: ['p1'], attended: ['p1'] }];
    const { page, evaluation } = await finished({
      evaluation: { ...problem, history, subject: { schedule } },
    });
    t.same(marked(page, 'invitee'), ['p5', 'p9']);
    t.match(
      wordsOf(page, 'summary'),
      `this schedule reaches ${percent(evaluation.worstCase.ratio)}`,
    );
    const ratios = evaluation.byParameters.map(({ ratio }) => Math.round(100 * ratio));
    t.equal(cellsOf(page).length, evaluation.search.gridPoints);
    t.ok(cellsOf(page).every((cell) => ratios.includes(cell)));
    t.equal(rowsOf(page, 'baselines').length, 3);
    t.notOk(sectionOf(page, 'convergence'));
  },
);

t.test('so has that of a strategy, and of a baseline at one point', async (t) => {
  const [first, second] = plan.strategy;
  const strategy = [
    { probability: 0.1, policy: first.policy },
    { probability: 0.9, policy: second.policy },
  ];
  const mixed = await finished({ evaluation: { ...problem, subject: { strategy } } });
  t.same(marked(mixed.page, 'invitee'), second.invite.toSorted());

  const parameters = { edgeTypes: { strong: 1, weak: 0 }, attendance: 1 };
  const { page } = await finished({
    evaluation: { ...problem, parameters, subject: { baseline: 'degree' } },
  });
  t.match(wordsOf(page, 'trust'), 'strong ties pass the message on about 100% of the time');
  t.match(wordsOf(page, 'heat-map'), 'no range to map');
  t.same(
    rowsOf(page, 'baselines').map(([name]) => name),
    ['This baseline', 'Planning for the middle of every range'],
  );
});

t.test(
  "a comparison job gives the route's answer and page, and points into its request",
  async (t) => {
    const scenarios = [
      { name: 'one', rounds: 1 },
      { name: 'two', rounds: 2 },
    ];
    const request = { ...problem, options: { ...options, gridStep: 1 }, scenarios };
    const { url, comparison, page } = await finished({ comparison: request });
    t.equal((await get(url)).body.kind, 'comparison');
    t.strictSame(comparison, await post('/v1/comparisons', request));
    t.equal(
      page.split('<main>')[1],
      (await post('/v1/reports', { ...request, comparison })).split('<main>')[1],
    );
    const refused = await post('/v1/jobs', {
      comparison: { ...request, scenarios: [scenarios[0], scenarios[0]] },
    });
    t.has(refused.errors, [{ pointer: '/comparison/scenarios/1/name' }]);
  },
);

t.test('a campaign with reinforcement invites a pair in turn, and its page says why', async (t) => {
  const paired = pairProblem({ rounds: 2, invitesPerRound: 1 });
  const { id, next } = await post('/v1/campaigns', { ...paired, policy: reinforcedPolicy(paired) });
  const round = { invited: next.invite, attended: next.invite };
  const later = await post(`/v1/campaigns/${id}/rounds/1`, round);
  t.same([...next.invite, ...later.next.invite].sort(), ['a', 'b']);
  const { body } = await get(`/v1/campaigns/${id}/report`);
  t.match(wordsOf(body, 'summary'), 'was made for a message that 90% of people must hear from two');
});

t.test('a job without a result says why', async (t) => {
  const isSearching = ({ progress }) => progress?.phase === 'searching';
  const release = client.holdJobs(() => [...client.app.store.background.runs].some(isSearching));
  const running = `/v1/jobs/${(await post('/v1/jobs', { plan: problem })).id}`;
  const refused = await get(`${running}/report`);
  t.has(refused, { status: 409, body: { code: 'no_result' } });
  t.match(refused.body.detail, /still (queued|running)/);

  await until(async () => isSearching((await get(running)).body), 'the search');
  const cancelling = post(`${running}/cancel`, {});
  await until(async () => (await get(running)).body.cancelRequested, 'the request to be noted');
  release();
  await cancelling;
  await until(async () => (await get(running)).body.status === 'cancelled', 'the cancel');
  t.match(wordsOf((await get(`${running}/report`)).body, 'trust'), 'The search was cancelled');
});

t.test("a campaign's page follows it to its end", async (t) => {
  const unavailable = plan.sampled.invite;
  const history = [{ invited: ['p1', 'p2'], attended: ['p1'] }];
  const campaign = await post('/v1/campaigns', {
    ...problem,
    policy,
    history,
    unavailable,
    include: ['p2'],
  });
  const url = `/v1/campaigns/${campaign.id}`;
  const { headers, body: page } = await get(`${url}/report`);
  t.match(headers['content-security-policy'], "default-src 'none'");
  t.same(marked(page, 'invitee'), campaign.next.invite.toSorted());
  t.same(marked(page, 'attendee'), ['p1']);
  t.match(rowsOf(page, 'invitees')[0][2], /^Included on request.*invited before and did not come/);
  t.match(wordsOf(page, 'invitees'), `unavailable: ${unavailable.join(', ')}.`);
  t.equal(rowsOf(page, 'baselines').length, 3);
  t.equal((await get(`${url}/report`, KEYS.theirs)).status, 404);

  const nodes = problem.network.nodes.map(({ id }) => ({
    id,
    eligible: !unavailable.includes(id),
  }));
  await post(`${url}/update`, { revision: 1, include: [] });
  const unasked = (await get(`${url}/report`)).body;
  const { worstCase } = await post('/v1/evaluations', {
    ...problem,
    network: { ...problem.network, nodes },
    history,
    subject: { strategy: [{ probability: 1, policy }] },
  });
  t.match(wordsOf(unasked, 'summary'), `reaches ${percent(worstCase.ratio)}`);
  t.match(wordsOf(unasked, 'trust'), `reaches ${worstCase.spread.mean.toFixed(1)} people`);
  t.notMatch(wordsOf(unasked, 'summary'), 'out of date');

  const model = { ...problem.model, attendance: { min: 0.05, max: 0.1 } };
  await post(`${url}/update`, { revision: 2, model });
  t.match(wordsOf((await get(`${url}/report`)).body, 'summary'), /out of date.*intervals have/);

  await post(`${url}/rounds/2`, { invited: ['p2'], attended: ['p2'] });
  await post(`${url}/rounds/3`, { invited: ['p3'], attended: [] });
  const last = (await get(`${url}/report`)).body;
  t.match(wordsOf(last, 'invitees'), 'Every round has been held');
  t.same(rowsOf(last, 'history').at(-1), ['3', 'Nobody', 'p3']);
});

t.test('a campaign that ended early, with no time to judge it, still has a page', async (t) => {
  const hurried = { ...problem, options: { timeLimitSeconds: 0.001 }, policy, title: AWKWARD[1] };
  const url = `/v1/campaigns/${(await post('/v1/campaigns', hurried)).id}`;
  await post(`${url}/finish`, { revision: 1 });
  const page = (await get(`${url}/report`)).body;
  t.match(textOf(page), `${AWKWARD[1]} · Campaign`);
  t.match(wordsOf(page, 'invitees'), 'ended early');
  t.match(wordsOf(page, 'summary'), 'no time to judge the policy');
  t.equal(marked(page, 'other').length, 24);
});
