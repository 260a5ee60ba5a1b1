import { isDeepStrictEqual } from 'node:util';
import { operations, type Document, type Schema } from './document.js';

/** Moves every schema with a `title` into the components, so that generated clients name it. */
export function nameSchemas(document: Document): void {
  const named = new Map<string, Schema>();

  function hoist(original: Schema): Schema {
    const schema = { ...original };
    const { title, description, properties, items, additionalProperties } = schema;
    if (properties) {
      const entries = Object.entries(properties).map(([name, field]) => [name, hoist(field)]);
      schema.properties = Object.fromEntries(entries);
    }
    if (items) schema.items = hoist(items);
    if (typeof additionalProperties === 'object') {
      schema.additionalProperties = hoist(additionalProperties);
    }
    if (title === undefined) return schema;

    const first = named.get(title) ?? schema;
    named.set(title, first);
    if (!isDeepStrictEqual({ ...first, description }, { ...schema, description })) {
      throw new Error(`Two different schemas have the title ${title}.`);
    }
    const reference = { $ref: `#/components/schemas/${title}` };
    // OpenAPI 3.0 ignores whatever stands beside a $ref.
    return description === first.description ? reference : { description, allOf: [reference] };
  }

  for (const [, , { requestBody, responses }] of operations(document)) {
    for (const message of [requestBody, ...Object.values(responses)]) {
      for (const [type, media] of Object.entries(message?.content ?? {})) {
        if (message?.content && media.schema) {
          message.content[type] = { ...media, schema: hoist(media.schema) };
        }
      }
    }
  }
  document.components.schemas = Object.fromEntries([...named].sort(([a], [b]) => (a < b ? -1 : 1)));
}
