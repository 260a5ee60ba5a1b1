// The page drawn from made-up figures, so that each cell and line has a known right value.
import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { ParameterGrid } from '#src/engine/model/grid.js';
import { parametersOf } from '#src/engine/model/axes.js';
import { foldCells } from '#src/present/report/html/charts/cells.js';
import { compile } from '#src/engine/model/compile.js';
import { checkReport } from '#src/present/report/html/check.js';
import { markup } from '#src/present/report/html/parts/markup.js';
import { layOut } from '#src/present/dots.js';
import { chooseScene, MAX_LINES, MAX_PEOPLE } from '#src/present/report/html/network/scene.js';
import { TieKinds } from '#src/present/report/html/network/ties.js';
import { renderPage } from '#src/present/report/html/page.js';
import { Unknowns } from '#src/present/report/html/parts/unknowns.js';
import { cellsOf, marked, rowsOf, sectionOf, wordsOf } from './support.js';

const OPEN = { min: 0.2, max: 0.4 };
const estimate = { mean: 10, standardError: 0.1 };

/** A ring of people, whose ties take the types in turn. */
function withTypes(intervals, attendance) {
  const names = Object.keys(intervals);
  const network = smallWorld(20, 1, 1);
  network.edges.forEach((edge, i) => (edge.type = names[i % names.length]));
  const edgeTypes = Object.fromEntries(
    names.map((name) => [name, { probability: intervals[name] }]),
  );
  return { network, model: { edgeTypes, attendance }, rounds: 2, invitesPerRound: 2 };
}

function contentFor(problem, ratioAt = () => 0.9, gridStep = 0.1) {
  const { model, names } = compile(problem);
  const byParameters = new ParameterGrid(model, gridStep).all().map((point) => {
    const parameters = parametersOf(point, names);
    const ratio = ratioAt({ ...parameters.edgeTypes, q: parameters.attendance });
    return { parameters, ratio, standardError: 0.01, spread: estimate, referenceSpread: estimate };
  });
  const worstCase = byParameters.reduce((a, b) => (b.ratio < a.ratio ? b : a));
  const search = { method: 'fullGrid', gridPoints: byParameters.length };
  return {
    problem,
    title: 'A test',
    subject: 'plan',
    next: { invite: ['p1', 'p9'] },
    verdict: { seed: 1, worstCase, search, stopReason: 'converged', groups: [] },
    map: { byParameters, worstCase, gridStep },
    baselines: [],
    warnings: [],
  };
}

function sceneFor(content) {
  const compiled = compile(content.problem);
  return chooseScene(content, compiled, new TieKinds(compiled));
}

function panelsOf(page) {
  return page.split('aria-label="Heat map').slice(1).map(cellsOf);
}

t.test('what cannot be printed is spelt out, and any script is left alone', async (t) => {
  t.equal(markup`${'a\0\n\u202e\ud800'}`.source, 'a\\u0000\\u000a\\u202e\\ud800');
  t.equal(markup`${'Zoë שרה 李 👩‍🔬'}`.source, 'Zoë שרה 李 👩‍🔬');
});

t.test('no unknowns give no map', async (t) => {
  const page = renderPage(contentFor(withTypes({ a: { min: 0.3, max: 0.3 } })));
  t.match(wordsOf(page, 'heat-map'), 'no range to map');
  t.match(wordsOf(page, 'summary'), 'With the chances as given');
});

t.test('one unknown gives a strip, two a panel and three a panel for each value', async (t) => {
  const panels = (...args) => panelsOf(renderPage(contentFor(...args)));
  t.same(
    panels(withTypes({ a: OPEN }), ({ a }) => a),
    [[20, 30, 40]],
  );
  const q = { min: 0.5, max: 0.6 };
  t.same(
    panels(withTypes({ a: OPEN }, q), ({ a, q }) => a + q / 10),
    [[25, 35, 45, 26, 36, 46]],
  );
  t.same(
    panels(withTypes({ a: { min: 0, max: 0.1 }, b: OPEN }, q), ({ a, b, q }) => b + a / 10 + q),
    [
      [70, 80, 90, 71, 81, 91],
      [80, 90, 100, 81, 91, 101],
    ],
  );
});

t.test('of more unknowns, the weakest are folded into the lowest figure', async (t) => {
  const problem = withTypes({ a: OPEN, b: OPEN, c: OPEN }, OPEN);
  const page = renderPage(contentFor(problem, ({ a, b, c, q }) => a + c + q - b / 10));
  t.same(panelsOf(page)[0], [56, 66, 76, 66, 76, 86, 76, 86, 96]);
  t.match(wordsOf(page, 'heat-map'), 'for any value of b ties');
});

