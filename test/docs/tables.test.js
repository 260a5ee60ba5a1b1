// The reference pages must keep up with the code.
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { buildApp } from '#src/service/app.js';
import { ERRORS } from '#src/common/messages/error-codes.js';

const docs = new URL('../../docs/', import.meta.url);
const page = (name) => readFileSync(new URL(name, docs), 'utf8');

const settings = new Set();
const spy = { get: (values, name) => (settings.add(name), values[name]) };
const app = await buildApp({ env: new Proxy({ LOG_LEVEL: 'silent', WORKERS: '1' }, spy) });
t.teardown(() => app.close());

const manual = readdirSync(docs)
  .filter((name) => name.endsWith('.md'))
  .map(page)
  .join();
t.ok(settings.has('API_KEYS'));
t.same(
  [...settings].filter((name) => /^[A-Z]/.test(name) && !manual.includes(`\`${name}\``)),
  [],
  'docs/ has every setting',
);

t.same(
  [...page('errors.md').matchAll(/^\| (\d+) +\| `(\w+)`/gm)]
    .map((row) => `${row[2]} ${row[1]}`)
    .sort(),
  Object.entries(ERRORS)
    .map(([code, [status]]) => `${code} ${status}`)
    .sort(),
  'docs/errors.md has every code',
);

t.same(
  [...page('operations.md').matchAll(/^\| `(dosim_\w+)`/gm)].map((row) => row[1]).sort(),
  app.metrics
    .getMetricsAsArray()
    .map(({ name }) => name)
    .sort(),
  'docs/operations.md has every metric',
);
