import t from 'tap';
import { startApp } from '../support/app.js';
import { exactly, problemOn, star } from '../support/problems.js';

const { get, post } = await startApp(t);
const plan = async (problem) => (await post('/v1/plans', problem)).body;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

t.test('any text is an id, a type or a group', async (t) => {
  const ids = ['__proto__', '007', '7', 'a#b', 'Patient/12', '\u0000', '\ud800'];
  const network = {
    directed: true,
    nodes: ids.map((id) => ({ id, group: 'constructor' })),
    edges: ids.slice(2).map((target) => ({ source: '__proto__', target, type: '__proto__' })),
  };
  const model = JSON.parse('{"edgeTypes":{"__proto__":{"probability":{"min":0.5,"max":1}}}}');
  const answer = await plan({ network, model, rounds: 1, invitesPerRound: 2 });
  t.same(answer.sampled.invite, ['__proto__', '007']);
  t.same(Object.keys(answer.worstCase.parameters.edgeTypes), ['__proto__']);
  t.match(answer.groups, [{ group: 'constructor', people: 7 }]);
});

t.test('a tie listed both ways counts once, and a self-tie not at all', async (t) => {
  const edges = ['ab', 'ba', 'aa'].map(([source, target]) => ({
    source,
    target,
    probability: 0.5,
  }));
  const network = { directed: false, nodes: [{ id: 'a' }, { id: 'b' }], edges };
  const answer = await plan({
    network,
    model: {},
    rounds: 1,
    invitesPerRound: 1,
    options: { seed: 1 },
  });
  t.equal(answer.worstCase.spread.mean.toFixed(1), '1.5');
  t.same(codes(answer), [
    'repeated_edges',
    'self_ties',
    'attendance_assumed',
    'narrow_intervals',
    'saturated',
  ]);
});

t.test('no edges, and fewer people than invitations', async (t) => {
  const answer = await plan(
    problemOn([], { people: { a: {}, b: {} }, rounds: 3, invitesPerRound: 5 }),
  );
  t.match(answer, {
    sampled: { invite: ['a', 'b'] },
    worstCase: { ratio: 1, spread: { mean: 2 } },
  });
  t.same(codes(answer), [
    'many_isolated',
    'unused_edge_type',
    'few_candidates',
    'attendance_assumed',
    'narrow_intervals',
  ]);
});

t.test('where nobody can attend, the ratio is 1', async (t) => {
  const never = await plan(
    problemOn(star('a', 'x', 3), { model: { attendance: exactly(0) }, rounds: 2 }),
  );
  t.match(never.worstCase, { ratio: 1, standardError: 0, spread: { mean: 0 } });
  const perhaps = await plan(
    problemOn(star('z', 'x', 3), { model: { attendance: { min: 0, max: 0.1 } } }),
  );
  t.match(perhaps, { sampled: { invite: ['z'] }, worstCase: { ratio: 1 } });
  t.notOk(codes(perhaps).includes('narrow_intervals'));
});

t.test('an absent seed is drawn, and repeats the answer', async (t) => {
  const problem = problemOn(star('a', 'x', 3, { probability: 0.5 }), { options: {} });
  const first = await plan(problem);
  t.same(await plan({ ...problem, options: { seed: first.seed } }), first);
  t.not((await plan(problem)).seed, first.seed);
});

t.test('every example is accepted by its route', async (t) => {
  const { examples } = (await get('/v1/examples')).body;
  t.equal(examples.length, 3);
  for (const { name, path, body } of examples) {
    t.same((await get(`/v1/examples/${name}`)).body, body);
    t.equal((await post(path, { ...body, options: { effort: 'fast', gridStep: 1 } })).status, 200);
  }
  t.equal((await get('/v1/examples/other')).status, 404);
});
