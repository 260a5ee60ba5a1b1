// Staff's wishes and people's replies for the next round, checked against each other and the standing rules.
import type { Warning } from '../../../schemas/common.js';
import type { InvitationRequest } from '../../../schemas/invitation.js';
import type { Problem } from '../../../schemas/problem.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import type { Numbering } from '../model/numbering.js';
import type { Seats } from '../model/seats.js';

const MAX_NAMED = 20;

export interface Wishes {
  /** Those who keep their seat by their reply. */
  held: number[];
  /** Those whom staff ask for, and who have no seat yet. */
  included: number[];
  /** Those who are unavailable or have declined. */
  closed: number[];
  /** Those who have freed a seat, by declining or by losing it, which goes to their site. */
  vacated: number[];
}

/** A round has at least the seats that are held, and a list that has gone out is never refused over the rules. */
export function withRoomFor<Request extends Problem>(
  { held, replies }: Seats,
  request: Request,
): Request {
  if (replies.size === 0) return request;
  return {
    ...request,
    invitesPerRound: Math.max(request.invitesPerRound, held.length),
    underWay: true,
  };
}

function readIncluded(
  { include = [], invitesPerRound }: InvitationRequest,
  seats: Seats,
  numbering: Numbering,
): number[] {
  const asked = numbering.findAll(include, 'invalid_invitation', '/include');
  // A reply comes after the wish that led to the invitation, so it has the last word.
  const isNew = (_: unknown, at: number): boolean => !seats.replies.has(include[at]);
  const count = include.filter(isNew).length;
  const free = Math.max(0, invitesPerRound - seats.held.length);
  if (count > free) {
    throw seats.held.length > 0
      ? refusal('no_free_seat', '/include', { count, free })
      : refusal('too_many_included', '/include', { count, seats: invitesPerRound });
  }
  include.forEach((id, at) => {
    const rule = seats.exclusion(id);
    if (rule && isNew(id, at)) throw refusal('cannot_include', `/include/${at}`, { id, rule });
  });
  return asked.filter(isNew);
}

export function readWishes(request: InvitationRequest, seats: Seats, numbering: Numbering): Wishes {
  const { unavailable = [] } = request;
  const find = (id: string, pointer = ''): number =>
    numbering.find(id, 'invalid_invitation', pointer);
  const away = unavailable.map((id, at) => find(id, `/unavailable/${at}`));

  const included = readIncluded(request, seats, numbering);
  const free = request.invitesPerRound - seats.held.length - included.length;
  const seatless = [...seats.replies.keys()].filter(
    (id) => (seats.exclusion(id) ?? 'removed') !== 'removed',
  );
  const declined = seatless
    .filter((id) => seats.replies.get(id) === 'declined')
    .map((id) => find(id));
  return {
    held: seats.held.map((id) => find(id)),
    included,
    closed: [...new Set([...away, ...declined])],
    vacated:
      free > 0 && request.siteLabel !== undefined
        ? seatless.slice(-free).map((id) => find(id))
        : [],
  };
}

export function replyWarnings(
  { invitesPerRound }: Problem,
  { held, lost, replies, exclusion }: Seats,
): Warning[] {
  const strangers = [...replies.keys()].filter(
    (id) => replies.get(id) === 'declined' && exclusion(id) === 'removed',
  );
  return [
    lost.length > 0 && warning('seat_lost', { lost }),
    held.length > invitesPerRound &&
      warning('over_capacity', { held: held.length, seats: invitesPerRound }),
    strangers.length > 0 &&
      warning('unknown_reply', { named: strangers.slice(0, MAX_NAMED), count: strangers.length }),
  ].filter((one) => one !== false);
}
