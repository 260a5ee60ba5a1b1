// Valid and spoiled requests to every operation of the document: never a 500, and every answer is
// what the document promises. FUZZ_SEED and FUZZ_RUNS make another or a longer search.
import fc from 'fast-check';
import t from 'tap';
import { operations } from '#src/service/http/openapi/document.js';
import { breach, resolved } from '../support/contract.js';
import { startService, until } from '../support/process.js';
import { variants } from '../support/spoil.js';
import { send, tour } from '../support/tour.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 100);

const { url, output } = await startService(t, {
  WORKERS: '2',
  SYNC_TIME_LIMIT_SECONDS: '2',
  JOB_TIME_LIMIT_SECONDS: '1',
  LOG_LEVEL: 'error',
});
const get = async (path, query) => (await send(url, { method: 'GET', path, query })).body;
const document = await resolved(await get('/openapi.json'));
const steps = await tour(url);
const stepFor = (route) => steps.find(({ method, path }) => `${method} ${path}` === route);

/** Repeats the tour up to a step, so that it meets a job or campaign in the state that suits it. */
async function staged(step) {
  if (!step.params?.id) return step;
  const collection = step.path.split('/{')[0];
  const creation = stepFor(`POST ${collection}`);
  const { id } = (await send(url, creation)).body;
  const forIt = (other) => ({ ...other, params: { ...other.params, id } });
  const earlier = steps.slice(steps.indexOf(creation) + 1, steps.indexOf(step));
  for (const other of earlier.filter(({ path }) => path.startsWith(`${collection}/`))) {
    await send(url, forIt(other));
  }
  return forIt(step);
}

for (const [path, method, operation] of operations(document)) {
  const route = `${method.toUpperCase()} ${path}`;
  await t.test(route, async (t) => {
    const step = path.startsWith('/v1/') ? stepFor(route) : { method: 'GET', path };
    if (!step) return t.fail('add this operation to test/support/tour.js');
    t.equal(
      breach(operation, step.answer ?? (await send(url, step))),
      undefined,
      'as it should be',
    );

    const statuses = new Set();
    const faults = [];
    let current = await staged(step);
    const runs = operation.requestBody ? numRuns : numRuns / 8;
    const valid = { ...step, answer: undefined };
    for (const variant of fc.sample(variants(valid, operation), {
      seed,
      numRuns: Math.ceil(runs),
    })) {
      const keepsId = step.params?.id && variant.params.id === step.params.id;
      const params = keepsId ? { ...variant.params, id: current.params.id } : variant.params;
      const answer = await send(url, { ...variant, params });
      const fault = answer.status === 500 ? answer.body.code : breach(operation, answer);
      if (fault) faults.push({ fault, request: JSON.stringify(variant) });
      statuses.add(answer.status);
      if (answer.status < 300 && step.method !== 'GET') current = await staged(step);
    }
    t.same(faults.slice(0, 3), []);
    if (operation.requestBody) {
      // A request that is only a file has no shape to get wrong.
      const hasShape = operation.parameters || operation.requestBody.content['application/json'];
      t.ok(
        statuses.has(hasShape ? 400 : 422) && [...statuses].some((status) => status < 300),
        `${[...statuses].sort()}`,
      );
    }
  });
}

await t.test('nothing failed out of sight', async (t) => {
  const jobs = async (status) => (await get('/v1/jobs', { status })).items;
  const idle = async () => (await jobs('queued')).length + (await jobs('running')).length === 0;
  await until(idle, 'the jobs to end', 240);
  t.same(await jobs('failed'), []);
  t.equal(output(), '', 'no error was logged');
});
