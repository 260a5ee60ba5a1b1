// The page's calls to the public API.
import type { ProblemDetails } from '../../schemas/error.js';
import type { ImportResult } from '../../schemas/import.js';
import type { Job, JobKind, JobRequest, JobResult } from '../../schemas/job.js';
import { wordFor } from '../common/messages/catalogue.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { askForKey, type Watcher } from './dialogs.js';

const POLL_SECONDS = 0.3;
const PHASES = {
  preparing: 'Starting…',
  searching: 'Trying lists…',
  measuring: 'Checking the figures…',
};

let key: string | undefined;

export class Refused extends Error {
  constructor(readonly details: ProblemDetails) {
    super(details.errors.map((error) => wordFor(STAFF_READER, error)).join('\n') || details.detail);
  }
}

async function call(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = { ...init.headers, ...(key && { 'x-api-key': key }) };
  const response = await fetch(path, { ...init, headers }).catch(() => {
    throw new Error('The service did not answer. Your work is still on this page: try again.');
  });
  if (response.ok) return response;
  if (response.status === 401 && (key = await askForKey(key !== undefined)))
    return call(path, init);
  // A gateway's own refusal can be in any form.
  const details = await response.json().catch(() => undefined);
  if (Array.isArray(details?.errors)) throw new Refused(details);
  throw new Error(
    response.status === 413
      ? 'That is more than the service takes at once.'
      : `The service answered with the error ${response.status}.`,
  );
}

export function post(path: string, body: object, headers = {}): Promise<Response> {
  return call(`v1/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
}

export async function exampleSheet(): Promise<File> {
  return new File([await (await call('app/school.csv')).blob()], 'school.csv');
}

export async function importNetwork(
  edges: File[],
  nodes: Blob | undefined,
  options: [string, string][],
): Promise<ImportResult> {
  // A file's name is sent only where it tells the file from others, as a class's name does.
  const body = new FormData();
  for (const file of edges) body.append('edges', file, edges.length > 1 ? file.name : 'edges');
  if (nodes) body.append('nodes', nodes, 'nodes');
  return (
    await call(`v1/networks/upload?${new URLSearchParams(options)}`, { method: 'POST', body })
  ).json();
}

async function awaitJob(accepted: Job, { tell, stop }: Watcher): Promise<Job> {
  let job = accepted;
  while (job.status === 'queued' || job.status === 'running') {
    if (job.status === 'queued') tell('Waiting for its turn…');
    else tell(PHASES[job.progress.phase], job.progress.fraction);
    const answer =
      stop.aborted && !job.cancelRequested
        ? post(`jobs/${job.id}/cancel`, {})
        : call(`v1/jobs/${job.id}?waitSeconds=${POLL_SECONDS}`);
    job = await (await answer).json();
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
  // A gateway that sends the request twice must not leave a second job behind.
  const once = { 'idempotency-key': crypto.getRandomValues(new Uint32Array(4)).join('-') };
  let accepted: Job;
  try {
    accepted = await (await post('jobs', { [kind]: request }, once)).json();
  } catch (error) {
    if (!(error instanceof Refused) || error.details.code !== 'store_unavailable') throw error;
    return (await post(`${kind}s`, request)).json();
  }
  const erase = (): Promise<unknown> =>
    call(`v1/jobs/${accepted.id}`, { method: 'DELETE', keepalive: true }).catch(() => undefined);
  addEventListener('pagehide', erase);
  try {
    const { result, error } = await awaitJob(accepted, watcher);
    const answer = result?.[kind];
    if (!answer)
      throw new Error(
        (error?.errors[0] && wordFor(STAFF_READER, error.errors[0])) ??
          'It was stopped before there was any answer.',
      );
    return answer;
  } finally {
    removeEventListener('pagehide', erase);
    await erase();
  }
}
