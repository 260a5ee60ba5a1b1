// A campaign's record: one event for each revision.
import type { Campaign, CampaignEvent } from '../../../schemas/campaign.js';
import type { Page, PageQuery } from '../../../schemas/page.js';
import type { Round } from '../../../schemas/problem.js';
import type { Sql } from '../database/sql/database.js';
import { readCursor, readPage } from '../database/paging.js';
import { digest, encode } from '../database/rows.js';

/** The same for the same report of the same round, in whatever order it lists people and ties. */
export function reportDigest(round: number, report: Round): string {
  const ties = (report.observations ?? []).map(({ source, target, quantile, exists }) =>
    JSON.stringify([source, target, quantile ?? null, exists ?? true]),
  );
  return digest([round, report.invited.toSorted(), report.attended.toSorted(), ties.sort()]);
}

/** The values $1 to $4 of both an insert and an update. */
function columnValues(id: string, event: CampaignEvent): unknown[] {
  const digests = event.history?.map((report, index) => reportDigest(index + 1, report)) ?? [];
  if (event.round && event.report) digests.push(reportDigest(event.round, event.report));
  return [id, event.revision, encode(event), digests];
}

/** Records the change that made a campaign's row what it is. */
export async function addEvent(
  sql: Sql,
  row: { id: string; revision: number; updated_at: Date },
  event: Omit<CampaignEvent, 'revision' | 'at'>,
): Promise<void> {
  await sql.query(
    `INSERT INTO dosim.campaign_events (campaign_id, revision, event, report_digests)
    VALUES ($1, $2, $3, $4)`,
    columnValues(row.id, { revision: row.revision, at: row.updated_at.toISOString(), ...event }),
  );
}

/** Replaces the digests too: an old one would confirm a guess at whoever has been erased. */
export async function rewriteEvent(sql: Sql, id: string, event: CampaignEvent): Promise<void> {
  await sql.query(
    `UPDATE dosim.campaign_events SET event = $3, report_digests = $4
    WHERE campaign_id = $1 AND revision = $2`,
    columnValues(id, event),
  );
}

/** Whether a report had been taken by a given revision, even if it has been corrected since. */
export async function wasReported(
  sql: Sql,
  { id, revision }: Campaign,
  round: number,
  report: Round,
): Promise<boolean> {
  const rows = await sql.query(
    `SELECT 1 FROM dosim.campaign_events
    WHERE campaign_id = $1 AND revision <= $2 AND $3 = ANY (report_digests) LIMIT 1`,
    [id, revision, reportDigest(round, report)],
  );
  return rows.length > 0;
}

/** The events since the campaign last stood at a round before this one, oldest first. */
export async function eventsSince(
  sql: Sql,
  { id, revision }: Campaign,
  round: number,
): Promise<CampaignEvent[]> {
  const batch = 10;
  const events: CampaignEvent[] = [];
  for (let last = revision; last > 0; last -= batch) {
    const rows = await sql.query<{ event: string }>(
      `SELECT event FROM dosim.campaign_events
      WHERE campaign_id = $1 AND revision BETWEEN $2 AND $3 ORDER BY revision DESC`,
      [id, last - batch + 1, last],
    );
    for (const row of rows) {
      const event = JSON.parse(row.event) as CampaignEvent;
      if (event.recommended && event.recommended.round < round) return events.reverse();
      events.push(event);
    }
  }
  return events.reverse();
}

export function readEvents(sql: Sql, id: string, query: PageQuery): Promise<Page<CampaignEvent>> {
  const [after = '0'] = readCursor(query, /^(\d{1,9})$/);
  return readPage(
    query,
    (count) =>
      sql.query<{ revision: number; event: string }>(
        `SELECT revision, event FROM dosim.campaign_events
        WHERE campaign_id = $1 AND revision > $2 ORDER BY revision LIMIT $3`,
        [id, Number(after), count],
      ),
    (row) => JSON.parse(row.event) as CampaignEvent,
    (row) => String(row.revision),
  );
}

/** Oldest first. */
export async function updatesOf(sql: Sql, id: string): Promise<CampaignEvent[]> {
  const rows = await sql.query<{ event: string }>(
    `SELECT event FROM dosim.campaign_events
    WHERE campaign_id = $1 AND strpos(event, '"updated"') > 0 ORDER BY revision`,
    [id],
  );
  return rows
    .map((row) => JSON.parse(row.event) as CampaignEvent)
    .filter(({ type }) => type === 'updated');
}
