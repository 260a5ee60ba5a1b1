// Every change picks again, so a round may have had several lists by the time it is reported. Some
// were made only after it was held, as when a walk-in had to be added to the network first.
import type { CampaignEvent } from '../../../schemas/campaign.js';

/** The Jaccard index: the share of those in either list who are in both. */
function likeness(list: string[], invited: Set<string>): number {
  const both = list.filter((id) => invited.has(id)).length;
  return both && both / (list.length + invited.size - both);
}

/** Whether a change was made for the sake of a new list, and not to set the record straight. */
function asksForList({ type, changed }: CampaignEvent): boolean {
  return type === 'replied' || (type === 'updated' && !changed?.includes('network'));
}

/**
 * The list that staff were given: of those made for a round, the most like whom they invited. Of
 * equals the earlier stands, unless the later was asked for.
 */
export function givenList(events: CampaignEvent[], round: number, invited: string[]): string[] {
  const invitees = new Set(invited);
  let given: string[] | undefined;
  let previous: string | undefined;
  for (const event of events) {
    if (event.recommended?.round !== round) continue;
    const { invite } = event.recommended;
    const lead = given ? likeness(invite, invitees) - likeness(given, invitees) : 1;
    const isNew = JSON.stringify(invite) !== previous;
    if (lead > 0 || (lead === 0 && isNew && asksForList(event))) given = invite;
    previous = JSON.stringify(invite);
  }
  return given ?? [];
}
