// Runs the service as a real process on loopback, for benchmarks that go through HTTP.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Job } from '../schemas/job.js';
import { paperProblem, smallProblem } from '../src/engine/examples/problems.js';

export interface Service {
  url: string;
  /** Posts JSON, or gets if there is no body. Throws unless the status is 2xx. */
  call<Answer>(path: string, body?: unknown): Promise<Answer>;
  /** Resident memory now and at its peak. NaN once it has gone, and anywhere but on Linux. */
  megabytes(): { now: number; peak: number };
  /** The processor time that all its threads have used. NaN anywhere but on Linux. */
  cpuSeconds(): number;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function residentMegabytes(pid: number | undefined, field: string): number {
  const file = `/proc/${pid}/status`;
  const status = existsSync(file) ? readFileSync(file, 'utf8') : '';
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
}

function cpuSecondsOf(pid: number | undefined): number {
  const file = `/proc/${pid}/stat`;
  const fields = existsSync(file) ? readFileSync(file, 'utf8').split(') ')[1].split(' ') : [];
  // These are the user's and the system's time, in hundredths of a second.
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

const THIS_BUILD = fileURLToPath(new URL('../..', import.meta.url));

/** `build` is the folder of a checkout that has been built. */
export async function startService(
  env: Record<string, string> = {},
  build = THIS_BUILD,
): Promise<Service> {
  const port = env.PORT ?? (await freePort());
  const url = `http://127.0.0.1:${port}`;
  const child = spawn(process.execPath, [join(build, 'dist/src/cli.js'), 'serve'], {
    env: { PORT: String(port), LOG_LEVEL: 'error', ...env },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const exited = once(child, 'exit');
  while (!(await fetch(`${url}/healthz`).catch(() => false))) {
    if (child.exitCode !== null) throw new Error('The service did not start.');
    await sleep(20);
  }
  return {
    url,
    async call<Answer>(path: string, body?: unknown): Promise<Answer> {
      const post = { method: 'POST', headers: { 'content-type': 'application/json' } };
      const response = await fetch(url + path, body ? { ...post, body: JSON.stringify(body) } : {});
      if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
      return (await response.json()) as Answer;
    },
    megabytes: () => ({
      now: residentMegabytes(child.pid, 'VmRSS'),
      peak: residentMegabytes(child.pid, 'VmHWM'),
    }),
    cpuSeconds: () => cpuSecondsOf(child.pid),
    async stop(signal): Promise<void> {
      child.kill(signal);
      await exited;
    },
  };
}

export async function withService<Value>(
  env: Record<string, string>,
  work: (service: Service) => Promise<Value>,
): Promise<Value> {
  const service = await startService(env);
  try {
    return await work(service);
  } finally {
    await service.stop();
  }
}

/** A service whose workers have compiled their code, and which lets a call take as long as it needs. */
export function withWarmService<Value>(
  workers: number,
  work: (service: Service) => Promise<Value>,
): Promise<Value> {
  const env = { WORKERS: String(workers), SYNC_TIME_LIMIT_SECONDS: '290' };
  const warmed = async (service: Service): Promise<Value> => {
    await service.call('/v1/plans', { ...paperProblem(), options: { effort: 'fast' } });
    return work(service);
  };
  return withService(env, warmed);
}

export async function finalJob(service: Service, job: Job): Promise<Job> {
  while (job.status === 'queued' || job.status === 'running')
    job = await service.call<Job>(`/v1/jobs/${job.id}?waitSeconds=20`);
  return job;
}

/** Two workers and an embedded store, after one small job. */
export async function withStoredService<Value>(
  settings: Record<string, string>,
  work: (service: Service) => Promise<Value>,
): Promise<Value> {
  const folder = await mkdtemp(join(tmpdir(), 'dosim-bench-'));
  const env = { WORKERS: '2', DATA_DIR: folder, ...settings };
  try {
    // Making the store takes more memory than a plan, so an earlier process does that.
    await withService(env, (service) => service.call('/v1/jobs'));
    return await withService(env, async (service) => {
      await finalJob(service, await service.call('/v1/jobs', { plan: smallProblem() }));
      return work(service);
    });
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The seconds that some work takes, and its result. */
export async function timed<Value>(
  work: () => Value | Promise<Value>,
): Promise<{ seconds: number; value: Value }> {
  const start = performance.now();
  const value = await work();
  return { seconds: (performance.now() - start) / 1000, value };
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}
