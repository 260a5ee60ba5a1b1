import t from 'tap';
import { exactSpread, failureChances, NEVER } from '#bench/optimum/cascade.js';
import { bestWorstCase, knownOptima } from '#bench/optimum/robust.js';
import { CampaignTree } from '#bench/optimum/tree.js';
import { tinyNetwork } from '#bench/reproduce/networks.js';
import { againstOptimum } from '#bench/reproduce/optimum.js';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { localContext } from '#bench/local.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import { exactly, fixture, near, problemOn, star } from '../support/problems.js';
import { untrack } from '../engine/untracked.js';

untrack(t);

const EXACT = 1e-12;
const sure = { edgeTypes: { tie: 1 }, attendance: 1 };

t.test('an arc keeps its probability from one attempt to the next', async (t) => {
  const failure = failureChances({ low: 0, high: 0.4, existence: 1 }, 5);
  const spread = exactSpread([{ source: 0, target: 1, failure }], [0, NEVER], 5);
  near(t, spread, 2 - (1 - 0.6 ** 6) / (6 * 0.4), EXACT);
});

t.test("a policy's exact spread is the plain simulator's average", async (t) => {
  const problem = { ...paperProblem(tinyNetwork(6, 3)), rounds: 3, invitesPerRound: 2 };
  problem.model.edgeTypes.weak.existence = 0.7;
  const parameters = { edgeTypes: { strong: 0.4, weak: 0.1 }, attendance: 0.6 };
  // It follows up low reports, so its spread depends on reading them right.
  const policy = (history) => {
    const said = history.flatMap(({ observations }) => observations);
    const wanted = said.filter(({ quantile }) => quantile !== 2).map(({ target }) => target);
    return [...new Set([...wanted.sort(), 'p2', 'p1'])]
      .filter((id) => !history.some(({ attended }) => attended.includes(id)))
      .slice(0, 2);
  };
  const simulator = new SlowSimulator(problem, parameters);
  const random = generator(1);
  const spreads = [];
  while (spreads.length < 20_000) spreads.push(await simulator.campaign(policy, random));
  const { mean, standardError } = estimateOf(spreads);
  const [spread] = new CampaignTree(problem, [parameters]).follow(policy);
  near(t, spread, mean, 4 * standardError);
});

t.test('the optimum counts on later rounds', async (t) => {
  // a reaches 4 at once. b reaches 2 in one step and 3 in two, so b should go first.
  const edges = [...star('a', 'x', 4), ...star('b', 'y', 2), ...star('y1', 'z', 1)];
  const tree = new CampaignTree(problemOn(edges, { rounds: 2 }), [sure]);
  near(t, knownOptima(tree)[0], 9, EXACT);
  near(t, tree.follow((history) => [history.length ? 'b' : 'a'])[0], 8, EXACT, 'a first');
});

t.test('the optimum acts on reports and no-shows', async (t) => {
  // If a's tie to h exists, h needs no invitation, and c gets it.
  const edges = [
    ...star('a', 'x', 3),
    ...star('x1', 'w', 2),
    { source: 'a', target: 'h', probability: 1, existence: 0.5 },
    ...star('h', 'y', 3),
    ...star('c', 'z', 1),
  ];
  const adaptive = new CampaignTree(problemOn(edges, { rounds: 2 }), [sure]);
  near(t, knownOptima(adaptive)[0], (12 + 10) / 2, EXACT);

  const shy = (model) =>
    new CampaignTree(problemOn(star('a', 'x', 3), { rounds: 2, model }), [
      { ...sure, attendance: 0.5 },
    ]);
  near(t, knownOptima(shy({}))[0], 0.75 * 4, EXACT, 'asking a twice');
  near(t, knownOptima(shy({ maxInvitesPerPerson: 1 }))[0], 0.5 * 4 + 0.25, EXACT, 'only once');
});

t.test('the best worst case of two hubs is their known equilibrium', async (t) => {
  const { request, worstCaseRatio } = fixture('cases/exact.json').plans[0];
  const corners = [0.2, 0.8].flatMap((strong) =>
    [0, 0.4].map((weak) => ({ edgeTypes: { strong, weak }, attendance: 1 })),
  );
  const tree = new CampaignTree(request, corners);
  near(t, await bestWorstCase(tree, knownOptima(tree)), worstCaseRatio, 1e-3);
});

t.test('greedy and DOSIM come near the optimum, and nothing beats it', async (t) => {
  const problem = { ...paperProblem(tinyNetwork(6, 1)), rounds: 2, invitesPerRound: 1 };
  problem.options = { seed: 1, gridStep: 1, effort: 'fast' };
  const { greedy, worst } = await againstOptimum(problem, localContext());
  t.ok(
    greedy.every((share) => share > 0.9 && share <= 1 + EXACT),
    `greedy has ${greedy}`,
  );
  t.ok(Object.values(worst).every((share) => share <= worst['Best possible'] + 5e-4));
  near(t, worst.DOSIM, worst['Best possible'], 0.05);
});

t.throws(() => {
  const model = { edgeTypes: { tie: { probability: exactly(1) } }, cascade: 'once' };
  return new CampaignTree(problemOn(star('a', 'x', 1), { model }), [sure]);
}, /does not model cascade/);
