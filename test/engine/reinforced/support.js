import { greedyAt } from '#src/engine/policy/policy.js';
import { encodePolicy } from '#src/engine/policy/policy-string.js';
import { exactly, highCorner, pointOf, problemOn, star } from '../../support/problems.js';

export function withReinforcement(problem, reinforcement) {
  return { ...problem, model: { ...problem.model, reinforcement } };
}

/** a and b share ten followers, and c and d have fourteen each to themselves. Every tie is sure. */
export function pairProblem({ edges = [], reinforcement = exactly(0.9), ...rest } = {}) {
  const hubs = [...star(['a', 'b'], 'x', 10), ...star('c', 'y', 14), ...star('d', 'z', 14)];
  return problemOn([...hubs, ...edges], { model: { reinforcement }, invitesPerRound: 2, ...rest });
}

/** The string of the policy that knows the parameters, planned after so many rounds. */
export function reinforcedPolicy(problem, reinforcement = 0.9, madeAfter = 0) {
  const corner = highCorner(problem);
  const policy = greedyAt(pointOf({ ...corner, reinforcement }), 7, 160);
  return encodePolicy({ ...policy, madeAfter }, Object.keys(corner.edgeTypes).sort());
}
