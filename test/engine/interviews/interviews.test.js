import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { hubs } from '#bench/networks.js';
import { dosimRule, FIXED_RULES } from '#bench/reproduce/interviews/rules.js';
import { truthOf } from '#bench/reproduce/interviews/fieldwork.js';
import { interviewees, modelWith } from '#bench/reproduce/interviews/trial.js';
import { generator, shuffle } from '#src/common/random.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { readAnswers } from '#src/engine/interviews/answers.js';
import { chooseInterviews } from '#src/engine/interviews/choose.js';
import { clustering } from '#src/engine/interviews/clustering.js';
import { startApp } from '../../support/app.js';
import { near } from '../../support/problems.js';

const SEEDS = [1, 2, 3, 4, 5];
const numbered = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);

/** A roster on which the keys of `named` have answered, and `strangers` more are named by nobody. */
function surveyed(named, { strangers = 0, directed = false, people = {}, edge = {} } = {}) {
  const edges = Object.entries(named).flatMap(([target, friends]) =>
    friends.map((source) => ({ source, target, ...edge })),
  );
  const ids = new Set([...Object.entries(named).flat(2), ...numbered('stranger', strangers)]);
  const nodes = [...ids].map((id) => ({ id, interviewed: id in named, ...people[id] }));
  return { directed, nodes, edges };
}

/** Respondents who have these many friends each, and none in common. */
const apart = (degrees) =>
  Object.fromEntries(degrees.map((degree, i) => [`r${i}`, numbered(`r${i}f`, degree)]));

const choose = (network, rest) => chooseInterviews({ network, count: 1, seed: 1, ...rest });
const idsOf = ({ interview }) => interview.map(({ id }) => id);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
/** Whoever comes first under any of several seeds. */
const firsts = (network, rest) => [
  ...new Set(SEEDS.flatMap((seed) => idsOf(choose(network, { ...rest, seed })))),
];
const allMatch = (t, ids, pattern, why) => t.match(ids, Array(ids.length).fill(pattern), why);

t.test('it goes deep only where the model lets a cascade cross the network', async (t) => {
  const core = numbered('core', 9);
  const named = { a: ['b', 'c', 'd', ...core], b: ['c', 'd', ...core], c: ['d', ...core], d: core };
  const typed = surveyed(named, { strangers: 40, edge: { type: 'weak' } });
  const reasonWith = (model, network = typed) => choose(network, { model }).interview[0].reason;
  t.equal(reasonWith(modelWith(0.3)), 'named');
  t.equal(reasonWith(modelWith(0.1)), 'unexplored');
  t.equal(reasonWith(modelWith(0.9)), 'unexplored', 'and only until the core is known');
  t.equal(reasonWith({ ...modelWith(0.3), stepsPerRound: 1 }), 'unexplored');
  t.equal(reasonWith({ ...modelWith(0.3), cascade: 'repeated' }), 'unexplored');
  t.equal(reasonWith({ ...modelWith(0.1), cascade: 'repeated', stepsPerRound: 5 }), 'named');
  const withOwn = (edge) => reasonWith(undefined, surveyed(named, { strangers: 40, edge }));
  t.equal(withOwn({ probability: 0.3 }), 'named');
  t.equal(withOwn({ probability: 0.3, existence: 0.3 }), 'unexplored');
});

