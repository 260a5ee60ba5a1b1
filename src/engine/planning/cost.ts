// How long a plan or an evaluation takes: foretold from the problem, or from how it has gone so far.
// The figures are fitted to the benchmark's networks, and are good to a factor of two or three.
import type { Options } from '../../../schemas/problem.js';
import { workPerHistory, type FlatModel } from '../model/model.js';
import type { Context } from './computation/context.js';
import type { Computation } from './computation/computation.js';
import type { Allocation } from './search/allocation.js';

export type Purpose = 'plan' | 'evaluation';

/** A large grid is searched locally, at about this many points. */
const POINTS_SEARCHED = 300;
const PAPER_POINTS = 245;
/**
 * A task is always accepted if its points times its work for each history is under this much for
 * each second allowed.
 */
const WORK_ALWAYS_TAKEN = 2e6;
/**
 * The seconds that a plan of the paper's grid takes on two cores for each unit of work for a
 * history, where reach is local.
 */
const SECONDS_PER_WORK = 30e-6;
/** Where everyone is reached, it takes this much more. */
const WIDE_REACH = 1.5;
const BY_EFFORT = { fast: 0.4, standard: 1, thorough: 8 };
/** An evaluation gives each point its own reference, and a plan makes about this many policies in all. */
const PLAN_POLICIES = 40;

export interface Task {
  purpose: Purpose;
  model: FlatModel;
  points: number;
  effort: Options['effort'];
}

/** Whether it is likely to end within so many seconds. The answer depends on the request alone. */
export async function isLikelyToEnd(
  task: Task,
  seconds: number,
  context: Context,
): Promise<boolean> {
  const { purpose, model, effort = 'standard' } = task;
  const points = Math.min(task.points, POINTS_SEARCHED);
  const work = workPerHistory(model);
  if (work * points <= WORK_ALWAYS_TAKEN * seconds) return true;
  const breadth = (points / PAPER_POINTS + 0.2) * (purpose === 'plan' ? 1 / 1.2 : 2);
  const ifLocal = SECONDS_PER_WORK * work * breadth * BY_EFFORT[effort];
  if (ifLocal > seconds) return false;
  return ifLocal * (1 + WIDE_REACH * (await context.runner.run('shareReached', model))) <= seconds;
}

/** The time that work which was cut short would have taken, at the pace and the noise that it met. */
export function secondsNeeded(
  purpose: Purpose,
  computation: Computation,
  allocation: Allocation,
  points = computation.grid.size,
): number {
  const { dispatcher, context, limitSeconds } = computation;
  const searched = Math.min(points, POINTS_SEARCHED);
  const [sweep, game] = [allocation.mostBatches('sweep'), allocation.mostBatches('game')];
  const opens = purpose === 'plan' ? Math.min(searched, PLAN_POLICIES) : searched;
  const contests = purpose === 'plan' ? 1.3 * opens : Math.min(opens, 20);
  const plays = opens * (1 + sweep) + contests * game + allocation.mostBatches('measure');
  const scores = searched * (1 + sweep) * (purpose === 'plan' ? 4 : 2) + 3 * plays;
  const milliseconds =
    opens * dispatcher.paceOf('open') +
    plays * dispatcher.paceOf('play') +
    scores * dispatcher.paceOf('score');
  return Math.max(1.5 * limitSeconds, milliseconds / 1000 / context.runner.concurrency);
}
