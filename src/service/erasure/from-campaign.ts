// Takes a person out of one campaign: its network, its state, its record and its first answer.
import { Campaign, CampaignEvent, type ErasedCount } from '../../../schemas/campaign.js';
import { Problem } from '../../../schemas/problem.js';
import type { Sql } from '../database/sql/database.js';
import { forgetCreation } from '../database/idempotency.js';
import { encode } from '../database/rows.js';
import { addEvent, rewriteEvent } from '../campaigns/events.js';
import type { State } from '../campaigns/contents.js';
import { holds, without } from './redact.js';

/** Keeps each round's head counts, which are about nobody in particular. */
function countedOut(person: string, { history, erased = [] }: State): ErasedCount[] | undefined {
  const counts = history
    .map(({ invited, attended }, index) => {
      const before = erased.find(({ round }) => round === index + 1);
      return {
        round: index + 1,
        invited: (before?.invited ?? 0) + Number(invited.includes(person)),
        attended: (before?.attended ?? 0) + Number(attended.includes(person)),
      };
    })
    .filter(({ invited, attended }) => invited + attended > 0);
  return counts.length > 0 ? counts : undefined;
}

/** Says whether any event had something about the person. */
async function eraseFromEvents(sql: Sql, id: string, person: string): Promise<boolean> {
  const rows = await sql.query<{ event: string }>(
    'SELECT event FROM dosim.campaign_events WHERE campaign_id = $1 AND strpos(event, $2) > 0',
    [id, encode(person)],
  );
  let changed = false;
  for (const row of rows) {
    const event = JSON.parse(row.event) as CampaignEvent;
    const kept = without(person, CampaignEvent, event);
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
  const [row] = await sql.query<{ problem: string; state: string; first_answer: string | null }>(
    'SELECT problem, state, first_answer FROM dosim.campaigns WHERE id = $1 FOR UPDATE',
    [id],
  );
  if (!row) return false;
  const old = {
    problem: JSON.parse(row.problem) as Problem,
    state: JSON.parse(row.state) as State,
  };
  const problem = without(person, Problem, old.problem);
  const state = without(person, Campaign, old.state);
  const held =
    (await eraseFromEvents(sql, id, person)) ||
    problem !== old.problem ||
    state !== old.state ||
    holds(person, Campaign, row.first_answer);
  if (!held) return false;

  const erased = countedOut(person, old.state);
  const [saved] = await sql.query<{ id: string; revision: number; updated_at: Date }>(
    `UPDATE dosim.campaigns SET problem = $2, state = $3, revision = revision + 1, updated_at = now()
    WHERE id = $1 RETURNING id, revision, updated_at`,
    [id, encode(problem), encode({ ...state, erased, next: undefined })],
  );
  await addEvent(sql, saved, { type: 'erased' });
  await forgetCreation(sql, 'campaigns', id);
  return true;
}
