import { errorResponses } from '../schemas/error.js';
import { InterviewRequest, Interviews } from '../schemas/interview.js';
import { interview } from '../src/engine/planning/interview.js';
import type { Routes } from '../src/service/http/app-type.js';
import { observed } from '../src/service/http/observed.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/interviews',
    {
      schema: {
        operationId: 'createInterviews',
        tags: ['Computing'],
        summary: 'Whom to interview next',
        description:
          'For a network that has not been surveyed. Add the ties that people name, mark them as interviewed, and ask again. Nothing is stored.',
        body: InterviewRequest,
        response: { 200: Interviews, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => {
      const work = app.compute(reply, 'quick', (context) => interview(request.body, context));
      return observed(app, 'interview', work, () => 'chosen');
    },
  );
};

export default routes;
