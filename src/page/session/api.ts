// The page's calls to the public API.
import type { TableRow } from '../../../schemas/common.js';
import type { Job, JobKind, JobRequest, JobResult } from '../../../schemas/job.js';
import type { Preview, Table } from '../../../schemas/sheets.js';
import { Refusal } from '../../common/messages/refusal.js';
import { askForKey, type Watcher } from '../parts/dialogs.js';

const POLL_SECONDS = 0.5;
/** How long a poll, or a request to stop, may go unanswered. */
const PATIENCE_MS = { poll: 10_000, stop: 5000 };
const TRIES = 3;
/** The service erases a job by itself this soon after its end, should the page be unable to. */
const RETENTION_SECONDS = 120;
const PHASES = {
  preparing: 'Starting…',
  searching: 'Trying lists…',
  measuring: 'Checking the figures…',
};

let key: string | undefined;

/** A failure whose message is for staff. */
export class Trouble extends Error {}

/** The service, or a gateway before it, did not answer this time. */
class Unanswered extends Trouble {
  constructor() {
    super('The service did not answer. Your work is still on this page: save it, and try again.');
  }
}

/** Staff stopped or cancelled, and need not be told. */
export class Stopped extends Error {}

function failureOf(status: number, text: string): Error {
  let details;
  try {
    details = JSON.parse(text);
  } catch {
    // A gateway's own refusal can be in any form.
  }
  const isOurs = Array.isArray(details?.errors);
  if ([408, 429, 502, 503, 504].includes(status))
    return Object.assign(new Unanswered(), { cause: isOurs && details.code });
  if (isOurs && status < 500) return new Refusal(details);
  return new Trouble(
    status === 413
      ? 'That is more than the service takes at once.'
      : `The service failed, with the error ${status}. Your work is still on this page.`,
  );
}

async function callOnce(path: string, init: RequestInit): Promise<string> {
  const headers = { ...init.headers, ...(key && { 'x-api-key': key }) };
  const [response, text] = await fetch(path, { ...init, headers })
    .then(async (answer) => [answer, await answer.text()] as const)
    .catch(() => Promise.reject(new Unanswered()));
  if (response.ok) return text;
  if (response.status !== 401) throw failureOf(response.status, text);
  if (!(key = await askForKey(key !== undefined))) throw new Stopped();
  return callOnce(path, init);
}

function pause(milliseconds: number, stop: AbortSignal): Promise<unknown> {
  const over = AbortSignal.any([stop, AbortSignal.timeout(milliseconds)]);
  return new Promise((resolve) => (over.aborted ? resolve(0) : (over.onabort = resolve)));
}

function isStoreDown(error: unknown): boolean {
  return error instanceof Unanswered && error.cause === 'store_unavailable';
}

/** Every call that the page makes is safe to repeat, so one that goes unanswered is tried again. */
async function call(path: string, init: RequestInit, { stop, tell }: Watcher): Promise<string> {
  for (let tries = 1; ; tries++) {
    try {
      return await callOnce(path, { ...init, signal: stop });
    } catch (error) {
      if (stop.aborted) throw new Stopped();
      if (!(error instanceof Unanswered) || isStoreDown(error) || tries === TRIES) throw error;
      tell('The service did not answer. Trying again…');
      await pause(1000 * tries, stop);
    }
  }
}

export function post(path: string, body: object, watcher: Watcher, more = {}): Promise<string> {
  const headers = { 'content-type': 'application/json', ...more };
  return call(`v1/${path}`, { method: 'POST', headers, body: JSON.stringify(body) }, watcher);
}

export async function exampleSheet(watcher: Watcher): Promise<File> {
  return new File([await call('app/school.csv', {}, watcher)], 'Example school.csv');
}

export async function preview(
  body: FormData,
  options: string[][],
  watcher: Watcher,
): Promise<Preview> {
  const path = `v1/previews?${new URLSearchParams(options)}`;
  return JSON.parse(await call(path, { method: 'POST', body }, watcher));
}

export async function rowsOf(body: File, watcher: Watcher): Promise<TableRow[]> {
  const headers = { 'content-type': 'application/octet-stream' };
  const table: Table = JSON.parse(
    await call('v1/tables', { method: 'POST', headers, body }, watcher),
  );
  return table.rows;
}

/** A job goes on through a failed poll or a restart, so only staff end the wait. */
async function awaitJob(accepted: Job, { tell, stop }: Watcher): Promise<Job> {
  let job = accepted;
  let grace: AbortSignal | undefined;
  while (job.status === 'queued' || job.status === 'running') {
    if (stop.aborted) grace ??= AbortSignal.timeout(PATIENCE_MS.stop);
    if (grace?.aborted) throw new Stopped();
    const signal = grace ?? AbortSignal.any([stop, AbortSignal.timeout(PATIENCE_MS.poll)]);
    const path = `v1/jobs/${job.id}`;
    try {
      job = JSON.parse(
        await (grace && !job.cancelRequested
          ? callOnce(`${path}/cancel`, { method: 'POST', signal })
          : callOnce(`${path}?waitSeconds=${POLL_SECONDS}`, { signal })),
      );
      if (job.status === 'queued') tell('Waiting for its turn…');
      else tell(PHASES[job.progress.phase], job.progress.fraction);
    } catch (error) {
      if (error instanceof Refusal && error.code === 'not_found')
        throw new Trouble('The page was away for too long, and the answer has gone. Try again.');
      if (!(error instanceof Trouble || error instanceof SyntaxError)) throw error;
      tell('The service is not answering. Still trying…');
      await pause(1000, grace ?? stop);
    }
  }
  return job;
}

/**
 * Computes as a job, which has progress and no gateway's time limit, and deletes the job straight
 * after. While the store is down, the synchronous route serves.
 */
export async function compute<Kind extends JobKind>(
  kind: Kind,
  request: JobRequest[Kind] & object,
  watcher: Watcher,
): Promise<NonNullable<JobResult[Kind]>> {
  // A request that is sent twice must not leave a second job behind.
  const once = { 'idempotency-key': crypto.getRandomValues(new Uint32Array(4)).join('-') };
  const body = { [kind]: request, retentionSeconds: RETENTION_SECONDS };
  let accepted: Job;
  watcher.tell(PHASES.preparing);
  try {
    accepted = JSON.parse(await post('jobs', body, watcher, once));
  } catch (error) {
    if (!isStoreDown(error)) throw error;
    return JSON.parse(await post(`${kind}s`, request, watcher));
  }
  const erase = (): Promise<unknown> => {
    const headers = { ...(key && { 'x-api-key': key }) };
    const init = { method: 'DELETE', headers, keepalive: true };
    return fetch(`v1/jobs/${accepted.id}`, init).catch(() => undefined);
  };
  addEventListener('pagehide', erase);
  try {
    const { result, error } = await awaitJob(accepted, watcher);
    const answer = result?.[kind];
    if (answer) return answer;
    throw error ? new Refusal(error as Refusal['data']) : new Stopped();
  } finally {
    removeEventListener('pagehide', erase);
    await Promise.race([erase(), pause(1000, watcher.stop)]);
  }
}
