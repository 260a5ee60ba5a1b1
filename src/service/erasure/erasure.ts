// Erases a person, or everything, from what one caller has stored. It computes nothing, so neither
// busy workers nor a campaign that makes no sense without the person can stand in its way.
import type { Warning } from '../../../schemas/common.js';
import type { Erasure, ErasureRequest, Purge, PurgeRequest } from '../../../schemas/erasure.js';
import { JobRequest } from '../../../schemas/job.js';
import { refusal } from '../../common/messages/refusal.js';
import { warning } from '../../common/messages/warning.js';
import { forgetCreation, lockCaller } from '../database/idempotency.js';
import { NAME_COLUMNS, readNames, type NamesRow } from '../database/names.js';
import type { Queue } from '../database/queue.js';
import { encode, findRow, ownerOf, UNEXPIRED, type Table } from '../database/rows.js';
import type { Sql } from '../database/sql/database.js';
import { deleteJob } from '../jobs/jobs.js';
import type { Store } from '../store.js';
import { eraseFromCampaign } from './from-campaign.js';
import { cutShort, inParts, type Steps } from './in-parts.js';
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

/** What is to be erased. Without a person, it is all that the owner has. */
interface Order {
  owner: string;
  person?: string;
  campaign?: string;
}

type Row = NamesRow & { id: string };

/** The rows that were looked at, and the ids of those that were changed or deleted. */
interface Sweep {
  rows: Row[];
  erased: Set<string>;
}

interface Outcome extends Record<Table, Sweep> {
  /** The ids of the campaigns whose title or externalId still has the person's id. */
  named: string[];
}

/** Tries `erase` on each of the owner's rows that may hold the person. Expired rows are deleted first. */
async function* sweep(
  sql: Sql,
  table: Table,
  { owner, person, campaign }: Order,
  erase: (id: string) => Promise<boolean>,
): Steps<Sweep> {
  await sql.query(`DELETE FROM dosim.${table} WHERE owner = $1 AND NOT ${UNEXPIRED}`, [owner]);
  const rows = await sql.query<Row>(
    `SELECT id, ${NAME_COLUMNS} FROM dosim.${table}
    WHERE owner = $1 AND ($2::uuid IS NULL OR id = $2) ORDER BY created_at, id`,
    [owner, (table === 'campaigns' && campaign) || null],
  );
  const erased = new Set<string>();
  for (let at = 0; at < rows.length; at += BATCH) {
    const suspects = await sql.query<{ id: string }>(
      `SELECT id FROM dosim.${table}
      WHERE id = ANY ($1::uuid[]) AND ($2::text IS NULL OR ${SUSPECT[table]})`,
      [
        rows.slice(at, at + BATCH).map(({ id }) => id),
        person === undefined ? null : encode(person),
      ],
    );
    yield;
    for (const { id } of suspects) {
      if (await erase(id)) erased.add(id);
      yield;
    }
  }
  return { rows, erased };
}

async function jobHolds(sql: Sql, id: string, person: string): Promise<boolean> {
  const [row] = await sql.query<{ request: string }>(
    'SELECT request FROM dosim.jobs WHERE id = $1',
    [id],
  );
  return row !== undefined && holds(person, JobRequest, row.request);
}

/** Those whose title or externalId has the id as a word. Only the caller knows if it means the person. */
function namedAfter(person: string | undefined, rows: Row[]): string[] {
  if (person === undefined) return [];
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

async function* steps(sql: Sql, queue: Queue, order: Order): Steps<Outcome> {
  const { owner, person } = order;
  await lockCaller(sql, 'campaigns', owner);
  await lockCaller(sql, 'jobs', owner);
  // Jobs go first, so that none can start a campaign after the campaigns have been listed.
  const jobs = yield* sweep(sql, 'jobs', order, async (id) => {
    if (person !== undefined && !(await jobHolds(sql, id, person))) return false;
    await deleteJob(sql, queue, id);
    return true;
  });
  const campaigns = yield* sweep(sql, 'campaigns', order, async (id) => {
    if (person !== undefined) return eraseFromCampaign(sql, id, person);
    await sql.query('DELETE FROM dosim.campaigns WHERE id = $1', [id]);
    return true;
  });
  const named = namedAfter(person, campaigns.rows);
  // A first answer would keep the name after an update had replaced it.
  for (const id of named) {
    await forgetCreation(sql, 'campaigns', id);
    yield;
  }
  return { jobs, campaigns, named };
}

async function carryOut(store: Store, order: Order, id?: string): Promise<Erasure> {
  const { database, queue } = await store.open();
  const work = (sql: Sql): Steps<Outcome> => steps(sql, queue, order);
  const { jobs, campaigns, named } = await inParts(database, order, work, id);
  for (const job of jobs.erased) store.background.signal(job, 'abandon');
  const keptJobs = jobs.rows.filter((row) => !jobs.erased.has(row.id));
  const warnings = [
    ...nameWarning('campaigns', named),
    ...nameWarning('jobs', namedAfter(order.person, keptJobs)),
  ];
  const counts = { campaigns: campaigns.erased.size, jobs: jobs.erased.size };
  return { ...counts, ...(warnings.length > 0 && { warnings }) };
}

export async function erasePerson(
  store: Store,
  caller: string,
  { person, campaign, everywhere = false }: ErasureRequest,
): Promise<Erasure> {
  if (everywhere === (campaign !== undefined)) throw refusal('erasure_scope', '');
  if (campaign !== undefined) {
    await findRow((await store.open()).database, 'campaigns', 'id', { caller, id: campaign });
  }
  return carryOut(store, { owner: ownerOf(caller), person, campaign });
}

export async function purge(
  store: Store,
  caller: string,
  { confirm }: PurgeRequest,
): Promise<Purge> {
  if (!confirm) throw refusal('purge_unconfirmed', '/confirm');
  return carryOut(store, { owner: ownerOf(caller) });
}

/** Finishes the erasures and purges that a crash or a failure cut short. */
export async function finishErasures(store: Store): Promise<void> {
  const { database } = await store.open();
  for (const { id, order } of await cutShort<Order>(database)) await carryOut(store, order, id);
}
