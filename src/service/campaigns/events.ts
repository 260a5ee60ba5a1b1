// A campaign's events, one for each revision. They say what was asked and when, and decide nothing.
import Type, { type Static } from 'typebox';
import { CampaignEvent, type Campaign, type RoundReport } from '../../../schemas/campaign.js';
import { closed, PersonId } from '../../../schemas/common.js';
import type { Page, PageQuery } from '../../../schemas/page.js';
import type { Round } from '../../../schemas/problem.js';
import { grown, type Additions } from '../../campaign/additions.js';
import { endsOf } from '../../campaign/people.js';
import { essenceOf } from '../../campaign/warnings.js';
import { readCursor, readPage } from '../database/paging.js';
import { digest, encode } from '../database/rows.js';
import type { Sql } from '../database/sql/database.js';
import type { Contents } from './contents.js';

/** A digest that is equal for equal reports of a round, in whatever order it lists people and ties. */
export function reportDigest(round: number, report: Round): string {
  return digest([round, ...essenceOf(report)]);
}

/** A digest that also covers the people and ties that a report was sent with. */
function wholeDigest(
  round: number,
  { newNodes = [], newEdges = [], ...report }: RoundReport,
): string {
  const [people, ties] = [newNodes, newEdges].map((all) => all.map((one) => digest(one)).sort());
  return digest([reportDigest(round, report), people, ties]);
}

/** An event as it is stored. `named` is everyone whom its whole digest is about, so that an erasure finds it. */
export const StoredEvent = closed({
  ...CampaignEvent.properties,
  named: Type.Optional(Type.Array(PersonId)),
});
export type StoredEvent = Static<typeof StoredEvent>;

function eventIn(row: { event: string }): CampaignEvent {
  const { named, ...event } = JSON.parse(row.event) as StoredEvent;
  return event;
}

/** The values $1 to $4 of both an insert and an update. */
function columnValues(id: string, event: StoredEvent, brought: Additions = {}): unknown[] {
  const digests = event.history?.map((report, index) => reportDigest(index + 1, report)) ?? [];
  const { round, report } = event;
  const { newNodes = [], newEdges = [] } = brought;
  const named = [...new Set([...newNodes.map((node) => node.id), ...endsOf(newEdges)])];
  if (round && report) digests.push(reportDigest(round, report));
  if (round && report && named.length > 0)
    digests.push(wholeDigest(round, { ...report, ...brought }));
  return [id, event.revision, encode({ ...event, ...(named.length > 0 && { named }) }), digests];
}

/** Records the change that made a campaign's row what it is. */
export async function addEvent(
  sql: Sql,
  row: { id: string; revision: number; updated_at: Date },
  event: Omit<CampaignEvent, 'revision' | 'at'>,
  brought?: Additions,
): Promise<void> {
  await sql.query(
    `INSERT INTO dosim.campaign_events (campaign_id, revision, event, report_digests)
    VALUES ($1, $2, $3, $4)`,
    columnValues(
      row.id,
      { revision: row.revision, at: row.updated_at.toISOString(), ...event },
      brought,
    ),
  );
}

/** Replaces the digests too: an old one would confirm a guess at whoever has been erased. */
export async function rewriteEvent(
  sql: Sql,
  id: string,
  { named, ...event }: StoredEvent,
): Promise<void> {
  await sql.query(
    `UPDATE dosim.campaign_events SET event = $3, report_digests = $4
    WHERE campaign_id = $1 AND revision = $2`,
    columnValues(id, event),
  );
}

/** Whether a report had been taken by the campaign's present revision, even if it has been corrected since. */
export async function wasReported(
  sql: Sql,
  { campaign, problem }: Contents & { campaign: Campaign },
  round: number,
  report: RoundReport,
): Promise<boolean> {
  const isKnown = async (wanted: string): Promise<boolean> => {
    const rows = await sql.query(
      `SELECT 1 FROM dosim.campaign_events
      WHERE campaign_id = $1 AND revision <= $2 AND $3 = ANY (report_digests) LIMIT 1`,
      [campaign.id, campaign.revision, wanted],
    );
    return rows.length > 0;
  };
  if (!(await isKnown(reportDigest(round, report)))) return false;
  // It is the same report if it was sent with the same people and ties before, or if those are all known by now.
  return (
    (await isKnown(wholeDigest(round, report))) ||
    grown(problem.network, report).network === problem.network
  );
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
      const event = eventIn(row);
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
    eventIn,
    (row) => String(row.revision),
  );
}

/** All of a campaign's events up to a revision, oldest first. */
export async function allEvents(sql: Sql, id: string, revision: number): Promise<CampaignEvent[]> {
  const rows = await sql.query<{ event: string }>(
    'SELECT event FROM dosim.campaign_events WHERE campaign_id = $1 AND revision <= $2 ORDER BY revision',
    [id, revision],
  );
  return rows.map(eventIn);
}
