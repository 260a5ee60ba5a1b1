// The pages of docs/reference/, gathered from the code. A page is a list of parts, and a part is either
// Markdown or a list of entries. An entry has a description, and either a figure or a name with a note.
import { maxHeaderSize } from 'node:http';
import { ProblemDetails } from '#schemas/error.js';
import { FILES_READ } from '#schemas/import-files.js';
import { COMMAND_FILE_LIMIT, FILE_LIMITS } from '#schemas/import-limits.js';
import { IMPORT_OPTION_GROUPS, ImportOptions, UploadBody } from '#schemas/import.js';
import { ERRORS, JOB_ERRORS } from '#src/common/messages/error-codes.js';
import { WARNING_GROUPS } from '#src/common/messages/warning-codes.js';
import { SETTING_GROUPS } from '#src/common/setting-list.js';
import { expected } from '#src/common/settings.js';
import { METHOD_LIMITS, PROBLEM_LIMITS } from '#src/engine/model/limits.js';
import { buildApp } from '#src/service/app.js';
import { BODY_LIMITS } from '#src/service/http/json-body.js';
import { helpOf } from './help.js';

const code = (text) => `\`${text}\``;
const entries = (table, toEntry) =>
  Object.entries(table).map(([name, value]) => ({ name, ...toEntry(value) }));
const grouped = (groups, toEntry, level = '##') =>
  Object.entries(groups).flatMap(([title, table]) => [
    `${level} ${title}`,
    entries(table, toEntry),
  ]);
const described = (description) => ({ description });

/** The entry for a schema, with the values that it takes and its default. */
function ofSchema(schema) {
  const values = expected(schema) ?? { array: 'a list', number: 'a number' }[schema.type];
  const usual = (schema.default ?? '') !== '' && `default ${code(schema.default)}`;
  return { description: schema.description, note: [values, usual].filter(Boolean).join('; ') };
}

function settings() {
  return [
    '# Settings',
    'Settings are environment variables, and a blank one counts as unset. If one is wrong, the service stops at its start and names it.',
    ...grouped(SETTING_GROUPS, ofSchema),
  ];
}

async function flags() {
  const commands = ['dosim', 'dosim plan', 'dosim review', 'dosim store'];
  const helps = await Promise.all(commands.map(helpOf));
  return ['# Flags', 'This is what each command prints for `--help`.', ...helps.flat()];
}

function importOptions() {
  const form = UploadBody.content['multipart/form-data'].schema;
  return [
    '# Import options',
    'The page, the command, the library and `POST /v1/networks/import` all read files in this way. The [limits](limits.md) say how large one may be.',
    '## Files',
    FILES_READ,
    '## Parts',
    form.description,
    entries(form.properties, ({ description }) => ({ description })),
    '## Options',
    ImportOptions.description,
    'Over HTTP they go in the query. The command takes them as [flags](flags.md#dosim-plan), so that `strongFrom` is `--strong-from`.',
    ...grouped(IMPORT_OPTION_GROUPS, ofSchema, '###'),
  ];
}

function limits() {
  const list = (all) =>
    all.map(([most, description]) => ({ figure: most.toLocaleString('en'), description }));
  return [
    '# Limits',
    'Each figure is the most that is allowed. More gets the [error](errors.md) `limit_exceeded`, which says what to change. The limits on time, on the size of a body and on the number of calls are [settings](settings.md), and a running service shows its own at `/docs`.',
    '## A problem',
    list(Object.values({ ...PROBLEM_LIMITS, ...METHOD_LIMITS })),
    '## A request',
    list([
      ...Object.values(BODY_LIMITS),
      [maxHeaderSize, "bytes of headers, which is Node's own limit. More gets 431."],
    ]),
    '## A file',
    list([...Object.values(FILE_LIMITS), COMMAND_FILE_LIMIT]),
  ];
}

function errors() {
  const byStatus = {};
  for (const [name, [status, title, advice]] of Object.entries(ERRORS))
    (byStatus[`Status ${status}`] ??= {})[name] = advice && `${title}. ${advice}`;
  return [
    '# Errors',
    ProblemDetails.description,
    ...grouped({ ...byStatus, 'Only in a failed job': JOB_ERRORS }, described),
  ];
}

function warnings() {
  return [
    '# Warnings',
    'A warning does not stop the work, but deserves a look. Its `code` is stable, and its message has the particulars. The page, the command and the report show the message alone. Advice on an import names its [options](import-options.md#options).',
    ...grouped(WARNING_GROUPS, described),
  ];
}

async function metrics() {
  const app = await buildApp({ env: { LOG_LEVEL: 'silent', WORKERS: '1' } });
  const all = app.metrics.getMetricsAsArray().map(({ name, type, labelNames, help }) => ({
    name,
    note: [type, labelNames.map(code).join(', ')].filter(Boolean).join(' by '),
    description: help,
  }));
  await app.close();
  return [
    '# Metrics',
    "Each replica serves these at `/metrics` for Prometheus, beside Node's own `process_*` and `nodejs_*`.",
    all.sort((one, other) => (one.name < other.name ? -1 : 1)),
  ];
}

const PAGES = {
  settings,
  flags,
  'import-options': importOptions,
  limits,
  errors,
  warnings,
  metrics,
};

export function readReference() {
  const read = async ([name, partsOf]) => ({ file: `${name}.md`, parts: await partsOf() });
  return Promise.all(Object.entries(PAGES).map(read));
}

export function toMarkdown({ parts }) {
  const item = ({ name, note, figure, description }) =>
    figure
      ? `- **${figure}** ${description}`
      : `- ${code(name)}${note ? ` (${note})` : ''}: ${description}`;
  const texts = parts.map((part) => (Array.isArray(part) ? part.map(item).join('\n') : part));
  return `<!-- npm run docs writes this page from the code. -->\n\n${texts.join('\n\n')}\n`;
}
