import type { Invitation, InvitationRequest } from '../../../schemas/invitation.js';
import { checkSizes } from '../model/limits.js';
import type { Context } from './computation/context.js';

/** Whom a policy invites in the round after the history. */
export async function invite(
  request: InvitationRequest,
  context: Pick<Context, 'runner'>,
): Promise<Invitation> {
  checkSizes(request);
  return context.runner.run('chooseInvitation', request);
}
