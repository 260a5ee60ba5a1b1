import type { InvitationRequest } from '../../../schemas/invitation.js';
import { refusal } from '../../common/messages/refusal.js';
import { compile } from '../model/compile.js';
import { decodePolicy } from '../policy/policy-string.js';

/** Checks a campaign whose every round is reported: the last report must be as sound as the others. */
export function checkFinished(request: InvitationRequest): void {
  const standing = { held: request.history?.length ?? 0, rounds: request.rounds };
  if (standing.rounds < standing.held) throw refusal('too_few_rounds', '/rounds', standing);
  const { names, numbering } = compile(request);
  decodePolicy(request.policy, names.types, '/policy');
  request.unavailable?.forEach((id, at) =>
    numbering.find(id, 'invalid_invitation', `/unavailable/${at}`),
  );
  if (request.include?.length) {
    throw refusal('no_round_left', '/include', standing);
  }
}
