// Small questions about the people of a network.
import type { Network } from '../../schemas/network.js';
import type { Problem, Round } from '../../schemas/problem.js';
import type { Tie } from '../common/messages/problem-refusals.js';

export function idsOf({ nodes }: Network): Set<string> {
  return new Set(nodes.map(({ id }) => id));
}

/** Everyone whom a round's report names. */
export function namedIn({ invited, attended, observations = [] }: Round): string[] {
  return [...invited, ...attended, ...endsOf(observations)];
}

export function endsOf(ties: Tie[]): string[] {
  return ties.flatMap(({ source, target }) => [source, target]);
}

/** The problem with some people ineligible, since a plan knows nothing of who is unavailable. */
export function barring<Given extends Problem>(ids: string[], problem: Given): Given {
  if (ids.length === 0) return problem;
  const barred = new Set(ids);
  const nodes = problem.network.nodes.map((node) =>
    barred.has(node.id) ? { ...node, eligible: false } : node,
  );
  return { ...problem, network: { ...problem.network, nodes } };
}
