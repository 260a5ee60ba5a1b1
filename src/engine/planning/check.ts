// Validates a request in full, without computing its answer.
import type { PlanRequest } from '../../../schemas/plan.js';
import { refusal } from '../../common/messages/refusal.js';
import type { Compiled } from '../model/compile.js';
import { ParameterGrid } from '../model/grid.js';
import { checkSizes } from '../model/limits.js';
import type { FlatModel } from '../model/model.js';
import type { Context } from './computation/context.js';
import type { EvaluationTask, PreparedEvaluation } from '../tasks/prepare.js';
import { isLikelyToEnd, type Task } from './cost.js';
import { checkMethod } from './search/solve.js';

const USUAL_TIME_LIMIT = 25;

async function checkSynchronous(task: Task, context: Context): Promise<void> {
  const { synchronousSeconds = Infinity, sharedBy = 1 } = context;
  const seconds = Math.max(USUAL_TIME_LIMIT, synchronousSeconds) / sharedBy;
  if (await isLikelyToEnd(task, seconds, context)) return;
  throw refusal('use_a_job', '/network');
}

function gridPoints(model: FlatModel, { options }: PlanRequest): number {
  return new ParameterGrid(model, options?.gridStep).size;
}

export async function checkPlan(request: PlanRequest, context: Context): Promise<Compiled> {
  checkSizes(request);
  const compiled = await context.runner.run('preparePlan', request);
  const [{ model }, { method, effort } = {}] = [compiled, request.options];
  const points = gridPoints(model, request);
  checkMethod(method, model, points);
  await checkSynchronous({ purpose: 'plan', model, points, effort }, context);
  return compiled;
}

export async function checkEvaluation(
  request: EvaluationTask,
  context: Context,
): Promise<PreparedEvaluation> {
  checkSizes(request);
  const prepared = await context.runner.run('prepareEvaluation', request);
  const [{ model }, { effort } = {}] = [prepared, request.options];
  const points = prepared.point ? 1 : gridPoints(model, request);
  await checkSynchronous({ purpose: 'evaluation', model, points, effort }, context);
  return prepared;
}
