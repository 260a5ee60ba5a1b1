// Makes a move of the plain campaign on staff's work, and takes that through a saved file.
import { CampaignRecord } from '#schemas/record.js';
import * as campaign from '#src/campaign/record.js';
import { savedText, workIn } from '#src/campaign/saved-work.js';
import { without } from '#src/service/erasure/redact.js';

export function moved(record, { name, round, body }) {
  if (name === 'report') return campaign.reportRound(record, round, body);
  if (name === 'correct') return campaign.correctRound(record, round, body);
  if (name === 'withdraw') return campaign.withdrawRound(record, round);
  if (name === 'replies') return campaign.replyTo(record, round, body.replies);
  if (name === 'finish') return campaign.endEarly(record);
  if (name === 'erase')
    return without(body.person, CampaignRecord, campaign.countOut(record, body.person));
  return campaign.update(record, body);
}

export const reopened = (work) => workIn(Buffer.from(savedText(work)));
