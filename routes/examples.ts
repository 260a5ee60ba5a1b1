import { errorResponses } from '../schemas/error.js';
import { ExampleBody, ExampleName, Examples } from '../schemas/example.js';
import { exampleBody, listExamples } from '../src/engine/examples/catalogue.js';
import type { Routes } from '../src/service/http/app-type.js';

const routes: Routes = async (app) => {
  app.get(
    '/v1/examples',
    {
      schema: {
        operationId: 'listExamples',
        tags: ['Computing'],
        summary: 'Ready request bodies',
        description: 'Requests on synthetic networks, each with the route to send it to.',
        response: { 200: Examples, ...errorResponses() },
      },
    },
    () => ({ examples: listExamples() }),
  );

  app.get(
    '/v1/examples/:name',
    {
      schema: {
        operationId: 'getExample',
        tags: ['Computing'],
        summary: "One example's body",
        description: 'The body alone, to pipe into its route.',
        params: ExampleName,
        response: { 200: ExampleBody, ...errorResponses(404) },
      },
    },
    (request) => exampleBody(request.params.name),
  );
};

export default routes;
