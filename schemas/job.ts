import Type, { type Static } from 'typebox';
import { closed, oneOf } from './common.js';
import { Comparison, ComparisonRequest } from './comparison.js';
import { FieldError } from './error.js';
import { Evaluation, EvaluationRequest } from './evaluation.js';
import { followField } from './list.js';
import {
  filterFields,
  MAX_RETENTION_SECONDS,
  moment,
  nameFields,
  pageOf,
  pageQueryFields,
  ResourceId,
} from './page.js';
import { Plan, PlanRequest, type StopReason } from './plan.js';
import { Progress } from './progress.js';
import { Review, ReviewRequest } from './review.js';

const follow = followField(
  'Of a plan job: the policy that its report and its campaign follow, unless they say. sampled by default. For a programme that runs once, choose bestPure.',
);

export const JobRequest = closed(
  {
    plan: Type.Optional(PlanRequest),
    evaluation: Type.Optional(EvaluationRequest),
    comparison: Type.Optional(ComparisonRequest),
    review: Type.Optional(ReviewRequest),
    follow,
    ...nameFields,
    retentionSeconds: Type.Optional(
      Type.Integer({
        minimum: 1,
        maximum: MAX_RETENTION_SECONDS,
        description:
          "Erase it this long after it has finished, if that is sooner than the service's.",
      }),
    ),
  },
  {
    title: 'JobRequest',
    description: 'What to compute: exactly one of plan, evaluation, comparison and review.',
  },
);
export type JobRequest = Static<typeof JobRequest>;

export const JOB_KINDS = ['plan', 'evaluation', 'comparison', 'review'] as const;
export type JobKind = (typeof JOB_KINDS)[number];

/** Lists the kinds of work that a request names. A valid request names exactly one. */
export function kindsOf(request: JobRequest): JobKind[] {
  return JOB_KINDS.filter((kind) => request[kind]);
}

export const JOB_STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'] as const;
export const JobStatus = oneOf(JOB_STATUSES, { description: 'The last three are final.' });
export type JobStatus = Static<typeof JobStatus>;

export const JobResult = closed(
  {
    plan: Type.Optional(Plan),
    evaluation: Type.Optional(Evaluation),
    comparison: Type.Optional(Comparison),
    review: Type.Optional(Review),
  },
  { title: 'JobResult', description: 'The answer, under the name that the request had.' },
);
export type JobResult = Static<typeof JobResult>;

export function stopReasonOf({
  plan,
  evaluation,
  comparison,
  review,
}: JobResult): StopReason | undefined {
  return (plan?.convergence ?? evaluation ?? comparison ?? review)?.stopReason;
}

export const JobError = closed(
  {
    code: Type.String({ description: 'Stable, for programs.' }),
    detail: Type.String(),
    errors: Type.Array(FieldError),
  },
  { title: 'JobError', description: 'Why a job failed.' },
);
export type JobError = Static<typeof JobError>;

const summaryFields = {
  id: ResourceId,
  ...nameFields,
  kind: oneOf(JOB_KINDS),
  follow,
  status: JobStatus,
  seed: Type.Integer({ format: 'int64', description: 'As given, or drawn on acceptance.' }),
  progress: Progress,
  attempts: Type.Integer({ description: 'Runs begun, less those handed back at a shutdown.' }),
  cancelRequested: Type.Boolean(),
  createdAt: moment('When it was accepted.'),
  // Optional only because a first answer that an earlier release saved has none.
  updatedAt: Type.Optional(moment('When its status or cancelRequested last changed.')),
  startedAt: Type.Optional(moment('When its latest run began.')),
  finishedAt: Type.Optional(moment('When its status became final.')),
  expiresAt: Type.Optional(moment('When it will be erased. Set once it has finished.')),
};

export const JobSummary = closed(summaryFields, {
  title: 'JobSummary',
  description: 'A job without its result.',
});
export type JobSummary = Static<typeof JobSummary>;

export const Job = closed(
  { ...summaryFields, result: Type.Optional(JobResult), error: Type.Optional(JobError) },
  {
    title: 'Job',
    description: 'A stored computation. A cancelled one has a result if it was running.',
  },
);
export type Job = Static<typeof Job>;

/** This query allows unknown fields, because callers who read a job may rely on their being ignored. */
export const JobWait = Type.Object({
  waitSeconds: Type.Optional(
    Type.Number({
      minimum: 0,
      description:
        'Answer as soon as the job is final, or after this long. A longer wait than the synchronous time limit is cut to that.',
    }),
  ),
});

export const JobQuery = closed({
  ...pageQueryFields,
  status: Type.Optional(JobStatus),
  ...filterFields,
});
export type JobQuery = Static<typeof JobQuery>;

export const JobPage = pageOf(JobSummary, { title: 'JobPage', description: 'Newest first.' });
