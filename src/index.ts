// The library. Each function takes its route's body, checks it as the route does, and resolves to the
// route's answer. A refusal rejects with a `Refusal`, which has the route's `code` and `errors`.
import { ComparisonRequest, type Comparison } from '../schemas/comparison.js';
import { EvaluationRequest, type Evaluation } from '../schemas/evaluation.js';
import { ImportOptions, type ImportResult } from '../schemas/import.js';
import { InterviewRequest, type Interviews } from '../schemas/interview.js';
import { InvitationRequest, type Invitation } from '../schemas/invitation.js';
import { ListRequest, type List } from '../schemas/list.js';
import { PlanRequest, type Plan } from '../schemas/plan.js';
import { ReportRequest } from '../schemas/report.js';
import { ReviewRequest, type Review } from '../schemas/review.js';
import { compare as compareScenarios } from './engine/planning/comparing/compare.js';
import type { Context, PooledContext } from './engine/planning/computation/context.js';
import { evaluate as evaluateSubject } from './engine/planning/evaluate.js';
import { interview as chooseInterviews } from './engine/planning/interview.js';
import { invite as chooseInvitees } from './engine/planning/invite.js';
import { plan as makePlan } from './engine/planning/plan.js';
import { review as makeReview } from './engine/planning/reviewing/review.js';
import { call, callWith, checked, SECONDS } from './library/calls.js';
import { filesOf } from './library/files.js';
import type { CallOptions, FileContent, NetworkFiles } from './library/options.js';
import { readNetwork } from './library/read-network.js';
import { makeList } from './present/report/plan-list.js';
import { makeReport } from './present/report/reporter.js';

export type { Warning } from '../schemas/common.js';
export type { Comparison, ComparisonRequest } from '../schemas/comparison.js';
export type { FieldError, Suggestion } from '../schemas/error.js';
export type { Evaluation, EvaluationRequest } from '../schemas/evaluation.js';
export type { ImportOptions, ImportResult } from '../schemas/import.js';
export type { InterviewRequest, Interviews } from '../schemas/interview.js';
export type { Invitation, InvitationRequest } from '../schemas/invitation.js';
export type { List, ListRequest } from '../schemas/list.js';
export type { Network } from '../schemas/network.js';
export type { Plan, PlanRequest } from '../schemas/plan.js';
export type { Model, Problem, Round } from '../schemas/problem.js';
export type { Progress } from '../schemas/progress.js';
export type { ReportRequest } from '../schemas/report.js';
export type { Review, ReviewRequest, SurveyAnswer } from '../schemas/review.js';
export { Refusal } from './common/messages/refusal.js';
export type { CallOptions, FileContent, NetworkFiles } from './library/options.js';

/** After a `stop` there is no time for quick evaluations, and the answer says that it lacks them. */
function quickly({ signal, stop }: CallOptions): [CallOptions, Context['timeLimit']] {
  const seconds = stop?.aborted ? 0 : SECONDS.report;
  return [{ signal }, { defaultSeconds: seconds, maxSeconds: seconds }];
}

/** Reads a network from a survey sheet or a network file, as `POST /v1/networks/import` does. */
export async function importNetwork(
  files: FileContent | NetworkFiles,
  options: ImportOptions = {},
  { signal }: Pick<CallOptions, 'signal'> = {},
): Promise<ImportResult> {
  const read = (context: PooledContext): Promise<string> =>
    readNetwork(filesOf(files), checked(ImportOptions, options, 'text'), context);
  return JSON.parse(await call(read, { signal })) as ImportResult;
}

/** Plans a campaign that does well wherever in the intervals the truth lies, as `POST /v1/plans` does. */
export function plan(request: PlanRequest, options: CallOptions = {}): Promise<Plan> {
  return callWith(PlanRequest, makePlan, request, options);
}

/** Scores a schedule, a strategy or a baseline, as `POST /v1/evaluations` does. */
export function evaluate(
  request: EvaluationRequest,
  options: CallOptions = {},
): Promise<Evaluation> {
  return callWith(EvaluationRequest, evaluateSubject, request, options);
}

/** Says whom a policy invites next, as `POST /v1/invitations` does. */
export function invite(request: InvitationRequest, options: CallOptions = {}): Promise<Invitation> {
  return callWith(InvitationRequest, chooseInvitees, request, options);
}

/** Compares ways to run a campaign, as `POST /v1/comparisons` does. */
export function compare(
  request: ComparisonRequest,
  options: CallOptions = {},
): Promise<Comparison> {
  return callWith(ComparisonRequest, compareScenarios, request, options);
}

/** Says whom to interview next, as `POST /v1/interviews` does. */
export function interview(
  request: InterviewRequest,
  options: CallOptions = {},
): Promise<Interviews> {
  return callWith(InterviewRequest, chooseInterviews, request, options);
}

/** Says how a campaign went, and narrows its ranges for next time, as `POST /v1/reviews` does. */
export function review(request: ReviewRequest, options: CallOptions = {}): Promise<Review> {
  return callWith(ReviewRequest, makeReview, request, options);
}

/** Gives a plan's next list with the figures and warnings that go with it, as `POST /v1/lists` does. */
export function list(request: ListRequest, options: CallOptions = {}): Promise<List> {
  return callWith(ListRequest, makeList, request, ...quickly(options));
}

/** Shows a plan, a comparison or a review as a printable page of HTML, as `POST /v1/reports` does. */
export function report(request: ReportRequest, options: CallOptions = {}): Promise<string> {
  return callWith(ReportRequest, makeReport, request, ...quickly(options));
}
