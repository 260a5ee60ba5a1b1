// One successful call of every /v1 operation, in the order of a real campaign. The tour supplies
// the examples of the OpenAPI document, and the requests that the property test spoils.
import { until } from './process.js';

/** Sends a step of the tour to a running service. A body that is not text goes as JSON. */
export async function send(url, { method, path, params = {}, query = {}, body, type, headers }) {
  const filled = path.replace(/{(\w+)}/g, (_, name) => encodeURIComponent(params[name]));
  const raw = typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(`${url}${filled}?${new URLSearchParams(query)}`, {
    method,
    body: raw ? body : JSON.stringify(body),
    headers: {
      ...(body !== undefined && { 'content-type': type ?? 'application/json' }),
      ...headers,
    },
  });
  const text = await response.text();
  const answerType = response.headers.get('content-type')?.split(';')[0];
  return {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    type: answerType,
    body: answerType?.endsWith('json') ? JSON.parse(text) : text,
  };
}

export function tinyProblem(prefix = 'p') {
  const ties = [
    [1, 2, 'strong'],
    [1, 3, 'strong'],
    [3, 4, 'weak'],
    [4, 5, 'weak'],
    [4, 6, 'weak'],
  ];
  return {
    network: {
      directed: false,
      nodes: [1, 2, 3, 4, 5, 6].map((i) => ({ id: prefix + i })),
      edges: ties.map(([from, to, type]) => ({ source: prefix + from, target: prefix + to, type })),
    },
    model: {
      edgeTypes: {
        strong: { probability: { min: 0.2, max: 0.8 }, width: 0.4 },
        weak: { probability: { min: 0.3, max: 0.3 } },
      },
      attendance: { min: 0.5, max: 0.8 },
    },
    rounds: 3,
    invitesPerRound: 1,
    options: { seed: 1, gridStep: 0.3, effort: 'fast' },
  };
}

/** Returns each step with its answer. With `keep`, the job and campaign are left in place. */
export async function tour(url, { prefix = 'p', headers, keep = false } = {}) {
  const steps = [];
  async function call(route, rest = {}) {
    const [method, path] = route.split(' ');
    const step = { method, path, ...rest };
    const answer = await send(url, { ...step, headers });
    if (answer.status >= 300) throw new Error(`${route}: ${JSON.stringify(answer.body)}`);
    steps.push({ ...step, answer });
    return answer.body;
  }

  const problem = tinyProblem(prefix);
  const rows = problem.network.edges.map((edge) => Object.values(edge).join());
  const file = ['source,target,type', ...rows].join('\n');
  await call('GET /v1/examples');
  await call('GET /v1/examples/{name}', { params: { name: 'small' } });
  await call('POST /v1/networks/import', {
    query: { directed: 'false' },
    type: 'application/octet-stream',
    body: file,
  });
  const part = 'Content-Disposition: form-data; name="edges"; filename="ties.csv"';
  const form = {
    type: 'multipart/form-data; boundary=part',
    body: ['--part', part, '', file, '--part--', ''].join('\r\n'),
  };
  await call('POST /v1/networks/upload', { query: { directed: 'false' }, ...form });
  await call('POST /v1/previews', { query: { preview: '2' }, ...form });
  await call('POST /v1/tables', { type: 'application/octet-stream', body: file });

  const nodes = problem.network.nodes.map((node, at) => ({ ...node, interviewed: at === 0 }));
  const network = { directed: false, nodes, edges: problem.network.edges.slice(0, 2) };
  await call('POST /v1/interviews', { body: { network, count: 2, options: { seed: 1 } } });

  const plan = await call('POST /v1/plans', { body: problem });
  await call('POST /v1/lists', { body: { ...problem, plan } });
  const { policy, invite } = plan.sampled;
  const observations = [{ source: `${prefix}1`, target: `${prefix}2`, quantile: 2 }];
  const round = { invited: [`${prefix}1`], attended: [`${prefix}1`], observations };
  await call('POST /v1/invitations', { body: { ...problem, policy, history: [round] } });
  await call('POST /v1/evaluations', { body: { ...problem, subject: { baseline: 'degree' } } });
  const scenarios = [{ name: 'One seat' }, { name: 'Two seats', invitesPerRound: 2 }];
  await call('POST /v1/comparisons', { body: { ...problem, scenarios } });
  const heard = [2, 3, 4].map((i) => ({ id: prefix + i, heard: i < 4 }));
  await call('POST /v1/reviews', { body: { ...problem, history: [round], heard } });
  await call('POST /v1/reports', { body: { ...problem, plan } });

  const names = { externalId: `${prefix}-2027-01`, title: `Spring cohort ${prefix}` };
  const job = {
    id: (await call('POST /v1/jobs', { body: { ...names, plan: problem, follow: 'sampled' } })).id,
  };
  await until(async () => {
    const poll = { method: 'GET', path: '/v1/jobs/{id}', params: job, headers };
    return (await send(url, poll)).body.finishedAt;
  }, 'the job to end');
  await call('GET /v1/jobs/{id}', { params: job });
  await call('GET /v1/jobs/{id}/report', { params: job });
  await call('GET /v1/jobs', { query: { limit: '10', updatedSince: '2026-01-31T09:30:00Z' } });
  await call('POST /v1/jobs/{id}/cancel', { params: job });
  const started = await call('POST /v1/jobs/{id}/campaign', {
    params: job,
    body: { title: names.title },
  });
  await send(url, { method: 'DELETE', path: '/v1/campaigns/{id}', params: started, headers });

  const { id } = await call('POST /v1/campaigns', { body: { ...names, ...problem, policy } });
  const params = { id };
  await call('GET /v1/campaigns/{id}', { params });
  await call('POST /v1/campaigns/{id}/rounds/{n}', {
    params: { id, n: 1 },
    body: { invited: invite, attended: [] },
  });
  await call('POST /v1/campaigns/{id}/rounds/{n}/correct', {
    params: { id, n: 1 },
    body: { revision: 2, ...round },
  });
  await call('POST /v1/campaigns/{id}/rounds/{n}/withdraw', {
    params: { id, n: 1 },
    body: { revision: 3 },
  });
  await call('POST /v1/campaigns/{id}/update', {
    params,
    body: { revision: 4, unavailable: [`${prefix}5`] },
  });
  await call('POST /v1/campaigns/{id}/rounds/{n}/replies', {
    params: { id, n: 1 },
    body: { revision: 5, replies: [{ id: invite[0], reply: 'declined' }] },
  });
  await call('GET /v1/campaigns/{id}/problem', { params });
  await call('GET /v1/campaigns/{id}/report', { params });
  await call('POST /v1/campaigns/{id}/finish', { params, body: { revision: 6 } });
  await call('GET /v1/campaigns/{id}/events', { params });
  await call('GET /v1/campaigns', { query: { externalId: names.externalId } });
  if (!keep) await call('DELETE /v1/jobs/{id}', { params: job });
  // With `keep`, someone whom the job does not hold.
  await call('POST /v1/erasures', { body: { person: `${prefix}${keep ? 7 : 6}`, campaign: id } });
  if (!keep) await call('DELETE /v1/campaigns/{id}', { params });
  if (!keep) await call('POST /v1/purges', { body: { confirm: true } });
  return steps;
}
