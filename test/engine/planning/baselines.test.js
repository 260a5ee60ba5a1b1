import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { slowBaseline } from '#bench/slow-baselines.js';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { smallProblem } from '#src/engine/examples/problems.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import {
  anyProblem,
  exactly,
  highCorner,
  holds,
  local,
  near,
  problemOn,
  star,
} from '../../support/problems.js';
import { anyRuledProblem, exhaustive } from '../../support/rules.js';
import { anyProblemWithAnEnd } from '../ended.js';
import { untrack } from '../untracked.js';

untrack(t);

const LOTS = ['random', 'friend'];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const within = (t, { mean, standardError }, truth, what) =>
  near(t, mean, truth, 4 * standardError + 1e-9, what);
const spreadOf = async (problem, baseline) =>
  (await local.evaluate({ ...problem, subject: { baseline } })).worstCase.spread;
const twoStars = [...star('a', 'x', 6), ...star('b', 'y', 2)];

t.test('the lots, against worked sums', async (t) => {
  const problem = problemOn(twoStars);
  within(t, await spreadOf(problem, 'random'), (7 + 3 + 8) / 10, 'anyone');
  within(t, await spreadOf(problem, 'friend'), (6 * 7 + 2 * 3) / 8, 'whom a follower names');
  const barred = problemOn(twoStars, { people: { a: { eligible: false } } });
  within(t, await spreadOf(barred, 'random'), (3 + 8) / 9, 'anyone eligible');
  within(t, await spreadOf(barred, 'friend'), 3, 'the only friend who is eligible');
  const people = { loner: {} };
  const roomy = problemOn(twoStars, { people, invitesPerRound: 3 });
  within(t, await spreadOf(roomy, 'friend'), 10 + 1 / 9, 'a lot once the friends run out');
  const later = { ...problem, rounds: 2, history: [{ invited: ['a'], attended: ['a'] }] };
  within(t, await spreadOf(later, 'friend'), 10, 'never an attendee');
});

await holds(
  t,
  'the lots reach what they do in the slow simulator',
  [fc.oneof(anyProblem, anyProblemWithAnEnd), fc.constantFrom(...LOTS)],
  async (problem, baseline) => {
    const parameters = highCorner(problem);
    const random = generator(problem.options.seed);
    const slow = new SlowSimulator(problem, parameters);
    const invite = slowBaseline(baseline, problem, random);
    const spreads = [];
    while (spreads.length < 600) spreads.push(await slow.campaign(invite, random));
    const [truth, found] = [
      estimateOf(spreads),
      await spreadOf({ ...problem, parameters }, baseline),
    ];
    const slack = 4 * Math.hypot(truth.standardError, found.standardError) + 0.01;
    assert.ok(Math.abs(found.mean - truth.mean) <= slack, `${found.mean}, not ${truth.mean}`);
  },
  40,
);

await holds(
  t,
  'the lots meet quotas that can be met',
  [anyRuledProblem.filter((problem) => exhaustive(problem).least === 0), fc.constantFrom(...LOTS)],
  async (problem, baseline) => {
    const { nodes } = problem.network;
    const edges = nodes
      .slice(1)
      .map(({ id }, i) => ({ source: nodes[i >> 1].id, target: id, type: 'tie' }));
    const { quotas } = await local.evaluate({
      ...problem,
      network: { ...problem.network, edges },
      subject: { baseline },
    });
    for (const { chanceMet } of quotas) assert.equal(chanceMet, 1);
  },
  30,
);

t.test('a plan gives its advantage over each baseline, and their lists', async (t) => {
  // The decoy has the most ties, and none of them carries anything.
  const edges = [...twoStars, ...star('decoy', 'z', 9, { probability: 0 })];
  const model = {
    edgeTypes: { tie: { probability: { min: 0.2, max: 0.6 } } },
    attendance: exactly(0.5),
  };
  const options = { seed: 1, baselines: ['friend', 'random', 'friend'] };
  const { bestPure, baselines } = await local.plan(problemOn(edges, { model, options }));
  t.same(
    baselines.map(({ name, invite }) => [name, invite]),
    [
      ['degree', ['decoy']],
      ['midpoint', ['a']],
      ['random', undefined],
      ['friend', undefined],
    ],
  );
  const followers = [0, 6, (6 + 2) / 20, (6 * 6 + 2 * 2) / 17];
  for (const [end, chance] of Object.entries({ low: 0.2, middle: 0.4, high: 0.6 })) {
    baselines.forEach(({ name, advantage, outlook }, i) => {
      within(t, advantage[end], 0.5 * chance * (6 - followers[i]), `${name} at ${end}`);
      near(t, advantage[end].mean, bestPure.outlook[end].mean - outlook[end].mean, 1e-9);
    });
    t.same(baselines[1].advantage[end], { mean: 0, standardError: 0 }, 'the same list');
  }
});

t.test('asking for more baselines changes nothing else of a plan', async (t) => {
  const problem = smallProblem();
  const more = await local.plan({ ...problem, options: { ...problem.options, baselines: LOTS } });
  t.same({ ...more, baselines: more.baselines.slice(0, 2) }, await local.plan(problem));
});

t.test("degree's list keeps the quotas, even in a plan that is cut short", async (t) => {
  const people = { y1: { group: 'rare' }, a: { eligible: false } };
  const quotas = [{ label: 'group', value: 'rare', min: 1 }];
  const options = { seed: 1, timeLimitSeconds: 0.001, baselines: LOTS };
  const model = { attendance: { min: 0, max: 1 } };
  const plan = await local.plan(
    problemOn(twoStars, { people, quotas, model, options, invitesPerRound: 2 }),
  );
  t.match(plan.baselines, { length: 4, 0: { invite: { length: 2, 0: 'b', 1: 'y1' } } });
});

t.test('a plan warns if people drawn by lot reach 90% of what it does', async (t) => {
  // Whoever is on the ring reaches all of it, and a loner reaches nobody else.
  const ring = Array.from({ length: 40 }, (_, i) => ({
    source: `r${i}`,
    target: `r${(i + 1) % 40}`,
    type: 'tie',
  }));
  const planned = (loners, totalSteps) => {
    const people = Object.fromEntries(Array.from({ length: loners }, (_, i) => [`l${i}`, {}]));
    return local.plan(problemOn(ring, { people, model: { totalSteps } }));
  };
  const { warnings, baselines } = await planned(2, 40);
  t.match(warnings.find(({ code }) => code === 'saturated').message, /reach 9[4-7]% of/);
  t.equal(baselines.length, 2, 'the lot is not added to the baselines unasked');
  t.notOk(codes(await planned(8, 40)).includes('saturated'), 'it reaches 84% here');
  const few = await local.plan(problemOn(ring, { invitesPerRound: 14, model: { totalSteps: 40 } }));
  t.match(few.warnings.find(({ code }) => code === 'saturated').message, 'Only 40 people can be');
  const nobody = problemOn(ring, { model: { attendance: exactly(0) } });
  t.notOk(codes(await local.plan(nobody)).includes('saturated'), 'nobody is reached at all');
});
