import type { Campaign, CampaignSummary } from '../../../schemas/campaign.js';
import type { Problem } from '../../../schemas/problem.js';
import type { CampaignRecord } from '../../../schemas/record.js';
import type { Bases } from '../../campaign/currency.js';
import { stateOf } from '../../campaign/state.js';

/** What the store keeps beside a campaign's record. Most of it is worked out from that, so that reading is quick. */
export interface Kept extends Omit<Campaign, keyof CampaignSummary | 'warnings'> {
  /** The terms that the policy was set for, and the present ones. No answer shows them. */
  bases: Bases;
}

/** What the caller has set that is no part of the record. */
export type Choices = Pick<
  Kept,
  'policy' | 'follow' | 'bases' | 'alternatesPerPick' | 'reservesPerSite' | 'retentionSeconds'
>;

export interface Contents {
  problem: Problem;
  state: Kept;
}

export interface Recorded extends Contents {
  record: CampaignRecord;
}

/** A campaign's contents as its record gives them, before its next round is worked out. */
export function contentsOf(
  record: CampaignRecord,
  { policy, follow, bases, alternatesPerPick, reservesPerSite, retentionSeconds }: Choices,
): Recorded {
  const { problem, nextRound, erased, ...standing } = stateOf(record);
  const choices = { policy, follow, bases, alternatesPerPick, reservesPerSite, retentionSeconds };
  return {
    record,
    problem,
    state: { ...standing, ...choices, erased: erased.length > 0 ? erased : undefined },
  };
}
