// Plans and evaluations where some people must hear from two friends.
import t from 'tap';
import { localContext } from '#bench/local.js';
import { school } from '#bench/networks.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { checkPlan } from '#src/engine/planning/check.js';
import { exactly, local, near, policyAt, problemOn, star } from '../../support/problems.js';
import { pairProblem, reinforcedPolicy, withReinforcement } from './support.js';

const WIDE = { min: 0, max: 0.9 };
const only = (policy) => ({ strategy: [{ probability: 1, policy }] });

t.test('two arcs into one person give the spreads that are worked out by hand', async (t) => {
  const problem = problemOn(star(['a', 'b'], 'c', 1, { probability: 0.5 }), {
    model: { stepsPerRound: 2, reinforcement: exactly(0.6) },
    invitesPerRound: 2,
  });
  for (const [invite, wanted] of [
    [['a'], 1 + 0.4 * 0.75],
    [['a', 'b'], 2 + 0.4 * 0.9375 + 0.6 * 0.5625],
  ]) {
    const { worstCase } = await local.evaluate({ ...problem, subject: { schedule: [{ invite }] } });
    near(t, worstCase.spread.mean, wanted, 0.01);
    t.equal(worstCase.parameters.reinforcement, 0.6);
  }
});

t.test('a plan finds a pair who are worth little apart', async (t) => {
  const { bestPure, baselines } = await local.plan(pairProblem());
  t.same(bestPure.invite.toSorted(), ['a', 'b']);
  near(t, bestPure.worstCase.spread.mean, 12, 1e-9);
  near(t, baselines[0].worstCase.ratio, 4.8 / 12, 0.01, "degree's ratio");

  const inviteeOf = async (problem, wishes) => {
    const policy = reinforcedPolicy(problem);
    return (await local.invite({ ...problem, policy, ...wishes })).invite.toSorted();
  };
  // Each of these has more followers than the pair, and shares one with the next.
  const crowd = Array.from({ length: 40 }, (_, i) => [
    ...star(`hub${i}`, `own${i}-`, 30),
    ...star([`hub${i}`, `hub${(i + 1) % 40}`], `shared${i}-`, 1),
  ]).flat();
  t.same(await inviteeOf(pairProblem({ edges: crowd })), ['a', 'b'], 'among many hubs');
  const history = [{ invited: ['b'], attended: ['b'] }];
  const begun = pairProblem({ edges: crowd, rounds: 3, invitesPerRound: 1, history });
  t.same(await inviteeOf(begun), ['a'], 'and one of them has come');
  const giant = star('giant', 'g', 60);
  t.same(await inviteeOf(pairProblem({ edges: giant })), ['a', 'b'], 'though one adds more alone');
  const byTurns = pairProblem({ rounds: 2, invitesPerRound: 1 });
  t.same(await inviteeOf(byTurns), ['a'], 'with a seat in each of two rounds');
  const people = { a: { group: 'pair' }, b: { group: 'pair' } };
  const quotas = [{ label: 'group', value: 'pair', max: 1 }];
  t.same(await inviteeOf(pairProblem({ people, quotas })), ['c', 'd'], 'unless a quota parts them');
  t.same(await inviteeOf(pairProblem(), { unavailable: ['b'] }), ['c', 'd'], 'or one is away');
});

t.test('weights and fairness change whom it prefers', async (t) => {
  const followers = (prefix, count, fields) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`${prefix}${i + 1}`, fields]));
  const weighted = pairProblem({ people: followers('x', 10, { weight: 0.1 }) });
  t.same((await local.plan(weighted)).bestPure.invite.toSorted(), ['c', 'd']);
  const people = { ...followers('y', 14, { group: 'apart' }), c: { group: 'apart' } };
  const fair = pairProblem({ people, fairness: { label: 'group', aversion: 5 } });
  const { invite, fairness } = (await local.plan(fair)).bestPure;
  t.ok(invite.includes('c'));
  near(t, fairness.without.spread.mean, 12, 1e-9, 'the spread without fairness');
});

