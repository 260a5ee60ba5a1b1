import type { InvitationRequest } from '../../../schemas/invitation.js';
import { refusal } from '../../common/messages/errors.js';
import { compile } from '../model/compile.js';
import { decodePolicy } from '../policy/policy-string.js';

/** Checks a campaign whose every round is reported: the last report must be as sound as the others. */
export function checkFinished(request: InvitationRequest): void {
  const { history = [] } = request;
  if (request.rounds < history.length) {
    const detail = `${history.length} rounds have been reported, so rounds cannot be ${request.rounds}.`;
    throw refusal('invalid_history', '/rounds', detail);
  }
  const { names, numbering } = compile(request);
  decodePolicy(request.policy, names.types, '/policy');
  request.unavailable?.forEach((id, at) =>
    numbering.find(id, 'invalid_invitation', `/unavailable/${at}`),
  );
  if (request.include?.length) {
    throw refusal('no_round_left', '/include', 'Every round is reported. Raise rounds to go on.');
  }
}
