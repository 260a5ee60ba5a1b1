// The paper's problem, end to end.
import t from 'tap';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { smallProblem } from '#src/engine/examples/problems.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import { startApp } from '../support/app.js';
import { fixture, local, near } from '../support/problems.js';

const problem = { ...fixture('small-world.json'), options: { seed: 1, timeLimitSeconds: 250 } };
const { post } = await startApp(t, { WORKERS: '2', SYNC_TIME_LIMIT_SECONDS: '250' });

const asked = new Map();

/** Many campaigns begin alike, and the same request has the same answer, so it is sent only once. */
async function ask(policy, history) {
  const key = JSON.stringify([policy, history]);
  const request = { ...problem, policy, history, alternatesPerPick: 0 };
  if (!asked.has(key)) asked.set(key, await post('/v1/invitations', request));
  return asked.get(key).body.invite;
}

t.test('reference spreads agree with an independent implementation', async (t) => {
  for (const [strong, weak, attendance, known] of [
    [0.5, 0.2, 0.5, 86.2],
    [0.8, 0, 0.8, 127.3],
    [0.2, 0.4, 0.2, 38.2],
  ]) {
    const parameters = { edgeTypes: { strong, weak }, attendance };
    const { body } = await post('/v1/evaluations', {
      ...problem,
      subject: { baseline: 'degree' },
      parameters,
    });
    near(t, body.worstCase.referenceSpread.mean, known, 0.015 * known);
  }
});

t.test('the plan is robust, precise, and borne out by campaigns', async (t) => {
  const { body: plan } = await post('/v1/plans', problem);
  const { ratio, standardError, spread, parameters } = plan.worstCase;
  t.match(plan, {
    convergence: { stopReason: 'converged' },
    search: { method: 'fullGrid', gridPoints: 245 },
  });
  t.ok(ratio >= 0.87, `the worst case is ${ratio}`);
  t.ok(standardError <= 0.005 && spread.standardError <= 0.01 * spread.mean);
  for (const { name, worstCase } of plan.baselines)
    t.ok(worstCase.ratio < ratio - 0.04, `it beats ${name}`);

  const random = generator(1);
  const simulator = new SlowSimulator(problem, parameters);
  const spreads = [];
  for (let i = 0; i < 200; i++) {
    let left = (i + 0.5) / 200;
    const { policy } = plan.strategy.find(({ probability }) => (left -= probability) < 0);
    spreads.push(await simulator.campaign((history) => ask(policy, history), random));
  }
  const played = estimateOf(spreads);
  near(
    t,
    played.mean,
    spread.mean,
    3 * Math.hypot(played.standardError, spread.standardError),
    'the spread of campaigns',
  );
});

t.test('two threads answer as one does', async (t) => {
  t.same((await post('/v1/plans', smallProblem())).body, await local.plan(smallProblem()));
});
