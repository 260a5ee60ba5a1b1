import { Erasure, ErasureRequest } from '../schemas/erasure.js';
import { errorResponses } from '../schemas/error.js';
import type { Routes } from '../src/service/http/app-type.js';
import { erasePerson } from '../src/service/erasure/erasure.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/erasures',
    {
      schema: {
        operationId: 'createErasure',
        summary: 'Erase a person',
        description:
          'Removes an id from one campaign or from all of yours, record included, and either way ' +
          'deletes your jobs that hold it. The campaigns can go on. It is all or nothing, and safe ' +
          "to repeat. It cannot reach old backups or the database's own log.",
        tags: ['Erasures'],
        body: ErasureRequest,
        response: { 200: Erasure, ...errorResponses(404, 413, 415) },
      },
    },
    (request) => erasePerson(app.store, request.caller, request.body),
  );
};

export default routes;
