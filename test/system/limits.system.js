// Each limit just under and just over, against a service whose memory the kernel caps.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { LIMITS } from '#src/engine/model/limits.js';
import { checkPlan } from '#src/engine/planning/check.js';
import { localContext } from '#bench/local.js';
import { hubs } from '#bench/networks.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { JSON_LIMITS } from '#src/service/http/json-body.js';
import { read } from '../docs/manual.js';
import { CLI, startService, until } from '../support/process.js';
import { send } from '../support/tour.js';

/** What the compose example gives a replica with one worker. */
const CAP_MEGABYTES = Number(/mem_limit: (\d+)m/.exec(read('examples/compose/compose.yaml'))[1]);
const cap = ['prlimit', `--data=${CAP_MEGABYTES * 2 ** 20}`, process.execPath, CLI];
const { url, child } = await startService(t, {}, cap);
const post = (path, body) => send(url, { method: 'POST', path, body });
const range = (length, make) => Array.from({ length }, (_, i) => make(i));

/** People in a ring, tied to their next neighbours, with types that take turns. */
function problem({ people = 20, ties = people, types = 1, person, model, ...rest } = {}) {
  const edge = (i) => ({
    source: `${i % people}`,
    target: `${(i + 1 + Math.floor(i / people)) % people}`,
    type: `t${i % types}`,
  });
  return {
    network: {
      directed: true,
      nodes: range(people, (i) => ({ id: `${i}`, ...person?.(i) })),
      edges: range(ties, edge),
    },
    model: {
      edgeTypes: Object.fromEntries(
        range(types, (i) => [`t${i}`, { probability: { min: 0, max: 0.9 }, width: 0.2 }]),
      ),
      ...model,
    },
    rounds: 1,
    invitesPerRound: 1,
    options: { seed: 1, effort: 'fast', gridStep: 0.1, timeLimitSeconds: 1 },
    ...rest,
  };
}

function kindOf({ subject, scenarios }) {
  return subject ? 'evaluation' : scenarios ? 'comparison' : 'plan';
}

/** Computes in a synchronous call or, if that is the advice, in a job. Returns the error, if any. */
async function errorOf(request) {
  const kind = kindOf(request);
  const { status, body } = await post(`/v1/${kind}s`, request);
  if (body.code !== 'use_a_job') return status === 200 ? undefined : body;
  const poll = {
    method: 'GET',
    path: `/v1/jobs/${(await post('/v1/jobs', { [kind]: request })).body.id}`,
  };
  await until(async () => (await send(url, poll)).body.finishedAt, 'the job', 300);
  return (await send(url, poll)).body.error;
}

/** The most ties that a long campaign may have before its memory is over the limit. */
async function mostTies(make) {
  let [fits, over] = [1000, LIMITS.ties];
  while (over - fits > 1) {
    const ties = (fits + over) >> 1;
    if (await checkPlan(make(ties), localContext()).catch(() => false)) fits = ties;
    else over = ties;
  }
  return fits;
}

const { policy } = (await post('/v1/plans', problem())).body.sampled;
// One grid point takes as much memory as many, and far less time.
const known = { stepsPerRound: 100, edgeTypes: { t0: { probability: { min: 0.5, max: 0.5 } } } };
const long = (ties) => problem({ people: 1000, ties, rounds: 3, model: known });
const tiesInMemory = await mostTies(long);

