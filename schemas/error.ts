import Type, { type Static } from 'typebox';
import { closed, messageFields, ownSuggestions, previewTable, Suggestion } from './common.js';

export const FieldError = closed(
  {
    pointer: Type.String({ description: 'A JSON pointer into the request; empty for all of it.' }),
    detail: Type.String(),
    ...messageFields,
    suggestions: ownSuggestions,
  },
  { title: 'FieldError', description: 'One thing that is wrong, and where.' },
);
export type FieldError = Static<typeof FieldError>;

export { Suggestion };

export const ProblemDetails = closed(
  {
    type: Type.String(),
    title: Type.String(),
    status: Type.Integer(),
    code: Type.String({
      description: 'Stable, for programs. docs/reference/errors.md explains each.',
    }),
    detail: Type.String(),
    errors: Type.Array(FieldError),
    suggestions: Type.Optional(
      Type.Array(Suggestion, { description: 'Ways to settle it, the likeliest first. Take one.' }),
    ),
    table: previewTable,
    requestId: Type.String({ description: 'Finds this request in the logs.' }),
    retryAfterSeconds: Type.Optional(Type.Integer({ description: 'As in Retry-After.' })),
  },
  {
    title: 'ProblemDetails',
    description:
      'An error is `application/problem+json`, as in RFC 9457. Programs should act on its `code`, which is stable. Its `detail` is for people and may quote your ids, so take care where you log it. Each of its `errors` has a JSON pointer into the request. After a 429 or 503, wait for `retryAfterSeconds` and send the request again. What is not valid HTTP, has too many bytes of headers (431) or is sent too slowly (408) gets plain JSON with no `code`.',
  },
);
export type ProblemDetails = Static<typeof ProblemDetails>;

const MEANINGS = {
  400: 'The request has the wrong shape.',
  401: 'The caller is not identified.',
  404: 'There is no such resource, or it belongs to another caller.',
  409: 'The request conflicts with what is stored.',
  413: 'The body is too large.',
  415: 'The body is in a format that is not read here.',
  422: 'The request is well formed, but contradicts itself or passes a limit.',
  429: 'This caller has sent too much. See Retry-After.',
  500: 'The computation failed.',
  503: 'The service is busy or its store is down. See Retry-After.',
};

export function errorResponse(status: keyof typeof MEANINGS): Record<string, unknown> {
  const retryAfter = Type.Integer({ description: 'Seconds to wait, as in retryAfterSeconds.' });
  return {
    description: MEANINGS[status],
    ...((status === 429 || status === 503) && { headers: { 'Retry-After': retryAfter } }),
    content: { 'application/problem+json': { schema: ProblemDetails } },
  };
}

/** The `response` entries for a route's errors. Those that any /v1 route can give are implied. */
export function errorResponses(...statuses: (keyof typeof MEANINGS)[]): Record<number, unknown> {
  const all = [...statuses, 400, 401, 429, 500, 503] as const;
  return Object.fromEntries(all.map((status) => [status, errorResponse(status)]));
}
