// Hands each waiting job to one replica, with pg-boss. An entry holds only a job's id, and changes in
// the same transaction as the job's own row. That row is what counts: if the queue is lost, or was
// made by another version of pg-boss, it is made again from `dosim.jobs`.
import PgBoss from 'pg-boss';
import { StoreUnavailable, type Database, type Sql } from './sql/database.js';
import { changeTables } from './migrate.js';
import { FIRST_IN_EACH_LINE } from './turns.js';

const SCHEMA = 'dosim_queue';
const NAME = 'jobs';

/** A replica of an earlier release hands a job back by failing its entry, which must then wait again. */
const NO_RETRY_LIMIT = 2 ** 31 - 1;

export interface Queue {
  /** Gives jobs a waiting entry each, in place of any other, placed by when they were created. */
  add(sql: Sql, ids: string[]): Promise<void>;
  /** Takes the entry whose turn it is, which no other replica can then take. */
  take(sql: Sql): Promise<string | undefined>;
  remove(sql: Sql, id: string): Promise<unknown>;
  /** Makes the entries agree with the jobs, and returns how many did not. */
  mend(): Promise<number>;
}

function on(sql: Sql): { db: PgBoss.Db } {
  return { db: { executeSql: async (text, values) => ({ rows: await sql.query(text, values) }) } };
}

/**
 * pg-boss's supervisor is turned off. It ends jobs after a fixed time, whereas our leases can tell
 * a long job from a dead one.
 */
function bossOn(sql: Sql): PgBoss {
  return new PgBoss({
    ...on(sql),
    schema: SCHEMA,
    migrate: false,
    supervise: false,
    schedule: false,
  });
}

/** Whether the schema is whole, and of the version that this pg-boss writes. */
async function isUsable(sql: Sql): Promise<boolean> {
  const [{ whole }] = await sql.query<{ whole: boolean }>(
    `SELECT count(*) = 3 AS whole FROM pg_tables
    WHERE schemaname = '${SCHEMA}' AND tablename IN ('version', 'queue', 'job')`,
  );
  if (!whole) return false;
  try {
    return (await (await bossOn(sql).start()).getQueue(NAME)) !== null;
  } catch (error) {
    if (error instanceof StoreUnavailable) throw error;
    return false;
  }
}

async function makeUsable(database: Database): Promise<void> {
  if (await isUsable(database)) return;
  await changeTables(database, async (sql) => {
    if (await isUsable(sql)) return;
    // An empty schema stays, with whatever an administrator has granted on it.
    const types = await sql.query(
      `SELECT FROM pg_type WHERE typnamespace = to_regnamespace('${SCHEMA}')`,
    );
    if (types.length > 0) await sql.query(`DROP SCHEMA ${SCHEMA} CASCADE`);
    // The script would commit halfway through this transaction.
    await sql.query(PgBoss.getConstructionPlans(SCHEMA).replace(/^\s*(BEGIN|COMMIT);/gm, ''));
    await bossOn(sql).createQueue(NAME);
  });
}

/** Queued jobs whose entry is missing, taken or out of place. */
const MISPLACED = `SELECT id FROM dosim.jobs AS job WHERE status = 'queued' AND NOT EXISTS (
  SELECT FROM ${SCHEMA}.job AS entry WHERE entry.name = '${NAME}' AND entry.id = job.id
    AND entry.state < 'active' AND entry.created_on = job.created_at
)`;

/** Entries whose job is over or gone. */
const STRAY = `SELECT id FROM ${SCHEMA}.job AS entry WHERE NOT EXISTS (
  SELECT FROM dosim.jobs AS job WHERE job.id = entry.id AND job.status IN ('queued', 'running')
)`;

/**
 * pg-boss knows nothing of turns, so the entry that is due is put first. If another replica is taking
 * that one, the next caller's is. A caller's later jobs never are, which keeps them in order.
 */
const PUT_FIRST = `UPDATE ${SCHEMA}.job SET priority = 1 WHERE name = '${NAME}' AND id = (
  SELECT id FROM (${FIRST_IN_EACH_LINE}) AS line JOIN ${SCHEMA}.job AS entry USING (id)
  WHERE entry.name = '${NAME}' AND entry.state < 'active'
  ORDER BY running, since, id LIMIT 1 FOR UPDATE OF entry SKIP LOCKED
) RETURNING 1`;

export async function openQueue(database: Database): Promise<Queue> {
  await makeUsable(database);
  const boss = bossOn(database);

  async function add(sql: Sql, ids: string[]): Promise<void> {
    await boss.deleteJob(NAME, ids, on(sql));
    const entries = ids.map((id) => ({ id, name: NAME, retryLimit: NO_RETRY_LIMIT }));
    await boss.insert(entries, on(sql));
    // pg-boss orders by when an entry's transaction began, and has no option for that.
    await sql.query(
      `UPDATE ${SCHEMA}.job AS entry SET created_on = job.created_at FROM dosim.jobs AS job
      WHERE job.id = ANY ($1::uuid[]) AND entry.name = '${NAME}' AND entry.id = job.id`,
      [ids],
    );
  }

  return {
    add,
    async take(sql) {
      if ((await sql.query(PUT_FIRST)).length === 0) return undefined;
      // `fetch` hides errors, and an outage must not look like an empty queue.
      let failure: unknown;
      const watched: Sql = {
        query: <Row>(text: string, values?: unknown[]) =>
          sql.query<Row>(text, values).catch((error) => ((failure = error), [])),
      };
      const [entry] = await boss.fetch(NAME, { ...on(watched), ignoreStartAfter: true });
      if (failure) throw failure;
      return entry?.id;
    },
    remove: (sql, id) => boss.deleteJob(NAME, id, on(sql)),
    async mend() {
      if ((await database.query(`${MISPLACED} UNION ALL ${STRAY} LIMIT 1`)).length === 0) return 0;
      await makeUsable(database);
      return database.transaction(async (sql) => {
        // A replica that skipped what another is mending would start a later job first.
        await sql.query(`SELECT pg_advisory_xact_lock(hashtext('dosim.queue'))`);
        const lockAll = async (select: string): Promise<string[]> =>
          (await sql.query<{ id: string }>(`${select} FOR UPDATE SKIP LOCKED`)).map(({ id }) => id);
        const [misplaced, stray] = [await lockAll(MISPLACED), await lockAll(STRAY)];
        if (stray.length > 0) await boss.deleteJob(NAME, stray, on(sql));
        if (misplaced.length > 0) await add(sql, misplaced);
        return misplaced.length + stray.length;
      });
    },
  };
}
