// What each home costs: start-up, idle memory, jobs a second, the time that a cancel takes, and how
// long a large erasure holds up another caller.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Erasure } from '../schemas/erasure.js';
import type { Job, JobRequest, JobSummary } from '../schemas/job.js';
import type { Page } from '../schemas/page.js';
import type { Plan } from '../schemas/plan.js';
import { paperProblem, smallProblem } from '../src/engine/examples/problems.js';
import { hasPostgres, NO_POSTGRES, withPostgres, type Postgres } from './postgres.js';
import type { Row } from './row.js';
import { percentile, timed, withService, type Service } from './service.js';

type Env = Record<string, string>;

const JOBS = 200;
const CALLERS = 8;
const CAMPAIGNS = 600;
const IDLE_MS = 5000;

/** As little computing as a job can be, so that what is measured is mostly the store. */
function tinyJob(seed: number): Required<Pick<JobRequest, 'evaluation'>> {
  return {
    evaluation: {
      ...smallProblem(),
      rounds: 1,
      subject: { baseline: 'degree' },
      parameters: { edgeTypes: { strong: 0.5, weak: 0.1 }, attendance: 0.5 },
      options: { seed, effort: 'fast' },
    },
  };
}

/** Starts a service, and times it up to its first answer from `path`. */
async function startUp(name: string, env: Env, path: string): Promise<Row> {
  const start = performance.now();
  return withService(env, async (service) => {
    await service.call(path);
    const seconds = (performance.now() - start) / 1000;
    await sleep(IDLE_MS);
    const { now, peak } = service.megabytes();
    return {
      work: `Start-up to a first answer, and idle memory: ${name}`,
      result: `${seconds.toFixed(1)} s, ${now.toFixed(0)} MB (peak ${peak.toFixed(0)} MB)`,
    };
  });
}

async function sendAll(count: number, send: (seed: number) => Promise<unknown>): Promise<void> {
  let next = 0;
  const caller = async (): Promise<void> => {
    while (next < count) await send(next++);
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
}

async function runJobs(replicas: Service[], count: number): Promise<void> {
  await sendAll(count, (seed) => replicas[seed % replicas.length].call('/v1/jobs', tinyJob(seed)));
  const any = async (status: string): Promise<boolean> =>
    (await replicas[0].call<Page<JobSummary>>(`/v1/jobs?limit=1&status=${status}`)).items.length >
    0;
  while ((await any('queued')) || (await any('running'))) await sleep(50);
  if (await any('failed')) throw new Error('A job failed.');
}

async function throughput(name: string, replicas: Service[]): Promise<Row> {
  const direct = (seed: number): Promise<unknown> =>
    replicas[seed % replicas.length].call('/v1/evaluations', tinyJob(seed).evaluation);
  await runJobs(replicas, JOBS / 4);
  const synchronous = await timed(() => sendAll(JOBS, direct));
  const { seconds } = await timed(() => runJobs(replicas, JOBS));
  const ratio = (synchronous.seconds / seconds).toFixed(2);
  return {
    work: `${JOBS} tiny jobs, from sending to the last result: ${name}`,
    result: `${(JOBS / seconds).toFixed(0)} a second, ${ratio} times the synchronous rate`,
  };
}

async function cancelling(env: Env): Promise<Row> {
  const plan = { ...paperProblem(), options: { effort: 'thorough', gridStep: 0.03 } };
  const times: number[] = [];
  await withService(env, () =>
    withService({ ...env, JOB_CONCURRENCY: '0' }, async (other) => {
      while (times.length < 5) {
        let job = await other.call<Job>('/v1/jobs', { plan });
        const poll = async (): Promise<void> => {
          await sleep(30);
          job = await other.call<Job>(`/v1/jobs/${job.id}`);
        };
        while (job.progress.fraction === 0 && !job.finishedAt) await poll();
        // Spread over the time between two heartbeats.
        await sleep(80 * times.length);
        const { seconds } = await timed(async () => {
          job = await other.call<Job>(`/v1/jobs/${job.id}/cancel`, {});
          while (!job.finishedAt) await poll();
        });
        if (job.status !== 'cancelled' || !job.result) throw new Error('No result was kept.');
        times.push(seconds);
      }
    }),
  );
  return {
    work: "Cancelling the paper's problem at thorough effort, from another replica",
    result: `${percentile(times, 0.5).toFixed(2)} s, at worst ${Math.max(...times).toFixed(2)} s`,
  };
}

async function erasing(service: Service): Promise<Row[]> {
  const problem = { ...paperProblem(), options: { seed: 1, effort: 'fast' } };
  const { policy } = (await service.call<Plan>('/v1/plans', problem)).bestPure;
  await sendAll(CAMPAIGNS, () => service.call('/v1/campaigns', { ...problem, policy }));
  const rows: Row[] = [];
  for (const [path, body] of Object.entries({
    '/v1/erasures': { person: problem.network.nodes[0].id, everywhere: true },
    '/v1/purges': { confirm: true },
  })) {
    let isOver = false;
    const work = timed(() => service.call<Erasure>(path, body).finally(() => (isOver = true)));
    const reads: number[] = [];
    while (!isOver) reads.push((await timed(() => service.call('/v1/jobs?limit=1'))).seconds);
    const { seconds, value } = await work;
    const [median, most] = [0.5, 1].map((share) => Math.round(1000 * percentile(reads, share)));
    rows.push({
      work: `Reads during \`${path}\` over ${value.campaigns} campaigns: embedded`,
      result: `${median} ms, at worst ${most} ms, while it took ${seconds.toFixed(1)} s`,
    });
  }
  return rows;
}

async function embedded(): Promise<Row[]> {
  const env = { DATA_DIR: mkdtempSync(join(tmpdir(), 'dosim-bench-')) };
  try {
    return [
      await startUp('no store', env, '/healthz'),
      await startUp('embedded, the first time', env, '/v1/jobs'),
      await startUp('embedded', env, '/v1/jobs'),
      await withService(env, (service) => throughput('embedded', [service])),
      ...(await withService(env, erasing)),
    ];
  } finally {
    rmSync(env.DATA_DIR, { recursive: true });
  }
}

async function postgres(server: Postgres): Promise<Row[]> {
  const env = { DATABASE_URL: await server.createDatabase() };
  return [
    await startUp('PostgreSQL, the server not counted', env, '/v1/jobs'),
    await withService(env, (service) => throughput('PostgreSQL', [service])),
    await cancelling(env),
    await withService(env, (one) =>
      withService(env, (other) =>
        throughput('PostgreSQL, two replicas on the same cores', [one, other]),
      ),
    ),
  ];
}

export async function run(): Promise<Row[]> {
  const absent = { work: 'PostgreSQL', result: `not measured: ${NO_POSTGRES}` };
  return [...(await embedded()), ...(hasPostgres() ? await withPostgres(postgres) : [absent])];
}
