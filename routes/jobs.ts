import { errorResponses } from '../schemas/error.js';
import { Job, JobPage, JobQuery, JobRequest, JobWait } from '../schemas/job.js';
import { Erased, IdempotencyHeaders, IdParams } from '../schemas/page.js';
import type { Routes } from '../src/service/http/app-type.js';
import { checkJob } from '../src/service/jobs/compute.js';
import { awaitJob, cancelJob, eraseJob, listJobs, submitJob } from '../src/service/jobs/jobs.js';
import { addressOf, creationOf } from '../src/service/http/stored-requests.js';

const tags = ['Jobs'];

const routes: Routes = async (app) => {
  app.post(
    '/v1/jobs',
    {
      schema: {
        operationId: 'createJob',
        summary: 'Start a plan, an evaluation, a comparison or a review that may take long',
        description:
          'The request is checked in full and stored before the answer. A refusal is that of the synchronous route, with the kind of job before each pointer. For the same seed the result is the same too, unless a time limit or a cancel cuts it short. Read the job with waitSeconds for its result.',
        tags,
        headers: IdempotencyHeaders,
        body: JobRequest,
        response: { 202: Job, ...errorResponses(413, 415, 422) },
      },
    },
    async (request, reply) => {
      const job = await submitJob(app.store, creationOf(request), () =>
        app.compute(reply, 'quick', (context) =>
          checkJob(request.body, app.store.settings, context),
        ),
      );
      // The location is relative, so that it is right under any path prefix.
      return reply.code(202).header('location', `jobs/${job.id}`).send(job);
    },
  );

  app.get(
    '/v1/jobs',
    {
      schema: {
        operationId: 'listJobs',
        summary: 'List your jobs',
        description: 'Newest first, in pages, without their results.',
        tags,
        querystring: JobQuery,
        response: { 200: JobPage, ...errorResponses() },
      },
    },
    (request) => listJobs(app.store, request.caller, request.query),
  );

  app.get(
    '/v1/jobs/:id',
    {
      schema: {
        operationId: 'getJob',
        summary: 'Read a job',
        description: 'Its progress while it runs, and then its result or its error.',
        tags,
        params: IdParams,
        querystring: JobWait,
        response: { 200: Job, ...errorResponses(404) },
      },
    },
    (request, reply) => {
      const seconds = Math.min(request.query.waitSeconds ?? 0, app.limits.synchronousSeconds);
      return awaitJob(app.store, addressOf(request), seconds, app.stopWaiting(reply));
    },
  );

  app.post(
    '/v1/jobs/:id/cancel',
    {
      schema: {
        operationId: 'cancelJob',
        summary: 'Stop a job and keep its best result so far',
        description:
          'Needs no body. Waits up to 2 s for the job to stop; if it is still running, poll it. ' +
          'One that has found no answer yet ends without a result, and one that has finished is left as it is.',
        tags,
        params: IdParams,
        response: { 200: Job, ...errorResponses(404, 413, 415) },
      },
    },
    (request) => cancelJob(app.store, addressOf(request)),
  );

  app.delete(
    '/v1/jobs/:id',
    {
      schema: {
        operationId: 'deleteJob',
        summary: 'Erase a job',
        description: 'Stops it if it is running, and removes its request, result and queue entry.',
        tags,
        params: IdParams,
        response: { 204: Erased, ...errorResponses(404) },
      },
    },
    async (request, reply) => {
      await eraseJob(app.store, addressOf(request));
      return reply.code(204).send(null);
    },
  );
};

export default routes;
