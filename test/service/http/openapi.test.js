import { readFileSync } from 'node:fs';
import SwaggerParser from '@apidevtools/swagger-parser';
import t from 'tap';
import { operations } from '#src/service/http/openapi/document.js';
import { nameSchemas } from '#src/service/http/openapi/name-schemas.js';
import { startApp } from '../../support/app.js';
import { mismatch, resolved } from '../../support/contract.js';

const { get, post } = await startApp(t, { API_KEYS: 'north:key' });
const { body: document } = await get('/openapi.json');
const full = await resolved(document);
const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

t.test('the committed document is current', async (t) => {
  t.strictSame(JSON.parse(read('openapi/openapi.json')), document, 'if not, run: npm run openapi');
});

t.test('it keeps to what strict importers read', async (t) => {
  t.match(document.openapi, /^3\.0\./);
  t.notMatch(JSON.stringify(document), /"(anyOf|oneOf|const|prefixItems|exclusiveM..imum)":/);
  t.notMatch(JSON.stringify(document), /,"\$ref"|"\$ref":"[^"]*",/, 'a $ref stands alone');
  const unnamed = [];
  JSON.stringify(document.paths, (_key, value) => {
    if (value?.type === 'object' && value.properties) unnamed.push(value);
    return value;
  });
  t.same(unnamed, [], 'every object is a named component');
  const vague = Object.entries(document.components.schemas).filter(
    ([name, { description }]) => !/^[A-Z][A-Za-z\d]*$/.test(name) || !description,
  );
  t.same(vague, [], 'with an alphanumeric name and a description');
});

t.test('it lets optional fields be null, and answers grow', async (t) => {
  const { Person, PlanRequest, Options, Campaign, InvitationRequest, ProblemDetails } =
    document.components.schemas;
  t.same([Person.properties.id.nullable, Person.properties.group.nullable], [undefined, true]);
  t.strictSame(PlanRequest.properties.options, {
    type: 'object',
    allOf: [{ $ref: '#/components/schemas/Options' }],
    nullable: true,
  });
  t.hasStrict(Options.properties.effort, { nullable: true });
  t.strictSame(Options.properties.effort.allOf, [{ enum: ['fast', 'standard', 'thorough', null] }]);
  t.notOk(Campaign.properties.next.nullable, 'what is only ever an answer is never null');
  t.equal(InvitationRequest.additionalProperties, false, 'what is only ever a request is closed');
  t.notOk('additionalProperties' in ProblemDetails);

  const open = await SwaggerParser.dereference(structuredClone(document));
  const answers = JSON.stringify(operations(open).map(([, , { responses }]) => responses));
  t.notMatch(answers, /"additionalProperties":(false|true)/, 'no answer is closed, or shapeless');
});

t.test('every operation is described, with its errors and examples', async (t) => {
  const ids = operations(full).map(([, , { operationId }]) => operationId);
  t.equal(new Set(ids).size, ids.length);
  for (const [path, method, operation] of operations(full)) {
    const { operationId, summary, description, tags, requestBody, responses } = operation;
    t.ok(operationId && summary && description && tags?.length, `${method} ${path}`);
    if (path.startsWith('/v1/')) t.hasProps(responses, ['400', '401', '429', '500', '503']);
    for (const [status, message] of Object.entries({ request: requestBody, ...responses })) {
      for (const media of Object.values(message?.content ?? {})) {
        const example = media.example ?? media.examples?.example?.value;
        if (example === undefined) continue;
        const advice = `${operationId} ${status}: if wrong, run: npm run openapi:examples`;
        t.equal(mismatch(media.schema, example), undefined, advice);
      }
    }
  }
});

t.test('the examples of the computing routes work as they stand', async (t) => {
  for (const path of ['/v1/plans', '/v1/invitations', '/v1/evaluations']) {
    const { example } = document.paths[path].post.requestBody.content['application/json'];
    t.match(await post(path, example, { 'x-api-key': 'key' }), { status: 200 }, path);
  }
});

t.test("the document for AWS's gateway passes on the API and the page, and no more", async (t) => {
  const text = read('examples/aws-gateway.json');
  t.notMatch(text, /"(nullable|security|securitySchemes|example|default|\$ref)":/);
  const aws = await SwaggerParser.validate(JSON.parse(text));
  t.same(aws['x-amazon-apigateway-binary-media-types'], ['*/*'], 'a workbook is not read as text');
  const destinations = (path) =>
    Object.entries(aws.paths).flatMap(([pattern, item]) => {
      const { uri } = item['x-amazon-apigateway-any-method']['x-amazon-apigateway-integration'];
      const match = new RegExp(`^${pattern.replace('{proxy+}', '(.+)')}$`).exec(path);
      return match ? uri.replace('{proxy}', match[1]) : [];
    });
  const pageFiles = [...(await get('/app')).body.matchAll(/(?:src|href)="(app[^"]+)"/g)];
  t.ok(pageFiles.length > 0);
  const wanted = [...Object.keys(document.paths), '/app', ...pageFiles.map(([, url]) => `/${url}`)];
  t.same(
    wanted.flatMap(destinations),
    wanted
      .filter((path) => /^\/(v1|app)/.test(path))
      .map((path) => `https://\${stageVariables.host}${path}`),
  );
});

t.test('it states the limits in force', async (t) => {
  const other = await startApp(t, { BODY_LIMIT_BYTES: '5000', RATE_LIMIT_PER_MINUTE: '7' });
  t.match((await other.get('/openapi.json')).body.info, {
    'x-limits': { bodyBytes: 5000, requestsPerCallerPerMinute: 7, people: Number },
    description: '| bodyBytes | 5,000 |',
  });
});

t.test('a title cannot stand for two shapes', async (t) => {
  const answer = (type) => ({ content: { 'text/plain': { schema: { title: 'Twice', type } } } });
  const responses = { 200: answer('string'), 201: answer('number') };
  const clash = { paths: { '/': { get: { responses } } }, components: {} };
  t.throws(() => nameSchemas(clash), /Two different schemas have the title Twice/);
});

t.test(
  'every id stands where an erasure can take it out: in a list, or in an item of one',
  async (t) => {
    const stranded = [];
    let found = 0;
    const visit = (wrapped, at) => {
      const {
        items,
        properties = {},
        additionalProperties,
        ...schema
      } = wrapped.allOf?.[0] ?? wrapped;
      if (schema['x-person']) found++;
      if (schema['x-person'] && !/\[\](\.\w+)?$/.test(at)) stranded.push(at);
      if (items) visit(items, `${at}[]`);
      if (additionalProperties) visit(additionalProperties, `${at}.*`);
      for (const [name, field] of Object.entries(properties)) visit(field, `${at}.${name}`);
    };
    for (const name of ['JobRequest', 'CampaignRequest', 'Campaign', 'CampaignEvent']) {
      visit(full.components.schemas[name], name);
    }
    t.ok(found > 0);
    t.same(stranded, []);
  },
);
