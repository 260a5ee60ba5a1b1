import { readFileSync } from 'node:fs';
import { ERRORS } from '../../../common/messages/error-codes.js';
import { refusal, tryLater } from '../../../common/messages/refusal.js';
import { problemDetails } from '../problem-details.js';
import { operations, type MediaTypes, type Document } from './document.js';

/** This file holds real calls, by method and path. `npm run openapi:examples` records them. */
const RECORDED = new URL('../../../../../openapi/examples.json', import.meta.url);

const EXAMPLE_ERRORS = [
  refusal('missing_field', '/network/directed', { field: 'directed' }),
  refusal('unknown_key', ''),
  refusal('not_stored', '', { what: 'campaign' }),
  refusal('stale_revision', '/revision', { current: 4, sent: 3 }),
  refusal('body_too_large', '', { bytes: 16 * 2 ** 20 }),
  refusal('wants_json', ''),
  refusal('over_limit', '/rounds', { limit: 'rounds', found: 101, most: 100 }),
  tryLater('rate_limited', 12, { limit: 60_000 }),
  refusal('worker_crashed', ''),
  tryLater('queue_full', 2),
];

function illustrate(content: MediaTypes | undefined, example: unknown): void {
  if (example === undefined) return;
  for (const [type, media] of Object.entries(content ?? {})) {
    const fits = typeof example === 'string' ? !/json|multipart/.test(type) : /json/.test(type);
    if (fits) media.example = example;
  }
}

export function addExamples(document: Document): void {
  const recorded: Record<string, { request?: unknown; response?: unknown } | undefined> =
    JSON.parse(readFileSync(RECORDED, 'utf8'));
  const requestId = '0b5f4c1e-7d0a-4c59-9a57-3c2f6e1d8b42';
  document.components.examples = Object.fromEntries(
    EXAMPLE_ERRORS.map(({ code, data }) => [
      `Error${ERRORS[code][0]}`,
      { summary: code, value: problemDetails(data, requestId) },
    ]),
  );

  for (const [path, method, { requestBody, responses }] of operations(document)) {
    const call = recorded[`${method.toUpperCase()} ${path}`];
    illustrate(requestBody?.content, call?.request);
    for (const [status, { content }] of Object.entries(responses)) {
      if (Number(status) < 300) illustrate(content, call?.response);
      const problem = content?.['application/problem+json'];
      if (problem) problem.examples = { example: { $ref: `#/components/examples/Error${status}` } };
    }
  }
}
