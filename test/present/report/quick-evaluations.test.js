import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { localContext } from '#bench/local.js';
import { QuickEvaluations } from '#src/present/report/quick-evaluations.js';

const degree = { baseline: 'degree' };

/** A context whose first simulation waits for something. */
function heldUp(wait, seconds, abandon) {
  const { runner } = localContext();
  let waited;
  const run = async (name, input) => {
    if (name !== 'prepareEvaluation') await (waited ??= wait());
    return runner.run(name, input);
  };
  const timeLimit = { defaultSeconds: seconds, maxSeconds: seconds };
  return { runner: { concurrency: 1, run }, timeLimit, abandon, synchronousSeconds: 25 };
}

t.test('a problem too large for a call is not evaluated', async (t) => {
  const problem = { ...paperProblem(smallWorld(5000, 3, 1)), rounds: 40 };
  const context = heldUp(() => t.fail('it was simulated'), 25);
  t.equal(await new QuickEvaluations(problem, context, Date.now()).evaluate(degree), undefined);
});

t.test('an evaluation that overruns is dropped, and no other is begun', async (t) => {
  const survey = new QuickEvaluations(
    smallProblem(),
    heldUp(() => sleep(400), 0.5),
    Date.now(),
  );
  t.equal(await survey.evaluate(degree), undefined);
  t.same(await survey.baselines(), []);
});

t.test('a caller who hangs up ends the report, not just its evaluation', async (t) => {
  const caller = new AbortController();
  const context = heldUp(() => caller.abort(new Error('gone')), 600, caller.signal);
  await t.rejects(
    new QuickEvaluations(smallProblem(), context, Date.now()).evaluate(degree),
    /gone/,
  );
});
