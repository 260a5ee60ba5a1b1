// The routes' schemas allow neither unknown fields nor nulls. The published document is more
// lenient: a request may hold nulls, and an answer may gain fields.
import { operations, type MediaTypes, type Document, type Schema } from './document.js';

/** Collects every schema that the given JSON requests or responses use, at any depth. */
function schemasIn(document: Document, messages: ({ content?: MediaTypes } | undefined)[]): Set<Schema> {
  const found = new Set<Schema>();
  const visit = (schema: Schema | boolean | undefined): void => {
    if (typeof schema !== 'object' || found.has(schema)) return;
    found.add(schema);
    const { $ref, allOf = [], properties = {}, items, additionalProperties } = schema;
    const named = $ref && document.components.schemas[$ref.slice($ref.lastIndexOf('/') + 1)];
    [named || undefined, ...allOf, ...Object.values(properties), items, additionalProperties].forEach(visit);
  };
  for (const [type, { schema }] of messages.flatMap((one) => Object.entries(one?.content ?? {}))) {
    if (type.endsWith('json')) visit(schema);
  }
  return found;
}

/**
 * Makes a schema nullable. OpenAPI 3.0.3 heeds `nullable` only beside a `type`. It also asks an
 * `enum` to list null, which is left out here, because OpenAPI Generator 4 then fails for Python
 * and gives Java a constant that is sent as "null".
 */
function orNull({ $ref, ...schema }: Schema): Schema {
  return {
    type: 'object',
    ...schema,
    ...($ref && { allOf: [{ $ref }] }),
    nullable: true,
  };
}

/** Lets a request's optional fields be null, and an answer have fields that a client has not heard of. */
export function markLeniency(document: Document): void {
  const all = operations(document).map(([, , operation]) => operation);
  const requests = all.map(({ requestBody }) => requestBody);
  const answers = all.flatMap(({ responses }) => Object.values(responses));
  for (const schema of schemasIn(document, answers)) {
    if (schema.additionalProperties === false) delete schema.additionalProperties;
  }
  for (const { properties = {}, required = [] } of schemasIn(document, requests)) {
    for (const [name, field] of Object.entries(properties)) {
      if (!required.includes(name)) properties[name] = orNull(field);
    }
  }
}