t.test('where it stays local, ties are followed if some people have far more', async (t) => {
  const even = surveyed(apart(Array(16).fill(4)), { strangers: 100 });
  allMatch(t, firsts(even), /^stranger/);
  const degrees = [1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 9, 12];
  const uneven = surveyed(apart(degrees), { strangers: 100 });
  allMatch(t, firsts(uneven), /^r[0-8]f/, 'from those who would make poor leaders themselves');

  const shared = { ...apart(degrees), r0: ['hub'], r1: ['hub'], r2: ['hub'] };
  t.same(firsts(surveyed(shared, { strangers: 100 })), ['hub']);
  for (const hub of [{ eligible: false }, { attendance: 0 }]) {
    const network = surveyed(shared, { strangers: 100, people: { hub } });
    t.equal(idsOf(choose(network, { count: 500 })).at(-1), 'hub', 'who cannot lead comes last');
  }
  const stars = Array(12).fill(40);
  const large = { ...apart([...Array(600).fill(2), ...stars]), r0: ['hub'], r1: ['hub'] };
  t.same(firsts(surveyed(large, { strangers: 2000 })), ['hub'], 'however good the best found');
  const batch = idsOf(choose(uneven, { count: 12 })).filter((id) => id.startsWith('r'));
  t.equal(new Set(batch.map((id) => id.split('f')[0])).size, batch.length, 'one friend of each');
});

t.test('clustering counts the friends that two respondents share, after a prior', async (t) => {
  const network = surveyed({ a: ['b', 'x', 'y'], b: ['x'], c: ['x'] });
  near(t, clustering(readAnswers({ network }).answers), (1 + 1) / (5 + 1.5), 1e-12);
});

t.test('in a directed network it goes wide, unless answers are many or short', async (t) => {
  const firstsAfter = (degrees) =>
    firsts(surveyed(apart(degrees), { strangers: 9, directed: true }));
  allMatch(t, firstsAfter(Array(8).fill(4)), /^stranger/);
  allMatch(t, firstsAfter(Array(40).fill(4)), /^r\d+f/);
  allMatch(t, firstsAfter(Array(8).fill(1)), /^r\d+f/);
  const sparse = { a: ['hub', 'x'], b: ['hub'], c: ['d', 'e', 'f', 'y'], d: [], e: [], f: [] };
  const order = idsOf(choose(surveyed(sparse, { strangers: 1, directed: true }), { count: 4 }));
  t.same(order, ['hub', 'stranger1', 'x', 'y'], 'x gives way to hub, and c has been followed');
});

t.test('a whole survey finds hubs, and keeps out of circles that it knows', async (t) => {
  const total = (network, rule, measure) => {
    const truth = truthOf(network);
    const each = SEEDS.map((seed) => measure([...interviewees(truth, rule, 0.2, seed)], truth));
    return each.reduce((sum, value) => sum + value);
  };
  const ties = (people, { friends }) => people.flatMap((person) => friends[person]).length;
  const besideAnother = (people, { friends }) =>
    people.filter((person) => friends[person].some((friend) => people.includes(friend))).length;
  const [ours, random] = [dosimRule(modelWith(0.1)), FIXED_RULES['At random']];
  const [uneven, even] = [hubs(160, 1, 2), smallWorld(160, 3, 1)];
  t.ok(total(uneven, ours, ties) > 1.25 * total(uneven, random, ties));
  t.ok(total(even, ours, besideAnother) < 0.75 * total(even, random, besideAnother));
});

