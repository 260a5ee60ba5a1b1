// Who holds a seat in the next round, by their replies, and who can be given one.
import type { InvitationRequest, Reply } from '../../../schemas/invitation.js';
import type { Exclusion } from '../../common/messages/subject-refusals.js';
import { tally } from '../../common/tally.js';

/** What decides who may be invited to the next round. */
export type Availability = Pick<
  InvitationRequest,
  'network' | 'model' | 'history' | 'unavailable' | 'replies'
>;

/** Each person's last reply, in the order in which those came. */
export function latestReplies<Given extends { id: string }>(replies: Given[] = []): Given[] {
  const latest = new Map<string, Given>();
  for (const one of replies) {
    latest.delete(one.id);
    latest.set(one.id, one);
  }
  return [...latest.values()];
}

export interface Seats {
  replies: Map<string, Reply['reply']>;
  /** Those who are waiting or have accepted, and still have their seat. */
  held: string[];
  /** Those who are waiting or have accepted, but can no longer be invited. */
  lost: { id: string; rule: Exclusion }[];
  /** The rule that keeps someone from being invited, if one does. */
  exclusion(id: string): Exclusion | undefined;
}

export function seatsBy({
  network,
  model,
  history = [],
  unavailable,
  replies: given,
}: Availability): Seats {
  const people = new Map(network.nodes.map((node) => [node.id, node]));
  const attendees = new Set(history.flatMap(({ attended }) => attended));
  const invitations = new Map(tally(history.flatMap(({ invited }) => invited)));
  const away = new Set(unavailable);
  const replies = new Map(latestReplies(given).map(({ id, reply }) => [id, reply]));

  function exclusion(id: string): Exclusion | undefined {
    if (!people.has(id)) return 'removed';
    if (attendees.has(id)) return 'attended';
    if (people.get(id)?.eligible === false) return 'ineligible';
    // The limit is on new invitations, so it takes no seat from someone who already has one.
    const isAtLimit = (invitations.get(id) ?? 0) >= (model.maxInvitesPerPerson ?? Infinity);
    if (isAtLimit && !replies.has(id)) return 'invitationLimit';
    if (away.has(id)) return 'unavailable';
    return replies.get(id) === 'declined' ? 'declined' : undefined;
  }

  const holders = [...replies.keys()].filter((id) => replies.get(id) !== 'declined');
  const lost = holders.flatMap((id) => {
    const rule = exclusion(id);
    return rule ? [{ id, rule }] : [];
  });
  return { replies, held: holders.filter((id) => !exclusion(id)), lost, exclusion };
}
