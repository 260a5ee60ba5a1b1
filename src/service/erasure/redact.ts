// Finds a person in a value by its schema, so that a field added later is covered too, and a group
// or an edge type that is spelt like the id is left alone.
import type { Static, TSchema } from 'typebox';
import { fieldOf, type Shape } from '../../../schemas/common.js';

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether a value is the id, or has it in a field of its own, as a node, a tie or a pick does. */
function isAbout(person: string, shape: Shape, value: unknown): boolean {
  if (!isObject(value)) return value === person && shape['x-person'] === true;
  return Object.keys(value).some(
    (key) => value[key] === person && fieldOf(shape, key)?.['x-person'],
  );
}

function redact(person: string, shape: Shape | undefined, value: unknown): unknown {
  if (!shape || !isObject(value)) return value;
  if (Array.isArray(value)) {
    const { items = {} } = shape;
    const kept = value
      .filter((item) => !isAbout(person, items, item))
      .map((item) => redact(person, items, item));
    return kept.length === value.length && kept.every((item, i) => item === value[i])
      ? value
      : kept;
  }
  let result = value;
  for (const key of Object.keys(value)) {
    const kept = redact(person, fieldOf(shape, key), value[key]);
    if (kept !== value[key]) result = { ...result, [key]: kept };
  }
  return result;
}

/** A value less every item of a list that is about a person. It is the same object if it had none. */
export function without<Value extends Partial<Static<Schema>>, Schema extends TSchema>(
  person: string,
  schema: Schema,
  value: Value,
): Value {
  return redact(person, schema as Shape, value) as Value;
}

/** Whether stored JSON of a given schema has anything about a person. */
export function holds(person: string, schema: TSchema, json: string | null): boolean {
  const value: unknown = JSON.parse(json ?? 'null');
  return redact(person, schema as Shape, value) !== value;
}
