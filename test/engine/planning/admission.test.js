// Which problems are taken on: by their memory, and by how long a synchronous call would last.
import t from 'tap';
import { localContext } from '#bench/local.js';
import { hubs, school } from '#bench/networks.js';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { compile } from '#src/engine/model/compile.js';
import { LIMITS } from '#src/engine/model/limits.js';
import { checkPlan } from '#src/engine/planning/check.js';
import { plan } from '#src/engine/planning/plan.js';
import { estimatedMegabytes } from '#src/engine/tasks/admit.js';
import { local } from '../../support/problems.js';

/** Release 0.1.0 took a problem up to 1,024 by this estimate, less what it counted for its masks. */
function releasedMegabytes({ people, arcs, rounds, stepsPerRound, once, seats }) {
  const layers = rounds * Math.max(1, stepsPerRound) + 2;
  const kept = once ? Math.min(layers, 2 * rounds + 1) : layers;
  const attempts = (once ? 1 : rounds * stepsPerRound) * (16 * arcs + 4 * people);
  return (attempts + people * (4 * layers + 640 * kept) + rounds * seats * 4 * 32_768) / 2 ** 20;
}

await t.test('whatever the first release had memory for is still taken', async (t) => {
  const { model } = compile(smallProblem());
  const filler = new Int32Array(2 * LIMITS.ties).fill(-1);
  const ofLength = (length, names) =>
    names.split(' ').map((name) => [name, filler.subarray(0, length)]);
  const sized = (people, arcs) => ({
    ...model,
    ...Object.fromEntries([
      ...ofLength(people + 1, 'outStart inStart weight group ownAttendance invitesLeft'),
      ...ofLength(arcs, 'arcTarget inSource arcType arcProbability arcObservation'),
    ]),
    people,
    arcs,
  });
  let most = 0;
  for (const people of [100, 2000, 12_000, 16_000, 30_000, 45_000, 50_000])
    for (const arcs of [1000, 100_000, 500_000])
      for (const once of [false, true])
        for (const stepsPerRound of once ? [-1, 1, 2, 3, 100] : [1, 2, 10, 100])
          for (const seats of [1, 1000]) {
            const largest = Array.from({ length: LIMITS.rounds }, (_, i) => i + 1)
              .map((rounds) => ({ people, arcs, rounds, stepsPerRound, once, seats }))
              .findLast((one) => releasedMegabytes(one) <= 1024);
            if (largest)
              most = Math.max(most, estimatedMegabytes({ ...sized(people, arcs), ...largest }));
          }
  t.ok(most > 1000 && most <= LIMITS.estimatedMegabytes, `the most is ${most.toFixed(0)} MB`);
});

await t.test('a synchronous call is refused by reach as well as size', async (t) => {
  const check = (network, options) =>
    checkPlan({ ...paperProblem(network), options }, { ...localContext(), synchronousSeconds: 25 });
  // The same number of people and ties.
  await t.resolves(check(smallWorld(18_000, 3, 1)));
  const crossed = hubs(18_000, 1);
  await t.rejects(check(crossed), { code: 'use_a_job' });
  await t.resolves(check(crossed, { effort: 'fast' }));
  await t.resolves(check(hubs(5800, 1), { effort: 'thorough' }), 'as the first release did');
});

await t.test('and by what seats, fairness and quotas cost', async (t) => {
  const check = (pupils, groups, changes) => {
    const problem = paperProblem(school(pupils, 1));
    problem.network.nodes.forEach((node, i) => (node.group = `${i % groups}`));
    return checkPlan({ ...problem, ...changes }, { ...localContext(), synchronousSeconds: 25 });
  };
  const refused = { code: 'use_a_job' };
  const fairness = { label: 'group', aversion: 3 };
  await t.resolves(check(5000, 100, { invitesPerRound: 40 }));
  await t.rejects(check(5000, 100, { invitesPerRound: 40, fairness }), refused);
  await t.rejects(check(5000, 100, { invitesPerRound: 500 }), refused);
  const quota = (_, i) => ({ label: 'group', value: `${i}`, min: 1, per: 'campaign' });
  const quotas = Array.from({ length: 100 }, quota);
  await t.resolves(check(2000, 100, { invitesPerRound: 120 }));
  await t.rejects(check(2000, 100, { invitesPerRound: 120, quotas }), refused);
  await t.resolves(check(1250, 6, { rounds: 1, invitesPerRound: 190, fairness }), 'a school is');
  await t.resolves(check(1250, 6, { rounds: 3, invitesPerRound: 60, fairness }), 'still taken');
});

await t.test('a first answer that would overrun the time limit is made in haste', async (t) => {
  const problem = { ...paperProblem(hubs(3000, 1)), options: { seed: 1, timeLimitSeconds: 1 } };
  const context = localContext();
  const { run } = context.runner;
  // The clock jumps past the limit as the first index is about to be built.
  let late = 0;
  const now = Date.now;
  t.capture(Date, 'now', () => now() + late);
  context.runner.run = (name, task) => (
    (late = name === 'simulate' ? 5000 : late),
    run(name, task)
  );
  const made = await plan(problem, context);
  t.match(made, { convergence: { stopReason: 'timeLimit' }, sampled: { invite: { length: 4 } } });
  t.match(made.warnings.slice(-2), [{ reason: 'made_in_haste' }, { reason: 'time_limit' }]);
  const { invite } = await local.invite({ ...problem, policy: made.sampled.policy });
  t.same(invite, made.sampled.invite, 'and its policy is the one that is served');
});

await t.test('a plan that is cut short says how long a job would need', async (t) => {
  const options = { seed: 1, timeLimitSeconds: 0.001 };
  const { warnings } = await plan({ ...paperProblem(), options }, localContext());
  t.match(warnings, [{ code: 'time_limit', message: /A job would need about \d+ (s|minutes)\.$/ }]);
});
