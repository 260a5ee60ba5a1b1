import assert from 'node:assert/strict';
import t from 'tap';
import { generator, shuffle } from '#src/common/random.js';
import { smallProblem } from '#src/engine/examples/problems.js';
import { solveMatrixGame } from '#src/engine/game/matrix-game.js';
import { localContext } from '#bench/local.js';
import {
  anyProblem,
  fixture,
  holds,
  local,
  near,
  problemOn,
  star,
} from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

const unsure = { probability: { min: 0, max: 1 } };

t.test('the equilibrium matches the fully enumerated game', async (t) => {
  for (let seed = 0; seed < 8; seed++) {
    // Five hubs with followers of their own, so a pair's spread is a sum and greedy is optimal.
    const random = generator(seed);
    const hubs = [0, 1, 2, 3, 4].map((strong) => [
      3 * strong,
      Math.floor(random() * 3) + 12 - 3 * strong,
    ]);
    const edges = hubs.flatMap(([strong, weak], i) => [
      ...star(`h${i}`, `s${i}-`, strong, { type: 'strong' }),
      ...star(`h${i}`, `w${i}-`, weak + (i === 2 ? -2 : 0), { type: 'weak' }),
    ]);
    const count = (i, kind) =>
      edges.filter(({ source, type }) => source === `h${i}` && type === kind).length;
    const pairs = hubs.flatMap((_, a) => hubs.slice(0, a).map((_, b) => [a, b]));
    const points = [0, 0.5, 1].flatMap((strong) => [0, 0.5, 1].map((weak) => [strong, weak]));
    const spreadOf = (pair, [strong, weak]) =>
      pair.reduce((sum, i) => sum + 1 + strong * count(i, 'strong') + weak * count(i, 'weak'), 0);
    const ratio = (pair, point) =>
      spreadOf(pair, point) / Math.max(...pairs.map((other) => spreadOf(other, point)));
    const { value } = solveMatrixGame(
      pairs.map((pair) => points.map((point) => ratio(pair, point))),
    );

    const model = { edgeTypes: { strong: unsure, weak: unsure } };
    const plan = await local.plan(
      problemOn(edges, { model, invitesPerRound: 2, options: { seed, gridStep: 0.5 } }),
    );
    const exactRatio = (point) =>
      plan.strategy.reduce(
        (sum, { probability, invite }) =>
          sum +
          probability *
            ratio(
              invite.map((id) => Number(id[1])),
              point,
            ),
        0,
      );
    near(t, Math.min(...points.map(exactRatio)), value, 0.005, "the strategy's exact worst case");
    near(t, plan.worstCase.ratio, value, 0.01, 'its reported worst case');
  }
});

t.test('a compromise is found, and risk aversion prefers it', async (t) => {
  // At worst a or b reaches 1 of 21, an even mixture of them 11, and c a sure 9.
  const edges = [
    ...star('a', 'x', 20, { type: 'strong' }),
    ...star('b', 'y', 20, { type: 'weak' }),
    ...star('c', 'z', 8, { probability: 1 }),
  ];
  const narrow = { probability: { min: 0.1, max: 1 } };
  const problem = problemOn(edges, { model: { edgeTypes: { strong: narrow, weak: narrow } } });
  const floor = ({ strategy }) => Math.min(...strategy.map(({ worstCase }) => worstCase.ratio));

  const neutral = await local.plan(problem);
  t.ok(neutral.worstCase.ratio > 0.5);
  near(t, floor(neutral), 3 / 21, 0.01);
  t.same(neutral.bestPure.invite, ['c']);
  near(t, neutral.bestPure.worstCase.ratio, 9 / 21, 0.01);

  for (const riskAversion of [10, 100]) {
    const averse = await local.plan({ ...problem, options: { seed: 1, riskAversion } });
    t.same(
      averse.strategy.map(({ invite }) => invite),
      [['c']],
    );
    near(t, floor(averse), 9 / 21, 0.01);
  }
});

