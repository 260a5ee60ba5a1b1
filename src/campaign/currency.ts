// Whether a plan is still current. Nothing else decides that.
//
// A policy goes on through the rounds that it foresaw. A whole plan says exactly what it was made for. A stored
// campaign has only a policy string, so it notes the terms that stood when that was set.
import type { Warning } from '../../schemas/common.js';
import type { Plan, PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { warning } from '../common/messages/warning.js';
import { planBasis, policyBasis, type PolicyBasis } from '../engine/model/basis.js';

/** Whether a plan's figures were measured on just this problem and history. One from the first release cannot say. */
export function wasMeasuredOn({ basis }: Plan, problem: PlanRequest): boolean {
  return basis === undefined || basis === planBasis(problem);
}

/** Whether a plan was made for this problem, at this point of its history or an earlier one. */
export function isCurrent(plan: Plan, problem: PlanRequest): boolean {
  const { history = [] } = problem;
  const stages = [...history.keys(), history.length];
  return stages.some((held) =>
    wasMeasuredOn(plan, { ...problem, history: history.slice(0, held) }),
  );
}

/** Whether planning again could give a better plan: it is not current, or its search was cut short. */
export function isWorthReplanning(plan: Plan, problem: PlanRequest): boolean {
  return (
    ['cancelled', 'timeLimit'].includes(plan.convergence.stopReason) || !isCurrent(plan, problem)
  );
}

/** The terms that a policy was set for, and those of its campaign now. */
export interface Bases {
  policy: PolicyBasis;
  problem: PolicyBasis;
}

/** The field of an update that holds each part of a basis. */
const FIELDS = {
  intervals: 'model',
  rounds: 'rounds',
  seats: 'invitesPerRound',
  fairness: 'fairness',
};
const PARTS = Object.keys(FIELDS) as (keyof PolicyBasis)[];

/** These stand for a part's value where only the names of the fields that were updated are known. */
const [SAME, UNKNOWN] = ['same', 'unknown'];

function eachPart(valueOf: (part: keyof PolicyBasis) => string): PolicyBasis {
  return Object.fromEntries(PARTS.map((part) => [part, valueOf(part)])) as PolicyBasis;
}

/** For a campaign that the first release stored, from the fields that were updated since its policy was set. */
export function basesFromFields(updated: string[]): Bases {
  return {
    policy: eachPart((part) => (updated.includes(FIELDS[part]) ? UNKNOWN : SAME)),
    problem: eachPart(() => SAME),
  };
}

/** The bases of a policy that is set for this problem. */
export function basesFor(problem: Problem): Bases {
  const basis = policyBasis(problem);
  return { policy: basis, problem: basis };
}

/** The bases once the problem has changed and the policy has not. */
export function basesAfter({ policy }: Bases, before: Problem, after: Problem): Bases {
  const old = policyBasis(before);
  return {
    policy: eachPart((part) => (policy[part] === SAME ? old[part] : policy[part])),
    problem: policyBasis(after),
  };
}

export function outdatedWarnings({ policy, problem }: Bases): Warning[] {
  const parts = PARTS.filter((part) => policy[part] !== problem[part]);
  const isSure = parts.every((part) => policy[part] !== UNKNOWN);
  return parts.length > 0 ? [warning('policy_outdated', { parts, isSure })] : [];
}
