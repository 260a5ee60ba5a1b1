import { checkSizes } from '../../engine/model/limits.js';
import type { PooledContext } from '../../engine/planning/computation/context.js';
import type { Runner, WorkerFile } from '../../threads/shared/tasks.js';
import type { Checkable } from './html/check.js';
import type { REPORT_TASKS } from './html/tasks.js';

const REPORT_WORKER: WorkerFile<typeof REPORT_TASKS> = { name: 'report' };

/** Checking and drawing are brief, so they take the quick lane. */
export function reportRunner({ pool, abandon }: PooledContext): Runner<typeof REPORT_TASKS> {
  abandon?.throwIfAborted();
  return pool.runner(REPORT_WORKER, 'quick');
}

/** Checks that a plan belongs to its problem, and returns the grid step for quick evaluations. */
export function checkedStep(request: Checkable, context: PooledContext): Promise<number> {
  checkSizes(request);
  return reportRunner(context).run('checkReport', request);
}
