// Plans through HTTP on two workers, alone or taking turns with another build.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Plan } from '../schemas/plan.js';
import type { Problem } from '../schemas/problem.js';
import type { Row } from './row.js';
import { percentile, timed, withWarmService, type Service } from './service.js';

export type Named = [name: string, problem: Problem];

export const SEEDS = [1, 2, 3];

export interface Run {
  seconds: number;
  cpuSeconds: number;
  value: Plan;
}

export async function timePlan(service: Service, problem: Problem, seed: number): Promise<Run> {
  const options = { ...problem.options, seed, timeLimitSeconds: 280 };
  const before = service.cpuSeconds();
  const run = await timed(() => service.call<Plan>('/v1/plans', { ...problem, options }));
  return { ...run, cpuSeconds: service.cpuSeconds() - before };
}

export function meanOf(runs: Run[], figure: (run: Run) => number): number {
  return runs.reduce((sum, run) => sum + figure(run), 0) / runs.length;
}

function summary(runs: Run[]): string {
  const plans = runs.map(({ value }) => value);
  const ratios = plans.map(({ worstCase }) => worstCase.ratio);
  const error = Math.max(...plans.map(({ worstCase }) => worstCase.standardError));
  const unfinished = plans.filter(({ convergence }) => convergence.stopReason !== 'converged');
  return [
    `${meanOf(runs, ({ seconds }) => seconds).toFixed(2)} s`,
    `${meanOf(runs, ({ cpuSeconds }) => cpuSeconds).toFixed(2)} CPU s`,
    `ratio ${Math.min(...ratios).toFixed(3)}–${Math.max(...ratios).toFixed(3)} ± ${error.toFixed(4)}`,
    ...(unfinished.length > 0 ? [`${unfinished.length} did not converge`] : []),
  ].join('; ');
}

/** The reference's spread at a point, by an evaluation there. Plans' own worst points may differ. */
async function referenceAt(service: Service, problem: Problem, { value }: Run): Promise<number> {
  const { worstCase } = await service.call<Pick<Plan, 'worstCase'>>('/v1/evaluations', {
    ...problem,
    subject: { baseline: 'degree' },
    parameters: value.worstCase.parameters,
    options: { seed: value.seed, timeLimitSeconds: 280 },
  });
  return worstCase.referenceSpread.mean;
}

/** The services take turns, so that a machine whose speed drifts favours neither. */
async function sideBySide(ours: Service, other: Service, problem: Problem): Promise<string> {
  const [own, others]: Run[][] = [[], []];
  let reference = 0;
  for (const seed of SEEDS) {
    const theirs = await timePlan(other, problem, seed);
    others.push(theirs);
    own.push(await timePlan(ours, problem, seed));
    reference +=
      (await referenceAt(ours, problem, theirs)) / (await referenceAt(other, problem, theirs));
  }
  const speed = (time: 'seconds' | 'cpuSeconds'): string =>
    (meanOf(others, (run) => run[time]) / meanOf(own, (run) => run[time])).toFixed(1);
  const ratio = (runs: Run[]): number => meanOf(runs, ({ value }) => value.worstCase.ratio);
  const differences = [
    `${speed('seconds')} times as fast, and ${speed('cpuSeconds')} by CPU`,
    `ratio ${(ratio(own) - ratio(others)).toFixed(4)}`,
    `reference ${(100 * (reference / SEEDS.length - 1)).toFixed(2)}%`,
  ];
  return `${summary(own)}. The other build: ${summary(others)}; ${other.megabytes().peak.toFixed(0)} MB. Against it: ${differences.join('; ')}`;
}

async function alone(service: Service, problem: Problem): Promise<string> {
  const waits: number[] = [];
  const finished = new AbortController();
  const probing = (async () => {
    for (; !finished.signal.aborted; await sleep(50))
      waits.push((await timed(() => service.call('/healthz'))).seconds);
  })();
  const runs: Run[] = [];
  try {
    for (const seed of SEEDS) runs.push(await timePlan(service, problem, seed));
  } finally {
    finished.abort();
    await probing;
  }
  return `${summary(runs)}; /healthz ${(1000 * percentile(waits, 1)).toFixed(0)} ms at most`;
}

/** `against` is the folder of another build. */
export function planRow([name, problem]: Named, against?: string): Promise<Row> {
  return withWarmService(2, async (ours) => {
    const result = against
      ? await withWarmService(2, (other) => sideBySide(ours, other, problem), against)
      : await alone(ours, problem);
    return {
      work: `Plan: ${name}, ${problem.network.nodes.length} people`,
      result: `${result}; ${ours.megabytes().peak.toFixed(0)} MB`,
    };
  });
}

export async function* run(problems: Named[], against?: string): AsyncGenerator<Row> {
  for (const problem of problems) yield planRow(problem, against);
}
