import { errorResponses } from '../schemas/error.js';
import { ImportOptions, UploadBody } from '../schemas/import.js';
import { Preview, Table, TableBody } from '../schemas/sheets.js';
import { Refusal } from '../src/common/messages/refusal.js';
import { readNetwork, readRows } from '../src/library/read-network.js';
import type { Routes } from '../src/service/http/app-type.js';
import { requireMultipart, treatAsBytes, uploadOf } from '../src/service/http/upload.js';
import { compileValidator } from '../src/service/http/validator.js';

const tags = ['Networks'];

/** A body's schema is for the OpenAPI document: a file is checked by reading it. */
const validatorCompiler: typeof compileValidator = (route) =>
  route.httpPart === 'body' ? () => true : compileValidator(route);

function asQuestions(error: unknown): string {
  if (!(error instanceof Refusal) || error.code !== 'option_required') throw error;
  return JSON.stringify({ questions: error.errors, table: error.table });
}

const routes: Routes = async (app) => {
  app.addContentTypeParser(
    ['application/octet-stream', 'multipart/form-data'],
    { parseAs: 'buffer' },
    (_, body, done) => done(null, body),
  );

  app.post(
    '/v1/previews',
    {
      schema: {
        operationId: 'previewNetwork',
        tags,
        summary: 'Read a network, or learn what its file leaves open',
        description:
          'The same as `uploadNetwork`, for a program that asks a person: a question is an answer here, and not the error `option_required`. Nothing is stored.',
        querystring: ImportOptions,
        body: UploadBody,
        response: { 200: Preview, ...errorResponses(413, 415, 422) },
      },
      validatorCompiler,
      onRequest: requireMultipart,
    },
    async (request, reply) => {
      const json = await app.compute(reply, 'long', (context) =>
        readNetwork(uploadOf(request), { ...request.query }, context).then(
          (result) => `{"questions":[],"result":${result}}`,
          asQuestions,
        ),
      );
      return reply.type('application/json').send(json as unknown as Preview);
    },
  );

  app.post(
    '/v1/tables',
    {
      schema: {
        operationId: 'readTable',
        tags,
        summary: "Read a spreadsheet's rows as they stand",
        description:
          'For a sheet that holds no network, such as a list with its replies. Of a workbook it reads the first sheet, unless a later one has the heading `id`. Nothing is stored.',
        body: TableBody,
        response: { 200: Table, ...errorResponses(413, 422) },
      },
      validatorCompiler,
      onRequest: treatAsBytes,
    },
    async (request, reply) => {
      const bytes = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
      return { rows: await app.compute(reply, 'long', (context) => readRows(bytes, context)) };
    },
  );
};

export default routes;
