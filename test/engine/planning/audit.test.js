import t from 'tap';
import { localContext } from '#bench/local.js';
import { hubs } from '#bench/networks.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { evaluate } from '#src/engine/planning/evaluate.js';
import { greedyAt } from '#src/engine/policy/policy.js';
import { encodePolicy } from '#src/engine/policy/policy-string.js';
import { untrack } from '../untracked.js';

untrack(t);

const problem = { ...paperProblem(hubs(400, 1)), rounds: 3, options: { seed: 1, effort: 'fast' } };
const parameters = { edgeTypes: { strong: 0.2, weak: 0 }, attendance: 0.5 };

/** Evaluates a policy while the audit's histories lose what `lossAfter` says, in people. */
async function audited(policy, lossAfter) {
  const context = localContext();
  const { run } = context.runner;
  const seen = { histories: 0, isAsServed: false };
  context.runner.run = async (name, task) => {
    const done = await run(name, task);
    if (name !== 'simulate') return done;
    return done.map((result, i) => {
      const { kind, input } = task.parts[i];
      seen.isAsServed ||= (input.fidelity === 'asServed') === true;
      if (kind !== 'audit') return result;
      const output = lossAfter(seen.histories);
      seen.histories += input.count;
      return { ...result, output };
    });
  };
  await evaluate(
    { ...problem, subject: { strategy: [{ policy, probability: 1 }] }, parameters },
    context,
  );
  return seen;
}

t.test('only a loss that lasts sends the measurement the slow way', async (t) => {
  const policy = encodePolicy(greedyAt([0.5, 0.2, 0.5, 0], 1, 12), ['strong', 'weak']);
  const unlucky = await audited(policy, (before) => (before === 0 ? 2 : 0));
  t.notOk(unlucky.isAsServed);
  t.ok(unlucky.histories < 32);
  t.ok((await audited(policy, () => 2)).isAsServed);
});
