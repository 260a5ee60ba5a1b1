// Gathers what a report says about a plan, a comparison, a review, an evaluation or a campaign, and has a worker draw it.
import type { Campaign } from '../../../schemas/campaign.js';
import type { Evaluation, EvaluationRequest } from '../../../schemas/evaluation.js';
import type { ListRequest } from '../../../schemas/list.js';
import type { Problem } from '../../../schemas/problem.js';
import type { ReportRequest } from '../../../schemas/report.js';
import type { Review } from '../../../schemas/review.js';
import { isCurrent } from '../../campaign/currency.js';
import { refusal } from '../../common/messages/refusal.js';
import { checkSizes } from '../../engine/model/limits.js';
import { sitesOf } from '../../engine/model/sites.js';
import type { PooledContext } from '../../engine/planning/computation/context.js';
import { invite } from '../../engine/planning/invite.js';
import { verdictIn, verdictOf } from '../verdict.js';
import type { Content } from './html/parts/content.js';
import { BASELINES } from './html/parts/trust.js';
import { listOf } from './list-warnings.js';
import { asItStands, planList } from './plan-list.js';
import { QuickEvaluations } from './quick-evaluations.js';
import { checkedStep, reportRunner } from './worker.js';

const ALL_HELD = 'Every round has been held, so there is nobody left to invite.';
const ENDED_EARLY = 'The campaign was ended early, so there is nobody left to invite.';

/** The seed for a campaign whose options name none, so that its report is the same each time. */
const SEED = 1;

function scopeOf(unavailable: string[]): string {
  return `They count from where the campaign stands${unavailable.length > 0 ? ', and suppose that the unavailable stay so' : ''}.`;
}

function render(content: Content, context: PooledContext): Promise<string> {
  return reportRunner(context).run('renderPage', { ...content, madeAt: Date.now() });
}

async function reportPlan(
  { site, shown, ...request }: ListRequest & Pick<ReportRequest, 'site' | 'shown'>,
  context: PooledContext,
  source?: string,
): Promise<string> {
  const { plan, follow = 'sampled', include = [], unavailable = [] } = request;
  if (
    site !== undefined &&
    (request.siteLabel === undefined || !sitesOf(request).some((one = '') => one === site))
  )
    throw refusal('no_such_site', '/site', { site, label: request.siteLabel });
  const { list, problem, isAsPlanned, fresh, evaluation, gridStep, areBaselinesQuick } =
    await planList(request, context);
  // A site's report has no part for analysts, and so no map.
  const map = site === undefined ? await evaluation() : undefined;
  const lottery = { follow, policies: plan.strategy.length, mixture: plan.worstCase };
  const content: Content = {
    ...list,
    problem,
    title: 'Peer leader plan',
    source,
    subject: list.next ? 'list' : 'plan',
    policy: { text: plan[follow].policy, follow, isCurrent: isCurrent(plan, problem) },
    aboutNext: list.next ? undefined : request.endedEarly ? ENDED_EARLY : ALL_HELD,
    replies: request.replies,
    site,
    shown,
    include,
    unavailable,

    aboutVerdict:
      fresh &&
      `The list is not the one that the plan was made for, so these figures come from a quick search made for this page. ${scopeOf(unavailable)}`,
    lottery: isAsPlanned ? lottery : undefined,
    map: map && {
      ...map,
      gridStep,
      worstCase: (isAsPlanned ? verdictOf(plan, follow) : map).worstCase,
    },
    areBaselinesQuick,
    iterations: plan.convergence.iterations,
  };
  return render(content, context);
}

/** `source` names the stored job that the report is about, if there is one. */
export async function makeReport(
  request: ReportRequest,
  context: PooledContext,
  source?: string,
): Promise<string> {
  const { plan, comparison, review, scenarios, heard, afterSteps, ...rest } = request;
  if ([plan, comparison, review].filter(Boolean).length !== 1)
    throw refusal('exactly_one', '/plan', { fields: ['plan', 'comparison', 'review'] });
  if (plan) return reportPlan({ ...rest, plan }, context, source);
  const {
    follow,
    include,
    unavailable,
    replies,
    ownList,
    site,
    shown,
    reservesPerSite,
    endedEarly,
    ...problem
  } = rest;
  const [field] =
    Object.entries({ follow, include, unavailable, replies, ownList, site, shown }).find(
      ([, wish]) => wish?.length,
    ) ?? [];
  if (field)
    throw refusal(review ? 'not_for_review' : 'not_for_comparison', `/${field}`, { field });
  checkSizes(problem);
  const runner = reportRunner(context);
  if (comparison) return runner.run('renderComparison', { problem, comparison, source });
  const reviewed = { ...problem, history: problem.history ?? [] };
  return runner.run('renderReview', {
    problem: reviewed,
    review: review as Review,
    source,
    madeAt: Date.now(),
  });
}

