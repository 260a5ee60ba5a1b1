// The Python example, on a client that OpenAPI Generator makes as the manual says.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import t from 'tap';
import { runClaimed } from '../docs/shell.js';
import { startPostgres } from '../support/postgres.js';
import { startService } from '../support/process.js';

const KEY = 'k'.repeat(32);
const postgres = await startPostgres(t);

/** Passes requests on and notes them. Each answer gains a field, as it may in a later release. */
async function startRelay(t, target) {
  const requests = [];
  const relay = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = method === 'GET' ? undefined : await buffer(request);
    requests.push(`${method} ${url} ${body ?? ''}`);
    const answer = await fetch(target + url, { method, headers, body });
    response.writeHead(answer.status, { 'content-type': answer.headers.get('content-type') });
    response.end(JSON.stringify({ ...(await answer.json()), addedLater: 1 }));
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => relay.close());
  return { url: `http://127.0.0.1:${relay.address().port}`, requests };
}

for (const [home, env] of [
  ['the embedded store', {}],
  ['PostgreSQL', { DATABASE_URL: await postgres.createDatabase() }],
]) {
  await t.test(`a whole campaign on ${home}`, { timeout: 300_000 }, async (t) => {
    const service = await startService(t, { ...env, API_KEYS: `north:${KEY}` });
    const { url, requests } = await startRelay(t, service.url);
    const { stdout } = await runClaimed(t, import.meta.filename, {
      service: url,
      env: { DOSIM_KEY: KEY, KEY },
    });
    t.match(stdout.slice(stdout.indexOf('Imported ')).trimEnd().split('\n'), [
      'Imported 20 people.',
      /^Planned, with a worst-case ratio of [01]\.\d\d\.$/,
      'Warned of attended_twice and repeated_report.',
      /^Erased case-\d\d from 1 campaign, and deleted 2 jobs\.$/,
      'The campaign finished, with [1, 3, 2] attendees.',
      'created, reported, reported, withdrawn, updated, reported, corrected, erased, reported',
    ]);
    t.match(requests[0], 'POST /v1/networks/upload?directed=True');
    t.match(requests[1], '{"id": "case-00", "attendance": null,', 'nulls are sent at depth');
    const withoutNull = requests.slice(1).filter((one) => /^POST/.test(one) && !/: null/.test(one));
    t.match(withoutNull.join('\n'), /^POST \S+withdraw .*$/, 'every body that can hold a null did');
  });
}
