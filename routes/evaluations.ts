import { errorResponses } from '../schemas/error.js';
import { Evaluation, EvaluationRequest } from '../schemas/evaluation.js';
import { evaluate } from '../src/engine/planning/evaluate.js';
import type { Routes } from '../src/service/http/app-type.js';
import { observed } from '../src/service/http/observed.js';

const routes: Routes = async (app) => {
  app.post(
    '/v1/evaluations',
    {
      schema: {
        operationId: 'createEvaluation',
        tags: ['Computing'],
        summary: 'Score a schedule, a strategy or a baseline',
        description:
          'Compares the subject with greedy that knows the parameters, across the intervals or at one point. Nothing is stored.',
        body: EvaluationRequest,
        response: { 200: Evaluation, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => {
      const work = app.compute(reply, 'long', (context) => evaluate(request.body, context));
      return observed(app, 'evaluation', work, ({ stopReason }) => stopReason);
    },
  );
};

export default routes;
