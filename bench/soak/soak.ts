// A soak: twice the visits that a deployment can serve, with kills and database restarts at first.
// A kill resets memory, so the rest has none, and shows whether memory is flat. Then one caller floods
// the queue beside another, and after a last kill the store is audited.
import { setTimeout as sleep } from 'node:timers/promises';
import { derive, generator } from '../../src/common/random.js';
import { probeHealth } from '../prober.js';
import type { Finding, Row } from '../row.js';
import { percentile, timed } from '../service.js';
import { Client, count, TurnedAway } from './client.js';
import type { Deployment, Replica } from './deployment.js';
import { besideAFlood } from './fairness.js';
import { Ledger } from './ledger.js';
import { errands, type Errand, type Features } from './traffic.js';

export const CALLERS = Array.from({ length: 20 }, (_, index) => `caller-${index}`);

const OVERLOAD = 2;
const GAUGE = { warmSeconds: 20, seconds: 20, inFlight: 12 };
/** If fewer calls are refused for load, capacity was gauged too low, as on a machine that was busy. */
const LEAST_SHED = 0.05;
const PROBE_SECONDS = 0.05;
/** How far the median of resident memory may rise, from the middle third of the time without faults to the last. */
const MEMORY_GROWTH = 0.1;

const total = (counts: Map<string, number>): number =>
  [...counts.values()].reduce((sum, each) => sum + each, 0);

const listed = (counts: Map<string, number>): string =>
  [...counts].map(([name, times]) => `${name}: ${times}`).join(', ') || 'none';

class Visits {
  /** By errand, those that ran to their end. */
  readonly completed = new Map<string, number>();
  private readonly lots: Errand[];
  private started = 0;

  constructor(
    mix: Errand[],
    private readonly seed: number,
  ) {
    this.lots = mix.flatMap((errand) => Array<Errand>(errand.weight).fill(errand));
  }

  async one(): Promise<void> {
    const number = this.started++;
    const random = generator(derive(this.seed, number));
    const { name, visit } = this.lots[Math.floor(random() * this.lots.length)];
    try {
      await visit({ caller: CALLERS[number % CALLERS.length], name: `visit ${number}`, random });
      count(this.completed, name);
    } catch (error) {
      if (!(error instanceof TurnedAway)) throw error;
    }
  }

  /** Visits a second, with enough of them in flight to keep the workers busy. */
  async capacity(forSeconds: number): Promise<number> {
    const [before, end] = [this.started, performance.now() + forSeconds * 1000];
    const visitor = async (): Promise<void> => {
      while (performance.now() < end) await this.one();
    };
    const { seconds } = await timed(() =>
      Promise.all(Array.from({ length: GAUGE.inFlight }, visitor)),
    );
    return (this.started - before) / seconds;
  }

  /** Starts visits at random moments, whether or not earlier ones have ended. */
  async offer(perSecond: number, seconds: number, random: () => number): Promise<void> {
    const start = performance.now();
    const visits: Promise<void>[] = [];
    for (let at = 0; at < seconds; at -= Math.log(1 - random()) / perSecond) {
      const early = start + at * 1000 - performance.now();
      if (early > 0) await sleep(early);
      visits.push(this.one());
    }
    await Promise.all(visits);
  }
}

/** About two faults a minute, of which every third is the database's. */
async function hurt(deployment: Deployment, seconds: number, random: () => number): Promise<Row> {
  const { replicas } = deployment;
  const faults = Math.max(3, Math.round(seconds / 30));
  const moments = Array.from({ length: faults }, () => random() * seconds).sort((a, b) => a - b);
  const [start, done] = [performance.now(), new Map<string, number>()];
  for (const [index, at] of moments.entries()) {
    await sleep(Math.max(0, start + at * 1000 - performance.now()));
    const name = index % 3 === 1 ? 'database restart' : 'kill -9';
    console.error(`${Math.round(at)} s: ${name}`);
    count(done, name);
    if (name === 'kill -9') await replicas[Math.floor(random() * replicas.length)].killAndRestart();
    else await deployment.restartDatabase();
  }
  return { work: 'Faults', result: listed(done) };
}

