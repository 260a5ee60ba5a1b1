// Checks requests against their schemas, for the routes and the library alike.
import { Ajv, type ErrorObject } from 'ajv';
import { closest, distance } from 'fastest-levenshtein';
import type { Shape } from '../../schemas/common.js';
import type { FieldError } from '../../schemas/error.js';
import { fault, Refusal } from '../common/messages/refusal.js';
import type { Place } from '../common/messages/requests.js';
import { pointerKey } from '../common/pointer.js';
import { dropNulls, lowerBooleans } from './client-habits.js';

const shared = {
  verbose: true,
  strict: false,
  validateFormats: false,
  ownProperties: true,
  // These make compiling quicker. The schemas are our own, and the tests check them as OpenAPI.
  meta: false,
  validateSchema: false,
  code: { optimize: false },
};
/** No value in a body is coerced. Those in queries, paths and headers, which are text, are. */
const exact = new Ajv({ ...shared, strictNumbers: true });
const coercing = new Ajv({
  ...shared,
  strictNumbers: true,
  coerceTypes: 'array',
  useDefaults: true,
});

const MAX_UNKNOWN_FIELDS = 10;

function unknownFields(error: ErrorObject): FieldError[] {
  if (error.parentSchema?.additionalProperties !== false) return [];
  const known = Object.keys(error.parentSchema.properties ?? {});
  return Object.keys(error.data as object)
    .filter((key) => !known.includes(key))
    .slice(0, MAX_UNKNOWN_FIELDS)
    .map((key) => {
      const field = key.slice(0, 255);
      const start = key.slice(0, 80);
      const guess = known.length > 0 ? closest(start, known) : '';
      const isNear = guess && distance(start, guess) <= Math.max(2, guess.length / 3);
      const pointer = `${error.instancePath}/${pointerKey(field)}`;
      return fault('unknown_field', pointer, isNear ? { field, guess } : { field, known });
    });
}

/** Which field or option a pointer is about. An item of a list is named after the list. */
function placeOf(pointer: string, part: RequestPart): Place {
  const name = pointer
    .split('/')
    .findLast((key) => !/^\d*$/.test(key))
    ?.slice(0, 255);
  return part === 'body' ? { field: name } : { option: name };
}

function wrongValue(error: ErrorObject, part: RequestPart): FieldError {
  const { keyword, params, data, instancePath: pointer, message = 'is wrong' } = error;
  const place = placeOf(pointer, part);
  const { limit } = params;
  if (keyword === 'enum')
    return fault('not_allowed', pointer, { ...place, allowed: params.allowedValues });
  if (keyword === 'minimum') return fault('too_small', pointer, { ...place, limit });
  if (keyword === 'maxLength') return fault('too_long', pointer, { ...place, limit });
  if (/^min(Length|Items)$/.test(keyword) && limit === 1) return fault('empty', pointer, place);
  if (keyword === 'maximum') {
    const percentage = limit === 1 && (data as number) <= 100 ? (data as number) : undefined;
    return fault('too_large', pointer, { ...place, limit, percentage });
  }
  if (keyword !== 'type') return fault('breaks_rule', pointer, { ...place, rule: message });
  const given =
    typeof data === 'number' ? 'number' : data === null && pointer !== '' ? 'null' : undefined;
  return fault('wrong_type', pointer, { ...place, type: params.type, given });
}

function explain(error: ErrorObject, part: RequestPart): FieldError[] {
  if (error.keyword === 'additionalProperties') return unknownFields(error);
  if (error.keyword !== 'required') return [wrongValue(error, part)];
  const field: string = error.params.missingProperty;
  return [
    ...unknownFields(error),
    fault('missing_field', `${error.instancePath}/${field}`, { field }),
  ];
}

/** A JSON body, or values that arrive as text: a query, a path or headers. */
export type RequestPart = 'body' | 'text';

/** A check that tidies a value in place, and returns the refusal if it still does not fit. */
export function compileCheck(
  schema: object,
  part: RequestPart,
): (value: unknown) => Refusal | undefined {
  const validate = (part === 'body' ? exact : coercing).compile(schema);
  return (value) => {
    (part === 'body' ? dropNulls : lowerBooleans)(schema as Shape, value);
    if (validate(value)) return undefined;
    const errors = (validate.errors ?? []).flatMap((error) => explain(error, part));
    return new Refusal({ code: 'invalid_request', errors });
  };
}
