// Whether a campaign's problem has moved on from the one that its policy was set for.
import type { CampaignEvent } from '../../../schemas/campaign.js';
import type { Warning } from '../../../schemas/common.js';
import type { Problem } from '../../../schemas/problem.js';
import { warning } from '../../common/messages/warning.js';
import { policyBasis, type PolicyBasis } from '../../engine/model/basis.js';
import type { Bases, Contents } from './contents.js';

/** The field of an update that holds each part. */
const FIELDS = {
  intervals: 'model',
  rounds: 'rounds',
  seats: 'invitesPerRound',
  fairness: 'fairness',
};
const PARTS = Object.keys(FIELDS) as (keyof PolicyBasis)[];
/** In bases that come from a record, which says only which fields were sent. */
const [SAME, UNKNOWN] = ['same', 'unknown'];

function eachPart(valueOf: (part: keyof PolicyBasis) => string): PolicyBasis {
  return Object.fromEntries(PARTS.map((part) => [part, valueOf(part)])) as PolicyBasis;
}

/** For a campaign that an earlier release stored. */
export function basesFromRecord(updates: CampaignEvent[]): Bases {
  const since = updates.slice(updates.findLastIndex(({ policy }) => policy) + 1);
  const wasSent = (field: string): boolean => since.some(({ changed }) => changed?.includes(field));
  return {
    policy: eachPart((part) => (wasSent(FIELDS[part]) ? UNKNOWN : SAME)),
    problem: eachPart(() => SAME),
  };
}

export function basesAfter(before: Contents, problem: Problem, setsPolicy: boolean): Bases {
  const [old, now] = [before.problem, problem].map(policyBasis);
  const kept = (part: keyof PolicyBasis): string => {
    const value = before.state.bases?.policy[part] ?? SAME;
    return value === SAME ? old[part] : value;
  };
  return { policy: setsPolicy ? now : eachPart(kept), problem: now };
}

export function outdatedWarnings(bases: Bases | undefined): Warning[] {
  const parts = bases ? PARTS.filter((part) => bases.policy[part] !== bases.problem[part]) : [];
  if (parts.length === 0) return [];
  const isSure = parts.every((part) => bases?.policy[part] !== UNKNOWN);
  return [warning('policy_outdated', { parts, isSure })];
}
