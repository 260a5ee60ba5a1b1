import type { Options } from '../../../../schemas/problem.js';
import type { Progress } from '../../../../schemas/progress.js';
import type { Pool } from '../../../threads/pool.js';
import type { EngineRunner } from './runner.js';

/** What a plan or an evaluation needs from whoever runs it. */
export interface Context {
  runner: EngineRunner;
  /** The time limit of a request that names none, and the most that one may name. */
  timeLimit: { defaultSeconds: number; maxSeconds: number };
  /** This is set for a synchronous call, which refuses a problem too large for so many seconds. */
  synchronousSeconds?: number;
  /** How many computations share that call, if several do. */
  sharedBy?: number;
  /**
   * This says that nobody wants the answer any more. The work stops, and rejects with the signal's
   * reason.
   */
  abandon?: AbortSignal;
  /** This asks the work to stop soon, and to return the best result so far. */
  cancel?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** The context of work that also needs workers other than the engine's, as an import and a report do. */
export interface PooledContext extends Context {
  pool: Pool;
}

export function secondsAllowed(options: Options | undefined, { timeLimit }: Context): number {
  return Math.min(options?.timeLimitSeconds ?? timeLimit.defaultSeconds, timeLimit.maxSeconds);
}
