// Takes a person out of one campaign: its record, its events and its first answer.
import { Campaign } from '../../../schemas/campaign.js';
import { CampaignRecord } from '../../../schemas/record.js';
import { countOut } from '../../campaign/record.js';
import { contentsOf } from '../campaigns/contents.js';
import { addEvent, rewriteEvent, StoredEvent } from '../campaigns/events.js';
import { contentsIn, recordOf, recordValue, type ContentsRow } from '../campaigns/tables.js';
import { forgetCreation } from '../database/idempotency.js';
import { encode } from '../database/rows.js';
import type { Sql } from '../database/sql/database.js';
import { holds, without } from './redact.js';

/** Says whether any event had something about the person. */
async function eraseFromEvents(sql: Sql, id: string, person: string): Promise<boolean> {
  const rows = await sql.query<{ event: string }>(
    'SELECT event FROM dosim.campaign_events WHERE campaign_id = $1 AND strpos(event, $2) > 0',
    [id, encode(person)],
  );
  let changed = false;
  for (const row of rows) {
    const event = JSON.parse(row.event) as StoredEvent;
    const kept = without(person, StoredEvent, event);
    if (kept === event) continue;
    await rewriteEvent(sql, id, kept);
    changed = true;
  }
  return changed;
}

/**
 * Says whether the campaign held the person. If so its revision rises, which stops any change in
 * flight from writing them back, and its next round is left to be worked out when it is next read.
 * Its expiry stays as it was.
 */
export async function eraseFromCampaign(sql: Sql, id: string, person: string): Promise<boolean> {
  const [row] = await sql.query<ContentsRow & { first_answer: string | null }>(
    'SELECT id, revision, problem, state, record, first_answer FROM dosim.campaigns WHERE id = $1 FOR UPDATE',
    [id],
  );
  if (!row) return false;
  const old = await contentsIn(sql, row);
  const counted = countOut(await recordOf(sql, row, old), person);
  const record = without(person, CampaignRecord, counted);
  const held =
    (await eraseFromEvents(sql, id, person)) ||
    record !== counted ||
    holds(person, CampaignRecord, row.record) ||
    holds(person, Campaign, row.first_answer);
  if (!held) return false;

  const contents = contentsOf(record, old.state);
  const [saved] = await sql.query<{ id: string; revision: number; updated_at: Date }>(
    `UPDATE dosim.campaigns SET problem = $2, state = $3, record = $4, revision = revision + 1, updated_at = now()
    WHERE id = $1 RETURNING id, revision, updated_at`,
    [id, encode(contents.problem), encode(contents.state), recordValue(contents, row.revision + 1)],
  );
  await addEvent(sql, saved, { type: 'erased' });
  await forgetCreation(sql, 'campaigns', id);
  return true;
}
