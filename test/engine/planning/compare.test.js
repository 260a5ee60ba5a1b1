import t from 'tap';
import { exactly, local, near, policyAt, problemOn, star } from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

const ENDS = { low: [0.2, 0.3], middle: [0.4, 0.6], high: [0.6, 0.9] };
const model = {
  edgeTypes: { tie: { probability: { min: 0.2, max: 0.6 } } },
  attendance: { min: 0.3, max: 0.9 },
};
const stars = (rest) =>
  problemOn([...star('a', 'a', 8), ...star('b', 'b', 5), ...star('c', 'c', 2)], { model, ...rest });
/** Of inviting the hubs of stars of these sizes. */
const spread = (sizes, [p, q]) => sizes.reduce((sum, size) => sum + q * (1 + size * p), 0);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const within = (t, { mean, standardError }, truth, what) =>
  near(t, mean, truth, 4 * standardError + 1e-9, what);

await t.test('every outlook of a plan is the closed form', async (t) => {
  const problem = stars({ invitesPerRound: 2 });
  for (const node of problem.network.nodes)
    node.labels = { star: node.id[0], role: node.id[1] ? 'leaf' : 'hub' };
  const plan = await local.plan(problem);
  for (const [end, point] of Object.entries(ENDS)) {
    for (const judged of [plan, plan.sampled, plan.bestPure, ...plan.baselines]) {
      within(t, judged.outlook[end], spread([8, 5], point), end);
    }
    const shares = {
      hub: (2 * point[1]) / 3,
      leaf: (13 * point[0] * point[1]) / 15,
      a: spread([8], point) / 9,
      b: spread([5], point) / 6,
      c: 0,
    };
    for (const { group, outlook } of plan.groups) within(t, outlook[end], shares[group], group);
  }
  t.same(
    plan.groups.map(({ label }) => label),
    ['role', 'role', 'star', 'star', 'star'],
  );
});

await t.test('over 200 seeds, 95% intervals cover outlooks and differences', async (t) => {
  const scenarios = [
    { name: 'one', schedule: [{ invite: ['a'] }] },
    { name: 'two', invitesPerRound: 2, schedule: [{ invite: ['b', 'a'] }] },
  ];
  const covered = { outlook: 0, difference: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const options = { seed, effort: 'fast', gridStep: 1 };
    const two = (await local.compare({ ...stars({ options }), scenarios })).scenarios[1];
    for (const [end, point] of Object.entries(ENDS)) {
      for (const [figure, sizes] of [
        ['outlook', [8, 5]],
        ['difference', [5]],
      ]) {
        const { mean, standardError } = two[figure][end];
        covered[figure] += (Math.abs(mean - spread(sizes, point)) <= 1.96 * standardError) / 600;
      }
    }
  }
  for (const [figure, share] of Object.entries(covered))
    t.ok(share >= 0.92 && share < 0.99, `${figure}: ${share}`);
});

await t.test('scenarios are planned or taken as written, in the same worlds', async (t) => {
  const known = { edgeTypes: { tie: { probability: exactly(0.5) } } };
  const { scenarios, warnings } = await local.compare({
    ...stars({ invitesPerRound: 2 }),
    scenarios: [
      { name: 'ours' },
      { name: 'again', quotas: [], fairness: { aversion: 0 } },
      { name: 'theirs', schedule: [{ invite: ['b', 'a'] }] },
      { name: 'three', invitesPerRound: 3 },
      { name: 'known', model: known },
    ],
  });
  const [ours, again, theirs, three, other] = scenarios;
  t.same(
    [ours.invite, theirs.invite, three.invite],
    [
      ['a', 'b'],
      ['b', 'a'],
      ['a', 'b', 'c'],
    ],
  );
  t.equal(theirs.policy, undefined);
  for (const [end, point] of Object.entries(ENDS)) {
    for (const same of [ours, again, theirs])
      t.same(same.difference[end], { mean: 0, standardError: 0 });
    within(t, three.difference[end], spread([2], point));
    t.ok(three.difference[end].standardError < 0.6 * three.outlook[end].standardError);
    within(t, other.outlook[end], spread([8, 5], [0.5, 1]));
  }
  t.same(
    (await local.invite({ ...stars({ invitesPerRound: 3 }), policy: three.policy })).invite,
    three.invite,
  );
  t.ok(warnings.some(({ code }) => code === 'models_differ'));
  t.match(
    warnings.find(({ code }) => code === 'attendance_assumed').message,
    /^Scenario "known": /,
  );
});

const unsure = { probability: { min: 0.05, max: 0.9 } };
const twoHubs = (rest) =>
  problemOn(
    [
      ...star('a', 'a', 20, { type: 'one' }),
      ...star('b', 'b', 20, { type: 'other' }),
      ...star('c', 'c', 20, { probability: 0.3 }),
    ],
    {
      model: { edgeTypes: { one: unsure, other: unsure } },
      options: { seed: 1, gridStep: 1 },
      ...rest,
    },
  );

