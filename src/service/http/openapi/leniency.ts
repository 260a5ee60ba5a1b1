// The routes' schemas allow neither unknown fields nor nulls. The published document is more
// lenient: a request may hold nulls, and an answer may gain fields.
import { operations, type MediaTypes, type Document, type Schema } from './document.js';

type Message = { content?: MediaTypes } | undefined;

function jsonSchemas(messages: Message[]): Schema[] {
  return messages
    .flatMap((message) => Object.entries(message?.content ?? {}))
    .flatMap(([type, { schema }]) => (type.endsWith('json') && schema ? [schema] : []));
}

/** The schemas of an object's fields, a map's entries or a list's items. */
function partsOf({ properties = {}, additionalProperties, items }: Schema): Schema[] {
  return [...Object.values(properties), additionalProperties, items].filter(
    (part) => typeof part === 'object',
  );
}

/** The named schema that a schema refers to, directly or through `allOf`. */
function targetOf(document: Document, schema: Schema): Schema | undefined {
  const $ref = schema.$ref ?? schema.allOf?.[0].$ref;
  return $ref ? document.components.schemas[$ref.slice($ref.lastIndexOf('/') + 1)] : undefined;
}

/** The given schemas and all that they use, at any depth. */
function schemasIn(document: Document, roots: Schema[]): Schema[] {
  const found = new Set(roots);
  for (const schema of found) {
    for (const part of [targetOf(document, schema), ...partsOf(schema)]) if (part) found.add(part);
  }
  return [...found];
}

/** The fields and entries that an object may lack. */
function optionalParts({ properties = {}, required = [], additionalProperties }: Schema): Schema[] {
  const optional = Object.entries(properties).filter(([name]) => !required.includes(name));
  return partsOf({ properties: Object.fromEntries(optional), additionalProperties });
}

/**
 * In OpenAPI 3.0.3, `nullable` only widens the `type` beside it, so the `type` of a named schema would
 * still refuse null. That `type` therefore moves to each place that uses the name. A whole request body
 * keeps its bare `$ref`, since OpenAPI Generator 4 finds the body's class in no other form.
 */
function moveTypesToUses(document: Document, named: Set<Schema>, uses: Schema[]): void {
  for (const use of uses) {
    const target = targetOf(document, use);
    if (!target || !named.has(target)) continue;
    Object.assign(use, { type: target.type, allOf: use.allOf ?? [{ $ref: use.$ref }] });
    delete use.$ref;
  }
  for (const schema of named) delete schema.type;
}

/** An `enum` must list null too. OpenAPI Generator 4 fails on that, unless it stands in an `allOf`. */
function allowNull(schema: Schema): void {
  schema.nullable = true;
  if (!schema.enum) return;
  schema.allOf = [{ enum: [...schema.enum, null] }];
  delete schema.enum;
}

/** Lets what is optional in a request be null, and an answer have fields that a client has not heard of. */
export function markLeniency(document: Document): void {
  const all = operations(document).map(([, , operation]) => operation);
  const bodies = jsonSchemas(all.map(({ requestBody }) => requestBody));
  const inRequests = schemasIn(document, bodies);
  const inAnswers = schemasIn(
    document,
    jsonSchemas(all.flatMap(({ responses }) => Object.values(responses))),
  );
  for (const schema of inAnswers) {
    if (schema.additionalProperties === false) delete schema.additionalProperties;
  }
  const optional = inRequests.flatMap(optionalParts);
  const named = new Set(
    optional.map((part) => targetOf(document, part)).filter((target) => target !== undefined),
  );
  const uses = [...inRequests, ...inAnswers].filter((schema) => !bodies.includes(schema));
  moveTypesToUses(document, named, uses);
  optional.forEach(allowNull);
}
