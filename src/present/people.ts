// Finding the people whom staff name, and those whom they may be missing.
import { closest, distance } from 'fastest-levenshtein';
import type { FieldError } from '../../schemas/error.js';
import type { Network } from '../../schemas/network.js';
import { contactsOf } from '../campaign/people.js';
import { fault } from '../common/messages/refusal.js';

/** What to say of an id that the network lacks. */
export function nobodyCalled(id: string, { nodes }: Network, pointer = ''): FieldError {
  const wanted = id.toLowerCase();
  const ids = new Map(nodes.map((node) => [node.id.toLowerCase(), node.id]));
  const near = closest(wanted, [...ids.keys()]) ?? '';
  const isNear = distance(wanted, near) <= Math.max(1, wanted.length / 4);
  return fault('unknown_person', pointer, { id, guess: isNear ? ids.get(near) : undefined });
}

/** Those who are never invited, with the number of people whom each could tell, the most first. */
export function neverInvited(network: Network): [id: string, ties: number][] {
  const ids = network.nodes.flatMap(({ id, eligible }) => (eligible === false ? [id] : []));
  return [...contactsOf(network, ids)]
    .map(([id, contacts]): [string, number] => [id, contacts.size])
    .sort((a, b) => b[1] - a[1]);
}
