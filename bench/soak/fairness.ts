// How long a light caller waits for a job beside a caller who floods the queue, and how long alone.
// Both send the same job, so that the ratio counts in jobs and says little about the machine.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../../schemas/job.js';
import { paperProblem } from '../../src/engine/examples/problems.js';
import { digest } from '../../src/service/database/rows.js';
import type { Finding } from '../row.js';
import { percentile, timed } from '../service.js';
import type { Client } from './client.js';
import type { JobEntry, Ledger } from './ledger.js';

/** How many unfinished jobs the flooding caller keeps. */
export const FLOOD = 12;
const TRIES = 15;
const REQUEST = { plan: { ...paperProblem(), options: { seed: 1, effort: 'fast' } } };

export async function besideAFlood(
  client: Client,
  ledger: Ledger,
  [light, heavy]: string[],
  random: () => number,
): Promise<Finding[]> {
  async function run(caller: string): Promise<Job> {
    const entry: JobEntry = { caller, request: digest(REQUEST) };
    const externalId = `turn ${ledger.jobs.size}`;
    ledger.jobs.set(externalId, entry);
    const body = { ...REQUEST, externalId };
    entry.id = (await client.ask<Job>({ caller, route: 'POST /v1/jobs', body })).id;
    return ledger.follow(entry);
  }

  async function lightJobs(): Promise<{ jobs: Job[]; median: number }> {
    const runs = [];
    while (runs.length < TRIES) {
      // Without a pause, each job would be sent just as a place had been filled.
      await sleep(random() * 1000 * (runs.at(-1)?.seconds ?? 1));
      runs.push(await timed(() => run(light)));
    }
    const times = runs.map(({ seconds }) => seconds);
    return { jobs: runs.map(({ value }) => value), median: percentile(times, 0.5) };
  }

  const alone = await lightJobs();
  const flooded: Job[] = [];
  let isFlooding = true;
  const flood = Array.from({ length: FLOOD }, async () => {
    while (isFlooding) flooded.push(await run(heavy));
  });
  const beside = await lightJobs().finally(() => (isFlooding = false));
  await Promise.all(flood);

  const overtaking = beside.jobs.map(
    ({ createdAt, startedAt = '' }) =>
      flooded.filter(({ startedAt: at = '' }) => createdAt < at && at < startedAt).length,
  );
  const [median, most] = [0.5, 1].map((share) => percentile(overtaking, share));
  return [
    {
      work: `A light caller's median wait for a result: alone; beside ${FLOOD} of another's jobs`,
      result: `${alone.median.toFixed(2)} s; ${beside.median.toFixed(2)} s, or ${(beside.median / alone.median).toFixed(1)} times`,
    },
    {
      work: "The other's jobs that started while it waited: median; most",
      result: `${median}; ${most}`,
      // One may have been claimed just as the light caller's job was being stored.
      met: median === 0 && most <= 1,
    },
  ];
}
