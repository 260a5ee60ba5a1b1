import type { Campaign, CampaignSummary } from '../../../schemas/campaign.js';
import type { Problem } from '../../../schemas/problem.js';
import type { PolicyBasis } from '../../engine/model/basis.js';

/** What a campaign's policy was set for, and what its problem is now. No answer shows them. */
export interface Bases {
  policy: PolicyBasis;
  problem: PolicyBasis;
}

/** All that a campaign holds besides its problem and its row's own columns. */
export interface State extends Omit<Campaign, keyof CampaignSummary | 'warnings'> {
  /** A campaign that an earlier release stored has none. */
  bases?: Bases;
}

export interface Contents {
  problem: Problem;
  state: State;
}
