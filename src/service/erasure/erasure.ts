// Erases a person from what one caller has stored. It is one transaction that computes nothing, so
// neither busy workers nor a campaign that makes no sense without the person can stand in its way.
import type { Warning } from '../../../schemas/common.js';
import type { Erasure, ErasureRequest } from '../../../schemas/erasure.js';
import { JobRequest } from '../../../schemas/job.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import { forgetCreation, takeTurn } from '../database/idempotency.js';
import { NAME_COLUMNS, readNames, type NamesRow } from '../database/names.js';
import type { Queue } from '../database/queue.js';
import { encode, findRow, ownerOf, UNEXPIRED, type Table } from '../database/rows.js';
import type { Sql } from '../database/sql/database.js';
import { deleteJob } from '../jobs/jobs.js';
import type { Store } from '../store.js';
import { eraseFromCampaign } from './from-campaign.js';
import { holds } from './redact.js';

/** Rows can be large, and a statement must not take long. */
const BATCH = 20;

/** True of every row that holds the id in `$2`, and of a few that merely have the same text. */
const SUSPECT: Record<Table, string> = {
  // A job's result names only those whom its request does.
  jobs: 'strpos(request, $2) > 0',
  campaigns: `strpos(problem, $2) > 0 OR strpos(state, $2) > 0 OR strpos(first_answer, $2) > 0
    OR strpos(record, $2) > 0
    OR EXISTS (SELECT FROM dosim.campaign_events WHERE campaign_id = id AND strpos(event, $2) > 0)`,
};

const MAX_LISTED = 20;

type Row = NamesRow & { id: string };

/** A caller's rows, or just one of them. Those that have expired are swept away first. */
async function rowsOf(sql: Sql, table: Table, owner: string, only?: string): Promise<Row[]> {
  await takeTurn(sql, table, owner);
  await sql.query(`DELETE FROM dosim.${table} WHERE owner = $1 AND NOT ${UNEXPIRED}`, [owner]);
  return sql.query<Row>(
    `SELECT id, ${NAME_COLUMNS} FROM dosim.${table}
    WHERE owner = $1 AND ($2::uuid IS NULL OR id = $2) ORDER BY created_at, id`,
    [owner, only ?? null],
  );
}

/** Tries `erase` on each of the rows that may hold a person, and returns the ids of those that did. */
async function eraseFrom(
  sql: Sql,
  table: Table,
  rows: Row[],
  person: string,
  erase: (id: string) => Promise<boolean>,
): Promise<Set<string>> {
  const erased = new Set<string>();
  for (let at = 0; at < rows.length; at += BATCH) {
    const suspects = await sql.query<{ id: string }>(
      `SELECT id FROM dosim.${table} WHERE id = ANY ($1::uuid[]) AND (${SUSPECT[table]})`,
      [rows.slice(at, at + BATCH).map(({ id }) => id), encode(person)],
    );
    for (const { id } of suspects) if (await erase(id)) erased.add(id);
  }
  return erased;
}

async function eraseFromJob(sql: Sql, queue: Queue, id: string, person: string): Promise<boolean> {
  const [row] = await sql.query<{ request: string }>(
    'SELECT request FROM dosim.jobs WHERE id = $1',
    [id],
  );
  if (!row || !holds(person, JobRequest, row.request)) return false;
  await deleteJob(sql, queue, id);
  return true;
}

/** Those whose title or externalId has the id as a word. Only the caller knows if it means the person. */
function namedAfter(person: string, rows: Row[]): string[] {
  const literal = person.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const word = new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`, 'u');
  return rows
    .filter((row) => Object.values(readNames(row)).some((name) => name && word.test(name)))
    .map(({ id }) => id);
}

function nameWarning(what: Table, ids: string[]): Warning[] {
  const named = ids.slice(0, MAX_LISTED);
  return ids.length > 0 ? [warning('id_in_name', { what, named, count: ids.length })] : [];
}

export async function erasePerson(
  store: Store,
  caller: string,
  { person, campaign, everywhere = false }: ErasureRequest,
): Promise<Erasure> {
  if (everywhere === (campaign !== undefined)) {
    throw refusal('erasure_scope', '');
  }
  const owner = ownerOf(caller);
  const { database, queue } = await store.open();
  const { changed, deleted, warnings } = await database.transaction(async (sql) => {
    if (campaign !== undefined) await findRow(sql, 'campaigns', 'id', { caller, id: campaign });
    const campaigns = await rowsOf(sql, 'campaigns', owner, campaign);
    const changed = await eraseFrom(sql, 'campaigns', campaigns, person, (id) =>
      eraseFromCampaign(sql, id, person),
    );
    const jobs = await rowsOf(sql, 'jobs', owner);
    const deleted = await eraseFrom(sql, 'jobs', jobs, person, (id) =>
      eraseFromJob(sql, queue, id, person),
    );

    const named = namedAfter(person, campaigns);
    // A first answer would keep the name after an update had replaced it.
    for (const id of named) await forgetCreation(sql, 'campaigns', id);
    const namedJobs = namedAfter(person, jobs).filter((id) => !deleted.has(id));
    const warnings = [...nameWarning('campaigns', named), ...nameWarning('jobs', namedJobs)];
    return { changed, deleted, warnings };
  });
  for (const id of deleted) store.background.signal(id, 'abandon');
  return { campaigns: changed.size, jobs: deleted.size, ...(warnings.length > 0 && { warnings }) };
}
