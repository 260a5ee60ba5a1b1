import t from 'tap';
import { generator } from '#src/common/random.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { SimplexEllipsoid } from '#src/engine/game/simplex-ellipsoid.js';
import { thin } from '#src/engine/game/thin.js';
import { startApp } from '../../support/app.js';
import { fixture, local, near } from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

const total = (values) => values.reduce((sum, value) => sum + value, 0);

t.test('cuts close in on a mixture without losing it', async (t) => {
  for (const items of [2, 3, 8]) {
    const random = generator(items);
    const draws = Array.from({ length: items }, random);
    const hidden = draws.map((draw) => draw / total(draws));
    const region = new SimplexEllipsoid(items);
    const distance = () => Math.hypot(...hidden.map((share, i) => share - region.centre[i]));
    for (let cuts = 0; cuts < 5000 && distance() > 1e-6; cuts++) {
      // A random plane through the hidden mixture, facing the centre.
      const tilt = hidden.map(random);
      const level = total(tilt.map((slope, i) => slope * hidden[i]));
      const side = Math.sign(total(tilt.map((slope, i) => slope * region.centre[i])) - level);
      if (!region.cut(tilt.map((slope) => side * (slope - level)))) break;
    }
    t.ok(distance() <= 1e-6, `${items} items`);
    near(t, total(region.centre), 1, 1e-9, 'the sum');
  }
  t.notOk(new SimplexEllipsoid(3).cut([1, 2, 1.5]), 'a cut that leaves nothing says so');
});

t.test('thinning keeps the likely items, and the weight of the rest', async (t) => {
  const mixture = Array.from({ length: 51 }, (_, item) => ({
    item,
    probability: item === 50 ? 0.5 : 0.01,
  }));
  const thinned = thin(mixture, 6);
  t.same(
    thinned.map(({ probability }) => probability.toFixed(6)),
    ['0.500000', ...Array(5).fill('0.100000')],
  );
  t.same(
    thinned.map(({ item }) => Math.floor(item / 10)),
    [5, 0, 1, 2, 3, 4],
  );
  t.equal(thin(mixture, 51), mixture);
});

const { post } = await startApp(t);

function oneRound(seed, options) {
  const problem = paperProblem(smallWorld(30, 2, seed));
  return {
    ...problem,
    model: { ...problem.model, stepsPerRound: 3 },
    rounds: 1,
    invitesPerRound: 3,
    options: { seed, gridStep: 0.3, method: 'ellipsoid', ...options },
  };
}

t.test('it finds the exact equilibrium of two hubs', async (t) => {
  const { request, worstCaseRatio, probabilities } = fixture('cases/exact.json').plans[0];
  const options = { seed: 1, method: 'ellipsoid' };
  const { body: plan } = await post('/v1/plans', { ...request, options });
  t.equal(plan.convergence.stopReason, 'converged');
  near(t, plan.worstCase.ratio, worstCaseRatio, 0.02);
  t.equal(plan.strategy.length, 2);
  for (const { invite, probability } of plan.strategy) {
    near(t, probability, probabilities[invite], 0.02);
  }
});

t.test('it agrees with the double oracle on small networks', async (t) => {
  for (const [seed, riskAversion] of [0, 0, 0, 10].entries()) {
    const plans = [];
    for (const method of ['ellipsoid', 'doubleOracle']) {
      plans.push(await local.plan(oneRound(seed, { method, riskAversion })));
    }
    const [ours, theirs] = plans.map(({ convergence }) => convergence.iterations.at(-1));
    t.equal(plans[0].convergence.stopReason, 'converged');
    t.notSame(plans[0].convergence, plans[1].convergence, 'the search is its own');
    // Greedy's responses are not exact, so the two may meet different ones.
    near(t, ours.worstCase, theirs.worstCase, 0.015, "the game's value");
    near(t, plans[0].worstCase.ratio, plans[1].worstCase.ratio, 0.02, 'the measured worst case');
    near(t, total(plans[0].adversary.map(({ probability }) => probability)), 1, 1e-9);
  }
});

t.test('it takes the last round of a longer campaign, and a grid of one point', async (t) => {
  const history = [{ invited: ['p1'], attended: ['p1'] }];
  const last = await post('/v1/plans', { ...oneRound(1, { gridStep: 1 }), rounds: 2, history });
  t.equal(last.body.convergence.stopReason, 'converged');
  const { request } = fixture('cases/exact.json').plans[1];
  t.equal((await post('/v1/plans', { ...request, options: { method: 'ellipsoid' } })).status, 200);
});

t.test('it refuses several rounds, and a large grid', async (t) => {
  for (const [request, detail] of [
    [{ ...oneRound(1), rounds: 2 }, /one round, but 2 rounds/],
    [oneRound(1, { gridStep: 0.1 }), /at most 100 grid points, but gridStep gives 245/],
  ]) {
    t.match(await post('/v1/plans', request), {
      status: 422,
      body: { code: 'method_not_applicable', errors: [{ pointer: '/options/method', detail }] },
    });
  }
});

t.test('it stops among its cuts, and keeps the best so far', async (t) => {
  const largest = oneRound(1, { gridStep: 0.15 });
  // A signal from the event loop is only seen if the cuts give way to it.
  const stopAfterAStep = (controller) => (progress) => {
    if (progress.iteration) setImmediate(() => controller.abort(new Error('Nobody waits.')));
  };
  const cancel = new AbortController();
  const plan = await local.plan(largest, {
    cancel: cancel.signal,
    onProgress: stopAfterAStep(cancel),
  });
  t.equal(plan.convergence.stopReason, 'cancelled');
  t.ok(plan.convergence.iterations.length <= 2);
  t.equal(plan.sampled.invite.length, 3);

  const abandon = new AbortController();
  await t.rejects(
    local.plan(largest, { abandon: abandon.signal, onProgress: stopAfterAStep(abandon) }),
    /Nobody waits/,
  );
  const hurried = await local.plan(oneRound(1, { gridStep: 0.15, timeLimitSeconds: 0.05 }));
  t.equal(hurried.convergence.stopReason, 'timeLimit');
});
