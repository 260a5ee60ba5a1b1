// Computes a job with the same calls as the synchronous routes make, and with more time.
import { JOB_KINDS, kindsOf, type JobRequest, type JobResult } from '../../../schemas/job.js';
import { refusal, Refusal, retold } from '../../common/messages/refusal.js';
import { checkEvaluation, checkPlan } from '../../engine/planning/check.js';
import { compare } from '../../engine/planning/comparing/compare.js';
import { checkComparison } from '../../engine/planning/comparing/scenarios.js';
import type { Context } from '../../engine/planning/computation/context.js';
import { evaluate } from '../../engine/planning/evaluate.js';
import { plan } from '../../engine/planning/plan.js';
import { checkReview, review } from '../../engine/planning/reviewing/review.js';
import type { StoreSettings } from '../database/settings.js';

const DEFAULT_SECONDS = 3600;

function forJob(context: Omit<Context, 'timeLimit'>, settings: StoreSettings): Context {
  const maxSeconds = settings.JOB_TIME_LIMIT_SECONDS;
  const timeLimit = { defaultSeconds: Math.min(DEFAULT_SECONDS, maxSeconds), maxSeconds };
  return { ...context, timeLimit, synchronousSeconds: undefined };
}

/** Does the kind of work that a request names. A refusal's pointers are given that kind as a prefix. */
async function byKind<Value>(
  request: JobRequest,
  work: { [Kind in keyof JobResult]-?: (body: Required<JobRequest>[Kind]) => Promise<Value> },
): Promise<Value> {
  const [kind, another] = kindsOf(request);
  if (!kind || another) {
    throw refusal('exactly_one', '', { fields: [...JOB_KINDS] });
  }
  try {
    return await work[kind](request[kind] as never);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw retold(error, (one) => ({ ...one, pointer: `/${kind}${one.pointer}` }));
  }
}

export async function checkJob(
  request: JobRequest,
  settings: StoreSettings,
  context: Context,
): Promise<void> {
  await byKind<unknown>(request, {
    plan: async (body) => checkPlan(body, forJob(context, settings)),
    evaluation: async (body) => checkEvaluation(body, forJob(context, settings)),
    comparison: async (body) => checkComparison(body, forJob(context, settings)),
    review: async (body) => checkReview(body, forJob(context, settings)),
  });
}

export function computeJob(
  request: JobRequest,
  settings: StoreSettings,
  context: Omit<Context, 'timeLimit'>,
): Promise<JobResult> {
  return byKind<JobResult>(request, {
    plan: async (body) => ({ plan: await plan(body, forJob(context, settings)) }),
    evaluation: async (body) => ({ evaluation: await evaluate(body, forJob(context, settings)) }),
    comparison: async (body) => ({ comparison: await compare(body, forJob(context, settings)) }),
    review: async (body) => ({ review: await review(body, forJob(context, settings)) }),
  });
}