async function choiceOf(
  { subject: { schedule, strategy, baseline }, parameters, ...problem }: EvaluationRequest,
  context: PooledContext,
): Promise<Pick<Content, 'subject' | 'next' | 'aboutNext'>> {
  if (schedule) {
    const next = schedule.at((problem.history?.length ?? 0) - problem.rounds);
    const aboutNext = 'The schedule is followed as written, so it has no alternates.';
    return { subject: 'schedule', next, aboutNext };
  }
  if (strategy) {
    const { policy } = strategy.reduce((a, b) => (b.probability > a.probability ? b : a));
    const next = await invite({ ...problem, policy }, context);
    if (strategy.length === 1) return { subject: 'policy', next };
    const aboutNext = `This is the choice of the likeliest of the strategy’s ${strategy.length} policies. A campaign would draw one of them and keep to it.`;
    return { subject: 'strategy', next, aboutNext };
  }
  const rule = BASELINES[baseline ?? 'midpoint'].toLowerCase();
  const aboutNext = `This page judges a simple rule, ${rule}. Make a plan to get a list of names.`;
  return { subject: 'baseline', aboutNext };
}

export async function reportEvaluation(
  request: EvaluationRequest,
  evaluation: Evaluation,
  context: PooledContext,
  source: string,
): Promise<string> {
  const startedAt = Date.now();
  const { subject, parameters, ...problem } = request;
  const gridStep = await checkedStep(problem, context);
  const choice = await choiceOf(request, context);
  const options = { ...problem.options, seed: evaluation.seed, gridStep };
  const quick = new QuickEvaluations({ ...problem, parameters, options }, context, startedAt);
  const baselines = await quick.baselines(subject.baseline);
  const content: Content = {
    ...listOf({ verdict: verdictIn(evaluation), baselines }, evaluation.warnings),
    ...choice,
    problem,
    title: `Evaluation of a ${choice.subject}`,
    source,
    map: { ...evaluation, gridStep: problem.options?.gridStep },
    areBaselinesQuick: true,
  };
  return render(content, context);
}

/** A campaign holds only a policy, so every figure is worked out here. */
export async function reportCampaign(
  stored: Problem,
  campaign: Campaign,
  context: PooledContext,
  source: string,
): Promise<string> {
  const startedAt = Date.now();
  const { policy, follow, history, next, include, unavailable, replies } = campaign;
  const problem = { ...stored, history };
  const gridStep = await checkedStep(problem, context);
  const { judged, opening } = next ? asItStands(problem, campaign, next) : { judged: stored };
  const options = { ...stored.options, seed: stored.options?.seed ?? SEED, gridStep };
  const quick = new QuickEvaluations({ ...judged, options }, context, startedAt);
  const evaluation = await quick.ofPolicy(policy, opening);
  const baselines = evaluation ? await quick.baselines() : [];
  const verdict = evaluation && verdictIn(evaluation);
  const notes = [...(campaign.warnings ?? []), ...(evaluation?.warnings ?? [])];
  const content: Content = {
    ...listOf({ next, verdict, baselines, finished: next ? undefined : problem }, notes),
    problem,
    title: 'Peer leader campaign',
    source,
    subject: next ? 'list' : 'policy',
    policy: {
      text: policy,
      follow,
      isCurrent: notes.every(({ code }) => code !== 'policy_outdated'),
    },
    aboutNext: next ? undefined : campaign.endedEarly ? ENDED_EARLY : ALL_HELD,
    replies,
    include,
    unavailable,
    aboutVerdict: `These figures come from a quick search made for this page. ${next ? scopeOf(unavailable) : ''}`,

    map: evaluation && { ...evaluation, gridStep },
    areBaselinesQuick: true,
  };
  return render(content, context);
}
