import type { FastifyInstance } from 'fastify';
import type { JobKind } from '../../../schemas/job.js';
import { Refusal } from '../../common/messages/refusal.js';

export interface SolverRun {
  kind: JobKind | 'invitation' | 'interview';
  /** A stop reason or an error code: one of a few fixed words, never a caller's text. */
  outcome: string;
  seconds: number;
}

/** Counts a synchronous computation in the metrics, by how it ended. */
export async function observed<Value>(
  app: FastifyInstance,
  kind: SolverRun['kind'],
  work: Promise<Value>,
  outcomeOf: (value: Value) => string,
): Promise<Value> {
  const start = performance.now();
  const observe = (outcome: string): void =>
    app.observeSolver({ kind, outcome, seconds: (performance.now() - start) / 1000 });
  try {
    const value = await work;
    observe(outcomeOf(value));
    return value;
  } catch (error) {
    observe(error instanceof Refusal ? error.code : 'failed');
    throw error;
  }
}
