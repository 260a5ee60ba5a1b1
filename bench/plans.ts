// Plans through HTTP on two workers, with the longest wait for /healthz meanwhile.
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

async function measure(service: Service, problem: Problem): Promise<string> {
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

export function planRow([name, problem]: Named): Promise<Row> {
  return withWarmService(2, async (service) => ({
    work: `Plan: ${name}, ${problem.network.nodes.length} people`,
    result: `${await measure(service, problem)}; ${service.megabytes().peak.toFixed(0)} MB`,
  }));
}

export async function* run(problems: Named[]): AsyncGenerator<Row> {
  for (const problem of problems) yield planRow(problem);
}