t.test('the adversary chooses how many need two friends', async (t) => {
  const plan = await local.plan(pairProblem({ reinforcement: WIDE }));
  // {a, b} has 0.4 of the best with none and 1 with 0.9, and {c, d} the reverse.
  near(t, plan.worstCase.ratio, 0.7, 0.02);
  t.same(plan.adversary.map(({ parameters }) => parameters.reinforcement).sort(), [0, 0.9]);
  t.equal(plan.search.gridPoints, 3);
  t.same([...new Set(plan.strategy.map(({ policy }) => policy.slice(0, 3)))], ['v2.']);
  const { low, high } = plan.baselines[0].outlook;
  near(t, low.mean, 4.8, 0.1, "degree's low outlook");
  near(t, high.mean, 30, 1e-9, 'and its high one');
});

t.test('a problem without it answers as it did, and can still be asked about it', async (t) => {
  const { reinforcement, ...model } = pairProblem().model;
  const problem = { ...pairProblem(), model };
  const plan = await local.plan(problem);
  t.notMatch(JSON.stringify(plan), /reinforcement|"v2\./);
  const zero = await local.plan(withReinforcement(problem, exactly(0)));
  t.same([zero.bestPure.policy, zero.basis], [plan.bestPure.policy, plan.basis]);

  const subject = only(plan.bestPure.policy);
  const asked = await local.evaluate({ ...problem, subject, parameters: { reinforcement: 0.9 } });
  near(t, asked.worstCase.ratio, 0.4, 0.01);
  const reinforced = withReinforcement(problem, reinforcement);
  const { invite, picks } = await local.invite({ ...reinforced, policy: plan.bestPure.policy });
  t.same(invite, ['c', 'd'], 'an old policy keeps its choice');
  near(t, picks[0].middleGain.mean, 2.4, 0.15, 'but what it truly adds');
});

t.test('the reference is no weaker than what it judges', async (t) => {
  const problem = { ...paperProblem(school(120, 1)), options: { seed: 1, effort: 'fast' } };
  const parameters = {
    edgeTypes: { strong: 0.2, weak: 0.4 },
    attendance: 0.2,
    reinforcement: 0.02,
  };
  const judge = async (subject) =>
    (await local.evaluate({ ...problem, parameters, subject })).worstCase;
  const blind = await judge(only(policyAt(problem, { ...parameters, reinforcement: 0 })));
  t.ok(blind.ratio <= 1);
  const { referenceSpread } = await judge({ baseline: 'degree' });
  const error = Math.hypot(referenceSpread.standardError, blind.spread.standardError);
  t.ok(referenceSpread.mean > blind.spread.mean - 2 * error, 'nor than greedy that ignores it');
});

t.test('scenarios may differ in it', async (t) => {
  const problem = pairProblem();
  const news = { name: 'news', model: { ...problem.model, reinforcement: exactly(0) } };
  const { scenarios, warnings } = await local.compare({
    ...problem,
    scenarios: [{ name: 'habit' }, news],
  });
  t.same(
    scenarios.map(({ invite }) => invite.toSorted().join('')),
    ['ab', 'cd'],
  );
  t.ok(warnings.some(({ code }) => code === 'models_differ'));
});

t.test('what cannot take it is refused', async (t) => {
  const problem = pairProblem({ reinforcement: WIDE });
  await t.rejects(local.plan({ ...problem, options: { method: 'ellipsoid' } }), {
    code: 'method_not_applicable',
    message: /reinforcement/,
  });
  await t.rejects(local.plan(withReinforcement(problem, { min: 0.5, max: 0.4 })), {
    data: { errors: [{ pointer: '/model/reinforcement' }] },
  });
  await t.rejects(local.evaluate({ ...problem, subject: { baseline: 'degree' }, parameters: {} }), {
    data: { errors: [{ pointer: '/parameters/reinforcement' }] },
  });

  const paper = paperProblem(school(1200, 1));
  const long = {
    ...paper,
    model: { ...paper.model, cascade: 'once', stepsPerRound: 1, totalSteps: 10_000 },
  };
  await t.rejects(local.invite({ ...long, policy: reinforcedPolicy(long) }), {
    code: 'limit_exceeded',
  });
  const check = (changes) =>
    checkPlan(
      { ...withReinforcement(paper, WIDE), ...changes },
      { ...localContext(), synchronousSeconds: 25 },
    );
  await t.resolves(check({}));
  await t.rejects(check({ rounds: 10, invitesPerRound: 100 }), { code: 'use_a_job' });
});
