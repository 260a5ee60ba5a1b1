import { errorResponses } from '../schemas/error.js';
import {
  ABOUT_OPTIONS,
  ImportBody,
  ImportOptions,
  ImportResult,
  UploadBody,
} from '../schemas/import.js';
import { readNetwork } from '../src/library/read-network.js';
import type { Routes } from '../src/service/http/app-type.js';
import { requireMultipart, treatAsBytes, uploadOf } from '../src/service/http/upload.js';
import { compileValidator } from '../src/service/http/validator.js';

const OPERATIONS = [
  {
    url: '/v1/networks/import',
    onRequest: treatAsBytes,
    errors: errorResponses(413, 422),
    operationId: 'importNetwork',
    summary: 'Read a network from a file',
    description: `Send the file as the body, or as multipart \`edges\` and \`nodes\`. Nothing is stored.\n\n${ABOUT_OPTIONS}`,
    body: ImportBody,
  },
  {
    url: '/v1/networks/upload',
    onRequest: requireMultipart,
    errors: errorResponses(413, 415, 422),
    operationId: 'uploadNetwork',
    summary: 'Read a network from a multipart form',
    description:
      'The same as `importNetwork`, with multipart as its only media type, for generated clients.',
    body: UploadBody,
  },
];

const routes: Routes = async (app) => {
  // A form is read as any other body is, so that the same limit and budget hold for it.
  app.addContentTypeParser(
    ['application/octet-stream', 'multipart/form-data'],
    { parseAs: 'buffer' },
    (_, body, done) => done(null, body),
  );

  for (const { url, onRequest, errors, ...described } of OPERATIONS) {
    app.post(
      url,
      {
        schema: {
          ...described,
          tags: ['Networks'],
          querystring: ImportOptions,
          response: { 200: ImportResult, ...errors },
        },
        // The body's schema is for the OpenAPI document: a file is checked by reading it.
        validatorCompiler: (route) =>
          route.httpPart === 'body' ? () => true : compileValidator(route),
        onRequest,
      },
      async (request, reply) => {
        const json = await app.compute(reply, 'long', (context) =>
          readNetwork(uploadOf(request), { ...request.query }, context),
        );
        // Fastify sends a string as it is, once it has a content type.
        return reply.type('application/json').send(json as unknown as ImportResult);
      },
    );
  }
};

export default routes;
