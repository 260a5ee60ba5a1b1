import type { FastifySchemaCompiler } from 'fastify';
import { compileCheck } from '../../library/validation.js';

/** Fastify checks each part of a request as the library checks its arguments. */
export const compileValidator: FastifySchemaCompiler<object> = ({ schema, httpPart }) => {
  const check = compileCheck(schema, httpPart === 'body' ? 'body' : 'text');
  return (value: unknown) => {
    const error = check(value);
    return error ? { error } : { value };
  };
};
