// What the leaders cover: past attendees, and those on the next list.
import type { PlanRequest } from '../../schemas/plan.js';
import { contactsOf, idsOf } from '../campaign/people.js';
import { tally } from '../common/tally.js';

export interface Leaders {
  /** For each leader, those to whom they can pass the message. */
  friends: Map<string, Set<string>>;
  /** For each person, how many leaders can pass it to them. */
  leadersAmongFriends: Map<string, number>;
  /** Those to whom anyone at all can pass it. */
  reachable: Set<string>;
}

export function leadersOf({ network, history = [] }: PlanRequest, invite: string[]): Leaders {
  const contacts = contactsOf(network, [...idsOf(network)], history);
  const ids = [...history.flatMap(({ attended }) => attended), ...invite];
  const friends = new Map(ids.map((id) => [id, contacts.get(id) ?? new Set<string>()]));
  const told = (all: Map<string, Set<string>>): string[] =>
    [...all.values()].flatMap((own) => [...own]);
  return {
    friends,
    leadersAmongFriends: new Map(tally(told(friends))),
    reachable: new Set(told(contacts)),
  };
}

/** A leader's friends who are no leaders, and have no other leader among their friends. */
export function coveredOnlyBy(id: string, { friends, leadersAmongFriends }: Leaders): string[] {
  return [...(friends.get(id) ?? [])].filter(
    (friend) => !friends.has(friend) && leadersAmongFriends.get(friend) === 1,
  );
}
