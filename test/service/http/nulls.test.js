// The document and the service must agree on where a request may hold null, or a gateway that
// validates would refuse good requests. Ajv reads `nullable` as OpenAPI 3.0.3 does: it widens only the
// `type` beside it, and neither an `allOf` nor an `enum`.
import { Ajv } from 'ajv';
import t from 'tap';
import { buildApp } from '#src/service/app.js';
import { operations } from '#src/service/http/openapi/document.js';
import { scratchDataDir } from '../../support/data-dir.js';

// Requests go through the real routes as far as their handlers, so nothing is computed or stored.
const { DATA_DIR, remove } = scratchDataDir();
const app = await buildApp({ env: { LOG_LEVEL: 'silent', WORKERS: '1', DATA_DIR } });
t.teardown(() => app.close().then(remove));
app.addHook('preHandler', async (request, reply) => reply.send(request.body));
await app.ready();
const document = app.swagger();
const ajv = new Ajv({ strict: false, validateFormats: false, inlineRefs: false });
ajv.addSchema({ components: document.components }, 'document');

/** A schema with all that it refers to merged in. */
function merged({ $ref, allOf = [], ...own }) {
  if ($ref) return document.components.schemas[$ref.split('/').at(-1)];
  return Object.assign({}, ...allOf.map(merged), own);
}

/** The least value that fits a schema. */
function sample(wrapped) {
  const { type, properties, required = [], items, ...rules } = merged(wrapped);
  if (rules.enum) return rules.enum[0];
  if (type === 'boolean') return true;
  if (type === 'string') return '1'.repeat(rules.minLength ?? 1);
  if (type === 'number' || type === 'integer') return rules.minimum ?? 0;
  if (items) return Array.from({ length: rules.minItems ?? 0 }, () => sample(items));
  if (!properties && rules.minProperties) return { other: sample(rules.additionalProperties) };
  return Object.fromEntries(required.map((name) => [name, sample(properties[name])]));
}

/** For each field, entry and item at any depth: its pointer, and a value whose only null is there. */
function* withOneNull(wrapped) {
  const { properties, additionalProperties, items } = merged(wrapped);
  const parts = Object.entries({ ...properties, entry: additionalProperties, 0: items });
  for (const [key, part] of parts.filter(([, part]) => part)) {
    for (const [pointer, value] of [['', null], ...withOneNull(part)]) {
      yield [`/${key}${pointer}`, Object.assign(sample(wrapped), { [key]: value })];
    }
  }
}

for (const [path, method, { requestBody }] of operations(document)) {
  const schema = requestBody?.content['application/json']?.schema;
  if (!schema) continue;
  t.test(`${method} ${path}`, async (t) => {
    const url = path.replace(/{\w+}/g, '1');
    const fits = ajv.getSchema(`document${schema.$ref}`);
    const verdicts = [];
    for (const [pointer, payload] of withOneNull(schema)) {
      const answer = await app.inject({ method, url, payload });
      // A refusal counts only if it is of the null, and an acceptance only if the null is gone.
      const isTaken = answer.statusCode === 200 && !answer.body.includes('null');
      const isRefused = answer.json().errors?.[0].pointer === pointer;
      const agree = fits(payload) ? isTaken : isRefused;
      verdicts.push(agree || `${pointer}: the service answers ${answer.statusCode}`);
    }
    t.same([...new Set(verdicts)], [true], `${verdicts.length} places`);
  });
}
