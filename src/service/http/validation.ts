// Checks requests against their schemas, and words what is wrong so that a caller can fix it.
import { Ajv, type ErrorObject } from 'ajv';
import { closest, distance } from 'fastest-levenshtein';
import type { FastifySchemaCompiler } from 'fastify';
import type { Shape } from '../../../schemas/common.js';
import type { FieldError } from '../../../schemas/error.js';
import { pointerKey, quote, Refusal } from '../../common/messages/errors.js';
import { dropNulls, lowerBooleans } from './client-habits.js';

const shared = { verbose: true, strict: false, validateFormats: false, ownProperties: true };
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
      const start = key.slice(0, 80);
      const guess = known.length > 0 ? closest(start, known) : '';
      const hint =
        guess && distance(start, guess) <= Math.max(2, guess.length / 3)
          ? `Did you mean ${quote(guess)}?`
          : `The fields here are: ${known.join(', ') || 'none'}.`;
      return {
        pointer: `${error.instancePath}/${pointerKey(key.slice(0, 255))}`,
        detail: `Unknown field ${quote(key)}. ${hint}`,
      };
    });
}

function explain(error: ErrorObject): FieldError[] {
  const { keyword, params, data, instancePath: pointer } = error;
  if (keyword === 'additionalProperties') return unknownFields(error);
  if (keyword === 'required') {
    const missing = {
      pointer: `${pointer}/${params.missingProperty}`,
      detail: `${quote(params.missingProperty)} is required.`,
    };
    return [...unknownFields(error), missing];
  }
  const field = pointer === '' ? 'The body' : quote(pointer.slice(pointer.lastIndexOf('/') + 1));
  let detail = `${field} ${error.message}.`;
  if (keyword === 'enum') detail = `${field} must be one of: ${params.allowedValues.join(', ')}.`;
  if (keyword === 'maximum' && params.limit === 1 && (data as number) <= 100) {
    detail += ` For ${data}%, write ${Number(((data as number) / 100).toPrecision(12))}.`;
  }
  if (keyword === 'type' && params.type === 'string' && typeof data === 'number') {
    detail += ' Put it in quotes.';
  }
  if (keyword === 'type' && data === null && pointer !== '') {
    detail += ' Only an optional field may be null.';
  }
  return [{ pointer, detail }];
}

export const compileValidator: FastifySchemaCompiler<object> = ({ schema, httpPart }) => {
  const isBody = httpPart === 'body';
  const validate = (isBody ? exact : coercing).compile(schema);
  return (data: unknown) => {
    (isBody ? dropNulls : lowerBooleans)(schema as Shape, data);
    if (validate(data)) return { value: data };
    const errors = (validate.errors ?? []).flatMap(explain);
    return { error: new Refusal({ code: 'invalid_request', errors }) };
  };
};
