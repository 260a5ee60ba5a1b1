// How a campaign went: what was counted, what those who came can reach, and the intervals for next time.
import type { Warning } from '../../../../schemas/common.js';
import type { Estimate, Outlook } from '../../../../schemas/outcome.js';
import type { Review, ReviewRequest } from '../../../../schemas/review.js';
import { refusal } from '../../../common/messages/refusal.js';
import { warning } from '../../../common/messages/warning.js';
import { keyFor } from '../../../common/random.js';
import { axesOf, type Point } from '../../model/axes.js';
import { countCascades, countCells, ELSEWHERE, openAxes } from '../../model/cells.js';
import { mapEnds } from '../../model/grid.js';
import { checkSizes } from '../../model/limits.js';
import { workPerHistory } from '../../model/model.js';
import { wilson } from '../../model/wilson.js';
import type { PreparedReview } from '../../review/prepare.js';
import { Computation } from '../computation/computation.js';
import type { Context } from '../computation/context.js';
import { closeEstimate } from '../sampling/statistics.js';
import { changesIn, pushedWarnings, withChanges, type Change } from './learnt.js';
import { narrow } from './narrow.js';

const OUTLOOK_BATCHES = { least: 4, most: 256 };
/** The seconds on two cores for each cascade and unit of work, and for each cell and answer. They are good to a factor of three. */
const SECONDS = { cascade: 1.5e-7, answer: 1e-7, usuallyAllowed: 25 };
/** The outlooks cost about as much as so many cascades. */
const OUTLOOK_CASCADES = 10;

async function spreadAt(
  { dispatcher, seed, effort }: Computation,
  point: Point,
  mostBatches: number,
): Promise<Estimate> {
  const part = { stream: keyFor(seed, 'measure'), point, withGroups: false };
  const order = { sort: 'score', units: 1, urgency: 'wanted' } as const;
  const spreads: number[] = [];
  for (let done = 0, wanted = OUTLOOK_BATCHES.least; ; done = wanted, wanted *= 2) {
    const scores = Array.from({ length: wanted - done }, (_, at) =>
      // Every round has been held, so the one subject's schedules are empty.
      dispatcher.run('score', { ...part, batch: done + at, schedules: [new Int32Array()] }, order),
    );
    for (const score of await Promise.all(scores)) spreads.push(...score.spreads);
    const spread = closeEstimate(Float64Array.from(spreads));
    const isPrecise = spread.standardError <= (effort.spreadError / 2) * spread.mean;
    if (isPrecise || wanted >= mostBatches) return spread;
  }
}

/** The outlook of those who came, within the problem's intervals as some changes leave them. */
async function outlookOf(
  computation: Computation,
  changes: Change[] = [],
  mostBatches = OUTLOOK_BATCHES.most,
): Promise<Outlook> {
  const axes = axesOf(computation.model);
  const spreads = mapEnds(computation.grid.ends(), (point, end) => {
    const moved = [...point];
    for (const { axis, interval } of changes) {
      // Which end of an axis belongs to which end of an outlook is the grid's to say.
      const sameEnd = point[axis] === axes[axis].min ? interval.min : interval.max;
      moved[axis] = end === 'middle' ? (interval.min + interval.max) / 2 : sameEnd;
    }
    return spreadAt(computation, moved, mostBatches);
  });
  const [low, middle, high] = await Promise.all([spreads.low, spreads.middle, spreads.high]);
  return { low, middle, high };
}

type Lesson = Partial<Pick<Review, 'model' | 'outlook' | 'outlookBefore' | 'fit' | 'elsewhere'>> & {
  warnings: Warning[];
};

async function learn(
  computation: Computation,
  prepared: PreparedReview,
  before: Review,
): Promise<Lesson> {
  const { survey, model, counts } = prepared;
  if (!survey)
    return counts.survey
      ? { fit: 'consistent', elsewhere: ELSEWHERE, warnings: [] }
      : { warnings: [] };
  computation.tellProgress({ phase: 'searching' });
  const narrowed = await narrow(computation, survey);
  if (!narrowed) return { fit: 'poor', elsewhere: ELSEWHERE, warnings: [warning('poor_fit')] };

  const elsewhere = narrowed[narrowed.length - 1];
  const changes = changesIn(narrowed, prepared);
  const lesson = {
    fit: 'consistent' as const,
    elsewhere: elsewhere.interval,
    warnings: pushedWarnings(changes, elsewhere),
  };
  if (changes.length === 0) {
    if (openAxes(model).length > 0)
      lesson.warnings.push(warning('nothing_narrowed', { asked: survey.respondents.length }));
    return lesson;
  }
  computation.tellProgress({ phase: 'measuring', fraction: 0.9 });
  return {
    ...lesson,
    model: withChanges(before.model, changes),
    outlook: await outlookOf(computation, changes),
    outlookBefore: before.outlook,
  };
}

async function makeReview(
  computation: Computation,
  prepared: PreparedReview,
  { model }: ReviewRequest,
): Promise<Review> {
  const { invitations, takenUp } = prepared.counts.turnout;
  const counted: Review = {
    seed: computation.seed,
    ...prepared.counts,
    outlook: await outlookOf(computation, [], OUTLOOK_BATCHES.least),
    model: invitations > 0 ? { ...model, attendance: wilson(takenUp, invitations) } : model,
    stopReason: 'converged',
    warnings: prepared.warnings,
  };
  let lesson: Lesson = { warnings: [] };
  await computation.whileThereIsTime(1, async () => {
    counted.outlook = await outlookOf(computation);
    lesson = await learn(computation, prepared, counted);
  });
  const { cutShort } = computation;
  if (cutShort && prepared.counts.survey)
    lesson.warnings.push(
      warning(cutShort === 'cancelled' ? 'review_cancelled' : 'review_out_of_time'),
    );
  return {
    ...counted,
    ...lesson,
    stopReason: cutShort ?? 'converged',
    warnings: [...lesson.warnings, ...counted.warnings],
  };
}

function secondsFor({ model, survey }: PreparedReview): number {
  const cascades = OUTLOOK_CASCADES + (survey ? countCascades(survey.cells) : 0);
  const answers = survey ? countCells(survey.cells) * survey.respondents.length : 0;
  return SECONDS.cascade * cascades * workPerHistory(model) + SECONDS.answer * answers;
}

/** Validates a request in full, without computing its answer. */
export async function checkReview(
  request: ReviewRequest,
  context: Context,
): Promise<PreparedReview> {
  checkSizes(request);
  const prepared = await context.runner.run('prepareReview', request);
  const { synchronousSeconds = Infinity } = context;
  if (secondsFor(prepared) > Math.max(SECONDS.usuallyAllowed, synchronousSeconds))
    throw refusal('use_a_job', '/network');
  return prepared;
}

export async function review(request: ReviewRequest, context: Context): Promise<Review> {
  const startedAt = Date.now();
  const prepared = await checkReview(request, context);
  const computation = new Computation(prepared, request.options ?? {}, context, startedAt);
  return computation.run(() => makeReview(computation, prepared, request));
}