t.test('the frame is on the worst cell, and points not searched stay empty', async (t) => {
  const content = contentFor(withTypes({ a: OPEN }, OPEN), ({ a, q }) => 0.9 - a + q);
  content.map.byParameters.splice(0, 2);
  const map = sectionOf(renderPage(content), 'heat-map');
  t.equal(map.match(/class="empty"/g).length, 2);
  t.match(map, 'Empty cells were not tried');
  const corner = (pattern) => map.match(pattern).slice(1).map(Number);
  const [x, y] = corner(/class="worst" x="(.*?)" y="(.*?)"/);
  const [cellX, cellY] = corner(/<rect x="([\d.]+)" y="([\d.]+)"[^>]*><text class="cell"[^>]*>70</);
  t.ok(Math.hypot(x - cellX, y - cellY) < 1);
  t.notMatch(map, 'between cells');
});

t.test('a worst case between grid points gets no column of its own', async (t) => {
  const content = contentFor(withTypes({ a: OPEN }));
  const parameters = { edgeTypes: { a: 0.37 }, attendance: 1 };
  content.map.worstCase = { ...content.map.worstCase, parameters, ratio: 0.8 };
  content.map.byParameters.push(content.map.worstCase);
  const page = renderPage(content);
  t.same(cellsOf(page), [90, 90, 80]);
  t.match(wordsOf(page, 'heat-map'), /37% of the time\. It lies between cells/);
});

t.test('a fine grid is thinned without losing a low point', async (t) => {
  const dips = { 0.43: 0.5, 0.77: 0.6 };
  const { problem, map } = contentFor(
    withTypes({ a: { min: 0, max: 1 } }),
    ({ a }) => dips[a] ?? 1,
    0.01,
  );
  const { axes, lowest } = foldCells(map, new Unknowns(compile(problem)));
  t.equal(axes[0].values.length, 11);
  t.same([lowest.get('4,0,0').ratio, lowest.get('8,0,0').ratio], [0.5, 0.6]);
});

t.test('a local search of a large grid gives a few small panels', async (t) => {
  const wide = { min: 0, max: 1 };
  const content = contentFor(withTypes({ a: wide, b: wide }, wide));
  content.map.byParameters = content.map.byParameters.filter((_, i) => i % 13 === 0);
  t.equal(panelsOf(renderPage(content)).length, 5);
});

t.test("the map's grid is coarser for a fine step or a large network", async (t) => {
  t.equal(checkReport(paperProblem()), 0.1);
  t.equal(checkReport({ ...paperProblem(), options: { gridStep: 0.01 } }), 0.1);
  t.equal(checkReport(paperProblem(smallWorld(3000, 2, 1))), 0.2);
});

t.test('a baseline is called better or worse only beyond the noise', async (t) => {
  const content = contentFor(withTypes({ a: OPEN }));
  for (const [ratio, finding] of [
    [0.8, 'worse'],
    [0.89, 'about as well'],
    [0.97, 'better'],
  ]) {
    const baselines = [{ name: 'degree', worstCase: { ...content.verdict.worstCase, ratio } }];
    t.match(wordsOf(renderPage({ ...content, baselines }), 'trust'), `most ties does ${finding}:`);
  }
});

t.test('a search cut short says so, and any number of steps can be drawn', async (t) => {
  const content = contentFor(withTypes({ a: OPEN }));
  content.verdict.stopReason = 'timeLimit';
  for (const length of [0, 1, 2, 200_000]) {
    const iterations = Array(length).fill({ worstCase: 1, gameValue: 1, bestResponse: 1 });
    const page = renderPage({ ...content, iterations });
    t.match(wordsOf(page, 'trust'), 'The search ran out of time');
    t.notMatch(page, /NaN|Infinity|settled/);
    t.ok(page.length < 50_000);
  }
});

t.test('of many groups, the least reached are shown', async (t) => {
  const content = contentFor(withTypes({ a: OPEN }));
  content.verdict.groups = Array.from({ length: 50 }, (_, i) => ({
    group: `g${i}`,
    people: 1,
    share: { mean: (49 - i) / 100, standardError: 0 },
  }));
  const page = renderPage(content);
  t.same(rowsOf(page, 'groups')[0], ['g49 1 person', '', '0%']);
  t.match(wordsOf(page, 'groups'), 'Not shown: 30 groups at 20% or more');
});