async function watchHealth(replica: Replica, seconds: number): Promise<Finding> {
  const probes = await probeHealth(replica.service.url, seconds);
  const times = probes.filter(({ from, to }) => !replica.wasDown(from, to)).map((p) => p.seconds);
  const [median, high, most] = [0.5, 0.99, 1].map((share) => percentile(times, share));
  return {
    work: '`/healthz`: median; 99th percentile; slowest',
    result: `${[median, high, most].map((time) => Math.round(1000 * time)).join('; ')} ms`,
    met: high < PROBE_SECONDS,
  };
}

/** Starts after the last kill. The first third of its time is the warm-up. */
async function watchMemory(replica: Replica, from: number, to: number): Promise<Finding> {
  await sleep(from * 1000);
  const samples: number[] = [];
  for (const end = performance.now() + (to - from) * 1000; performance.now() < end;) {
    if (!replica.wasDown()) samples.push(replica.service.megabytes().now);
    await sleep(1000);
  }
  const medians = (parts: number): number[] =>
    Array.from({ length: parts }, (_, part) => {
      const [first, last] = [part, part + 1].map((edge) => (samples.length * edge) / parts);
      return percentile(samples.slice(first, last), 0.5);
    });
  const [, middle, last] = medians(3);
  return {
    work: 'Median memory in each sixth of the time after the faults',
    result: `${medians(6).map(Math.round).join(', ')} MB`,
    met: last <= (1 + MEMORY_GROWTH) * middle,
  };
}

export async function soak(
  deployment: Deployment,
  { seconds, faultSeconds, seed }: { seconds: number; faultSeconds: number; seed: number },
): Promise<Finding[]> {
  const { replicas } = deployment;
  const client = new Client(replicas);
  const ledger = new Ledger(client, CALLERS);
  const features = await replicas[0].service.call<Features>('/openapi.json');
  await client.insist({ caller: CALLERS[0], route: 'GET /v1/jobs' });
  const mix = await errands(client, ledger, features, CALLERS[0]);
  const visits = new Visits(mix, derive(seed, 0));
  await visits.capacity(GAUGE.warmSeconds);
  const capacity = await visits.capacity(GAUGE.seconds);
  console.error(`Capacity is ${capacity.toFixed(1)} visits a second. The soak begins.`);
  for (const counts of [visits.completed, client.answered, client.refused]) counts.clear();

  const [faults, health, memory] = await Promise.all([
    hurt(deployment, faultSeconds, generator(derive(seed, 1))),
    Promise.all(replicas.map((replica) => watchHealth(replica, seconds))),
    Promise.all(replicas.map((replica) => watchMemory(replica, faultSeconds, seconds))),
    visits.offer(OVERLOAD * capacity, seconds, generator(derive(seed, 2))),
  ]);
  const shed = (client.refused.get('busy') ?? 0) + (client.refused.get('too_many_queued') ?? 0);
  const calls = {
    work: 'Calls, under real overload',
    result: `${total(client.answered)} answered. Not taken: ${listed(client.refused)}`,
    met: shed >= LEAST_SHED * (shed + total(client.answered)),
  };

  console.error('A light caller, alone and beside a flood.');
  const fairness = await besideAFlood(client, ledger, CALLERS, generator(derive(seed, 3)));

  console.error('Auditing, after a last kill.');
  await Promise.all(replicas.map((replica) => replica.killAndRestart()));
  await ledger.audit().catch((error: unknown) => {
    if (!(error instanceof TurnedAway)) throw error;
    ledger.expect(false, 'the audit could not read the store');
  });
  client.close();
  const [jobs, campaigns] = [ledger.jobs, ledger.campaigns].map(
    (entries) => [...entries.values()].filter(({ id }) => id).length,
  );
  return [
    {
      work: 'Visits a second: capacity; offered',
      result: `${capacity.toFixed(1)}; ${(OVERLOAD * capacity).toFixed(1)}`,
    },
    {
      work: 'Visits completed, of every kind',
      result: listed(visits.completed),
      met: mix.every(({ name }) => visits.completed.has(name)),
    },
    calls,
    faults,
    {
      work: 'Acknowledged',
      result: `${jobs} jobs, ${ledger.reruns} of those kept run again, and ${campaigns} campaigns`,
    },
    { work: 'Lost or done twice', result: listed(ledger.breaches), met: !ledger.breaches.size },
    { work: '500s and other wrong answers', result: listed(client.wrong), met: !client.wrong.size },
    ...fairness,
    ...memory,
    ...health,
  ];
}
