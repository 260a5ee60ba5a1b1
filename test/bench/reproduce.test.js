import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { XMLValidator } from 'fast-xml-parser';
import t from 'tap';
import { CampaignTree } from '#bench/optimum/tree.js';
import { chart } from '#bench/reproduce/chart.js';
import { readCommand } from '#bench/reproduce/command.js';
import { contest } from '#bench/reproduce/contest.js';
import { exact, Figure } from '#bench/reproduce/figure.js';
import { FIXED_RULES } from '#bench/reproduce/interviews/rules.js';
import { Fieldwork, truthOf } from '#bench/reproduce/interviews/fieldwork.js';
import { campaign, interviewees, reach } from '#bench/reproduce/interviews/trial.js';
import { tinyNetwork, withDoubts } from '#bench/reproduce/networks.js';
import { believing } from '#bench/reproduce/robustness.js';
import { table } from '#bench/reproduce/table.js';
import { paperProblem, smallProblem } from '#src/engine/examples/problems.js';
import { localContext } from '#bench/local.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import { exactly, local, near, problemOn, star } from '../support/problems.js';

t.test('a contest gives the exact spread on average, and the same luck to all', async (t) => {
  const network = withDoubts({ network: tinyNetwork(7, 2), seed: 1 }, 0.6, 0.4);
  t.equal(network.edges.filter(({ existence }) => existence < 1).length, 4, 'half of 9 ties');
  const problem = { network, model: {}, rounds: 2, invitesPerRound: 1, options: { seed: 1 } };
  const first = network.edges.find(({ existence }) => existence < 1).source;
  const planner = ([round]) => [
    round?.observations.find(({ exists }) => exists === false)?.target ?? (round ? 'p7' : first),
  ];
  const { spreads } = contest(problem, () => planner, 1500);
  const { mean, standardError } = estimateOf(spreads);
  const tree = new CampaignTree(problem, [{ edgeTypes: {}, attendance: 1 }]);
  near(t, mean, tree.follow(planner)[0], 4 * standardError);
  t.same(contest(problem, () => planner, 5).spreads, spreads.slice(0, 5));
});

t.test('a policy can believe in one width and be judged at another', async (t) => {
  // At width 0, a reaches nobody. At width 1, a's ties average 0.25 and a seems the better choice.
  const edges = [...star('a', 'x', 12), ...star('b', 'y', 1, { probability: 1 })];
  const [truth, believed] = [0, 1].map((width) =>
    problemOn(edges, { model: { edgeTypes: { tie: { probability: exactly(0), width } } } }),
  );
  const { policy } = (await local.plan(believed)).sampled;
  const request = {
    ...truth,
    options: { seed: 2 },
    subject: { strategy: [{ probability: 1, policy }] },
  };
  t.match((await local.evaluate(request)).worstCase, { ratio: 1, spread: { mean: 2 } });
  const misled = await local.evaluate(request, believing(believed, localContext()));
  t.match(misled.worstCase, { ratio: 0.5, spread: { mean: 1 }, referenceSpread: { mean: 2 } });
});

t.test('a survey shows only what was named, and a campaign is scored on every tie', async (t) => {
  const weak = { type: 'weak' };
  const { network } = problemOn([...star('a', 'x', 20, weak), ...star('x1', 'y', 10, weak)]);
  const truth = truthOf(network);
  const [a, x1] = ['a', 'x1'].map((id) => truth.numberOf(id));
  t.same(new Fieldwork(truth, [x1]).known().edges, [{ source: 'a', target: 'x1', ...weak }]);
  t.equal(new Fieldwork(truthOf({ ...network, directed: false }), [x1]).known().edges.length, 11);
  near(t, reach(truth, [a], 0.5, 1), 10 + 2.5, 1);
  t.equal(campaign(truth, [x1], 1, 1), 31 - 12, 'one arc finds a, who reaches all but the leaders');
});

t.test('the fixed rules for interviews do as they are described', async (t) => {
  const circles = ['a', 'b', 'c'].flatMap((hub) => star(hub, hub, 5));
  const truth = truthOf({ ...problemOn(circles).network, directed: false });
  const ids = (people) => [...people].map((person) => truth.network.nodes[person].id);
  const asked = ['a1', 'a2', 'b1', 'b'].map((id) => truth.numberOf(id));
  for (let seed = 0; seed < 10; seed++) {
    const next = (rule, count) => ids(FIXED_RULES[rule](new Fieldwork(truth, asked), seed)(count));
    t.match(next('Most named', 2), [/^a$/, /^b\d$/]);
    t.match(next('Follow-up', 2), [/^a$/, /^(a\d|c\d?)$/]);
    const [first, friend] = interviewees(truth, FIXED_RULES.Pairs, 1 / 9, seed);
    t.ok(truth.friends[first].includes(friend));
    t.equal(interviewees(truth, FIXED_RULES['At random'], 0.5, seed).size, 9);
  }
});

t.test('a figure averages its networks, and keeps their names as text', async (t) => {
  const figure = new Figure({ name: 'f', title: 'T', xLabel: 'K', yLabel: 'Spread', digits: 1 });
  figure.add('seeded', 1, { Greedy: exact(10) });
  figure.add('seeded', 1, { Greedy: exact(14) });
  figure.add('<b>|&', 2, { Greedy: { mean: 5, standardError: 0.5 } });
  t.same(table(figure).split('\n').slice(2), [
    '| seeded | 1 | 12.0 ± 2.0 |',
    '| \\<b\\>\\|\\& | 2 | 5.0 ± 0.5 |',
  ]);
  const svg = chart(figure);
  t.equal(XMLValidator.validate(svg), true);
  t.notMatch(svg, /<b>|NaN/);
});

t.test('the command line is checked before any work', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'dosim-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  const file = (name, content) => (writeFileSync(join(folder, name), content), name);
  const changed = (name, change) => {
    const problem = paperProblem();
    change(problem.network.edges);
    return file(name, JSON.stringify(problem));
  };
  const repeats = changed('repeats.json', (edges) =>
    edges.push(edges[0], { source: 'p1', target: 'p1', type: 'weak' }),
  );
  const command = readCommand(['--networks=3', '--seed=5', '--only=size,ties', repeats], folder);
  t.same(command.seeds, [5, 6, 7]);
  t.same(
    command.experiments.map(([name]) => name),
    ['size', 'ties'],
  );
  t.equal(command.sites[3].name, 'repeats');
  t.same(command.sites[3].network, paperProblem().network);
  const printed = file('printed.json', JSON.stringify({ problem: paperProblem(), plan: {} }));
  t.same(readCommand([printed], folder).sites.at(-1).network, paperProblem().network);

  for (const [args, message] of [
    [['--networks', '0'], /--networks takes a whole number/],
    [['--only', 'constructor'], /no experiment "constructor"/],
    [['--chance', 'often'], /--chance takes a number/],
    [['--fast'], /Unknown option/],
    [['absent.json'], /absent.json: ENOENT/],
    [[file('broken.json', '{')], /broken.json: .*not JSON.*--json/],
    [[file('null.json', 'null')], /has no network/],
    [[file('small.json', JSON.stringify(smallProblem()))], /needs 30 people/],
    [[changed('type.json', (edges) => (edges[4].type = 'kin'))], /Edge 4 needs the type/],
    [[changed('id.json', (edges) => (edges[2].target = 'x'))], /at \/network\/edges\/2\/target/],
    [[changed('shape.json', (edges) => (edges[2].target = 7))], /must be string/],
    [[repeats, repeats], /Two networks would be called repeats/],
  ]) {
    t.throws(() => readCommand(args, folder), message);
  }
});
