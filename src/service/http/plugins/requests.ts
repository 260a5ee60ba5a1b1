// Writes one log line and one measurement for each request, named by its route and never by its
// URL.
import fastifyPlugin from 'fastify-plugin';
import { Counter, Histogram } from 'prom-client';
import { WorkerClock } from '../../../threads/worker-clock.js';
import { isApi } from '../app-type.js';
import { whenClosed } from '../when-closed.js';

declare module 'fastify' {
  interface FastifyRequest {
    workerClock: WorkerClock;
  }
}

/** The status that is logged when a caller hangs up before the answer. nginx uses the same one. */
const HUNG_UP = 499;

export default fastifyPlugin(
  async (app) => {
    const durations = new Histogram({
      name: 'dosim_http_request_duration_seconds',
      help: 'How long requests took, by method, route and status. Status 500 is a fault in the service, and 499 means that the caller hung up.',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 5, 10, 25],
      registers: [app.metrics],
    });
    const errors = new Counter({
      name: 'dosim_http_errors_total',
      help: 'Error responses, by code. Many with busy mean too few cores or replicas, and store_unavailable means that the store is down.',
      labelNames: ['code'],
      registers: [app.metrics],
    });

    app.decorateRequest('workerClock');
    app.addHook('preHandler', (request, _reply, done) => request.workerClock.during(done));
    app.addHook('onRequest', (request, reply, done) => {
      const start = performance.now();
      request.workerClock = new WorkerClock();
      void reply.headers({ 'x-request-id': request.id, 'x-content-type-options': 'nosniff' });
      whenClosed(reply, () => {
        const seconds = (performance.now() - start) / 1000;
        const code = reply.errorCode;
        const labels = {
          method: request.method,
          route: request.routeOptions.url ?? 'unknown',
          status: reply.raw.headersSent ? reply.statusCode : HUNG_UP,
        };
        durations.observe(labels, seconds);
        if (code) errors.inc({ code });
        const line = {
          ...labels,
          code,
          caller: request.caller || undefined,
          milliseconds: Math.round(seconds * 1000),
          workerMilliseconds: request.workerClock.milliseconds,
        };
        request.log[isApi(request) || code ? 'info' : 'debug'](line, 'request');
      });
      done();
    });
  },
  { name: 'requests', dependencies: ['metrics'] },
);
