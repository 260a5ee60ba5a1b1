// The paper's problem on networks of two sizes, and any problems given, each as a job on a fresh service.
import type { Plan } from '../schemas/plan.js';
import type { Problem } from '../schemas/problem.js';
import { paperProblem } from '../src/engine/examples/problems.js';
import { hubs, school } from './networks.js';
import type { Named } from './plans.js';
import type { Row } from './row.js';
import { finalJob, timed, withStoredService } from './service.js';

interface Measured {
  seconds: number;
  /** The process's peak, and how far that is above what it held before. */
  megabytes: { peak: number; added: number };
  plan: Plan;
}

function measure(problem: Problem): Promise<Measured> {
  return withStoredService({}, async (service) => {
    const before = service.megabytes().now;
    const { seconds, value: job } = await timed(async () =>
      finalJob(service, await service.call('/v1/jobs', { plan: problem })),
    );
    if (!job.result?.plan) throw new Error(`The job ${job.status}: ${job.error?.detail}`);
    const { peak } = service.megabytes();
    return { seconds, megabytes: { peak, added: peak - before }, plan: job.result.plan };
  });
}

function rowOf(name: string, { seconds, megabytes, plan }: Measured, smaller?: Measured): Row {
  const { ratio, standardError } = plan.worstCase;
  const figures = [
    `${seconds.toFixed(1)} s`,
    `${megabytes.peak.toFixed(0)} MB, ${megabytes.added.toFixed(0)} of them added`,
    `ratio ${ratio.toFixed(3)} ± ${standardError.toFixed(4)}, ${plan.convergence.stopReason}`,
  ];
  if (smaller) {
    const [time, memory] = [seconds / smaller.seconds, megabytes.peak / smaller.megabytes.peak];
    figures.push(`${time.toFixed(1)} times the time, ${memory.toFixed(1)} times the memory`);
  }
  return { work: `Job: ${name}`, result: figures.join('; ') };
}

export async function* run(given: Named[]): AsyncGenerator<Row> {
  for (const [name, problem] of given) yield rowOf(name, await measure(problem));
  if (given.length > 0) return;
  for (const generate of [hubs, school]) {
    const smaller = await measure(paperProblem(generate(500, 1)));
    yield rowOf(`${generate.name}, 500 people`, smaller);
    const larger = await measure(paperProblem(generate(5000, 1)));
    yield rowOf(`${generate.name}, 5,000 people`, larger, smaller);
  }
}