await t.test('a draw that is worse than a baseline is warned of', async (t) => {
  const problem = twoHubs();
  // This makes c the best connected.
  problem.network.edges.push({ source: 'c', target: 'a1', probability: 0 });
  const { sampled, strategy, bestPure, worstCase, warnings } = await local.plan(problem);
  t.same(sampled.worstCase, strategy[sampled.index].worstCase);
  // The hubs' share x solves (7 + 3.5x) / 19 = (7 − 5x) / 7.
  near(t, worstCase.ratio, 0.498, 0.02);
  near(t, sampled.worstCase.ratio, 2 / 19, 0.02);
  near(t, bestPure.worstCase.ratio, 7 / 19, 0.02);
  t.match(
    warnings.find(({ code }) => code === 'sampled_below_baseline').message,
    /degree.*bestPure/,
  );
  t.notOk(codes(await local.plan(stars())).includes('sampled_below_baseline'));
});

await t.test('each scenario has the best single policy, whatever came before it', async (t) => {
  const scenarios = [1, 2, 1].map((invitesPerRound, i) => ({ name: `${i}`, invitesPerRound }));
  for (const order of [scenarios.slice(0, 2), scenarios.slice(1)]) {
    for (const { invite, invitesPerRound } of (
      await local.compare({ ...twoHubs(), scenarios: order })
    ).scenarios) {
      t.ok(
        (invitesPerRound === 1 ? /^c$/ : /^(a,b|a,c|b,c)$/).test(invite.toSorted().join()),
        `${invite}`,
      );
    }
  }
});

await t.test('a comparison that runs out of time still has every figure', async (t) => {
  const problem = stars({ rounds: 3, options: { seed: 1, timeLimitSeconds: 0.001 } });
  const answer = await local.compare({
    ...problem,
    scenarios: [{ name: 'a' }, { name: 'b', rounds: 4 }],
  });
  t.equal(answer.stopReason, 'timeLimit');
  t.ok(codes(answer).includes('time_limit'));
  t.ok(answer.scenarios[1].difference.middle.mean > 0);
});

await t.test('a scenario that makes no sense is pointed at', async (t) => {
  const history = [{ invited: [], attended: [] }];
  const quotas = [{ label: 'group', value: 'x', min: 2 }];
  const pair = { people: { x1: { group: 'x' }, x2: { group: 'x' } }, invitesPerRound: 2, quotas };
  for (const [base, scenario, code, pointer] of [
    [{}, { name: 'first' }, 'invalid_scenario', '/scenarios/1/name'],
    [{}, { rounds: 101 }, 'limit_exceeded', '/scenarios/1/rounds'],
    [
      {},
      { schedule: [{ invite: ['nobody'] }] },
      'invalid_subject',
      '/scenarios/1/schedule/0/invite/0',
    ],
    [{}, { schedule: [] }, 'invalid_subject', '/scenarios/1/schedule'],
    [{}, { quotas }, 'quotas_infeasible', '/scenarios/1/quotas/0'],
    [
      {},
      { model: { ...model, attendance: { min: 1, max: 0 } } },
      'invalid_model',
      '/scenarios/1/model/attendance',
    ],
    [{}, { model: {} }, 'invalid_network', '/scenarios/1'],
    [{ history, rounds: 2 }, { rounds: 1 }, 'no_round_left', '/scenarios/1'],
    [pair, { invitesPerRound: 1 }, 'quotas_infeasible', '/scenarios/1'],
    [
      { history: [{ invited: ['z'], attended: [] }], rounds: 2 },
      {},
      'invalid_history',
      '/history/0/invited/0',
    ],
  ]) {
    const scenarios = [{ name: 'first' }, { name: 'second', ...scenario }];
    const error = await local.compare({ ...stars(base), scenarios }).catch((refusal) => refusal);
    t.same([error.code, error.data.errors[0].pointer], [code, pointer]);
  }
  for (const [length, code] of [
    [1, 'invalid_scenario'],
    [13, 'limit_exceeded'],
  ]) {
    const scenarios = Array.from({ length }, (_, i) => ({ name: `${i}` }));
    await t.rejects(local.compare({ ...stars(), scenarios }), { code });
  }
});

await t.test('a gain has its error, and an alternate who is as good is said to be', async (t) => {
  const problem = problemOn([...star('a', 'a', 8), ...star('b', 'b', 8), ...star('c', 'c', 6)], {
    model,
  });
  const [{ gain, gainError, alternates, equalAlternates }] = (
    await local.invite({ ...problem, policy: policyAt(problem) })
  ).picks;
  t.ok(gainError > 0 && gainError < 0.1 * gain);
  near(t, gain, spread([8], ENDS.low), 3 * gainError);
  t.same(equalAlternates, alternates.slice(0, 1));
  const sure = problemOn(star('a', 'a', 3));
  t.equal((await local.invite({ ...sure, policy: policyAt(sure) })).picks[0].gainError, 0);
});

await t.test('a plan says what it had to assume', async (t) => {
  const inward = star('a', 'a', 5).map(({ source, target, type }) => ({
    source: target,
    target: source,
    type,
  }));
  t.same(codes(await local.plan(problemOn(inward))), [
    'many_unreachable',
    'attendance_assumed',
    'narrow_intervals',
    'saturated',
  ]);
  t.same(codes(await local.plan(stars())), []);
  const asked = (interviewed) => stars({ people: { a: { interviewed } } });
  for (const interviewed of [true, false])
    t.same(codes(await local.plan(asked(interviewed))), ['partial_network']);
  const whole = stars();
  for (const node of whole.network.nodes) node.interviewed = true;
  t.same(codes(await local.plan(whole)), []);
});
