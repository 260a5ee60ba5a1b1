import { errorResponses } from '../schemas/error.js';
import { Plan, PlanRequest } from '../schemas/plan.js';
import { plan } from '../src/engine/planning/plan.js';
import type { Routes } from '../src/service/http/app-type.js';
import { observed } from '../src/service/http/observed.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/plans',
    {
      schema: {
        operationId: 'createPlan',
        tags: ['Computing'],
        summary: 'Plan a campaign',
        description:
          'Returns a mixed strategy, one policy drawn from it, and their worst cases measured on fresh samples. At the time limit it returns its best so far, and says so. Nothing is stored.',
        body: PlanRequest,
        response: { 200: Plan, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => {
      const work = app.compute(reply, 'long', (context) => plan(request.body, context));
      return observed(app, 'plan', work, ({ convergence }) => convergence.stopReason);
    },
  );
};

export default routes;
