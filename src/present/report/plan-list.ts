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
import { Numbering } from '../../engine/model/numbering.js';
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
  /** The baselines had only a quick search. */
  areBaselinesQuick: boolean;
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

/** How staff's own list does. A list for one round is followed by the policy's, and a longer one fills the later rounds. */
async function judgeOwnList(
  invite: string[],
  problem: PlanRequest,
  policy: string,
  context: PooledContext,
): Promise<List['ownList']> {
  const { network, model, history = [], rounds, invitesPerRound } = problem;
  new Numbering(network.nodes).findAll(invite, 'invalid_subject', '/ownList');
  const left = rounds - history.length;
  const seats = Math.max(invitesPerRound, Math.ceil(invite.length / left));
  // It is judged as it stands, whatever rules it breaks.
  const chosen = new Set(invite);
  const nodes = network.nodes.map((node) =>
    chosen.has(node.id) ? { ...node, eligible: true } : node,
  );
  const judged = {
    ...problem,
    network: { ...network, nodes },
    model: { ...model, maxInvitesPerPerson: undefined },
    invitesPerRound: seats,
  };
  const quick = new QuickEvaluations(judged, context, Date.now());
  const schedule = Array.from({ length: left }, (_, round) => ({
    invite: invite.slice(round * seats, (round + 1) * seats),
  }));
  const { outlook } =
    (await (invite.length > seats || left === 1
      ? quick.evaluate({ schedule })
      : quick.ofPolicy(policy, invite))) ?? {};
  return outlook && { invite, outlook };
}

export async function planList(request: ListRequest, context: PooledContext): Promise<PlanList> {
  const startedAt = Date.now();
  const { plan, follow = 'sampled', ownList, endedEarly, ...rest } = request;
  const { include, unavailable, replies, reservesPerSite, ...problem } = rest;
  const wishes = { include, unavailable, replies, reservesPerSite };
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
  // Replies change our list, but not what a simpler way would have done.
  const areMeasured = !fresh || (plan.basis !== undefined && wasMeasuredOn(plan, judged));
  const isBestPure = !fresh && follow === 'bestPure';
  const baselines = areMeasured
    ? plan.baselines.map(({ advantage, ...one }) => ({ ...one, ...(isBestPure && { advantage }) }))
    : await quick.baselines();
  const theirs =
    ownList && next && (await judgeOwnList(ownList, { ...problem, options }, policy, context));
  const notes = [
    ...(next && !isAsPlanned && !fresh ? [warning('figures_stale')] : []),
    ...(isAsPlanned && follow === 'sampled' ? lotteryWarnings(plan, own.worstCase) : []),
    ...(fresh && own.stopReason !== 'converged' ? [warning('plan_cut_short')] : []),
    ...(fresh ?? plan).warnings,
  ];
  const list = listOf(
    { next, verdict, baselines, ownList: theirs, finished: isOver ? problem : undefined },
    notes,
  );
  return {
    list,
    problem,
    isAsPlanned,
    fresh,
    evaluation,
    gridStep,
    areBaselinesQuick: !areMeasured,
  };
}

export async function makeList(request: ListRequest, context: PooledContext): Promise<List> {
  return (await planList(request, context)).list;
}
