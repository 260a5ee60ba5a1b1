import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { paperProblem } from '#src/engine/examples/problems.js';
import { backUp } from '#src/service/database/backup.js';
import { readStoreSettings } from '#src/service/database/settings.js';
import { startApp } from './app.js';
import { keepPgliteCompiled } from './compiled.js';
import { startService, until } from './process.js';

export function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'dosim-store-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Written by the release that each is named after, and never to be written again. */
export const FIXTURES = join(import.meta.dirname, '../fixtures/store');

export const readFixture = (name) => readFileSync(join(FIXTURES, name), 'utf8');

let unpacked;

/** The name and bytes of each file and folder in the first release's embedded stores. */
function releasedFiles() {
  const path = join(FIXTURES, 'v1-store/embedded.zip.br');
  return (unpacked ??= Object.entries(unzipSync(brotliDecompressSync(readFileSync(path)))));
}

/**
 * A home makes stores, and gives the settings that name each: an `empty` one, or the `used` one of
 * the first release. Creating an embedded one takes seconds, so both are unpacked from that release's.
 */
export function embeddedHome(t) {
  keepPgliteCompiled();
  const root = temporaryFolder(t);
  let stores = 0;
  return async (kind = 'empty') => {
    const folder = join(root, String(++stores));
    for (const [name, bytes] of releasedFiles()) {
      if (!name.startsWith(`${kind}/`)) continue;
      if (name.endsWith('/')) mkdirSync(join(folder, name), { recursive: true, mode: 0o700 });
      else writeFileSync(join(folder, name), bytes);
    }
    return { DATA_DIR: join(folder, kind) };
  };
}

/** A job that is over in a moment. */
export function quickJob(seed) {
  const problem = ringProblem(people(8), 1);
  return { plan: { ...problem, options: { ...problem.options, seed } } };
}

/** A job that would outlast any test. */
export function endlessJob() {
  const options = { effort: 'thorough', gridStep: 0.03 };
  return { plan: { ...paperProblem(), options } };
}

export const isRunning = ({ status }) => status === 'running';
export const isFinal = ({ status }) => status !== 'queued' && status !== 'running';

/** Polls a job, through any client with a `get`, until it is as wanted. */
export function jobWhen({ get }, id, wanted = isFinal, seconds = 90) {
  const check = async () => {
    const { status, body } = await get(`/v1/jobs/${id}`);
    return status === 200 && wanted(body) && body;
  };
  return until(check, `job ${id}: ${wanted}`, seconds);
}

/** Every item of a list, by following its cursors. */
export async function listAll({ get }, path, limit = 200) {
  const items = [];
  for (let cursor = ''; cursor !== undefined;) {
    const { body } = await get(`${path}?limit=${limit}${cursor && `&cursor=${cursor}`}`);
    items.push(...body.items);
    cursor = body.nextCursor;
  }
  return items;
}

/** The app, with a look into its tables and a gate at which jobs can be held in mid-run. */
export async function startStoreApp(t, env, logStream) {
  const client = await startApp(t, env, logStream);
  const { app } = client;
  const sql = async (text, values) => (await app.store.open()).database.query(text, values);

  const gate = { closed: undefined, holds: () => false, waiting: 0, fault: undefined };
  const runner = app.pool.runner.bind(app.pool);
  app.pool.runner = (worker, lane) => {
    const real = runner(worker, lane);
    const run = async (...task) => {
      gate.waiting++;
      if (gate.holds(...task)) await gate.closed;
      gate.waiting--;
      if (gate.fault) throw gate.fault;
      return real.run(...task);
    };
    return worker.name === 'engine' && lane === 'long' ? { ...real, run } : real;
  };

  return {
    ...client,
    sql,
    gate,
    /** Holds jobs' tasks, or those of them that `holds` picks, until the function returned is called. */
    holdJobs(holds = () => true) {
      let open;
      gate.holds = holds;
      gate.closed = new Promise((resolve) => (open = resolve));
      return open;
    },
    erase: (url, headers) => client.send('DELETE', url, undefined, headers),
    /** The tables, ours or the queue's, in which some row holds a text. */
    async tablesHolding(text) {
      const tables = await sql(
        `SELECT schemaname || '.' || tablename AS name FROM pg_tables WHERE schemaname LIKE 'dosim%'`,
      );
      const holding = [];
      for (const { name } of tables) {
        const rows = await sql(`SELECT 1 FROM ${name} t WHERE strpos(t::text, $1) > 0`, [text]);
        if (rows.length > 0) holding.push(name);
      }
      return holding.sort();
    },
    /** The columns of which the planner's statistics have a sample that holds a text. */
    statisticsHolding: (text) =>
      sql(
        `SELECT tablename, attname FROM pg_stats s
        WHERE schemaname LIKE 'dosim%' AND strpos(s::text, $1) > 0`,
        [text],
      ),
    /** The lines of a new backup. */
    async backup() {
      const lines = [];
      await backUp(await app.store.open(), async (source) => {
        for await (const line of source) lines.push(line);
      });
      return lines;
    },
    empty: () =>
      sql(
        'DELETE FROM dosim.jobs; DELETE FROM dosim.campaigns; DELETE FROM dosim.turns; DELETE FROM dosim_queue.job',
      ),
  };
}