t.test('the sampled policy is drawn with its probability', async (t) => {
  const edges = [
    ...star('a', 'x', 9, { type: 'strong' }),
    ...star('b', 'y', 2, { probability: 1 }),
  ];
  const problem = problemOn(edges, { model: { edgeTypes: { strong: unsure } } });
  let drawn = 0;
  for (let seed = 0; seed < 100; seed++) {
    const { sampled, strategy } = await local.plan({
      ...problem,
      options: { seed, gridStep: 1, effort: 'fast' },
    });
    assert.equal(sampled.policy, strategy[sampled.index].policy);
    drawn += sampled.invite[0] === 'a';
  }
  // Payoffs are (1/3, 1) for a and (1, 0.3) for b.
  near(t, drawn / 100, 0.7 / (0.7 + 2 / 3), 0.15);
});

t.test('a plan with a history plans the remaining rounds', async (t) => {
  const problem = problemOn([...star('a', 'x', 5), ...star('b', 'y', 3)], { rounds: 2 });
  const plan = await local.plan({ ...problem, history: [{ invited: ['a'], attended: ['a'] }] });
  t.match(plan, { sampled: { invite: ['b'] }, worstCase: { spread: { mean: 10 } } });
});

t.test('stopping keeps the best so far, and says so', async (t) => {
  const late = await local.plan({
    ...smallProblem(),
    options: { seed: 1, timeLimitSeconds: 0.001 },
  });
  t.match(late, { convergence: { stopReason: 'timeLimit' }, warnings: [{ code: 'time_limit' }] });
  t.equal(late.sampled.invite.length, 2);
  t.ok(late.search.pointsSearched < late.search.gridPoints);
  t.ok(late.worstCase.spread.standardError > 0);

  const stop = new AbortController();
  const fractions = [];
  const onProgress = ({ iteration, fraction }) => (
    fractions.push(fraction),
    iteration === 2 && stop.abort()
  );
  const cancelled = await local.plan(smallProblem(), { cancel: stop.signal, onProgress });
  t.match(cancelled.convergence, { stopReason: 'cancelled', iterations: { length: 2 } });
  t.same(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
});

t.test(
  'a plan that is cut short looks where each baseline does badly, and says how little it saw',
  async (t) => {
    const problem = { ...fixture('small-world.json'), options: { seed: 1 } };
    const late = await local.plan({ ...problem, options: { seed: 1, timeLimitSeconds: 0.001 } });
    for (const { name, worstCase, search } of late.baselines) {
      const { worstCase: whole } = await local.evaluate({
        ...problem,
        subject: { baseline: name },
      });
      const error = Math.hypot(worstCase.standardError, whole.standardError);
      near(t, worstCase.ratio, whole.ratio, 3 * error, `the worst case of ${name}`);
      t.match(search, { method: 'localSearch', gridPoints: 245, pointsSearched: 12 });
    }
    t.match(late.warnings.at(-1).message, /as few as 12 of 245 points.*A job would need about/);
  },
);

t.test('an abandoned plan runs no further task', async (t) => {
  const gone = new AbortController();
  let tasks = 0;
  const run = (...task) => (
    ++tasks === 5 && gone.abort(new Error('gone')),
    localContext().runner.run(...task)
  );
  await t.rejects(
    local.plan(smallProblem(), { abandon: gone.signal, runner: { ...localContext().runner, run } }),
    /gone/,
  );
  t.equal(tasks, 5);
});

t.test('on random problems', (t) =>
  holds(
    t,
    'a seed fixes the plan, whatever the order of input or the split of work',
    [anyProblem],
    async (problem) => {
      const plan = await local.plan(problem);
      const random = generator(1);
      const { directed, nodes, edges } = problem.network;
      const turned = edges.map((edge) =>
        directed ? edge : { ...edge, source: edge.target, target: edge.source },
      );
      const network = {
        directed,
        nodes: shuffle([...nodes], random),
        edges: shuffle(turned, random),
      };
      const model = {
        ...problem.model,
        edgeTypes: Object.fromEntries(Object.entries(problem.model.edgeTypes).reverse()),
      };
      const runner = { ...localContext().runner, concurrency: 5 };
      assert.deepEqual(await local.plan({ ...problem, network, model }, { runner }), plan);

      assert.ok(
        Math.abs(plan.strategy.reduce((sum, { probability }) => sum + probability, 0) - 1) < 1e-9,
      );
      assert.doesNotMatch(JSON.stringify(plan), /null/);
      for (const { policy, invite } of [...plan.strategy, plan.bestPure]) {
        assert.deepEqual((await local.invite({ ...problem, policy })).invite, invite);
      }
    },
    60,
  ),
);
