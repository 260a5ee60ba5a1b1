// What strict and generated clients send.
import t from 'tap';
import { startApp } from '../../support/app.js';
import { mismatch, resolved } from '../../support/contract.js';
import { tinyProblem } from '../../support/tour.js';

const { get, post } = await startApp(t);
const { paths, components } = await resolved((await get('/openapi.json')).body);
const unwrap = (schema) => schema.allOf?.[0] ?? schema;

/** A value as a Java client would write it: with null in every field that the document lets be null. */
function withNulls(value, wrapped) {
  const { items, properties, additionalProperties } = unwrap(wrapped);
  if (items) return value.map((item) => withNulls(item, items));
  if (typeof value !== 'object') return value;
  const unset = Object.entries(properties ?? {}).filter(([, field]) => field.nullable);
  return Object.fromEntries([
    ...unset.map(([name]) => [name, null]),
    ...Object.entries(value).map(([name, part]) => [
      name,
      withNulls(part, properties?.[name] ?? additionalProperties),
    ]),
  ]);
}

const problem = tinyProblem();
const plan = (await post('/v1/plans', problem)).body;

t.test('null in an optional field is the same as leaving it out', async (t) => {
  const observations = [{ source: 'p1', target: 'p2', quantile: 2 }];
  const history = [{ invited: ['p1'], attended: ['p1'], observations }];
  for (const [path, body] of [
    ['/v1/plans', problem],
    ['/v1/invitations', { ...problem, policy: plan.sampled.policy, history }],
    ['/v1/evaluations', { ...problem, subject: { baseline: 'degree' } }],
  ]) {
    const { schema } = paths[path].post.requestBody.content['application/json'];
    const sent = withNulls(body, schema);
    t.equal(mismatch(schema, sent), undefined, 'the document takes it');
    t.equal(sent.network.nodes[0].weight, null);
    const [plain, answer] = [await post(path, body), await post(path, sent)];
    t.strictSame([answer.status, answer.body], [200, plain.body], path);
  }
  const edgeTypes = JSON.parse('{ "__proto__": null, "unset": null }');
  const model = { ...problem.model, edgeTypes: { ...edgeTypes, ...problem.model.edgeTypes } };
  t.strictSame((await post('/v1/plans', { ...problem, model })).body, plan, "and in a map's entry");
});

t.test('null anywhere else is refused', async (t) => {
  const { network } = problem;
  for (const [change, pointer, detail] of [
    [{ rounds: null }, '/rounds', 'Only an optional field may be null'],
    [{ history: [null] }, '/history/0', 'Only an optional field may be null'],
    [{ network: { ...network, nodes: [{ id: null }] } }, '/network/nodes/0/id', 'must be string'],
    [
      { network: { ...network, nodes: [{ id: 'a', name: null }] } },
      '/network/nodes/0/name',
      'Unknown',
    ],
    [{ constructor: null }, '/constructor', 'Unknown'],
  ]) {
    const refused = { status: 400, body: { errors: [{ pointer, detail }] } };
    t.match(await post('/v1/plans', { ...problem, ...change }), refused, pointer);
  }
  t.has(await post('/v1/plans', 'null', { 'content-type': 'application/json' }), { status: 400 });
});

t.test('True and False in a query', async (t) => {
  const read = (query) => post(`/v1/networks/import?${query}`, 'source,target\na,b');
  for (const [text, directed] of [
    ['True', true],
    ['False', false],
    ['TRUE', true],
  ]) {
    const { network } = (await read(`directed=${text}&edgeType=${text}`)).body;
    t.hasStrict(network, { directed, edges: [{ type: text }] });
  }
  t.has(await read('directed=Truth'), { status: 400 });
});

t.test("a plan's strategy is a subject as it stands", async (t) => {
  const evaluate = (strategy) =>
    post('/v1/evaluations', {
      ...problem,
      subject: { strategy },
      parameters: plan.worstCase.parameters,
    });
  const bare = await evaluate(
    plan.strategy.map(({ probability, policy }) => ({ probability, policy })),
  );
  t.has(await evaluate(plan.strategy), { status: 200, body: bare.body });
  t.has(await evaluate([{ ...plan.strategy[0], name: 'Ada' }]), { status: 400 });
});

t.test('so is any part of an answer for which a request has a field of that name', async (t) => {
  /** The objects, alone or in lists, that each name stands for in some messages. */
  function objectsByName(messages) {
    const found = new Map();
    const visit = (wrapped, name) => {
      const schema = unwrap(wrapped);
      if (schema.items) return visit(schema.items, name);
      if (!schema.properties) return;
      if (name) found.set(name, new Set(found.get(name)).add(schema));
      for (const [key, field] of Object.entries(schema.properties)) visit(field, key);
    };
    for (const one of messages) visit(one?.content?.['application/json']?.schema ?? {});
    return found;
  }
  const all = Object.values(paths).flatMap(Object.values);
  const taken = objectsByName(all.map(({ requestBody }) => requestBody));
  const given = objectsByName(all.flatMap(({ responses }) => Object.values(responses)));
  // A job's result has the name of its request, and is no request.
  for (const name of Object.keys(components.schemas.JobResult.properties)) given.delete(name);
  // These have the name of what they are the figures for.
  for (const name of ['quotas', 'fairness', 'scenarios']) given.delete(name);
  // A plan's groups and a review's are other figures, and each goes back only inside its own whole.
  given.delete('groups');

  const pairs = [...given].flatMap(([name, answers]) =>
    [...(taken.get(name) ?? [])].flatMap((request) =>
      [...answers].filter((answer) => answer !== request).map((answer) => [answer, request]),
    ),
  );
  t.ok(pairs.some(([answer]) => answer.title === 'StrategyPolicy'));
  for (const [answer, request] of pairs) {
    const refused = Object.keys(answer.properties).filter((name) => !request.properties[name]);
    t.same(refused, [], `${answer.title} as ${request.title}`);
  }
});