const CALLERS = ['ann', 'ben', 'cat', 'dan'];
const keyOf = (name) => `${name}-0123456789abcdef0123456789`;

/**
 * One app for several suites, since opening a store is slow. The function returned empties it, gives
 * its store other settings, and returns a client that calls as ann, or `as` another caller.
 */
export async function sharedApp(t, home) {
  const env = await home();
  const API_KEYS = CALLERS.map((name) => `${name}:${keyOf(name)}`).join();
  const client = await startStoreApp(t, { ...env, API_KEYS });
  function as(name) {
    const auth = { 'x-api-key': keyOf(name) };
    return {
      get: (url) => client.get(url, auth),
      erase: (url) => client.erase(url, auth),
      post: (url, body, headers) => client.post(url, body, { ...auth, ...headers }),
    };
  }
  return async (settings) => {
    await client.empty();
    const unset = { CAMPAIGN_RETENTION_SECONDS: undefined };
    Object.assign(client.app.store.settings, unset, readStoreSettings({ ...env, ...settings }));
    return { ...client, ...as('ann'), as };
  };
}

/** The service as a real process, with the same `get` and `post` as the app. */
export async function startStoreService(t, env) {
  const service = await startService(t, env);
  const send = async (path, request) => {
    const response = await fetch(service.url + path, request);
    const headers = Object.fromEntries(response.headers);
    return { status: response.status, headers, body: await response.json() };
  };
  const post = (path, body, headers) =>
    send(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  return { ...service, get: (path) => send(path), post };
}

/** Ids that databases are known to refuse or mangle. */
export const AWKWARD_IDS = [
  'nul\u0000',
  '\ud800',
  '\udc00',
  "'); --",
  '\\u0000',
  '__proto__',
  '😀é',
];

/** A ring of people, with one kind of tie. */
export function ringProblem(ids, rounds = 3) {
  return {
    network: {
      directed: false,
      nodes: ids.map((id) => ({ id })),
      edges: ids.map((source, i) => ({ source, target: ids[(i + 1) % ids.length], type: 'tie' })),
    },
    model: { edgeTypes: { tie: { probability: { min: 0.2, max: 0.6 }, width: 0.2 } } },
    rounds,
    invitesPerRound: 2,
    options: { seed: 1, effort: 'fast', gridStep: 0.5 },
  };
}

export const people = (count, prefix = 'p') => Array.from({ length: count }, (_, i) => prefix + i);

/** The body that starts a campaign on a problem, with a policy planned for it. */
export async function campaignBody({ post }, problem = ringProblem(people(12)), headers = {}) {
  return { ...problem, policy: (await post('/v1/plans', problem, headers)).body.sampled.policy };
}

/** A report in which everyone whom a campaign picked came. */
export const allCame = ({ next }) => ({ invited: next.invite, attended: next.invite });

/** A report in which just these people were invited, and all came. */
export const came = (ids, observations) => ({
  invited: ids,
  attended: ids,
  ...(observations && { observations }),
});

/** Starts a campaign. `send` posts to a path under it, and `change` adds the current revision. */
export async function startCampaign({ get, post }, request, headers) {
  const campaign = (await post('/v1/campaigns', request, headers)).body;
  const url = `/v1/campaigns/${campaign.id}`;
  const read = async () => (await get(url)).body;
  const send = (path, payload) => post(`${url}/${path}`, payload);
  const change = async (path, payload) =>
    send(path, { revision: (await read()).revision, ...payload });
  return { campaign, url, read, send, change, events: () => listAll({ get }, `${url}/events`) };
}
