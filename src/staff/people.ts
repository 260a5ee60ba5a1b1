// Finding the people whom staff name, and those whom they may be missing.
import { closest, distance } from 'fastest-levenshtein';
import type { Network } from '../../schemas/network.js';
import { quote } from '../common/errors.js';

/** What to say of an id that the network lacks. */
export function nobodyCalled(id: string, { nodes }: Network): string {
  const wanted = id.toLowerCase();
  const ids = new Map(nodes.map((node) => [node.id.toLowerCase(), node.id]));
  const near = closest(wanted, [...ids.keys()]) ?? '';
  const guess = distance(wanted, near) <= Math.max(1, wanted.length / 4) && ids.get(near);
  return `Nobody has the id ${quote(id)}.${guess ? ` Did you mean ${quote(guess)}?` : ''}`;
}

/** Those who are never invited, with the number of people whom each could tell, the most first. */
export function neverInvited({ nodes, edges, directed }: Network): [id: string, ties: number][] {
  const ties = new Map(nodes.flatMap(({ id, eligible }) => (eligible === false ? [[id, 0]] : [])));
  for (const id of edges.flatMap(({ source, target }) =>
    directed ? [source] : [source, target],
  )) {
    const count = ties.get(id);
    if (count !== undefined) ties.set(id, count + 1);
  }
  return [...ties].sort((a, b) => b[1] - a[1]);
}
