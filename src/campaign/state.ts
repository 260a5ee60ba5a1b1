// Where a campaign stands, worked out from its record. Nothing else keeps a campaign's state.
import type { ErasedCount, Recommendation } from '../../schemas/campaign.js';
import type { Reply } from '../../schemas/invitation.js';
import type { Problem, Quota, Round } from '../../schemas/problem.js';
import type { CampaignRecord } from '../../schemas/record.js';
import type { Group } from '../common/messages/rule-words.js';
import { seatsBy, type Availability } from '../engine/model/seats.js';
import { grown } from './additions.js';
import { historyOn } from './observations.js';
import { idsOf } from './people.js';

export interface CampaignState {
  /** With the people and ties that reports have brought. */
  problem: Problem;
  history: Round[];
  /** The round to hold next. There is none once all are held, or the campaign was ended. */
  nextRound?: number;
  endedEarly: boolean;
  unavailable: string[];
  include: string[];
  /** To the next round's list. */
  replies: Reply[];
  recommendations: Recommendation[];
  erased: ErasedCount[];
}

export function repliesTo({ replies }: CampaignRecord, round: number): Reply[] {
  return replies.find((one) => one.round === round)?.replies ?? [];
}

/** Whoever declined and stayed away was not invited, so they are no no-show. */
function lessDeclined(report: Round, replies: Reply[]): Round {
  const declined = new Set(replies.flatMap(({ id, reply }) => (reply === 'declined' ? [id] : [])));
  for (const id of report.attended) declined.delete(id);
  return { ...report, invited: report.invited.filter((id) => !declined.has(id)) };
}

/** An erased attendee still took one of a quota's places, so its bounds fall by one. */
function lowered(quota: Quota, taken: Group[]): Quota {
  const count = taken.filter(
    ({ label, value }) => label === quota.label && value === quota.value,
  ).length;
  if (count === 0 || quota.per !== 'campaign') return quota;
  const { min, max } = quota;
  return {
    ...quota,
    ...(min !== undefined && { min: Math.max(0, min - count) }),
    ...(max !== undefined && { max: Math.max(0, max - count) }),
  };
}

/** The wishes that can still be met: by people who can be invited, in the seats that are free. */
function invitable(include: string[], standing: Availability & Problem): string[] {
  if (include.length === 0) return include;
  const { held, exclusion } = seatsBy(standing);
  let free = standing.invitesPerRound - held.length;
  return include.filter((id) => !exclusion(id) && (held.includes(id) || free-- > 0));
}

export function stateOf(record: CampaignRecord): CampaignState {
  const { start, steps, endedEarly } = record;
  let { network } = start;
  let history: Round[] = [];
  let include: string[] = [];
  for (const step of steps) {
    const before = network;
    network = grown(before, step).network;
    history = historyOn(network, before, history);
    include = step.include ?? (step.report && step.round > history.length ? [] : include);
    if (step.report)
      history[step.round - 1] = lessDeclined(step.report, repliesTo(record, step.round));
  }

  const taken = steps.flatMap(({ erased }) => erased?.groups ?? []);
  const quotas = start.quotas?.map((quota) => lowered(quota, taken));
  const problem = { ...start, network, ...(quotas && { quotas }) };
  const nextRound = endedEarly || history.length >= start.rounds ? undefined : history.length + 1;
  const present = idsOf(network);
  const unavailable = record.unavailable.filter((id) => present.has(id));
  const replies = nextRound ? repliesTo(record, nextRound) : [];
  return {
    problem,
    history,
    nextRound,
    endedEarly,
    unavailable,
    include: nextRound ? invitable(include, { ...problem, history, unavailable, replies }) : [],
    replies,
    recommendations: steps.flatMap(({ round, recommended: invite }) =>
      invite ? [{ round, invite }] : [],
    ),
    erased: steps.flatMap(({ round, erased }) =>
      erased ? [{ round, invited: erased.invited, attended: erased.attended }] : [],
    ),
  };
}
