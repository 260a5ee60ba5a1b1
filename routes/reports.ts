import type { FastifyReply } from 'fastify';
import { errorResponses } from '../schemas/error.js';
import { IdParams } from '../schemas/page.js';
import { ReportPage, ReportQuery, ReportRequest } from '../schemas/report.js';
import { SECURITY_POLICY } from '../src/present/report/html/parts/style.js';
import { makeReport } from '../src/present/report/reporter.js';
import type { Routes } from '../src/service/http/app-type.js';
import { addressOf } from '../src/service/http/stored-requests.js';
import { campaignReport, jobReport, type Making } from '../src/service/reports.js';

const tags = ['Reports'];

const routes: Routes = async (app) => {
  async function page(reply: FastifyReply, make: Making): Promise<string> {
    const html = await app.compute(reply, 'long', make);
    void reply.headers({
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': SECURITY_POLICY,
      'cache-control': 'no-store',
    });
    return html;
  }

  app.post(
    '/v1/reports',
    {
      schema: {
        operationId: 'createReport',
        tags,
        summary: 'Show a plan, a comparison or a review as a page',
        description:
          'A page for staff: how well the list does, whom to invite and why, and then pictures. A review has one page for a funder, which names nobody. Send the request that was answered, with the answer added as plan, comparison or review. Nothing is stored. The page says which policy it follows. It holds people’s ids and ties, and beside a person shows only their group and the labels that a rule uses. It works in an iframe with a sandbox, but a frame cannot send an API key, so fetch it on your own server. Its heat map comes from a quick evaluation, so a cell can read below the worst case, and it is left out if time runs short. For a full map of a large problem, ask for the report of an evaluation job.',
        body: ReportRequest,
        response: { 200: ReportPage, ...errorResponses(413, 415, 422) },
      },
    },
    (request, reply) => page(reply, (context) => makeReport(request.body, context)),
  );

  app.get(
    '/v1/jobs/:id/report',
    {
      schema: {
        operationId: 'getJobReport',
        tags,
        summary: "Show a job's result as a page",
        description:
          'For any kind of job, also one that was cancelled with a result. A job without a result gets a 409.',
        params: IdParams,
        querystring: ReportQuery,
        response: { 200: ReportPage, ...errorResponses(404, 409) },
      },
    },
    async (request, reply) =>
      page(reply, await jobReport(app.store, addressOf(request), request.query.follow)),
  );

  app.get(
    '/v1/campaigns/:id/report',
    {
      schema: {
        operationId: 'getCampaignReport',
        tags,
        summary: 'Show a campaign as a page',
        description:
          'Its next invitation and its rounds so far, with a quick evaluation of its policy from where it stands.',
        params: IdParams,
        response: { 200: ReportPage, ...errorResponses(404) },
      },
    },
    async (request, reply) => page(reply, await campaignReport(app.store, addressOf(request))),
  );
};

export default routes;
