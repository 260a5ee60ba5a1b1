// Moves jobs between queued, running and finished. Each run holds a lease, a random token that
// every write must show, so a run that was given up for dead cannot write a second result.
import { randomUUID } from 'node:crypto';
import type { JobError, JobRequest, JobResult } from '../../../schemas/job.js';
import type { Progress } from '../../../schemas/progress.js';
import { fault } from '../../common/messages/refusal.js';
import type { Connection } from './connection.js';
import { decode, encode } from './rows.js';
import type { Sql } from './sql/database.js';
import { endTurn } from './turns.js';

export interface Lease {
  id: string;
  lease: string;
  owner: string;
}

export interface Ending {
  status: 'succeeded' | 'failed' | 'cancelled';
  progress?: Progress;
  result?: JobResult;
  error?: JobError;
}

interface Held {
  id: string;
  attempts: number;
  cancel_requested: boolean;
}

export interface Claim extends Lease {
  request: JobRequest;
  /** The caller's name, unless access is open or an earlier release stored the job. */
  caller?: string;
  /** A process died while running this job, perhaps because of it, so no other job may run beside it. */
  alone: boolean;
}

/** Throwing this rolls a claim back, which leaves the job's entry in the queue as it was. */
class NotNow extends Error {}

/**
 * Starts the job whose turn it is. If that one must run alone and the process is not `idle`,
 * it starts none. Otherwise a steady stream of later jobs would keep that one waiting for ever.
 */
export async function claim(
  { database, queue }: Connection,
  idle = true,
): Promise<Claim | undefined> {
  type Row = {
    id: string;
    owner: string;
    caller: string | null;
    request: string;
    attempts: number;
  };
  const lease = randomUUID();
  const waiting = `SELECT id FROM dosim.jobs WHERE id = $1 AND status = 'queued'`;
  const take = async (sql: Sql): Promise<Row | undefined> => {
    const id = await queue.take(sql);
    if (!id) return undefined;
    // All other code locks a job's row before its queue entry, so waiting for the row here could
    // deadlock.
    const [claimed] = await sql.query<Row>(
      `UPDATE dosim.jobs SET status = 'running', lease = $2, attempts = attempts + 1,
        started_at = now(), heartbeat_at = now(), changed_at = now()
      WHERE id = (${waiting} AND (attempts = 0 OR $3) FOR UPDATE SKIP LOCKED)
      RETURNING id, owner, caller, request, attempts`,
      [id, lease, idle],
    );
    if (claimed) return claimed;
    if ((await sql.query(waiting, [id])).length > 0) throw new NotNow();
    await queue.remove(sql, id);
    return undefined;
  };
  try {
    const row = await database.transaction(take);
    if (!row) return undefined;
    const request = JSON.parse(row.request) as JobRequest;
    const caller = decode<string>(row.caller) || undefined;
    return { id: row.id, lease, owner: row.owner, caller, request, alone: row.attempts > 1 };
  } catch (error) {
    if (error instanceof NotNow) return undefined;
    throw error;
  }
}

/** Renews a lease, and says whether its run should continue, cancel or give up. */
export async function heartbeat(
  { database }: Connection,
  { id, lease }: Lease,
  progress: Progress | undefined,
): Promise<'continue' | 'cancel' | 'abandon'> {
  // A locked row is skipped, since waiting would hold up other jobs' heartbeats. That is safe,
  // because nobody can reclaim the job while its row is locked.
  const held = 'FROM dosim.jobs WHERE id = $1 AND lease = $2';
  const [row] = await database.reserved.query<{ cancel_requested: boolean }>(
    `WITH renewed AS (
      UPDATE dosim.jobs SET heartbeat_at = now(), progress = $3
      WHERE id = (SELECT id ${held} FOR UPDATE SKIP LOCKED)
    ) SELECT cancel_requested ${held}`,
    [id, lease, progress ? encode(progress) : null],
  );
  if (!row) return 'abandon';
  return row.cancel_requested ? 'cancel' : 'continue';
}

