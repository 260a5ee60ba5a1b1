// Callers take turns at running jobs. The next job is the oldest of the caller who has the fewest
// running. Among equals, it is that of the caller who has waited longest since a run of theirs ended.
//
// `dosim.turns` remembers when that was, because the job itself may have been deleted by then.
import type { Sql } from './sql/database.js';

/** Selects the `id` of each caller's oldest queued job, with the `running` and `since` that rank it. */
export const FIRST_IN_EACH_LINE = `SELECT id, greatest(created_at, ended_at) AS since,
    (SELECT count(*) FROM dosim.jobs WHERE status = 'running' AND owner = first.owner) AS running
  FROM (
    SELECT DISTINCT ON (owner) owner, id, created_at FROM dosim.jobs
    WHERE status = 'queued' ORDER BY owner, created_at, id
  ) AS first LEFT JOIN dosim.turns USING (owner)`;

function hasQueued(owner: string): string {
  return `EXISTS (SELECT FROM dosim.jobs WHERE status = 'queued' AND owner = ${owner})`;
}

/** Sends a caller whose run has ended behind those who are already waiting. */
export async function endTurn(sql: Sql, owner: string): Promise<void> {
  await sql.query(
    `INSERT INTO dosim.turns (owner, ended_at) SELECT $1, clock_timestamp() WHERE ${hasQueued('$1')}
    ON CONFLICT (owner) DO UPDATE SET ended_at = excluded.ended_at`,
    [owner],
  );
}

/** Forgets the callers who have nothing waiting. Their next job will count from its own creation. */
export async function forgetTurns(sql: Sql): Promise<void> {
  await sql.query(
    `DELETE FROM dosim.turns WHERE owner IN (
      SELECT owner FROM dosim.turns WHERE NOT ${hasQueued('turns.owner')} FOR UPDATE SKIP LOCKED
    )`,
  );
}
