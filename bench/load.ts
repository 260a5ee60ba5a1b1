// Fifty callers who together ask for several times what the service can do, on loopback.
import { once } from 'node:events';
import { Agent, request as httpRequest, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Plan } from '../schemas/plan.js';
import { paperProblem, smallProblem } from '../src/engine/examples/problems.js';
import { probeHealth } from './prober.js';
import type { Row } from './row.js';
import { percentile, timed, withService, type Service } from './service.js';

const CALLERS = 50;
const SECONDS = 60;
const OVERLOAD = 5;

interface Call {
  status: number;
  seconds: number;
}

const milliseconds = (seconds: number): string => `${Math.round(seconds * 1000)} ms`;

/** node:http costs far less than fetch, and the load shares its cores with the service. */
const agent = new Agent({ keepAlive: true, maxFreeSockets: 4096 });

/** A status of 0 is anything but an answer or a refusal that says when to come back. */
async function post(url: string, body: Buffer, caller: number): Promise<Call> {
  const headers = { 'content-type': 'application/json', 'x-api-key': `key-${caller}` };
  const { seconds, value: status } = await timed(async () => {
    const signal = AbortSignal.timeout(30_000);
    const sent = httpRequest(url, { method: 'POST', headers, agent, signal }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    await once(response.resume(), 'end');
    const { statusCode = 0 } = response;
    return statusCode === 200 || response.headers['retry-after'] ? statusCode : 0;
  }).catch(() => ({ seconds: NaN, value: 0 }));
  return { status, seconds };
}

/** Calls a second, with just enough of them in flight to keep the workers busy. */
async function capacity(url: string, body: Buffer): Promise<number> {
  let calls = 0;
  await post(url, body, 0);
  const end = performance.now() + 5000;
  const caller = async (): Promise<void> => {
    for (; performance.now() < end; calls++) await post(url, body, 0);
  };
  const { seconds } = await timed(() => Promise.all([caller(), caller(), caller()]));
  return calls / seconds;
}

/** Starts `work` at a steady rate for the length of the run, whether or not the last has ended. */
async function steadily<Value>(
  perSecond: number,
  offset: number,
  work: () => Promise<Value>,
): Promise<Value[]> {
  const start = performance.now();
  const started: Promise<Value>[] = [];
  for (let at = offset / perSecond; at < SECONDS; at += 1 / perSecond) {
    await sleep(Math.max(0, start + at * 1000 - performance.now()));
    started.push(work());
  }
  return Promise.all(started);
}

async function overload(
  service: Service,
  name: string,
  path: string,
  request: object,
): Promise<Row[]> {
  const [url, body] = [service.url + path, Buffer.from(JSON.stringify(request))];
  const rate = OVERLOAD * (await capacity(url, body));
  const [probes, memory, ...byCaller] = await Promise.all([
    probeHealth(service.url, SECONDS),
    steadily(1, 0, async () => service.megabytes().now),
    ...Array.from({ length: CALLERS }, (_, caller) =>
      steadily(rate / CALLERS, caller / CALLERS, () => post(url, body, caller)),
    ),
  ]);
  const calls = byCaller.flat();
  const times = (...statuses: number[]): number[] =>
    calls.filter(({ status }) => statuses.includes(status)).map(({ seconds }) => seconds);
  const [answered, refused] = [times(200), times(429, 503)];
  const third = (i: number): number =>
    Math.round(Math.max(...memory.slice((i * SECONDS) / 3, ((i + 1) * SECONDS) / 3)));
  const spread = (seconds: number[]): string =>
    `median ${milliseconds(percentile(seconds, 0.5))}, 99th percentile ${milliseconds(percentile(seconds, 0.99))}`;
  return [
    {
      work: `${name}: ${CALLERS} callers for ${SECONDS} s at ${OVERLOAD} times capacity`,
      result: `${answered.length} answered, ${refused.length} refused, ${calls.length - answered.length - refused.length} neither`,
    },
    {
      work: `${name}: slowest answer`,
      result: `${percentile(answered, 1).toFixed(1)} s`,
    },
    { work: `${name}: time to a refusal`, result: spread(refused) },
    {
      work: `${name}: /healthz meanwhile`,
      result: spread(probes.map(({ seconds }) => seconds)),
    },
    {
      work: `${name}: peak memory in each third of the run`,
      result: `${[0, 1, 2].map(third).join(', ')} MB`,
    },
  ];
}

export async function run(): Promise<Row[]> {
  const API_KEYS = Array.from({ length: CALLERS }, (_, i) => `caller-${i}:key-${i}`).join();
  const problem = paperProblem();
  const { policy } = await withService(
    {},
    async (service) => (await service.call<Plan>('/v1/plans', problem)).sampled,
  );
  const loads: [string, string, object][] = [
    ['Plans', '/v1/plans', smallProblem()],
    ['Invitations', '/v1/invitations', { ...problem, policy }],
  ];
  const rows: Row[] = [];
  for (const load of loads) {
    rows.push(...(await withService({ API_KEYS }, (service) => overload(service, ...load))));
  }
  return rows;
}