t.test('ties are ranked by their chances, whatever their names', async (t) => {
  const problem = withTypes({ strong: { min: 0, max: 0.1 }, weak: OPEN });
  t.same(new TieKinds(compile(problem)).names, ['weak', 'strong']);
  const drawn = renderPage(contentFor(problem)).match(/class="ties".*?dasharray=".*?"/g);
  t.equal(new Set(drawn.map((path) => path.match(/dasharray=".*?"/)[0])).size, 2);

  problem.network.edges.forEach((edge, i) => (edge.probability = i < 3 ? 0.7 : 0.1));
  const { lines } = sceneFor(contentFor(problem));
  t.equal(lines.filter(({ kind }) => kind === 0).length, 3);
});

t.test('a line knows its direction, and a tie reported absent has none', async (t) => {
  const problem = withTypes({ a: OPEN });
  const edge = (source, target) => ({ source, target, type: 'a', existence: 0.5 });
  const edges = [edge('p1', 'p2'), edge('p2', 'p1'), edge('p3', 'p1'), edge('p4', 'p5')];
  const observations = [{ source: 'p4', target: 'p5', exists: false }];
  problem.network = { ...problem.network, directed: true, edges };
  problem.history = [{ invited: ['p4'], attended: ['p4'], observations }];
  t.same(
    sceneFor(contentFor(problem)).lines.map((line) => [
      line.source.id,
      line.oneWay,
      line.fromInvitee,
    ]),
    [
      ['p1', false, true],
      ['p3', true, false],
    ],
  );
  t.match(wordsOf(renderPage(contentFor(problem)), 'network'), 'No known ties');
});

for (const people of [60, 500]) {
  t.test(`${people} people are all drawn, apart, with friends near each other`, async (t) => {
    const scene = sceneFor(contentFor(paperProblem(smallWorld(people, 3, 1))));
    const { height } = layOut(scene, 720, () => 0);
    const { dots, lines } = scene;
    const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const pairs = dots.flatMap((a, i) => dots.slice(0, i).map((b) => ({ source: a, target: b })));
    const mean = (some) =>
      some.reduce((sum, { source, target }) => sum + apart(source, target), 0) / some.length;
    t.same([dots.length, lines.length], [people, 3 * people]);
    t.ok(dots.every(({ x, y, radius: r }) => x >= r && x <= 720 - r && y >= r && y <= height - r));
    t.ok(pairs.every(({ source: a, target: b }) => apart(a, b) > a.radius + b.radius));
    t.ok(mean(lines) < mean(pairs) / 2);
  });
}

t.test('of thousands of people, those around the invitees are drawn', async (t) => {
  const problem = paperProblem(smallWorld(5000, 2, 1));
  const page = renderPage(contentFor(problem));
  const others = marked(page, 'other');
  const friends = problem.network.edges.filter(({ source }) => source === 'p9');
  t.equal(others.length + 2, MAX_PEOPLE.part);
  t.ok(friends.every(({ target }) => others.includes(target)));
  t.match(wordsOf(page, 'network'), '400 of 5,000 people');

  const invite = problem.network.nodes.filter((_, i) => i % 10 === 0).map(({ id }) => id);
  const crowded = renderPage({ ...contentFor(problem), next: { invite } });
  const drawn = marked(crowded, 'invitee').length;
  t.ok(marked(crowded, 'other').length > drawn, 'many invitees leave room for their friends');
  t.match(wordsOf(crowded, 'network'), `lacks ${invite.length - drawn} of the invitees`);
});

t.test("of too many ties, the invitees' are kept and the rest counted", async (t) => {
  const { lines, linesLeftOut } = sceneFor(contentFor(paperProblem(smallWorld(200, 30, 1))));
  t.same([lines.length, linesLeftOut], [MAX_LINES, 6000 - MAX_LINES]);
  t.ok(lines.filter(({ fromInvitee }) => fromInvitee).length > 100);
});

t.test('one person with no ties is a network too', async (t) => {
  const network = { directed: false, nodes: [{ id: 'p1' }], edges: [] };
  const content = contentFor({ network, model: {}, rounds: 1, invitesPerRound: 1 });
  const page = renderPage({ ...content, next: { invite: ['p1'] } });
  t.same(marked(page, 'invitee'), ['p1']);
  t.notMatch(page, /NaN|undefined/);
});
