import { errorResponses } from '../schemas/error.js';
import { List, ListRequest } from '../schemas/list.js';
import { makeList } from '../src/present/report/plan-list.js';
import type { Routes } from '../src/service/http/app-type.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/lists',
    {
      schema: {
        operationId: 'createList',
        tags: ['Reports'],
        summary: "A plan's next list, as staff are shown it",
        description:
          'What a report begins with, as data: whom to invite, figures measured from where the campaign stands, and every warning. Nothing is stored.',
        body: ListRequest,
        response: { 200: List, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => app.compute(reply, 'long', (context) => makeList(request.body, context)),
  );
};

export default routes;
