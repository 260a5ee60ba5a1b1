// What generated clients send in place of the plain thing, put right before a request is checked.
import { fieldOf, type Shape } from '../../schemas/common.js';

/**
 * Java and Apex clients write null for each optional field that is not set. A null anywhere else
 * stays, for the check to refuse.
 */
export function dropNulls(shape: Shape, value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) {
    if (shape.items) for (const item of value) dropNulls(shape.items, item);
    return;
  }
  const fields = value as Record<string, unknown>;
  for (const key of Object.keys(fields)) {
    const part = fields[key];
    const field = typeof part === 'object' && fieldOf(shape, key);
    if (!field) continue;
    if (part !== null) dropNulls(field, part);
    else if (!shape.required?.includes(key)) Reflect.deleteProperty(fields, key);
  }
}

/** Python and .NET clients write True and False in a query. */
export function lowerBooleans(shape: Shape, query: unknown): void {
  const options = (query ?? {}) as Record<string, unknown>;
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'string' && fieldOf(shape, name)?.type === 'boolean') {
      options[name] = value.toLowerCase();
    }
  }
}
