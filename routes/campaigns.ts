import type { FastifyReply } from 'fastify';
import {
  Campaign,
  CampaignEventPage,
  CampaignEventQuery,
  CampaignFinish,
  CampaignPage,
  CampaignQuery,
  CampaignRequest,
  CampaignUpdate,
  JobCampaignRequest,
  RoundCorrection,
  RoundParams,
  RoundReplies,
  RoundReport,
  RoundWithdrawal,
} from '../schemas/campaign.js';
import { errorResponses } from '../schemas/error.js';
import { Erased, IdempotencyHeaders, IdParams } from '../schemas/page.js';
import { PlanRequest } from '../schemas/plan.js';
import * as changes from '../src/service/campaigns/campaigns.js';
import { createCampaignFromJob } from '../src/service/campaigns/from-job.js';
import * as reading from '../src/service/campaigns/reading.js';
import * as tables from '../src/service/campaigns/tables.js';
import type { Routes } from '../src/service/http/app-type.js';
import { addressOf, creationOf } from '../src/service/http/stored-requests.js';

const tags = ['Campaigns'];
const changed = { 200: Campaign, ...errorResponses(404, 409, 413, 415, 422) };

const routes: Routes = async (app) => {
  const services = (reply: FastifyReply): changes.Services => ({
    store: app.store,
    engine: { compute: (work) => app.compute(reply, 'quick', work) },
  });

  app.post(
    '/v1/campaigns',
    {
      schema: {
        operationId: 'createCampaign',
        summary: 'Start a stored campaign',
        description: 'Keeps a problem and a policy from a plan, and says whom to invite first.',
        tags,
        headers: IdempotencyHeaders,
        body: CampaignRequest,
        response: { 201: Campaign, ...errorResponses(413, 415, 422) },
      },
    },
    async (request, reply) => {
      const campaign = await changes.createCampaign(services(reply), creationOf(request), () => ({
        request: request.body,
      }));
      // Relative, so that it holds under any prefix.
      return reply.code(201).header('location', `campaigns/${campaign.id}`).send(campaign);
    },
  );

  app.post(
    '/v1/jobs/:id/campaign',
    {
      schema: {
        operationId: 'createCampaignFromJob',
        summary: 'Start a stored campaign from a plan job',
        description:
          "It takes the job's problem, and follows the same policy as the job's report, so nothing " +
          'is uploaded again. The campaign outlives the job. A job without a plan gets a 409.',
        tags,
        params: IdParams,
        headers: IdempotencyHeaders,
        body: JobCampaignRequest,
        response: { 201: Campaign, ...errorResponses(404, 409, 413, 415, 422) },
      },
      // No field is required, so a request without a body is taken too.
      preValidation: async (request) => void (request.body ??= {}),
    },
    async (request, reply) => {
      const campaign = await createCampaignFromJob(
        services(reply),
        request.params.id,
        creationOf(request),
      );
      return reply.code(201).header('location', `../../campaigns/${campaign.id}`).send(campaign);
    },
  );

  app.get(
    '/v1/campaigns',
    {
      schema: {
        operationId: 'listCampaigns',
        summary: 'List your campaigns',
        description: 'Newest first, in pages, without anything about their people.',
        tags,
        querystring: CampaignQuery,
        response: { 200: CampaignPage, ...errorResponses() },
      },
    },
    (request) => tables.listCampaigns(app.store, request.caller, request.query),
  );

  app.get(
    '/v1/campaigns/:id',
    {
      schema: {
        operationId: 'getCampaign',
        summary: 'Read a campaign',
        description: 'What has happened so far, and whom to invite next.',
        tags,
        params: IdParams,
        response: { 200: Campaign, ...errorResponses(404) },
      },
    },
    (request) => reading.readCampaign(app.store, addressOf(request)),
  );

  app.get(
    '/v1/campaigns/:id/problem',
    {
      schema: {
        operationId: 'getCampaignProblem',
        summary: "Read a campaign's problem and history",
        description: 'Send it to /v1/plans, or as a job, to plan the remaining rounds afresh.',
        tags,
        params: IdParams,
        response: { 200: PlanRequest, ...errorResponses(404) },
      },
    },
    async (request) => {
      const { problem, state } = await reading.readWholeCampaign(app.store, addressOf(request));
      return { ...problem, history: state.history };
    },
  );

  app.get(
    '/v1/campaigns/:id/events',
    {
      schema: {
        operationId: 'listCampaignEvents',
        summary: "Read a campaign's record",
        description:
          'Every report and recommendation, including those since replaced. Earlier networks are not kept.',
        tags,
        params: IdParams,
        querystring: CampaignEventQuery,
        response: { 200: CampaignEventPage, ...errorResponses(404) },
      },
    },
    (request) => reading.listEvents(app.store, addressOf(request), request.query),
  );

  app.post(
    '/v1/campaigns/:id/rounds/:n',
    {
      schema: {
        operationId: 'reportRound',
        summary: 'Report what happened in a round',
        description:
          'Safe to send again at any time: a report seen before changes nothing, even if it has ' +
          'been corrected since. A different report for the same round is a conflict, as is one that ' +
          'skips a round. The order of people and observations makes no difference. newNodes and ' +
          'newEdges join the network first, so the report can mention them. They may add fields to ' +
          'someone who is known, or set interviewed, but change no value.',
        tags,
        params: RoundParams,
        body: RoundReport,
        response: changed,
      },
    },
    (request, reply) =>
      changes.reportRound(services(reply), addressOf(request), request.params.n, request.body),
  );

  app.post(
    '/v1/campaigns/:id/rounds/:n/correct',
    {
      schema: {
        operationId: 'correctRound',
        summary: "Replace a round's report",
        description:
          'Later rounds stand as they are, and a report that contradicts them is refused. The old ' +
          'report stays in the record, and the next round is worked out again. Any reported round ' +
          'can be corrected, even after the end. A correction only adds to the network: to take ' +
          'people or ties back, withdraw the report.',
        tags,
        params: RoundParams,
        body: RoundCorrection,
        response: changed,
      },
    },
    (request, reply) =>
      changes.correctRound(services(reply), addressOf(request), request.params.n, request.body),
  );

  app.post(
    '/v1/campaigns/:id/rounds/:n/withdraw',
    {
      schema: {
        operationId: 'withdrawRound',
        summary: 'Take the last report back',
        description:
          'That round is next again, with its replies and its include, and takes any report. The old ' +
          'one stays in the record. The people and ties that it brought leave the network, unless ' +
          'another round names them or the network has been replaced since. Withdraw again to go ' +
          'further back. A campaign that had run all its rounds reopens, but not one that was ended early.',
        tags,
        params: RoundParams,
        body: RoundWithdrawal,
        response: changed,
      },
    },
    (request, reply) => {
      const { params, body } = request;
      return changes.withdrawRound(services(reply), addressOf(request), params.n, body.revision);
    },
  );

  app.post(
    '/v1/campaigns/:id/rounds/:n/replies',
    {
      schema: {
        operationId: 'replyToRound',
        summary: "Record replies to the next round's list",
        description:
          'They are merged by id. Whoever is waiting or has accepted keeps their seat through every later change, and only free seats are filled. They lose it only if they are removed, made ineligible or unavailable, or found to have attended. Whoever has declined may be invited to a later round. With sites, if n seats are free, the last n declines each give one to their own site.',
        tags,
        params: RoundParams,
        body: RoundReplies,
        response: changed,
      },
    },
    (request, reply) =>
      changes.replyToRound(services(reply), addressOf(request), request.params.n, request.body),
  );

  app.post(
    '/v1/campaigns/:id/update',
    {
      schema: {
        operationId: 'updateCampaign',
        summary: 'Change the network, the policy or who is available',
        description:
          'The next round is worked out again. Fields left out stay as they are. Observations on ' +
          'people and ties that a new network lacks leave the history, and stay in the record. A policy ' +
          'may be from any plan with the same edge types, and sending the present one by itself clears ' +
          'policy_outdated. Empty quotas and an aversion of 0 switch those rules off. Raising rounds ' +
          'reopens a campaign that has run them all. After an early end, only externalId and title can change.',
        tags,
        params: IdParams,
        body: CampaignUpdate,
        response: changed,
      },
    },
    (request, reply) => changes.updateCampaign(services(reply), addressOf(request), request.body),
  );

  app.post(
    '/v1/campaigns/:id/finish',
    {
      schema: {
        operationId: 'finishCampaign',
        summary: 'End a campaign early',
        description: 'It stays readable, and takes no more reports or updates.',
        tags,
        params: IdParams,
        body: CampaignFinish,
        response: changed,
      },
    },
    (request, reply) =>
      changes.finishCampaign(services(reply), addressOf(request), request.body.revision),
  );

  app.delete(
    '/v1/campaigns/:id',
    {
      schema: {
        operationId: 'deleteCampaign',
        summary: 'Erase a campaign',
        description: 'Removes its network, its history and its record.',
        tags,
        params: IdParams,
        response: { 204: Erased, ...errorResponses(404) },
      },
    },
    async (request, reply) => {
      await tables.eraseCampaign(app.store, addressOf(request));
      return reply.code(204).send(null);
    },
  );
};

export default routes;
