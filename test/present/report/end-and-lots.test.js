import t from 'tap';
import { startApp } from '../../support/app.js';
import { problemOn, star } from '../../support/problems.js';
import { wordsOf } from './support.js';

const { post } = await startApp(t, { SYNC_TIME_LIMIT_SECONDS: '600' });

const model = {
  edgeTypes: { tie: { probability: { min: 0, max: 0.4 }, width: 0.4 } },
  totalSteps: 4,
};
const options = { seed: 1, effort: 'fast', gridStep: 0.4, baselines: ['random', 'friend'] };
const problem = problemOn([...star('a', 'x', 6), ...star('b', 'y', 2)], { model, options });
const { body: plan } = await post('/v1/plans', problem);

t.test('a report has the lots, the end, and the ranges as they were typed', async (t) => {
  const { body } = await post('/v1/reports', { ...problem, plan });
  t.match(wordsOf(body, 'baselines'), /Drawing people by lot.*Inviting a friend/);
  t.match(wordsOf(body, 'trust'), 'Drawing people by lot does worse');
  t.match(wordsOf(body, 'assumptions'), /is between 0% and 40%\..*to the end it has 4 steps/);
});

t.test('an advantage too large to print is refused', async (t) => {
  const baselines = structuredClone(plan.baselines);
  baselines[2].advantage.low.mean = -1e300;
  t.match((await post('/v1/reports', { ...problem, plan: { ...plan, baselines } })).body, {
    code: 'invalid_plan',
    errors: [{ pointer: '/plan/baselines/2/advantage/low/mean' }],
  });
});

t.test("a scenario's end is checked against its own rounds", async (t) => {
  const longer = { ...problem, rounds: 3 };
  const brief = { name: 'brief', rounds: 1, model: { ...model, totalSteps: 2 } };
  const scenarios = [{ name: 'long' }, brief];
  const { body: comparison } = await post('/v1/comparisons', { ...longer, scenarios });
  const { status, body } = await post('/v1/reports', { ...longer, comparison });
  t.equal(status, 200);
  t.match(wordsOf(body, 'assumptions'), /it has 4 steps.*it has 2 steps/);
  t.match(body, 'different times to spread');
});
