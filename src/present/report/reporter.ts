// Gathers what a page says about a plan, a comparison, an evaluation or a campaign, and has a worker draw it.
import type { Warning } from '../../../schemas/common.js';
import type { Campaign } from '../../../schemas/campaign.js';
import type { Evaluation, EvaluationRequest } from '../../../schemas/evaluation.js';
import type { Plan, PlanRequest } from '../../../schemas/plan.js';
import type { Problem } from '../../../schemas/problem.js';
import type { ReportRequest } from '../../../schemas/report.js';
import { refusal } from '../../common/messages/errors.js';
import { planBasis } from '../../engine/model/basis.js';
import { checkSizes } from '../../engine/model/limits.js';
import { groupWarnings } from '../../engine/model/reach-warnings.js';
import type { Context } from '../../engine/planning/computation/context.js';
import { invite } from '../../engine/planning/invite.js';
import type { Pool } from '../../threads/pool.js';
import type { Checkable } from './html/check.js';
import type { Content } from './html/parts/content.js';
import { verdictOf, type Verdict } from '../verdict.js';
import { withEligible } from '../../campaign/work.js';
import { QuickEvaluations } from './quick-evaluations.js';

const ALL_HELD = 'Every round has been held, so there is nobody left to invite.';
const ENDED_EARLY = 'The campaign was ended early, so there is nobody left to invite.';
/** For a campaign whose options name no seed, so that its page is the same each time. */
const SEED = 1;

/** Evaluations know nothing of who is unavailable, but they never invite the ineligible. */
function without(unavailable: string[], problem: PlanRequest): PlanRequest {
  return { ...problem, network: withEligible(problem.network, unavailable, false) };
}

function scopeOf(unavailable: string[]): string {
  return `They count from where the campaign stands${unavailable.length > 0 ? ', and suppose that the unavailable stay so' : ''}.`;
}

type Wishes = Pick<ReportRequest, 'follow' | 'include' | 'unavailable'>;

/** A plan's warnings about its strategy as a whole give way to those about the policy on the page. */
function warningsOf(made: Warning[], verdict: Verdict, others: Warning[] = []): Warning[] {
  const kept = made.filter(({ code }) => code !== 'group_left_behind');
  return [...others, ...kept, ...groupWarnings(verdict.groups)];
}

/** One report in the making. */
export class Reporter {
  private readonly startedAt = Date.now();

  constructor(
    private readonly pool: Pool,
    private readonly context: Context,
  ) {}

  async of(request: ReportRequest, source?: string): Promise<string> {
    const { plan, comparison, scenarios, follow, include, unavailable, ...problem } = request;
    if (plan && !comparison)
      return this.ofPlan(problem, plan, { follow, include, unavailable }, source);
    if (plan || !comparison) {
      throw refusal('invalid_request', '/plan', 'Give exactly one of "plan" and "comparison".');
    }
    const wish = (['follow', 'include', 'unavailable'] as const).find(
      (field) => request[field]?.length,
    );
    if (wish) {
      throw refusal('invalid_request', `/${wish}`, `A comparison's page takes no ${wish}.`);
    }
    checkSizes(problem);
    return this.pool.run('report', { compare: { problem, comparison, source } }, 'quick');
  }

  private async ofPlan(
    problem: PlanRequest,
    plan: Plan,
    wishes: Wishes,
    source?: string,
  ): Promise<string> {
    const { follow = 'sampled', include = [], unavailable = [] } = wishes;
    const gridStep = await this.check({ ...problem, plan, follow });
    const { policy, invite: planned } = plan[follow];
    const isOver = problem.history?.length === problem.rounds;
    const next = isOver
      ? undefined
      : await invite({ ...problem, policy, include, unavailable }, this.context);
    // A plan from an earlier release does not say what it was made for, but that shows in whom it invites.
    const isCurrent =
      (plan.basis === undefined || plan.basis === planBasis(problem)) &&
      JSON.stringify(next?.invite.toSorted()) === JSON.stringify(planned.toSorted());
    const judged = isOver
      ? { ...problem, history: [] }
      : isCurrent
        ? problem
        : without(unavailable, problem);
    const evaluations = this.evaluationsOf(judged, plan.seed, gridStep);
    const opening = !isCurrent && include.length > 0 ? next?.invite : undefined;
    const quick = await evaluations.evaluate({ strategy: [{ probability: 1, policy }] }, opening);

    const own = verdictOf(plan, follow);
    const fresh = isCurrent || isOver ? undefined : quick;
    const filling = isCurrent &&
      !own.outlook &&
      quick && { outlook: quick.outlook, groups: quick.groups, quotas: quick.quotas };
    const verdict = fresh ?? { ...own, ...filling };
    return this.render({
      problem,
      title: 'Peer leader plan',
      source,
      subject: next ? 'list' : 'plan',
      next,
      aboutNext: isOver ? ALL_HELD : undefined,
      include,
      unavailable,
      verdict,
      isOver,
      isStale: !isCurrent && !fresh,
      aboutVerdict:
        fresh &&
        `The list is not the one that the plan was made for, so these figures come from a quick search made for this page. ${scopeOf(unavailable)}`,
      lottery: isCurrent
        ? {
            follow,
            policies: plan.strategy.length,
            mixture: plan.worstCase,
            bestPure: plan.bestPure.worstCase,
          }
        : undefined,
      map: quick && { ...quick, gridStep, worstCase: (isCurrent ? own : quick).worstCase },
      baselines: fresh ? await evaluations.baselines() : plan.baselines,
      areBaselinesQuick: fresh !== undefined,
      iterations: plan.convergence.iterations,
      warnings: warningsOf((fresh ?? plan).warnings, verdict, next?.warnings),
    });
  }

