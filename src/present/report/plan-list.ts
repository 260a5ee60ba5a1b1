// A plan's next list, with figures and warnings that hold where the campaign now stands. The report,
// the page and the command all show what this gives.
import { isDeepStrictEqual } from 'node:util';
import type { Warning } from '../../../schemas/common.js';
import type { Evaluation } from '../../../schemas/evaluation.js';
import type { Invitation } from '../../../schemas/invitation.js';
import type { List, ListRequest } from '../../../schemas/list.js';
import type { Outcome } from '../../../schemas/outcome.js';
import type { Plan, PlanRequest } from '../../../schemas/plan.js';
import { wasMeasuredOn } from '../../campaign/currency.js';
import { barring } from '../../campaign/people.js';
import { warning } from '../../common/messages/warning.js';
import type { PooledContext } from '../../engine/planning/computation/context.js';
import { invite } from '../../engine/planning/invite.js';
import { isClose, verdictIn, verdictOf } from '../verdict.js';
import { listOf } from './list-warnings.js';
import { QuickEvaluations } from './quick-evaluations.js';
import { checkedStep } from './worker.js';

/** By how much the best single list must beat the one drawn by lot for staff to be told. */
const WORTH_A_CHANGE = 0.02;

/** What a report needs to know of a list, beyond what staff are shown. */
export interface PlanList {
  list: List;
  problem: PlanRequest;
  /** The list is the one that the plan was made for, so the plan's own figures hold. */
  isAsPlanned: boolean;
  /** The evaluation that the figures are from, if they had to be measured again. */
  fresh?: Evaluation;
  /** Evaluates the policy from where the campaign stands, at most once. */
  evaluation(): Promise<Evaluation | undefined>;
  gridStep: number;
}

/** The rounds to come as an evaluation must be told of them, and whom they open with if staff have had a say. */
export function asItStands(
  problem: PlanRequest,
  {
    include = [],
    unavailable = [],
    replies = [],
  }: Pick<ListRequest, 'include' | 'unavailable' | 'replies'>,
  { invite }: Invitation,
): { judged: PlanRequest; opening?: string[] } {
  const invitesPerRound = Math.max(problem.invitesPerRound, invite.length);
  return {
    judged: barring(unavailable, { ...problem, invitesPerRound }),
    opening: include.length + replies.length > 0 ? invite : undefined,
  };
}

/** A plan from an earlier release does not say what it was made for, but that shows in whom it invites. */
function isPlanned(
  plan: Plan,
  planned: string[],
  problem: PlanRequest,
  next?: Invitation,
): boolean {
  return (
    wasMeasuredOn(plan, problem) && isDeepStrictEqual(next?.invite.toSorted(), planned.toSorted())
  );
}

function lotteryWarnings({ bestPure }: Plan, drawn: Outcome): Warning[] {
  const best = bestPure.worstCase;
  const isSafer = best.ratio > drawn.ratio + WORTH_A_CHANGE && !isClose(best, drawn);
  return isSafer ? [warning('drawn_by_lot', { bestPure: best.ratio })] : [];
}

export async function planList(request: ListRequest, context: PooledContext): Promise<PlanList> {
  const startedAt = Date.now();
  const {
    plan,
    follow = 'sampled',
    include,
    unavailable,
    replies,
    endedEarly,
    ...problem
  } = request;
  const wishes = { include, unavailable, replies };
  const gridStep = await checkedStep({ ...problem, plan, follow }, context);
  const { policy, invite: planned } = plan[follow];
  const isOver = endedEarly || problem.history?.length === problem.rounds;
  const next = isOver ? undefined : await invite({ ...problem, policy, ...wishes }, context);
  const isAsPlanned = isPlanned(plan, planned, problem, next);

  const { judged, opening } = !next
    ? { judged: { ...problem, history: [] } }
    : isAsPlanned
      ? { judged: problem }
      : asItStands(problem, wishes, next);
  const options = { ...problem.options, seed: plan.seed, gridStep };
  const quick = new QuickEvaluations({ ...judged, options }, context, startedAt);

  let evaluating: Promise<Evaluation | undefined> | undefined;
  const evaluation: PlanList['evaluation'] = () => (evaluating ??= quick.ofPolicy(policy, opening));

  const own = verdictOf(plan, follow);
  const fresh = isAsPlanned || isOver ? undefined : await evaluation();
  // A plan from an earlier release has a worst case and no outlook.
  const filling = isAsPlanned && !own.outlook ? await evaluation() : undefined;
  const verdict = fresh
    ? verdictIn(fresh)
    : {
        ...own,
        ...(filling && {
          outlook: filling.outlook,
          groups: filling.groups,
          quotas: filling.quotas,
        }),
      };
  const baselines = fresh ? await quick.baselines() : plan.baselines;
  const notes = [
    ...(next && !isAsPlanned && !fresh ? [warning('figures_stale')] : []),
    ...(isAsPlanned && follow === 'sampled' ? lotteryWarnings(plan, own.worstCase) : []),
    ...(fresh && own.stopReason !== 'converged' ? [warning('plan_cut_short')] : []),
    ...(fresh ?? plan).warnings,
  ];
  const list = listOf({ next, verdict, baselines, isOver }, notes);
  return { list, problem, isAsPlanned, fresh, evaluation, gridStep };
}

export async function makeList(request: ListRequest, context: PooledContext): Promise<List> {
  return (await planList(request, context)).list;
}
