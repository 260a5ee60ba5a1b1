import Type from 'typebox';
import { closed, oneOf } from '../schemas/common.js';
import { errorResponse } from '../schemas/error.js';
import type { Routes } from '../src/service/http/app-type.js';

const Health = closed({ status: oneOf(['ok']) }, { title: 'Health', description: 'All is well.' });
const operational = { tags: ['Operations'], security: [] };

const routes: Routes = async (app) => {
  app.get('/', { schema: { hide: true } }, (_request, reply) =>
    reply.redirect(`${app.basePath}/docs`),
  );

  app.get(
    '/healthz',
    {
      schema: {
        ...operational,
        operationId: 'getHealth',
        summary: 'Whether the process is alive',
        description: 'For a liveness probe. It answers however busy the workers are.',
        response: { 200: Health },
      },
    },
    () => ({ status: 'ok' as const }),
  );

  app.get(
    '/readyz',
    {
      schema: {
        ...operational,
        operationId: 'getReadiness',
        summary: 'Whether to send requests here',
        description:
          'Fails once the service is told to stop, and on PostgreSQL until the tables are up to ' +
          'date. A full queue does not fail it, so that callers can still poll their jobs, and ' +
          'nor does a store that is down.',
        response: { 200: Health, 503: errorResponse(503) },
      },
    },
    () => {
      app.assertReady();
      app.store.assertReady();
      return { status: 'ok' as const };
    },
  );

  app.get(
    '/metrics',
    {
      schema: {
        ...operational,
        operationId: 'getMetrics',
        summary: 'Metrics for Prometheus',
        description: 'Counts and timings of this replica. They name no caller and no person.',
        produces: ['text/plain'],
        response: { 200: Type.String({ description: "Prometheus's text format." }) },
      },
    },
    async (_request, reply) =>
      reply.type(app.metrics.contentType).send(await app.metrics.metrics()),
  );
};

export default routes;