t.test('any survey gets a consistent answer, in whatever order it is sent', async (t) => {
  const person = fc.record({ interviewed: fc.boolean(), eligible: fc.boolean(), away: fc.nat(4) });
  const surveys = fc.record({
    people: fc.array(person, { minLength: 1, maxLength: 30, size: 'max' }),
    pairs: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 90, size: 'max' }),
    directed: fc.boolean(),
    probability: fc.constantFrom(undefined, 0, 0.5, 1),
    count: fc.integer({ min: 1, max: 12 }),
    seed: fc.nat(),
  });
  const property = fc.property(surveys, ({ people, pairs, directed, probability, ...rest }) => {
    const nodes = people.map(({ interviewed, eligible }, i) => ({
      id: `p${i}`,
      interviewed,
      eligible,
    }));
    const ends = pairs.map((pair) => pair.map((end) => nodes[end % nodes.length]));
    const edges = ends.map(([from, to]) => ({ source: from.id, target: to.id, probability }));
    const unavailable = nodes.filter((_, i) => people[i].away === 0).map(({ id }) => id);
    const answer = choose({ directed, nodes, edges }, { ...rest, unavailable });

    const namings = directed ? ends : [...ends, ...ends.map((pair) => pair.toReversed())];
    const namedBy = (id) =>
      new Set(namings.flatMap(([from, to]) => (from.id === id && to.interviewed ? to : []))).size;
    const waiting = nodes.filter(({ interviewed }) => !interviewed).map(({ id }) => id);
    const left = waiting.filter((id) => !unavailable.includes(id));
    const proposed = answer.interview.flatMap(({ id, alternates }) => [id, ...alternates]);
    assert.equal(answer.interview.length, Math.min(rest.count, left.length));
    assert.equal(proposed.length, Math.min(4 * rest.count, left.length));
    assert.equal(left.filter((id) => proposed.includes(id)).length, proposed.length);
    assert.equal(codesOf(answer).includes('few_candidates'), left.length < rest.count);
    for (const { id, reason, namedBy: count } of answer.interview)
      assert.deepEqual([reason, count], [namedBy(id) ? 'named' : 'unexplored', namedBy(id)]);
    assert.deepEqual(answer.coverage, {
      people: nodes.length,
      interviewed: nodes.length - waiting.length,
      named: waiting.filter(namedBy).length,
    });

    const mixed = (list) => shuffle([...list], generator(rest.seed));
    const turned = edges.map((edge) => ({ ...edge, source: edge.target, target: edge.source }));
    const network = { directed, nodes: mixed(nodes), edges: mixed(directed ? edges : turned) };
    assert.deepEqual(choose(network, { ...rest, unavailable: mixed(unavailable) }), answer);
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 200 }));
});

t.test('the route', async (t) => {
  const { post } = await startApp(t);
  const ask = (body) => post('/v1/interviews', body);
  const roster = { directed: true, nodes: numbered('p', 40).map((id) => ({ id })), edges: [] };
  const { status, body } = await ask({ network: roster, count: 2 });
  t.equal(status, 200);
  t.match(body, { coverage: { people: 40, interviewed: 0, named: 0 }, warnings: { length: 0 } });
  t.match(body.interview, Array(2).fill({ reason: 'unexplored', alternates: { length: 3 } }));
  t.same((await ask({ network: roster, count: 2, options: { seed: body.seed } })).body, body);
  t.ok(firsts(roster).length > 1, 'the seed decides among equals');

  const everyone = (await ask({ network: roster, count: 1e15, unavailable: ['p1', 'p1'] })).body;
  t.same([everyone.interview.length, codesOf(everyone)], [39, ['few_candidates']]);
  const tied = (...edges) => ({ ...roster, edges });
  const tie = { source: 'p1', target: 'p2', type: 'kin' };
  const unmarked = await ask({ network: tied(tie, tie), count: 1 });
  t.same(codesOf(unmarked.body), ['repeated_edges', 'unmarked_ties']);

  const crowd = numbered('p', 50_001).map((id) => ({ id }));
  for (const [change, code, pointer] of [
    [{ count: 0 }, 'invalid_request', '/count'],
    [{ rounds: 3 }, 'invalid_request', '/rounds'],
    [{ unavailable: ['p1', 'x'] }, 'invalid_invitation', '/unavailable/1'],
    [{ network: { ...roster, nodes: [] } }, 'invalid_network', '/network/nodes'],
    [{ network: { ...roster, nodes: crowd } }, 'limit_exceeded', '/network/nodes'],
    [{ network: tied({ ...tie, source: 'x' }) }, 'invalid_network', '/network/edges/0/source'],
    [{ network: tied(tie), model: modelWith(0.2) }, 'invalid_network', '/network/edges/0/type'],
    [{ model: { attendance: { min: 1, max: 0 } } }, 'invalid_model', '/model/attendance'],
  ]) {
    const refused = await ask({ network: roster, count: 1, ...change });
    t.match(refused.body, { code, errors: [{ pointer }] }, pointer);
  }
});
