import { Comparison, ComparisonRequest } from '../schemas/comparison.js';
import { errorResponses } from '../schemas/error.js';
import { compare } from '../src/engine/planning/comparing/compare.js';
import type { Routes } from '../src/service/http/app-type.js';
import { observed } from '../src/service/http/observed.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/comparisons',
    {
      schema: {
        operationId: 'createComparison',
        tags: ['Computing'],
        summary: 'Compare ways to run a campaign',
        description:
          'Each scenario changes the rounds, seats, model, quotas or fairness, or gives a schedule. They meet the same simulated worlds, so a difference is more precise than either side. Nothing is stored.',
        body: ComparisonRequest,
        response: { 200: Comparison, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => {
      const work = app.compute(reply, 'long', (context) => compare(request.body, context));
      return observed(app, 'comparison', work, ({ stopReason }) => stopReason);
    },
  );
};

export default routes;
