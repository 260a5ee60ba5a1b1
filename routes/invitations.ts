import { errorResponses } from '../schemas/error.js';
import { Invitation, InvitationRequest } from '../schemas/invitation.js';
import { invite } from '../src/engine/planning/invite.js';
import type { Routes } from '../src/service/http/app-type.js';
import { observed } from '../src/service/http/observed.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/invitations',
    {
      schema: {
        operationId: 'createInvitation',
        tags: ['Computing'],
        summary: 'Whom to invite next',
        description:
          'Runs a policy on the history so far, and gives each pick its alternates and the figures behind it. Nothing is stored.',
        body: InvitationRequest,
        response: { 200: Invitation, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => {
      const work = app.compute(reply, 'quick', (context) => invite(request.body, context));
      return observed(app, 'invitation', work, () => 'chosen');
    },
  );
};

export default routes;
