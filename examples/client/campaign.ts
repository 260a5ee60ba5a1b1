// A whole campaign through the API: plan as a job, start a campaign from that job, invite and report
// round by round, then erase.
// With a service running: DOSIM_URL=http://127.0.0.1:3000 DOSIM_KEY=… npm run example
// That generates api.d.ts from the OpenAPI document, so the compiler checks every call below.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import createClient from 'openapi-fetch';
import type { components, paths } from './api.js';

type Schemas = components['schemas'];

const { DOSIM_URL = 'http://127.0.0.1:3000', DOSIM_KEY } = process.env;
const api = createClient<paths>({
  baseUrl: DOSIM_URL,
  headers: DOSIM_KEY ? { authorization: `Bearer ${DOSIM_KEY}` } : {},
});

/** Makes a call, again if the service asks for patience, and returns its answer. */
async function call<Data>(
  send: () => Promise<{ data?: Data; error?: Schemas['ProblemDetails']; response: Response }>,
): Promise<Data> {
  for (let attempt = 1; ; attempt++) {
    const { data, error, response } = await send();
    if (response.ok) return data as Data;
    if (error?.retryAfterSeconds === undefined || attempt === 10) {
      throw new Error(`${response.status} ${error?.code}: ${error?.detail}`);
    }
    await sleep(error.retryAfterSeconds * 1000);
  }
}

/** With a key, a request that is sent twice creates one thing. */
function once(): { header: { 'idempotency-key': string } } {
  return { header: { 'idempotency-key': randomUUID() } };
}

/** The programme runs once, so the job's report and its campaign both follow the best single policy. */
async function startCampaign(problem: Schemas['PlanRequest']): Promise<Schemas['Campaign']> {
  const request = { params: once(), body: { plan: problem, follow: 'bestPure' as const } };
  let job = await call(() => api.POST('/v1/jobs', request));
  const params = { path: { id: job.id } };
  const query = { waitSeconds: 20 };
  while (job.status === 'queued' || job.status === 'running') {
    job = await call(() => api.GET('/v1/jobs/{id}', { params: { ...params, query } }));
  }
  if (!job.result?.plan) throw new Error(`The job ended as ${job.status}: ${job.error?.detail}`);
  const { ratio } = job.result.plan.bestPure.worstCase;
  console.log(`Planned, with a worst-case ratio of ${ratio.toFixed(2)}.`);

  const creation = { params: { ...params, ...once() }, body: {} };
  const campaign = await call(() => api.POST('/v1/jobs/{id}/campaign', creation));
  await call(() => api.DELETE('/v1/jobs/{id}', { params }));
  return campaign;
}

/** Stands in for the real training: the last invitee stays away, and an alternate comes. */
function holdRound({ invite, picks }: Schemas['Invitation']): Schemas['RoundReport'] {
  const standIn = picks.at(-1)?.alternates.slice(0, 1) ?? [];
  return { invited: [...invite, ...standIn], attended: [...invite.slice(0, -1), ...standIn] };
}

// Twenty made-up people in a ring of close friends, each with one acquaintance further off.
const ids = Array.from({ length: 20 }, (_, i) => `person-${i + 1}`);
const problem: Schemas['PlanRequest'] = {
  network: {
    directed: true,
    nodes: ids.map((id) => ({ id })),
    edges: ids.flatMap((source, i) => [
      { source, target: ids[(i + 1) % ids.length], type: 'strong' },
      { source, target: ids[(i + 2 + (i % 7)) % ids.length], type: 'weak' },
    ]),
  },
  model: {
    edgeTypes: {
      strong: { probability: { min: 0.4, max: 0.8 } },
      weak: { probability: { min: 0, max: 0.3 } },
    },
    attendance: { min: 0.5, max: 0.8 },
  },
  rounds: 3,
  invitesPerRound: 2,
  options: { seed: 1, effort: 'fast' },
};

let campaign = await startCampaign(problem);
const { id } = campaign;

while (campaign.next) {
  const { round, invite } = campaign.next;
  const report = { params: { path: { id, n: round } }, body: holdRound(campaign.next) };
  campaign = await call(() => api.POST('/v1/campaigns/{id}/rounds/{n}', report));
  console.log(
    `Round ${round}: picked ${invite.join(', ')}; ${report.body.attended.join(', ')} came.`,
  );
}

await call(() => api.DELETE('/v1/campaigns/{id}', { params: { path: { id } } }));
console.log(
  `The campaign ${campaign.status} after ${campaign.roundsReported} rounds, and is erased.`,
);