/** For each limit, a request of size `n`: at the limit (`over` is 0), or just past it (1). */
const REQUESTS = {
  people: (n) => problem({ people: n }),
  ties: (n) => problem({ people: LIMITS.people, ties: n }),
  edgeTypes: (n) => problem({ types: n, options: { gridStep: 1, timeLimitSeconds: 1 } }),
  groups: (n) => problem({ people: n, person: (i) => ({ group: `g${i}` }) }),
  labels: (n) =>
    problem({ person: () => ({ labels: Object.fromEntries(range(n, (i) => [`l${i}`, 'x'])) }) }),
  quotas: (n) =>
    problem({
      people: n,
      person: (i) => ({ group: `g${i}` }),
      quotas: range(n, (i) => ({ label: 'group', value: `g${i}`, max: 1 })),
    }),
  quotaClasses: (n) =>
    problem({
      people: n,
      person: (i) => ({
        labels: Object.fromEntries(range(10, (bit) => [`l${bit}`, `${(i >> bit) & 1}`])),
      }),
      invitesPerRound: 3,
      quotas: range(10, (bit) => ({ label: `l${bit}`, value: '1', max: 2 })),
    }),
  fairGroups: (n) =>
    problem({
      people: 2 * n,
      person: (i) => ({ group: `g${i % n}` }),
      fairness: { label: 'group', aversion: 10 },
    }),
  scenarios: (n) =>
    problem({ scenarios: range(n, (i) => ({ name: `${i}`, invitesPerRound: i + 1 })) }),
  rounds: (n) => problem({ people: 2 * n, rounds: n }),
  stepsPerRound: (n) => problem({ model: { stepsPerRound: n } }),
  totalSteps: (n) => problem({ model: { totalSteps: n } }),
  invitesPerRound: (n) => problem({ people: 2 * n, invitesPerRound: n }),
  quantiles: (n) => problem({ rounds: 2, model: { quantiles: n } }),
  strategyPolicies: (n) =>
    problem({ subject: { strategy: range(n, () => ({ probability: 1 / n, policy })) } }),
  estimatedMegabytes: (_, over) => long(tiesInMemory + over),
  gridPoints: (_, over) => {
    // Ten values for each type, or eleven for one of them.
    const request = problem({ types: Math.round(Math.log10(LIMITS.gridPoints)) });
    if (over) request.model.edgeTypes.t0.probability.max = 1;
    return request;
  },
};

for (const [name, limit] of Object.entries(LIMITS)) {
  await t.test(name, async (t) => {
    t.equal(await errorOf(REQUESTS[name](limit, 0)), undefined, 'at the limit it is computed');
    const over = REQUESTS[name](limit + 1, 1);
    const refused = {
      status: 422,
      code: 'limit_exceeded',
      detail: new RegExp(`^${name} .*\\. \\w`),
    };
    t.match(await errorOf(over), refused, 'past it, the refusal says what to change');
    const job = await post('/v1/jobs', { [kindOf(over)]: over });
    t.match(job.body, refused, 'as a job too');
  });
}

await t.test('too large for a synchronous call', async (t) => {
  const { body } = await post('/v1/plans', problem({ people: 50_000, types: 3, rounds: 25 }));
  t.match(body, { status: 422, code: 'use_a_job', detail: '/v1/jobs' });
});

await t.test('a report on the most people', async (t) => {
  const request = { ...paperProblem(hubs(LIMITS.people, 1)), options: { timeLimitSeconds: 2 } };
  const path = `/v1/jobs/${(await post('/v1/jobs', { plan: request })).body.id}`;
  await until(async () => (await send(url, { method: 'GET', path })).body.finishedAt, 'it', 300);
  const page = await send(url, { method: 'GET', path: `${path}/report` });
  t.match(page, { status: 200, body: /Whom to invite in round 1.*50,000 people/s });
});

await t.test('bodies', async (t) => {
  const code = async (text) => (await post('/v1/plans', text)).body.code;
  const padded = (bytes) => JSON.stringify(problem()).padEnd(bytes);
  t.equal(await code(padded(16 * 2 ** 20)), undefined);
  t.equal(await code(padded(16 * 2 ** 20 + 1)), 'body_too_large');

  // Under these two limits a body gets as far as its schema.
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  t.equal(await code(nested(JSON_LIMITS.depth)), 'invalid_request');
  t.equal(await code(nested(JSON_LIMITS.depth + 1)), 'limit_exceeded');
  t.equal(await code(nested(8_000_000)), 'limit_exceeded');
  const wide = (containers) => `[${'{},'.repeat(containers - 1)}0]`;
  t.equal(await code(wide(JSON_LIMITS.containers)), 'invalid_request');
  t.equal(await code(wide(JSON_LIMITS.containers + 1)), 'limit_exceeded');
});

await t.test('twenty of the largest networks at once', async (t) => {
  const text = JSON.stringify({ ...REQUESTS.ties(LIMITS.ties), policy });
  const answers = await Promise.all(range(20, () => post('/v1/invitations', text)));
  const statuses = answers.map(({ status }) => status);
  t.ok(statuses.includes(200) && statuses.includes(429), 'some are answered and some turned away');
  t.same(
    statuses.filter((status) => ![200, 429, 503].includes(status)),
    [],
  );
});

await t.test('the service came through', async (t) => {
  t.match((await send(url, { method: 'GET', path: '/metrics' })).body, 'pool_failures_total 0');
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1] / 1024;
  t.ok(peak < CAP_MEGABYTES, `with a peak of ${Math.round(peak)} MB`);
});
