import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifySchema, RouteOptions } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { errorResponses } from '../../../../schemas/error.js';
import type { Document } from '../openapi/document.js';
import { addExamples } from '../openapi/examples.js';
import { frontMatter } from '../openapi/front-matter.js';
import { markLeniency } from '../openapi/leniency.js';
import { nameSchemas } from '../openapi/name-schemas.js';

/** A body is read, and so can be refused, even by a POST or DELETE that has no use for one. */
function withBodyErrors(schema: FastifySchema, { method }: RouteOptions): FastifySchema {
  if (method === 'GET' || !schema?.response) return schema;
  return { ...schema, response: { ...errorResponses(413, 415, 422), ...schema.response } };
}

export default fastifyPlugin(
  async (app) => {
    await app.register(swagger, {
      openapi: frontMatter(app),
      stripBasePath: false,
      transform: ({ schema, url, route }) => ({ schema: withBodyErrors(schema, route), url }),
      transformObject: (generated) => {
        const { openapiObject } = generated as { openapiObject: object };
        nameSchemas(openapiObject as Document);
        markLeniency(openapiObject as Document);
        addExamples(openapiObject as Document);
        return openapiObject;
      },
    });
    await app.register(swaggerUi, {
      routePrefix: '/docs',
      indexPrefix: app.basePath,
      theme: { title: 'dosim' },
      uiConfig: { layout: 'BaseLayout' },
    });
    app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
  },
  { name: 'openapi', dependencies: ['access', 'body-budget', 'pool', 'store'] },
);
