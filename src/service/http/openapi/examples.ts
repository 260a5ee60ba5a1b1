import { readFileSync } from 'node:fs';
import { ERRORS, refusal, tryLater } from '../../../common/messages/errors.js';
import { problemDetails } from '../problem-details.js';
import { operations, type Content, type Document } from './document.js';

/** Real calls, by method and path, which `npm run openapi:examples` records. */
const RECORDED = new URL('../../../../../openapi/examples.json', import.meta.url);

const REFUSALS = [
  refusal('invalid_request', '/network/directed', '"directed" is required.'),
  refusal('unauthorized', '', 'The key is not known.'),
  refusal('not_found', '', 'There is nothing with this id.'),
  refusal('stale_revision', '/revision', 'The campaign has changed. Read it again.'),
  refusal('body_too_large', '', 'The body is over the limit of 16777216 bytes.'),
  refusal('unsupported_media_type', '', 'Send Content-Type: application/json.'),
  refusal('limit_exceeded', '/rounds', 'rounds is 101, over the limit of 100.'),
  tryLater('rate_limited', 'The limit is 60000 requests a minute.', 12),
  refusal('computation_failed', '', 'A worker crashed or ran out of memory.'),
  tryLater('busy', 'More work is waiting than could start in time.', 2),
];

function illustrate(content: Content | undefined, example: unknown): void {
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
    REFUSALS.map(({ code, data }) => [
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
