// How soon a time limit, a cancel and a hang-up take effect, on the largest problems that are accepted.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../schemas/job.js';
import type { Problem } from '../schemas/problem.js';
import { paperProblem } from '../src/engine/examples/problems.js';
import { hubs } from './networks.js';
import type { Named } from './plans.js';
import type { Row } from './row.js';
import { finalJob, timed, withStoredService, type Service } from './service.js';

const AFTER_SECONDS = [1, 4];

function problems(): Named[] {
  const dense = paperProblem(hubs(2000, 1, 120));
  const faint = { probability: { min: 0, max: 0.002 }, width: 0.002 };
  const slow = { ...dense.model, edgeTypes: { strong: faint, weak: faint }, stepsPerRound: 20 };
  return [
    ['hubs, 5,000 people', paperProblem(hubs(5000, 1))],
    ['hubs, 50,000 people', paperProblem(hubs(50_000, 1))],
    ['2,000 people with 240,000 ties', dense],
    ['the same with faint ties and 100 steps, near the memory limit', { ...dense, model: slow }],
  ];
}

async function start(service: Service, plan: Problem): Promise<Job> {
  let job = await service.call<Job>('/v1/jobs', { plan });
  for (; job.status === 'queued'; await sleep(10)) job = await service.call(`/v1/jobs/${job.id}`);
  return job;
}

async function untilIdle(service: Service): Promise<void> {
  const metrics = async (): Promise<string> => (await fetch(`${service.url}/metrics`)).text();
  while (/^dosim_pool_tasks.* [1-9]/m.test(await metrics())) await sleep(10);
}

async function pastTimeLimit(service: Service, problem: Problem, seconds: number): Promise<number> {
  const job = await start(service, { ...problem, options: { seed: 1, timeLimitSeconds: seconds } });
  const { startedAt = '', finishedAt = '' } = await finalJob(service, job);
  return (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000 - seconds;
}

async function pastCancel(service: Service, problem: Problem, seconds: number): Promise<number> {
  const job = await start(service, problem);
  await sleep(1000 * seconds);
  const stopping = await timed(async () => {
    await finalJob(service, await service.call<Job>(`/v1/jobs/${job.id}/cancel`, {}));
    await untilIdle(service);
  });
  return stopping.seconds;
}

async function pastHangUp(service: Service, problem: Problem, seconds: number): Promise<number> {
  const response = await fetch(`${service.url}/v1/plans`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(problem),
    signal: AbortSignal.timeout(1000 * seconds),
  }).catch(() => undefined);
  if (response?.ok === false) throw new Error(await response.text());
  return (await timed(() => untilIdle(service))).seconds;
}

export async function* run(): AsyncGenerator<Row> {
  const ways = { 'time limit': pastTimeLimit, cancel: pastCancel, 'hang-up': pastHangUp };
  for (const [name, problem] of problems()) {
    const results: string[] = [];
    await withStoredService({ SYNC_TIME_LIMIT_SECONDS: '86400' }, async (service) => {
      for (const [way, past] of Object.entries(ways)) {
        const delays = [];
        for (const seconds of AFTER_SECONDS) delays.push(await past(service, problem, seconds));
        results.push(`${way} ${delays.map((delay) => delay.toFixed(2)).join(', ')}`);
      }
    });
    const work = `Seconds to stop after ${AFTER_SECONDS.join(' and ')} s: ${name}`;
    yield { work, result: results.join('; ') };
  }
}
