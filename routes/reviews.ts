import { errorResponses } from '../schemas/error.js';
import { Review, ReviewRequest } from '../schemas/review.js';
import { review } from '../src/engine/planning/reviewing/review.js';
import type { Routes } from '../src/service/http/app-type.js';
import { observed } from '../src/service/http/observed.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/reviews',
    {
      schema: {
        operationId: 'createReview',
        tags: ['Computing'],
        summary: 'How a campaign went, and the ranges for next time',
        description:
          'Counts who came and, with a follow-up survey, narrows the intervals to what fits its answers. Nothing is stored, and nothing in the answer says whether a named person heard.',
        body: ReviewRequest,
        response: { 200: Review, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => {
      const work = app.compute(reply, 'long', (context) => review(request.body, context));
      return observed(app, 'review', work, ({ stopReason }) => stopReason);
    },
  );
};

export default routes;