  async ofEvaluation(
    request: EvaluationRequest,
    evaluation: Evaluation,
    source: string,
  ): Promise<string> {
    const { subject, parameters, ...problem } = request;
    const gridStep = await this.check(problem);
    const choice = await this.choiceOf(request);
    const evaluations = this.evaluationsOf({ ...problem, parameters }, evaluation.seed, gridStep);
    return this.render({
      problem,
      title: `Evaluation of a ${choice.subject}`,
      source,
      ...choice,
      verdict: evaluation,
      map: { ...evaluation, gridStep: problem.options?.gridStep },
      baselines: await evaluations.baselines(subject.baseline),
      areBaselinesQuick: true,
      warnings: evaluation.warnings,
    });
  }

  /** A campaign holds only a policy, so every figure is worked out here. */
  async ofCampaign(stored: Problem, campaign: Campaign, source: string): Promise<string> {
    const { policy, history, next, include, unavailable } = campaign;
    const problem = { ...stored, history };
    const gridStep = await this.check(problem);
    const judged = next ? without(unavailable, problem) : stored;
    const evaluations = this.evaluationsOf(judged, stored.options?.seed ?? SEED, gridStep);
    const opening = include.length > 0 ? next?.invite : undefined;
    const verdict = await evaluations.evaluate({ strategy: [{ probability: 1, policy }] }, opening);
    return this.render({
      problem,
      title: 'Peer leader campaign',
      source,
      subject: next ? 'list' : 'policy',
      next,
      aboutNext: next ? undefined : campaign.endedEarly ? ENDED_EARLY : ALL_HELD,
      include,
      unavailable,
      verdict,
      aboutVerdict: `These figures come from a quick search made for this page. ${next ? scopeOf(unavailable) : ''}`,
      isOver: !next,
      map: verdict && { ...verdict, gridStep },
      baselines: verdict ? await evaluations.baselines() : [],
      areBaselinesQuick: true,
      warnings: [campaign, next, verdict].flatMap((one) => one?.warnings ?? []),
    });
  }

  private async choiceOf({
    subject: { schedule, strategy, baseline },
    parameters,
    ...problem
  }: EvaluationRequest): Promise<Pick<Content, 'subject' | 'next' | 'aboutNext'>> {
    if (schedule) {
      const next = schedule.at((problem.history?.length ?? 0) - problem.rounds);
      const aboutNext = 'The schedule is followed as written, so it has no alternates.';
      return { subject: 'schedule', next, aboutNext };
    }
    if (strategy) {
      const { policy } = strategy.reduce((a, b) => (b.probability > a.probability ? b : a));
      const next = await invite({ ...problem, policy }, this.context);
      if (strategy.length === 1) return { subject: 'policy', next };
      const aboutNext = `This is the choice of the likeliest of the strategy’s ${strategy.length} policies. A campaign would draw one of them and keep to it.`;
      return { subject: 'strategy', next, aboutNext };
    }
    const rule =
      baseline === 'degree'
        ? 'inviting the people with the most ties'
        : 'planning for the middle of every range';
    const aboutNext = `This page judges a simple rule, ${rule}. Make a plan to get a list of names.`;
    return { subject: 'baseline', aboutNext };
  }

  private check(request: Checkable): Promise<number> {
    checkSizes(request);
    return this.pool.run('report', { check: request }, 'quick');
  }

  private evaluationsOf(
    request: Omit<EvaluationRequest, 'subject'>,
    seed: number,
    gridStep: number,
  ): QuickEvaluations {
    const options = { ...request.options, seed, gridStep };
    return new QuickEvaluations({ ...request, options }, this.context, this.startedAt);
  }

  private render(content: Content): Promise<string> {
    this.context.abandon?.throwIfAborted();
    return this.pool.run('report', { render: content }, 'quick');
  }
}