/** A survey's answers are needed only to compute a review, so they do not wait for its job to expire. */
async function forgetAnswers(sql: Sql, id: string): Promise<void> {
  const [row] = await sql.query<{ request: string }>(
    `SELECT request FROM dosim.jobs WHERE id = $1 AND kind = 'review'`,
    [id],
  );
  if (!row) return;
  const { review } = JSON.parse(row.request) as JobRequest;
  const request = encode({ review: { ...review, heard: undefined } });
  await sql.query('UPDATE dosim.jobs SET request = $2 WHERE id = $1', [id, request]);
}

/** Ends a job whose row the transaction has locked. */
export async function end(
  sql: Sql,
  { queue, settings }: Connection,
  id: string,
  { status, progress, result, error }: Ending,
): Promise<void> {
  await sql.query(
    `UPDATE dosim.jobs SET status = $2, progress = coalesce($4, progress), result = $5, error = $6,
      lease = NULL, caller = NULL, finished_at = now(),
      expires_at = now() + make_interval(secs => least(retention_seconds, $3::int))
    WHERE id = $1`,
    [
      id,
      status,
      settings.JOB_RETENTION_SECONDS,
      ...[progress, result, error].map((value) => (value ? encode(value) : null)),
    ],
  );
  await forgetAnswers(sql, id);
  await queue.remove(sql, id);
}

/** Deals with a run that ended without an answer. */
async function interrupt(sql: Sql, connection: Connection, job: Held): Promise<void> {
  if (job.cancel_requested) return end(sql, connection, job.id, { status: 'cancelled' });
  if (job.attempts >= connection.settings.JOB_MAX_ATTEMPTS) {
    const cause = fault('attempts_exhausted', '', { attempts: job.attempts });
    const error = { code: 'attempts_exhausted', detail: cause.detail, errors: [cause] };
    return end(sql, connection, job.id, { status: 'failed', error });
  }
  await sql.query(
    `UPDATE dosim.jobs SET status = 'queued', lease = NULL, progress = NULL, attempts = $2,
      changed_at = now()
    WHERE id = $1`,
    [job.id, job.attempts],
  );
  await connection.queue.add(sql, [job.id]);
}

/**
 * Gives up a lease, and says whether it was still held. Without an ending, the job goes back to the
 * queue as if this run had never begun.
 */
export function release(connection: Connection, held: Lease, ending?: Ending): Promise<boolean> {
  return connection.database.transaction(async (sql) => {
    const [job] = await sql.query<Held>(
      `SELECT id, attempts, cancel_requested FROM dosim.jobs WHERE id = $1 AND lease = $2 FOR UPDATE`,
      [held.id, held.lease],
    );
    // The run has had its turn even if its job was deleted.
    await endTurn(sql, held.owner);
    if (!job) return false;
    if (ending) await end(sql, connection, job.id, ending);
    else await interrupt(sql, connection, { ...job, attempts: job.attempts - 1 });
    return true;
  });
}

/** Takes back the jobs of processes that have died, and returns their ids. */
export function reclaim(connection: Connection, ownLeases: string[]): Promise<string[]> {
  const { database, settings } = connection;
  return database.transaction(async (sql) => {
    // With the database to itself, a process knows that any lease but its own is dead.
    const jobs = await sql.query<Held>(
      `SELECT id, attempts, cancel_requested FROM dosim.jobs
      WHERE status = 'running' AND lease <> ALL ($1::uuid[])
        AND ($2 OR heartbeat_at < now() - make_interval(secs => $3))
      FOR UPDATE SKIP LOCKED`,
      [ownLeases, database.exclusive, settings.JOB_LEASE_SECONDS],
    );
    for (const job of jobs) await interrupt(sql, connection, job);
    return jobs.map((job) => job.id);
  });
}
