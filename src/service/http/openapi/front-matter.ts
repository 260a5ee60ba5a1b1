// What the OpenAPI document says before its paths: the overview, the limits, access and the tags.
import type { FastifyDynamicSwaggerOptions } from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { IMPORT_LIMITS } from '../../../../schemas/import-limits.js';
import { LIMITS } from '../../../engine/model/limits.js';
import { JSON_LIMITS } from '../json-body.js';
import { VERSION } from '../../../common/package.js';

type Scheme = { description: string } & (
  { type: 'http'; scheme: string } | { type: 'apiKey'; in: 'header'; name: string }
);

const TAGS = {
  Computing: 'Synchronous calls, which store nothing.',
  Networks: "Turn a survey or another program's file into a network.",
  Reports: 'A plan as a page that staff can read and print.',
  Jobs: 'Plans and evaluations that may take longer than a gateway waits.',
  Campaigns: 'Let the service keep the history, and say whom to invite in each round.',
  Erasures: 'Remove a person from what is stored.',
  Operations: 'Probes and metrics. They need no key.',
};

function table(heading: string, limits: Record<string, number>): string {
  const rows = Object.entries(limits).map(
    ([name, value]) => `| ${name} | ${value.toLocaleString('en')} |`,
  );
  return [`| ${heading} | At most |`, '| --- | --- |', ...rows].join('\n');
}

function overview(limits: Record<string, number>): string {
  return `Plans whom to train as peer leaders when tie strengths and attendance are uncertain.

Send a problem to \`POST /v1/plans\` and keep one of its policies: \`bestPure\` for a programme that runs once, \
or \`sampled\` for many. Before each round, send that policy and the history to \`POST /v1/invitations\`, or let \
a stored campaign keep both. Give reports and jobs the same choice as \`follow\`, or they will follow \`sampled\`.

In a request, \`null\` for an optional field or a map's entry means that it is absent, at any depth. \
Unknown fields are refused, even if null, and nothing in a body is coerced. Answers never hold \
\`null\`, and may gain fields in later releases. So a schema that answers use is not marked as closed, \
though in a request it is.

An error is RFC 9457 problem details, with a stable \`code\` and JSON pointers into the request. After a \
429 or 503, wait \`retryAfterSeconds\` and send the request again.

### Limits

A problem over a limit gets 422, a body 413, and a caller 429. \`use_a_job\` means that \
\`POST /v1/jobs\` will take the problem.

${table('Limit', limits)}

${table('In an imported file', IMPORT_LIMITS)}`;
}

/** The ways in which this service's callers identify themselves. Any one of them will do. */
function securitySchemes({ access, callerHeader }: FastifyInstance): Record<string, Scheme> {
  if (access === 'keys') {
    const description = "A key from the operator's API_KEYS.";
    return {
      bearerKey: { type: 'http', scheme: 'bearer', description },
      headerKey: { type: 'apiKey', in: 'header', name: 'X-API-Key', description },
    };
  }
  if (callerHeader === undefined) return {};
  const description =
    "The caller's name, which the gateway sets once it has authenticated them. It is believed only " +
    'from the addresses in TRUST_PROXY. A client sends whatever the gateway asks for instead.';
  return { callerHeader: { type: 'apiKey', in: 'header', name: callerHeader, description } };
}

export function frontMatter(app: FastifyInstance): FastifyDynamicSwaggerOptions['openapi'] {
  const limits = {
    ...LIMITS,
    bodyBytes: app.initialConfig.bodyLimit as number,
    bodyDepth: JSON_LIMITS.depth,
    bodyObjectsAndArrays: JSON_LIMITS.containers,
    ...app.limits,
    queuedJobsPerCaller: app.store.settings.MAX_QUEUED_JOBS_PER_CALLER,
  };
  const schemes = securitySchemes(app);
  return {
    openapi: '3.0.3',
    info: {
      title: 'dosim',
      version: VERSION,
      description: overview(limits),
      license: { name: 'MIT' },
      ...{ 'x-limits': limits },
    },
    servers: [{ url: app.basePath || '/' }],
    tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
    security: Object.keys(schemes).map((name) => ({ [name]: [] })),
    components: { securitySchemes: schemes },
  };
}
