// What each request makes of a stored campaign, and the event that it leaves. Nothing here stores or computes.
import type {
  CampaignEvent,
  CampaignRequest,
  CampaignUpdate,
  ReplyChange,
  RoundReport,
} from '../../../schemas/campaign.js';
import type { InvitationRequest } from '../../../schemas/invitation.js';
import type { Names } from '../../../schemas/page.js';
import type { Observation, Problem } from '../../../schemas/problem.js';
import type { CampaignRecord } from '../../../schemas/record.js';
import { grown, type Additions } from '../../campaign/additions.js';
import { basesAfter, basesFor } from '../../campaign/currency.js';
import { observationsIn } from '../../campaign/observations.js';
import { idsOf } from '../../campaign/people.js';
import * as campaign from '../../campaign/record.js';
import { fault, refusal, Refusal } from '../../common/messages/refusal.js';
import { quantilesOf } from '../../engine/model/compile.js';
import { contentsOf, type Contents, type Kept, type Recorded } from './contents.js';
import { givenList } from './given-list.js';

/** What a request would make of a campaign, before the next round is worked out. */
export interface Change extends Recorded {
  event: Omit<CampaignEvent, 'revision' | 'at' | 'recommended'>;
  /** The people and ties that a report was sent with, by which it is known if it is sent again. */
  brought?: Additions;
  /** The names to set. The others stay. */
  names?: Names;
  /** It leaves nothing for the engine to check or to work out. */
  isComplete?: boolean;
  /** It gives the problem or a part of it, whose quotas may be refused until there is a history. */
  setsProblem?: boolean;
  /** Wishes exactly as the request has them, so that the engine refuses any that cannot be met. */
  asked?: Pick<InvitationRequest, 'include' | 'unavailable'>;
  /** Turns a pointer into the engine's request into one into the caller's, if the caller sent that part. */
  locate?(pointer: string): string | undefined;
}

/** The observations that a change took out of the history, apart from those of a round that it replaced. */
function dropped(
  { state: before }: Contents,
  { state: after }: Contents,
  round = 0,
): Observation[] | undefined {
  const gone = before.history.flatMap(({ observations = [] }, at) => {
    const kept = new Set(after.history.at(at)?.observations?.map((one) => JSON.stringify(one)));
    return at + 1 === round ? [] : observations.filter((one) => !kept.has(JSON.stringify(one)));
  });
  return gone.length > 0 ? gone : undefined;
}

export function created(request: CampaignRequest, follow: Kept['follow']): Change {
  const { policy, history = [], unavailable, include, ...rest } = request;
  const { alternatesPerPick, reservesPerSite, retentionSeconds, externalId, title, ...problem } =
    rest;
  const record = campaign.update(campaign.begin({ ...problem, history }), { unavailable, include });
  return {
    ...contentsOf(record, { ...request, follow, bases: basesFor(problem) }),
    names: { externalId, title },
    setsProblem: true,
    asked: { include, unavailable },
    event: { type: 'created', policy, history },
    locate: (pointer) => pointer,
  };
}

/** The change that a round's report or its correction makes, given the record that now holds it. */
function withReport(
  current: Recorded,
  record: CampaignRecord,
  round: number,
  sent: RoundReport,
  event: Change['event'],
): Change {
  const { newNodes, newEdges, ...report } = sent;
  const { added, locate } = grown(current.problem.network, sent);
  const after = contentsOf(record, current.state);
  const prefix = `/history/${round - 1}`;
  return {
    ...after,
    brought: { newNodes, newEdges },
    event: { ...event, round, report, ...added, dropped: dropped(current, after, round) },
    locate: (pointer) =>
      `${pointer}/`.startsWith(`${prefix}/`) ? pointer.slice(prefix.length) : locate(pointer),
  };
}

