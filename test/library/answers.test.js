// Each function of the library against its route.
import t from 'tap';
import * as dosim from 'dosim';
import { startApp } from '../support/app.js';
import { tinyProblem } from '../support/tour.js';

const { post } = await startApp(t, { SYNC_TIME_LIMIT_SECONDS: '600' });

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

// A route would drop the null from its own copy. The library must not drop it from the caller's.
const problem = { ...tinyProblem(), rounds: 2, quotas: null };
const plan = (await post('/v1/plans', problem)).body;
const history = [{ invited: ['p1'], attended: ['p1'] }];
const scenarios = [{ name: 'Two rounds' }, { name: 'One', rounds: 1 }];

const CALLS = {
  plan: ['plans', problem],
  evaluate: ['evaluations', { ...problem, subject: { baseline: 'degree' } }],
  invite: ['invitations', { ...problem, policy: plan.bestPure.policy, history }],
  compare: ['comparisons', { ...problem, scenarios }],
  interview: ['interviews', { network: problem.network, count: 2, options: { seed: 1 } }],
  review: ['reviews', { ...problem, history, heard: [{ id: 'p2', heard: true }] }],
  list: ['lists', { ...problem, plan, history }],
  report: ['reports', { ...problem, plan }],
};

/** Holds a call's refusal to a route's, which must have a code and a first pointer. */
async function refusedAlike(t, call, { body }, code, pointer) {
  const error = await call().catch((error) => error);
  t.type(error, dosim.Refusal);
  t.strictSame([error.code, error.errors[0].pointer], [code, pointer]);
  t.strictSame(JSON.parse(JSON.stringify([error.code, error.errors, error.suggestions])), [
    body.code,
    body.errors,
    body.suggestions ?? null,
  ]);
}

t.strictSame(
  Object.keys(dosim).sort(),
  [...Object.keys(CALLS), 'importNetwork', 'Refusal'].sort(),
  'every export is tested here',
);

for (const [name, [route, request]] of Object.entries(CALLS)) {
  t.test(`${name} answers and refuses as /v1/${route} does`, async (t) => {
    const before = structuredClone(request);
    const { status, body } = await post(`/v1/${route}`, request);
    t.equal(status, 200);
    t.strictSame(await dosim[name](request), body);
    t.strictSame(request, before, 'the request is not changed');

    const { network } = request;
    for (const [change, code, pointer] of [
      [{ surname: 'Roy' }, 'invalid_request', '/surname'],
      [{ network: { ...network, directed: 'true' } }, 'invalid_request', '/network/directed'],
      [
        { network: { ...network, nodes: [...network.nodes, { id: 'p1' }] } },
        'invalid_network',
        '/network/nodes/6/id',
      ],
    ]) {
      const wrong = frozen(structuredClone({ ...request, ...change }));
      await refusedAlike(
        t,
        () => dosim[name](wrong),
        await post(`/v1/${route}`, wrong),
        code,
        pointer,
      );
    }
  });
}

t.test('a request is taken as it stands when the call is made', async (t) => {
  const request = structuredClone(problem);
  const planning = dosim.plan(request);
  request.network.nodes.length = 0;
  t.strictSame(await planning, plan);
});

t.test('what JSON cannot carry is refused', async (t) => {
  const circle = { ...problem };
  circle.network = circle;
  for (const [request, code, pointer] of [
    [undefined, 'invalid_request', ''],
    [() => problem, 'invalid_json', ''],
    [circle, 'invalid_json', ''],
    [{ ...problem, rounds: 2n }, 'invalid_json', ''],
    [{ ...problem, options: { seed: NaN } }, 'invalid_request', '/options/seed'],
    [{ ...problem, options: { gridStep: Infinity } }, 'invalid_request', '/options/gridStep'],
  ]) {
    const error = await dosim.plan(request).catch((error) => error);
    t.strictSame([error.code, error.errors[0].pointer], [code, pointer]);
  }
});

const TIES = 'source,target\na,b\nb,é\n';

t.test('importNetwork takes text or bytes, and answers as its route does', async (t) => {
  const { status, body } = await post('/v1/networks/import?directed=true&reverse=true', TIES);
  t.equal(status, 200);
  const bytes = new TextEncoder().encode(TIES);
  const within = Buffer.from(`..${TIES}..`).subarray(2, -2);
  const options = frozen({ directed: true, reverse: true });
  for (const file of [TIES, bytes, bytes.buffer, within, { edges: bytes }])
    t.strictSame(await dosim.importNetwork(file, options), body);
  t.equal(new TextDecoder().decode(bytes), TIES, "the caller's bytes are still theirs");
});

t.test('importNetwork takes two parts, as an upload does', async (t) => {
  const parts = { edges: TIES, nodes: 'id\na\nb\né\nalone\n' };
  const form = new FormData();
  for (const [name, text] of Object.entries(parts)) form.set(name, new Blob([text]), `${name}.csv`);
  const { body } = await post('/v1/networks/upload?directed=false', form);
  t.equal(body.network.nodes.length, 4);
  t.strictSame(await dosim.importNetwork(parts, { directed: false }), body);
});

t.test('importNetwork refuses as its route does', async (t) => {
  for (const options of [{}, { directed: 'perhaps' }, { directed: true, revers: true }]) {
    const answer = await post(`/v1/networks/import?${new URLSearchParams(options)}`, TIES);
    const { code, errors } = answer.body;
    await refusedAlike(
      t,
      () => dosim.importNetwork(TIES, options),
      answer,
      code,
      errors[0].pointer,
    );
  }
  for (const [files, pointer] of [
    [undefined, '/edges'],
    [7, '/edges'],
    [{ nodes: TIES }, '/edges'],
    [{ edges: TIES, nodes: 7 }, '/nodes'],
    [{ edges: TIES, people: TIES }, '/people'],
  ]) {
    await t.rejects(dosim.importNetwork(files, { directed: true }), {
      code: 'invalid_request',
      errors: [{ pointer }],
    });
  }
});
