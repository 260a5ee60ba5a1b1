// Times /healthz over a new connection each time, as a liveness probe does. It has a thread of its
// own: on the one that makes the load, it would measure that thread's delays and not the service's.
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

const PER_SECOND = 20;

export interface Probe {
  /** By `Date.now()`, which threads share. */
  from: number;
  to: number;
  /** Infinity unless the answer was a 200. */
  seconds: number;
}

export async function probeHealth(url: string, seconds: number): Promise<Probe[]> {
  const prober = new Worker(new URL(import.meta.url), { workerData: { url, seconds } });
  return (await once(prober, 'message'))[0];
}

async function isHealthy(url: string): Promise<boolean> {
  const request = get(`${url}/healthz`, { agent: false, signal: AbortSignal.timeout(30_000) });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  await once(response.resume(), 'end');
  return response.statusCode === 200;
}

async function probe(url: string): Promise<Probe> {
  const [from, start] = [Date.now(), performance.now()];
  const healthy = await isHealthy(url).catch(() => false);
  return { from, to: Date.now(), seconds: healthy ? (performance.now() - start) / 1000 : Infinity };
}

if (!isMainThread) {
  const { url, seconds } = workerData as { url: string; seconds: number };
  const probes: Promise<Probe>[] = [];
  for (const end = performance.now() + seconds * 1000; performance.now() < end;) {
    probes.push(probe(url));
    await sleep(1000 / PER_SECOND);
  }
  parentPort?.postMessage(await Promise.all(probes));
}
