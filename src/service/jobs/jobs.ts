// What a caller can do with their jobs.
import { randomInt, randomUUID } from 'node:crypto';
import {
  kindsOf,
  type Job,
  type JobQuery,
  type JobRequest,
  type JobSummary,
} from '../../../schemas/job.js';
import type { Page } from '../../../schemas/page.js';
import { refusal, tryLater } from '../../common/messages/refusal.js';
import type { Sql } from '../database/sql/database.js';
import { createOnce, type Creation, type Steps } from '../database/idempotency.js';
import { NAME_COLUMNS, nameValues, readNames, type NamesRow } from '../database/names.js';
import { listRows, UPDATED_AT } from '../database/paging.js';
import type { Queue } from '../database/queue.js';
import { decode, encode, findRow, ownerOf, type Address } from '../database/rows.js';
import type { Store } from '../store.js';
import { end } from '../database/leases.js';

/** How long a cancel waits for its job to stop, so that the answer can hold the result. */
const CANCEL_WAIT_SECONDS = 2;

const SUMMARY = `id, ${NAME_COLUMNS}, kind, follow, status, seed, progress, attempts, cancel_requested,
  created_at, ${UPDATED_AT.jobs} AS updated_at, started_at, finished_at, expires_at`;

interface SummaryRow extends NamesRow, Pick<Job, 'id' | 'kind' | 'status' | 'seed' | 'attempts'> {
  follow: NonNullable<Job['follow']> | null;
  progress: string | null;
  cancel_requested: boolean;
  created_at: Date;
  updated_at: Date;
  started_at: Date | null;
  finished_at: Date | null;
  expires_at: Date | null;
}

function summary(row: SummaryRow): JobSummary {
  return {
    id: row.id,
    ...readNames(row),
    kind: row.kind,
    follow: row.kind === 'plan' ? (row.follow ?? 'sampled') : undefined,
    status: row.status,
    seed: row.seed,
    progress: decode(row.progress) ?? { phase: 'preparing', fraction: 0 },
    attempts: row.attempts,
    cancelRequested: row.cancel_requested,
    createdAt: row.created_at.toISOString(),
    updatedAt: row.updated_at.toISOString(),
    startedAt: row.started_at?.toISOString(),
    finishedAt: row.finished_at?.toISOString(),
    expiresAt: row.expires_at?.toISOString(),
  };
}

/** Stores a job, once `check` has passed it, and queues it. */
export async function submitJob(
  store: Store,
  creation: Creation<JobRequest>,
  check: () => Promise<void>,
): Promise<Job> {
  const { body, caller } = creation;
  const owner = ownerOf(caller);
  const prepare: Steps<Job>['prepare'] = async () => {
    await check();
    const [kind] = kindsOf(body);
    if (body.follow && kind !== 'plan') throw refusal('follow_without_plan', '/follow');
    // The seed is drawn now, so that a second attempt computes what the first would have.
    const seed = body[kind]?.options?.seed ?? randomInt(2 ** 31);
    const options = { ...body[kind]?.options, seed };
    const request = encode({ [kind]: { ...body[kind], options } });

    return async (sql, { queue, settings }) => {
      const most = settings.MAX_QUEUED_JOBS_PER_CALLER;
      const [{ queued }] = await sql.query<{ queued: number }>(
        `SELECT count(*)::int AS queued FROM dosim.jobs WHERE status = 'queued' AND owner = $1`,
        [owner],
      );
      if (queued >= most) {
        throw tryLater('own_jobs_waiting', 5, { count: queued, limit: most });
      }
      const [row] = await sql.query<SummaryRow>(
        `INSERT INTO dosim.jobs (id, owner, kind, status, seed, request, ${NAME_COLUMNS},
          retention_seconds, follow, caller, created_at)
        VALUES ($1, $2, $3, 'queued', $4, $5, $6, $7, $8, $9, $10, clock_timestamp())
        RETURNING ${SUMMARY}`,
        [
          randomUUID(),
          owner,
          kind,
          seed,
          request,
          ...nameValues(body),
          body.retentionSeconds ?? null,
          body.follow ?? null,
          encode(caller),
        ],
      );
      await queue.add(sql, [row.id]);
      return summary(row);
    };
  };
  const read = (id: string): Promise<Job> => readJob(store, { caller, id });
  const job = await createOnce(store.open, 'jobs', creation, { prepare, read });
  store.background.wake();
  return job;
}

export async function readJob(store: Store, address: Address): Promise<Job> {
  const { database } = await store.open();
  const row = await findRow<SummaryRow & { result: string | null; error: string | null }>(
    database,
    'jobs',
    `${SUMMARY}, result, error`,
    address,
  );
  return { ...summary(row), result: decode(row.result), error: decode(row.error) };
}

/** Reads a job as soon as it is final, when the time is up, or at the signal. */
export async function awaitJob(
  store: Store,
  address: Address,
  seconds: number,
  signal?: AbortSignal,
): Promise<Job> {
  const job = await readJob(store, address);
  if (job.finishedAt || seconds === 0) return job;
  await store.watch.untilOver(job.id, seconds, signal);
  return readJob(store, address);
}

/** Reads what a job was asked to compute, with its seed filled in. */
export async function readJobRequest(store: Store, address: Address): Promise<JobRequest> {
  const { database } = await store.open();
  const row = await findRow<{ request: string }>(database, 'jobs', 'request', address);
  return JSON.parse(row.request) as JobRequest;
}

export async function listJobs(
  store: Store,
  caller: string,
  query: JobQuery,
): Promise<Page<JobSummary>> {
  return listRows((await store.open()).database, 'jobs', SUMMARY, caller, query, summary);
}

/** Cancels a job. One that has already finished is left as it is. */
export async function cancelJob(store: Store, address: Address): Promise<Job> {
  const connection = await store.open();
  await connection.database.transaction(async (sql) => {
    const { status } = await findRow<SummaryRow>(sql, 'jobs', SUMMARY, address, 'FOR UPDATE');
    if (status !== 'queued' && status !== 'running') return;
    await sql.query(
      'UPDATE dosim.jobs SET cancel_requested = true, changed_at = now() WHERE id = $1',
      [address.id],
    );
    if (status === 'queued') await end(sql, connection, address.id, { status: 'cancelled' });
  });
  store.background.signal(address.id, 'cancel');
  return awaitJob(store, address, CANCEL_WAIT_SECONDS);
}

/**
 * Deletes a job. If another replica is running it, that run stops at its next heartbeat and writes
 * nothing.
 */
export async function deleteJob(sql: Sql, queue: Queue, id: string): Promise<void> {
  await sql.query('DELETE FROM dosim.jobs WHERE id = $1', [id]);
  await queue.remove(sql, id);
}

export async function eraseJob(store: Store, address: Address): Promise<void> {
  const { database, queue } = await store.open();
  await database.transaction(async (sql) => {
    await findRow(sql, 'jobs', 'id', address, 'FOR UPDATE');
    await deleteJob(sql, queue, address.id);
  });
  store.background.signal(address.id, 'abandon');
}
