// A review of staff's work, and planning again with what it taught. The survey's answers never enter the work.
import type { Review, ReviewRequest } from '../../schemas/review.js';
import type { TypedRange, Work } from '../../schemas/work.js';
import { rangesIn } from './newer-survey.js';
import { begin } from './record.js';
import { stateOf } from './state.js';
import { amend, setRange, standingOf, USUAL_SEED } from './work.js';

export type Survey = Pick<ReviewRequest, 'heard' | 'afterSteps'>;

export function reviewRequestOf(work: Work, { heard, afterSteps }: Survey = {}): ReviewRequest {
  const { problem, history, endedEarly } = standingOf(work);
  return {
    ...problem,
    history,
    heard,
    // When later rounds are called off, the message still has until the end date.
    afterSteps: afterSteps ?? (endedEarly ? problem.model.totalSteps : undefined),
    options: { ...problem.options, seed: problem.options?.seed ?? USUAL_SEED },
  };
}

/** The ranges that a review has changed. */
function learntRanges(work: Work, { model }: Review): TypedRange[] {
  const old = new Set(rangesIn(work.record.start.model).map((range) => JSON.stringify(range)));
  return rangesIn(model).filter((range) => !old.has(JSON.stringify(range)));
}

/** The same campaign with the review's ranges. They count as staff's own, so they outlast a newer survey of ties. */
export function withLearnt(work: Work, review: Review): Work {
  return amend(learntRanges(work, review).reduce(setRange, work), { model: review.model });
}

/** A campaign that has yet to begin, with the same people and terms, and the review's ranges. */
export function nextTime(work: Work, review: Review): Work {
  const { record, plan, ...rest } = withLearnt(work, review);
  const { underWay, ...terms } = record.start;
  const { problem, unavailable } = stateOf(record);
  const fresh = begin({ ...terms, network: problem.network });
  return { ...rest, record: { ...fresh, unavailable }, registers: [] };
}
