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

/** For each of some people, those to whom they can pass the message. */
export function contactsOf(
  { edges, directed }: Network,
  ids: string[],
  history: Round[] = [],
): Map<string, Set<string>> {
  const contacts = new Map(ids.map((id) => [id, new Set<string>()]));
  for (const { source, target, existence } of edges) {
    if (existence === 0 || source === target) continue;
    contacts.get(source)?.add(target);
    if (!directed) contacts.get(target)?.add(source);
  }
  for (const { source, target, exists } of history.flatMap((round) => round.observations ?? []))
    if (exists === false) contacts.get(source)?.delete(target);
  return contacts;
}

/** Those with fewer than so many arcs out of them, which in a survey is how many named them. */
export function namedByFewerThan(least: number, network: Network): string[] {
  return [...contactsOf(network, [...idsOf(network)])].flatMap(([id, contacts]) =>
    contacts.size < least ? [id] : [],
  );
}