/** `events` are those since the round became next. */
export function reported(
  current: Recorded,
  round: number,
  sent: RoundReport,
  events: CampaignEvent[],
): Change {
  const record = campaign.reportRound(
    current.record,
    round,
    sent,
    givenList(events, round, sent.invited),
  );
  const { include } = current.state;
  return withReport(current, record, round, sent, {
    type: 'reported',
    include: include.length > 0 ? include : undefined,
  });
}

export function corrected(current: Recorded, round: number, sent: RoundReport): Change {
  const record = campaign.correctRound(current.record, round, sent);
  return withReport(current, record, round, sent, {
    type: 'corrected',
    replaced: current.state.history[round - 1],
  });
}

export function withdrawn(current: Recorded, round: number): Change {
  const after = contentsOf(campaign.withdrawRound(current.record, round), current.state);
  return {
    ...after,
    event: { type: 'withdrawn', round, replaced: current.state.history[round - 1] },
  };
}

export function replied(current: Recorded, round: number, replies: ReplyChange[]): Change {
  const record = campaign.replyTo(current.record, round, replies);
  // Someone who has left the network keeps a reply until staff remove it, so it may be sent again.
  const known = idsOf(current.problem.network);
  for (const { id } of current.state.replies ?? []) known.add(id);
  const at = replies.findIndex(({ id, reply }) => reply !== 'none' && !known.has(id));
  if (at >= 0) {
    const errors = [fault('unknown_person', `/replies/${at}/id`, { id: replies[at].id })];
    throw new Refusal({ code: 'invalid_invitation', errors });
  }
  return { ...contentsOf(record, current.state), event: { type: 'replied', round, replies } };
}

/** A reported quantile means something only beside the number of quantiles that there were. */
function checkQuantiles(before: Problem, { problem, state }: Contents): void {
  const [old, wanted] = [before, problem].map(quantilesOf);
  if (old !== wanted && observationsIn(state.history).some(({ quantile }) => quantile))
    throw refusal('quantiles_fixed', '/model/quantiles', { quantiles: old });
}

/** Whom an update must leave included: those whom it names, or else those who are included and stay. */
function stillIncluded(before: Kept, { problem, state }: Contents): string[] {
  const present = idsOf(problem.network);
  return [...new Set([...state.include, ...before.include.filter((id) => present.has(id))])];
}

export function updated(current: Recorded, update: Omit<CampaignUpdate, 'revision'>): Change {
  const { externalId, title, ...rest } = update;
  const names = { externalId, title };
  const changed = Object.keys(update).sort();
  const { record, problem: before, state } = current;
  if (Object.keys(rest).length === 0)
    return {
      record,
      problem: before,
      state,
      names,
      event: { type: 'updated', changed },
      isComplete: true,
    };
  if (state.endedEarly) throw refusal('campaign_ended', '');

  const {
    policy,
    unavailable,
    include,
    alternatesPerPick,
    reservesPerSite,
    retentionSeconds,
    ...terms
  } = rest;
  // A client that saves its whole form sends the old policy with it. A new plan may give the same one, too.
  const setsPolicy = policy !== undefined && (policy !== state.policy || changed.length === 1);
  const problem = { ...before, ...terms };
  const bases = setsPolicy ? basesFor(problem) : basesAfter(state.bases, before, problem);
  const after = contentsOf(campaign.update(record, { ...terms, unavailable, include }), {
    ...state,
    ...rest,
    follow: (policy ?? state.policy) === state.policy ? state.follow : undefined,
    bases,
  });
  checkQuantiles(before, after);
  return {
    ...after,
    names,
    setsProblem: Object.keys(terms).length > 0,
    asked: { unavailable, include: include ?? stillIncluded(state, after) },
    event: { type: 'updated', changed, policy, dropped: dropped(current, after) },
    locate: (pointer) => (changed.includes(pointer.split('/')[1]) ? pointer : undefined),
  };
}

/** Finishing a campaign that has no round left changes nothing. */
export function finished({ record, state }: Recorded): Change | undefined {
  if (!state.next) return undefined;
  return {
    ...contentsOf(campaign.endEarly(record), state),
    event: { type: 'finished' },
    isComplete: true,
  };
}
