import { Erasure, ErasureRequest, Purge, PurgeRequest } from '../schemas/erasure.js';
import { errorResponses } from '../schemas/error.js';
import type { Routes } from '../src/service/http/app-type.js';
import { erasePerson, purge } from '../src/service/erasure/erasure.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/erasures',
    {
      schema: {
        operationId: 'createErasure',
        summary: 'Erase a person',
        description:
          'Removes an id from one campaign or from all of yours, record included, and either way ' +
          'deletes your jobs that hold it. The campaigns can go on. It happens whole or not at all, and is safe ' +
          "to repeat. It cannot reach old backups or the database's own log.\n\n" +
          'A campaign loses the person, their ties and all observations on those, and its revision ' +
          'rises, so that no change in flight can write them back. An erased attendee still took a ' +
          "place, so the campaign's quotas for their groups fall by one, until that round is " +
          'withdrawn or you send new quotas. If what is left is no valid problem, the campaign is ' +
          'finished until an update mends it.',
        tags: ['Erasures'],
        body: ErasureRequest,
        response: { 200: Erasure, ...errorResponses(404, 413, 415) },
      },
    },
    (request) => erasePerson(app.store, request.caller, request.body),
  );

  app.post(
    '/v1/purges',
    {
      schema: {
        operationId: 'createPurge',
        summary: 'Delete all that you have stored',
        description:
          'Deletes all your jobs and campaigns, and stops the jobs that are running. It cannot be ' +
          'undone, so first ask the operator for a backup of your data if you want one. Like an ' +
          'erasure, it happens whole or not at all, is safe to repeat, and cannot reach old backups.',
        tags: ['Erasures'],
        body: PurgeRequest,
        response: { 200: Purge, ...errorResponses(413, 415) },
      },
    },
    (request) => purge(app.store, request.caller, request.body),
  );
};

export default routes;
