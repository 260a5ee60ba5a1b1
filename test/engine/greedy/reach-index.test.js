import t from 'tap';
import { hubs } from '#bench/networks.js';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { newShelf, Shelf } from '#src/threads/shared/shelf.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { Chooser } from '#src/engine/greedy/chooser.js';
import { compile } from '#src/engine/model/compile.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import { greedyAt } from '#src/engine/policy/policy.js';
import { local, near, policyAt, problemOn } from '../../support/problems.js';

const parameters = { edgeTypes: { strong: 0.3, weak: 0.1 }, attendance: 1 };
const policy = greedyAt([0.3, 0.1, 1, 0], 1, 160);

t.test('where reach is wide, roots share blocks, and gains are still right', async (t) => {
  const network = hubs(1000, 1);
  network.nodes.forEach((node, i) => (node.weight = i % 3));
  for (const model of [{}, { cascade: 'once' }]) {
    const problem = paperProblem(network);
    Object.assign(problem.model, model);
    const compiled = compile(problem);
    const chooser = new Chooser(compiled.model);
    t.ok(chooser.follow(policy).blocks < 500);
    const [best] = chooser.nextInvitees();
    chooser.beginRound();
    const simulator = new SlowSimulator(problem, parameters);
    const random = generator(1);
    const { mean, standardError } = estimateOf(
      Array.from({ length: 200 }, () =>
        simulator.spread([[compiled.names.ids[best]]], simulator.world(random).attempt),
      ),
    );
    near(t, chooser.gain(best), mean, 3 * standardError + 0.03 * mean, 'the best gain');
  }
});

t.test('an index taken from the shelf plays as the one that was built', async (t) => {
  const { model } = compile(paperProblem(hubs(200, 1)));
  const shelf = new Shelf(newShelf());
  const [builder, borrower] = [new Chooser(model), new Chooser(model)];
  builder.followThrough(policy, shelf);
  borrower.follower.builder.build = () => t.fail('it was built again');
  borrower.followThrough(policy, shelf);
  const play = (chooser) =>
    chooser.play({ kind: 'policy', policy }, { stream: 1, batch: 0, attendance: 0.5 });
  t.same(play(borrower), play(builder));

  const [seldom, alone] = [greedyAt([0.3, 0.1, 0.2, 0], 1, 160), new Chooser(model)];
  borrower.followThrough(seldom, shelf);
  alone.followThrough(seldom);
  t.same(play(borrower), play(alone), 'and it serves a reference with another attendance');
  t.notSame(play(borrower), play(builder));
});

t.test('very many distinct probabilities keep their order', async (t) => {
  const edges = Array.from({ length: 600 }, (_, i) => ({
    source: `h${Math.floor(i / 200)}`,
    target: `x${i}`,
    probability: i / 600,
  }));
  const problem = problemOn(edges, { invitesPerRound: 3 });
  const { picks } = await local.invite({ ...problem, policy: policyAt(problem) });
  t.same(
    picks.map(({ id }) => id),
    ['h2', 'h1', 'h0'],
  );
  near(t, picks[0].gain, 1 + 200 * (499.5 / 600), 1);
});
