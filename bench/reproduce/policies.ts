// The product's own policies, in the forms that the experiments need.
import type { Problem, Round } from '../../schemas/problem.js';
import { keyFor } from '../../src/common/random.js';
import type { Point } from '../../src/engine/model/axes.js';
import { compile } from '../../src/engine/model/compile.js';
import { byDegree } from '../../src/engine/model/model.js';
import { effortFor } from '../../src/engine/planning/computation/effort.js';
import { chooseInvitation } from '../../src/engine/tasks/choose.js';
import { encodePolicy } from '../../src/engine/policy/policy-string.js';
import { greedyAt } from '../../src/engine/policy/policy.js';

/** Whom to invite after a history. */
export type Planner = (history: Round[]) => string[];

/** Dynamic greedy at one point, with the samples that a plan of this problem would give it. */
export function greedyPolicy(problem: Problem, point: Point): string {
  const { options = {} } = problem;
  const { model, names } = compile(problem);
  const { blocks } = effortFor(options, model, 1);
  return encodePolicy(greedyAt(point, keyFor(options.seed ?? 0, 'policy'), blocks), names.types);
}

/** The code behind POST /v1/invitations. */
export function following(problem: Problem, policy: string): Planner {
  return (history) =>
    chooseInvitation({ ...problem, policy, history, alternatesPerPick: 0 }).invite;
}

export function highestDegrees(problem: Problem): Planner {
  return (history) => {
    const { model, names } = compile({ ...problem, history });
    const invitees = [...byDegree(model)].filter((person) => model.invitesLeft[person] > 0);
    return invitees.slice(0, model.seats).map((person) => names.ids[person]);
  };
}
