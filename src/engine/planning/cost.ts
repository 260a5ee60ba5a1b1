// How long a plan or an evaluation takes: foretold from the problem, or from how it has gone so far.
// The figures are fitted to the benchmark's networks, and are good to a factor of two or three.
import type { Options } from '../../../schemas/problem.js';
import { HISTORIES_PER_BATCH } from '../model/codes.js';
import { seatsLeft, workPerHistory, type FlatModel } from '../model/model.js';
import { hasShortlists } from '../policy/shortlist.js';
import type { Context } from './computation/context.js';
import type { Computation } from './computation/computation.js';
import type { Allocation } from './search/allocation.js';

export type Purpose = 'plan' | 'evaluation';

/** A large grid is searched locally, at about this many points. */
const POINTS_SEARCHED = 300;
const PAPER_POINTS = 245;
/**
 * A task is small if its points times its work for each history is under this much for each second
 * allowed. It is then refused only if filling seats would alone take this many times too long.
 */
const SMALL = { work: 2e6, leeway: 2 };
/**
 * The seconds that a plan of the paper's grid takes on two cores for each unit of work for a
 * history, where reach is local.
 */
const SECONDS_PER_WORK = 30e-6;
/** Where everyone is reached, it takes this much more. */
const WIDE_REACH = 1.5;
/** With reinforcement, simulating takes this many times as long. */
const REINFORCED = 2;
/** The seconds on two cores to choose one place in a reinforced policy's order, and what each unit of work adds. */
const SECONDS_PER_PLACE = { plain: 3e-4, work: 2e-8 };
/** A plan makes about this many orders where reinforcement is its only unknown, and this many more on the paper's grid. */
const PLAN_ORDERS = { least: 12, more: 50 };
/** The seconds on two cores to fill one seat, and what each class of the quotas and each person in each fair group add. */
const SECONDS_PER_PICK = { plain: 6e-6, class: 5e-8, fairCell: 1.2e-9 };
/** A plan with many seats plays about this many batches. */
const PLAN_BATCHES = 400;
/** With a shortlist, fairness looks at about this many people for each seat. */
const SHORTLISTED_PER_SEAT = 10;
const BY_EFFORT = { fast: 0.4, standard: 1, thorough: 8 };
/** An evaluation gives each point its own reference, and a plan makes about this many policies in all. */
const PLAN_POLICIES = 40;

export interface Task {
  purpose: Purpose;
  model: FlatModel;
  points: number;
  effort: Options['effort'];
}

/** The seconds that a plan of the paper's grid spends on filling seats, in its openings and in its histories. */
function secondsToFillSeats(model: FlatModel): number {
  const { people, seats, quotas, fairness } = model;
  const looked = hasShortlists(model)
    ? Math.min(people, SHORTLISTED_PER_SEAT * seatsLeft(model))
    : people;
  const each =
    SECONDS_PER_PICK.plain +
    SECONDS_PER_PICK.class * (quotas?.classGroups.length ?? 0) +
    SECONDS_PER_PICK.fairCell * looked * (fairness?.weights.length ?? 0);
  const laterSeats = seatsLeft(model) - seats;
  return each * (PLAN_POLICIES * seats + PLAN_BATCHES * HISTORIES_PER_BATCH * laterSeats);
}

/** The seconds spent on making the orders of policies with reinforcement. An evaluation makes one for most points. */
function secondsToOrder({ purpose, model }: Task, points: number): number {
  if (model.reinforcement.max === 0) return 0;
  const searched = Math.min(points, 3 * PAPER_POINTS);
  const orders =
    purpose === 'plan'
      ? Math.min(4 * points, PLAN_ORDERS.least) +
        (PLAN_ORDERS.more * Math.min(points, PAPER_POINTS)) / PAPER_POINTS
      : searched;
  const each = SECONDS_PER_PLACE.plain + SECONDS_PER_PLACE.work * workPerHistory(model);
  return orders * seatsLeft(model) * each;
}

/** Whether it is likely to end within so many seconds. The answer depends on the request alone. */
export async function isLikelyToEnd(
  task: Task,
  seconds: number,
  context: Context,
): Promise<boolean> {
  const { purpose, model, effort = 'standard' } = task;
  const points = Math.min(task.points, POINTS_SEARCHED);
  const work = workPerHistory(model) * (model.reinforcement.max > 0 ? REINFORCED : 1);
  const breadth = (points / PAPER_POINTS + 0.2) * (purpose === 'plan' ? 1 / 1.2 : 2);
  const filling =
    (secondsToFillSeats(model) * breadth + secondsToOrder(task, task.points)) * BY_EFFORT[effort];
  if (work * points <= SMALL.work * seconds) return filling <= SMALL.leeway * seconds;
  const ifLocal = SECONDS_PER_WORK * work * breadth * BY_EFFORT[effort];
  if (ifLocal + filling > seconds) return false;
  const reached = await context.runner.run('shareReached', model);
  return ifLocal * (1 + WIDE_REACH * reached) + filling <= seconds;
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
