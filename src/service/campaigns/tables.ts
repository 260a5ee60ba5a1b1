// Reads and writes a campaign's row.
import type {
  Campaign,
  CampaignQuery,
  CampaignSummary,
  Recommendation,
} from '../../../schemas/campaign.js';
import type { Invitation } from '../../../schemas/invitation.js';
import type { Page } from '../../../schemas/page.js';
import type { Problem } from '../../../schemas/problem.js';
import type { CampaignRecord } from '../../../schemas/record.js';
import { basesFromFields, outdatedWarnings } from '../../campaign/currency.js';
import { packRecord, unpackRecord, type PackedRecord } from '../../campaign/packing.js';
import { historyWarnings } from '../../campaign/warnings.js';
import { NAME_COLUMNS, nameValues, readNames, type NamesRow } from '../database/names.js';
import { listRows } from '../database/paging.js';
import { encode, findRow, ownerOf, UNEXPIRED, type Address } from '../database/rows.js';
import type { StoreSettings } from '../database/settings.js';
import type { Sql } from '../database/sql/database.js';
import type { Store } from '../store.js';
import type { Change } from './changes.js';
import type { Contents, Kept, Recorded } from './contents.js';
import { addEvent, allEvents, rewriteEvent } from './events.js';
import { recordFromEvents } from './older-rows.js';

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
  /** Its record, as stored. One that an earlier release last changed has none. */
  packed?: PackedRecord;
}

export interface ContentsRow {
  id: string;
  revision: number;
  problem: string;
  state: string;
  record: string | null;
}

/** A record is stored with its revision, since a replica of an earlier release changes a campaign and leaves it behind. */
export function recordValue({ record, problem }: Recorded, revision: number): string {
  return encode({ revision, ...packRecord(record, problem) });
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

function campaignOf(row: SummaryRow, { bases, replies = [], ...state }: Kept): Campaign {
  const outdated = row.status === 'active' ? outdatedWarnings(bases) : [];
  return {
    ...summary(row),
    ...state,
    replies,
    warnings: [...outdated, ...historyWarnings(state.history)],
  };
}

async function keptIn(
  sql: Sql,
  row: Pick<ContentsRow, 'id' | 'revision' | 'state'>,
): Promise<Kept> {
  const state = JSON.parse(row.state) as Omit<Kept, 'bases'> & Partial<Kept>;
  if (state.bases) return state as Kept;
  // The first release did not note what a policy was set for.
  const events = await allEvents(sql, row.id, row.revision);
  const since = events.slice(events.findLastIndex(({ policy }) => policy) + 1);
  return { ...state, bases: basesFromFields(since.flatMap(({ changed = [] }) => changed)) };
}

export async function contentsIn(sql: Sql, row: ContentsRow): Promise<Omit<Whole, 'campaign'>> {
  const { revision, ...packed } = JSON.parse(row.record ?? '{}') as PackedRecord & {
    revision?: number;
  };
  return {
    problem: JSON.parse(row.problem),
    state: await keptIn(sql, row),
    packed: revision === row.revision ? packed : undefined,
  };
}

export async function recordOf(
  sql: Sql,
  { id, revision }: Pick<Campaign, 'id' | 'revision'>,
  contents: Omit<Whole, 'campaign'>,
): Promise<CampaignRecord> {
  const { packed, problem } = contents;
  return packed
    ? unpackRecord(packed, problem)
    : recordFromEvents(contents, await allEvents(sql, id, revision));
}

export async function findCampaign(sql: Sql, address: Address): Promise<Campaign> {
  const columns = `${SUMMARY}, state`;
  const row = await findRow<SummaryRow & { state: string }>(sql, 'campaigns', columns, address);
  return campaignOf(row, await keptIn(sql, row));
}

export async function findWholeCampaign(sql: Sql, address: Address): Promise<Whole> {
  const columns = `${SUMMARY}, state, problem, record`;
  const row = await findRow<SummaryRow & ContentsRow>(sql, 'campaigns', columns, address);
  const contents = await contentsIn(sql, row);
  return { ...contents, campaign: campaignOf(row, contents.state) };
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

function statusOf({ next }: Kept): Campaign['status'] {
  return next ? 'active' : 'finished';
}

function recommendationOf({ next }: Kept): Recommendation | undefined {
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

/** Adds the event of the change that made a row, and returns the campaign that it now is. */
async function withEvent(
  sql: Sql,
  row: SummaryRow,
  { event, state, brought }: Change,
): Promise<Campaign> {
  await addEvent(sql, row, { ...event, recommended: recommendationOf(state) }, brought);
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
      id, owner, problem, ${NAME_COLUMNS}, record, revision, created_at, updated_at)
    VALUES ($1, $2, $3, $4, now() + make_interval(secs => $5), $6, $7, $8, $9, $10, $11, 1, now(), now())
    RETURNING ${SUMMARY}`,
    [
      ...columnValues(change, settings),
      id,
      ownerOf(caller),
      encode(change.problem),
      ...nameValues(change.names ?? {}),
      recordValue(change, 1),
    ],
  );
  return withEvent(sql, row, change);
}

/** Whether the stored problem, which can be large, need not be written again. */
function isSameProblem(
  { network, ...terms }: Problem,
  { network: old, ...oldTerms }: Problem,
): boolean {
  return (
    network.nodes === old.nodes &&
    network.edges === old.edges &&
    network.directed === old.directed &&
    encode(terms) === encode(oldTerms)
  );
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
      (${NAME_COLUMNS}) = ($9, $10), record = $11, revision = revision + 1, updated_at = now()
    WHERE id = $6 AND revision = $7 AND ${UNEXPIRED} RETURNING ${SUMMARY}`,
    [
      ...columnValues(change, settings),
      campaign.id,
      campaign.revision,
      isSameProblem(change.problem, problem) ? null : encode(change.problem),
      ...nameValues({ externalId, title }),
      recordValue(change, campaign.revision + 1),
    ],
  );
  return row && withEvent(sql, row, change);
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
