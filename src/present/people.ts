// Finding the people whom staff name, and those whom they may be missing.
import { closest, distance } from 'fastest-levenshtein';
import type { Network } from '../../schemas/network.js';
import type { Round } from '../../schemas/problem.js';
import { quote } from '../common/messages/errors.js';

/** What to say of an id that the network lacks. */
export function nobodyCalled(id: string, { nodes }: Network): string {
  const wanted = id.toLowerCase();
  const ids = new Map(nodes.map((node) => [node.id.toLowerCase(), node.id]));
  const near = closest(wanted, [...ids.keys()]) ?? '';
  const guess = distance(wanted, near) <= Math.max(1, wanted.length / 4) && ids.get(near);
  return `Nobody has the id ${quote(id)}.${guess ? ` Did you mean ${quote(guess)}?` : ''}`;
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

/** Those who are never invited, with the number of people whom each could tell, the most first. */
export function neverInvited(network: Network): [id: string, ties: number][] {
  const ids = network.nodes.flatMap(({ id, eligible }) => (eligible === false ? [id] : []));
  return [...contactsOf(network, ids)]
    .map(([id, contacts]): [string, number] => [id, contacts.size])
    .sort((a, b) => b[1] - a[1]);
}
