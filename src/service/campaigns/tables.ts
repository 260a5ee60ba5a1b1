// A campaign's row.
import type {
  Campaign,
  CampaignQuery,
  CampaignSummary,
  Recommendation,
} from '../../../schemas/campaign.js';
import type { Invitation } from '../../../schemas/invitation.js';
import type { Page } from '../../../schemas/page.js';
import type { Sql } from '../database/sql/database.js';
import { NAME_COLUMNS, nameValues, readNames, type NamesRow } from '../database/names.js';
import { listRows } from '../database/paging.js';
import { encode, findRow, ownerOf, UNEXPIRED, type Address } from '../database/rows.js';
import type { StoreSettings } from '../database/settings.js';
import type { Store } from '../store.js';
import type { Contents, State } from './contents.js';
import { addEvent, rewriteEvent, updatesOf } from './events.js';
import { basesFromRecord, outdatedWarnings } from './outdated.js';
import type { Change } from './rules.js';
import { historyWarnings } from './warnings.js';

const SUMMARY = `id, ${NAME_COLUMNS}, revision, status, rounds, rounds_reported,
  created_at, updated_at, expires_at`;

interface SummaryRow extends NamesRow, Pick<Campaign, 'id' | 'revision' | 'status' | 'rounds'> {
  rounds_reported: number;
  created_at: Date;
  updated_at: Date;
  expires_at: Date | null;
}

/** A campaign as it is answered, beside its contents as they are stored. */
export interface Whole extends Contents {
  campaign: Campaign;
}

function summary(row: SummaryRow): CampaignSummary {
  return {
    id: row.id,
    ...readNames(row),
    revision: row.revision,
    status: row.status,
    rounds: row.rounds,
    roundsReported: row.rounds_reported,
    createdAt: row.created_at.toISOString(),
    updatedAt: row.updated_at.toISOString(),
    expiresAt: row.expires_at?.toISOString(),
  };
}

function campaignOf(row: SummaryRow, { bases, ...state }: State): Campaign {
  const outdated = row.status === 'active' ? outdatedWarnings(bases) : [];
  return { ...summary(row), ...state, warnings: [...outdated, ...historyWarnings(state.history)] };
}

async function stateOf(sql: Sql, row: SummaryRow & { state: string }): Promise<State> {
  const state = JSON.parse(row.state) as State;
  return state.bases ? state : { ...state, bases: basesFromRecord(await updatesOf(sql, row.id)) };
}

export async function findCampaign(sql: Sql, address: Address): Promise<Campaign> {
  const columns = `${SUMMARY}, state`;
  const row = await findRow<SummaryRow & { state: string }>(sql, 'campaigns', columns, address);
  return campaignOf(row, await stateOf(sql, row));
}

export async function findWholeCampaign(sql: Sql, address: Address): Promise<Whole> {
  const row = await findRow<SummaryRow & { state: string; problem: string }>(
    sql,
    'campaigns',
    `${SUMMARY}, state, problem`,
    address,
  );
  const state = await stateOf(sql, row);
  return { campaign: campaignOf(row, state), problem: JSON.parse(row.problem), state };
}

export async function listCampaigns(
  store: Store,
  caller: string,
  query: CampaignQuery,
): Promise<Page<CampaignSummary>> {
  return listRows((await store.open()).database, 'campaigns', SUMMARY, caller, query, summary);
}

export async function eraseCampaign(store: Store, address: Address): Promise<void> {
  const { database } = await store.open();
  await findRow(database, 'campaigns', 'id', address);
  await database.query('DELETE FROM dosim.campaigns WHERE id = $1', [address.id]);
}

function statusOf({ next }: State): Campaign['status'] {
  return next ? 'active' : 'finished';
}

function recommendationOf({ next }: State): Recommendation | undefined {
  return next && { round: next.round, invite: next.invite };
}

/** The values $1 to $5 of both an insert and an update. */
function columnValues({ problem, state }: Change, settings: StoreSettings): unknown[] {
  const retention = Math.min(
    state.retentionSeconds ?? Infinity,
    settings.CAMPAIGN_RETENTION_SECONDS ?? Infinity,
  );
  return [
    statusOf(state),
    problem.rounds,
    state.history.length,
    encode(state),
    retention === Infinity ? null : retention,
  ];
}

/** Records the change that made a row, and returns the campaign that it now is. */
async function record(sql: Sql, row: SummaryRow, { event, state }: Change): Promise<Campaign> {
  await addEvent(sql, row, { ...event, recommended: recommendationOf(state) });
  return campaignOf(row, state);
}

export async function insertCampaign(
  sql: Sql,
  settings: StoreSettings,
  { caller, id }: Address,
  change: Change,
): Promise<Campaign> {
  const [row] = await sql.query<SummaryRow>(
    `INSERT INTO dosim.campaigns (status, rounds, rounds_reported, state, expires_at,
      id, owner, problem, ${NAME_COLUMNS}, revision, created_at, updated_at)
    VALUES ($1, $2, $3, $4, now() + make_interval(secs => $5), $6, $7, $8, $9, $10, 1, now(), now())
    RETURNING ${SUMMARY}`,
    [
      ...columnValues(change, settings),
      id,
      ownerOf(caller),
      encode(change.problem),
      ...nameValues(change.names ?? {}),
    ],
  );
  return record(sql, row, change);
}

/** Writes a change unless the campaign has moved on from `base`, in which case it returns nothing. */
export async function saveCampaign(
  sql: Sql,
  settings: StoreSettings,
  { campaign, problem }: Whole,
  change: Change,
): Promise<Campaign | undefined> {
  const { externalId = campaign.externalId, title = campaign.title } = change.names ?? {};
  const [row] = await sql.query<SummaryRow>(
    `UPDATE dosim.campaigns SET status = $1, rounds = $2, rounds_reported = $3, state = $4,
      expires_at = now() + make_interval(secs => $5), problem = coalesce($8, problem),
      (${NAME_COLUMNS}) = ($9, $10), revision = revision + 1, updated_at = now()
    WHERE id = $6 AND revision = $7 AND ${UNEXPIRED} RETURNING ${SUMMARY}`,
    [
      ...columnValues(change, settings),
      campaign.id,
      campaign.revision,
      change.problem === problem ? null : encode(change.problem),
      ...nameValues({ externalId, title }),
    ],
  );
  return row && record(sql, row, change);
}

/** Completes the revision that an erasure made, unless the campaign has moved on from it. */
export async function saveNextRound(
  sql: Sql,
  base: Whole,
  next: Invitation | undefined,
): Promise<void> {
  const { id, revision, updatedAt: at } = base.campaign;
  const state = { ...base.state, next };
  const saved = await sql.query(
    'UPDATE dosim.campaigns SET status = $3, state = $4 WHERE id = $1 AND revision = $2 RETURNING 1',
    [id, revision, statusOf(state), encode(state)],
  );
  if (saved.length === 0) return;
  await rewriteEvent(sql, id, {
    revision,
    at,
    type: 'erased',
    recommended: recommendationOf(state),
  });
}
