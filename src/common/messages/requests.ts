// Refusals of a request whose shape is wrong, whichever door it came through.
import { counted, quote } from '../words.js';
import { under, type Reader } from './reader.js';

/** Where a wrong value stands: in a field of the body, in an option of the import, or as the whole body. */
export interface Place {
  field?: string;
  option?: string;
}

function subject({ field, option }: Place, reader: Reader): string {
  if (option !== undefined && reader.isStaff) return reader.option(option);
  const name = field ?? option;
  if (name === undefined) return reader.isStaff ? 'The file' : 'The body';
  return quote(name);
}

const TYPES: Record<string, string> = {
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  string: 'text',
  array: 'a list',
  object: 'an object',
};

export const REQUEST_REFUSALS = {
  ...under('invalid_json', {
    not_json: ({ cause }: { cause: string }) => `The body is not UTF-8 JSON: ${cause}`,
  }),
  ...under('invalid_request', {
    unknown_field: (v: { field: string; guess?: string; known?: string[] }) =>
      `Unknown field ${quote(v.field)}. ` +
      (v.guess
        ? `Did you mean ${quote(v.guess)}?`
        : `The fields here are: ${v.known?.join(', ') || 'none'}.`),
    missing_field: ({ field }: { field: string }) => `${quote(field)} is required.`,
    wrong_type: (v: Place & { type: string; given?: 'number' | 'null' }, reader: Reader) =>
      `${subject(v, reader)} must be ${(reader.isStaff && TYPES[v.type]) || v.type}.` +
      (v.given === 'number' && v.type === 'string' ? ' Put it in quotes.' : '') +
      (v.given === 'null' ? ' Only an optional field may be null.' : ''),
    not_allowed: (v: Place & { allowed: string[] }, reader: Reader) =>
      `${subject(v, reader)} must be one of: ${v.allowed.join(', ')}.`,
    too_small: (v: Place & { limit: number }, reader: Reader) =>
      `${subject(v, reader)} must be at least ${v.limit}.`,
    too_large: (v: Place & { limit: number; percentage?: number }, reader: Reader) =>
      `${subject(v, reader)} must be at most ${v.limit}.` +
      (v.percentage === undefined
        ? ''
        : ` For ${v.percentage}%, write ${Number((v.percentage / 100).toPrecision(12))}.`),
    too_long: (v: Place & { limit: number }, reader: Reader) =>
      `${subject(v, reader)} must have at most ${counted(v.limit, 'character')}.`,
    empty: (v: Place, reader: Reader) => `${subject(v, reader)} must not be empty.`,
    /** `rule` is the validator's own account of a rarer rule. */
    breaks_rule: (v: Place & { rule: string }, reader: Reader) =>
      `${subject(v, reader)} ${v.rule}.`,
    exactly_one: ({ fields }: { fields: string[] }) =>
      `Give exactly one of ${new Intl.ListFormat('en-GB').format(fields.map(quote))}.`,
    not_for_comparison: ({ field }: { field: string }) => `A comparison's page takes no ${field}.`,
  }),
  ...under('limit_exceeded', {
    too_deep: ({ limit }: { limit: number }) =>
      `The body nests more than ${limit} deep. No request needs that: compare it with /docs.`,
    too_many_containers: ({ limit }: { limit: number }) =>
      `The body has more than ${limit} objects and arrays. Send a smaller network.`,
  }),
};
