// How each request changes a campaign. Nothing here stores or computes.
import type {
  CampaignEvent,
  CampaignRequest,
  CampaignUpdate,
  RoundReport,
} from '../../../schemas/campaign.js';
import type { Names } from '../../../schemas/page.js';
import type { Problem, Round } from '../../../schemas/problem.js';
import { refusal, type Refusal, type RefusalReason } from '../../common/messages/refusal.js';
import { policyBasis } from '../../engine/model/basis.js';
import { quantilesOf } from '../../engine/model/compile.js';
import { grown, shrunk } from './additions.js';
import type { Contents, State } from './contents.js';
import { givenList } from './given-list.js';
import { withNetwork } from './new-network.js';
import { basesAfter } from './outdated.js';

/** What a request would make of a campaign, before the next round is worked out. */
export interface Change extends Contents {
  event: Omit<CampaignEvent, 'revision' | 'at' | 'recommended'>;
  /** Those to set. The others stay. */
  names?: Names;
  /** It leaves nothing for the engine to check or to work out. */
  isComplete?: boolean;
  /** It gives the problem or a part of it, whose quotas may be refused until there is a history. */
  setsProblem?: boolean;
  /** Where in the request a place in the invitation request lies, if it was sent at all. */
  locate?(pointer: string): string | undefined;
}

/** A conflict over a round's number, which says what the right one would be. */
function wrongRound(
  reason: Extract<RefusalReason, `round_${string}`>,
  round: number,
  { next }: State,
): Refusal {
  return refusal(reason, '', { round, next: next?.round });
}

/** A report's round, and the campaign with the people and ties that it brings. */
function unpacked(
  current: Contents,
  round: number,
  { newNodes, newEdges, ...report }: RoundReport,
): Pick<Change, 'locate'> & { contents: Contents; report: Round; event: Partial<Change['event']> } {
  const { network, added, locate } = grown(current.problem.network, { newNodes, newEdges });
  const { dropped, ...contents } = withNetwork(current, network);
  const prefix = `/history/${round - 1}`;
  return {
    contents,
    report,
    event: { round, report, ...added, dropped },
    locate: (pointer: string) =>
      `${pointer}/`.startsWith(`${prefix}/`) ? pointer.slice(prefix.length) : locate(pointer),
  };
}

export function created(request: CampaignRequest): Change {
  const { policy, history = [], unavailable = [], include = [], ...rest } = request;
  const { alternatesPerPick, retentionSeconds, externalId, title, ...problem } = rest;
  return {
    problem,
    names: { externalId, title },
    state: {
      endedEarly: false,
      policy,
      history,
      recommendations: [],
      unavailable,
      include,
      alternatesPerPick,
      retentionSeconds,
      bases: { policy: policyBasis(problem), problem: policyBasis(problem) },
    },
    setsProblem: true,
    event: { type: 'created', policy, history },
    locate: (pointer) => pointer,
  };
}

/** `events` are those since the round became next. */
export function reported(
  current: Contents,
  round: number,
  sent: RoundReport,
  events: CampaignEvent[],
): Change {
  const { history, next, include } = current.state;
  if (round <= history.length) {
    throw wrongRound('round_reported', round, current.state);
  }
  if (round !== next?.round) throw wrongRound('round_not_next', round, current.state);
  const {
    contents: { problem, state },
    report,
    event,
    locate,
  } = unpacked(current, round, sent);
  const invite = givenList(events, round, report.invited);
  return {
    problem,
    state: {
      ...state,
      history: [...state.history, report],
      recommendations: [...state.recommendations, { round, invite }],
      include: [],
    },
    event: { ...event, type: 'reported', include: include.length > 0 ? include : undefined },
    locate,
  };
}

/** The state with another history, and less anyone in `include` who then cannot be invited. */
function withHistory({ problem, state }: Contents, history: Round[], include: string[]): State {
  const eligible = problem.network.nodes.filter((node) => node.eligible !== false);
  const open = new Set(eligible.map(({ id }) => id));
  for (const id of [...state.unavailable, ...history.flatMap(({ attended }) => attended)]) {
    open.delete(id);
  }
  const { maxInvitesPerPerson = Infinity } = problem.model;
  const invitations = (id: string): number =>
    history.filter(({ invited }) => invited.includes(id)).length;
  const invitable = include.filter((id) => open.has(id) && invitations(id) < maxInvitesPerPerson);
  return { ...state, history, include: invitable.slice(0, problem.invitesPerRound) };
}

export function corrected(current: Contents, round: number, sent: RoundReport): Change {
  const replaced = current.state.history.at(round - 1);
  if (!replaced) throw wrongRound('round_unreported', round, current.state);
  const { contents, report, event, locate } = unpacked(current, round, sent);
  const { problem, state } = contents;
  return {
    problem,
    state: withHistory(contents, state.history.with(round - 1, report), state.include),
    event: { ...event, type: 'corrected', replaced },
    locate,
  };
}

/** `events` are those since the round became next. */
export function withdrawn(current: Contents, round: number, events: CampaignEvent[]): Change {
  const { state } = current;
  const last = state.history.length;
  if (round > last) throw wrongRound('round_unreported', round, state);
  if (round < last) {
    throw wrongRound('round_not_last', last, state);
  }
  // The report emptied `include`, which comes back unless staff have set another since.
  const report = events.findLast((event) => event.type === 'reported' && event.round === round);
  const include = state.include.length > 0 || state.endedEarly ? state.include : report?.include;
  const isEarlier = (entry: { round: number }): boolean => entry.round < round;
  const earlier = { ...current, state: { ...state, history: state.history.slice(0, -1) } };
  const { dropped, ...before } = withNetwork(
    earlier,
    shrunk(current.problem.network, events, round),
  );
  return {
    problem: before.problem,
    state: {
      ...withHistory(before, before.state.history, include ?? []),
      recommendations: state.recommendations.filter(isEarlier),
      erased: state.erased?.some(isEarlier) ? state.erased.filter(isEarlier) : undefined,
    },
    event: { type: 'withdrawn', round, replaced: state.history[last - 1], dropped },
  };
}

/** A reported quantile means something only beside the number of quantiles that there were. */
function checkQuantiles(before: Problem, after: Problem, history: Round[]): void {
  const [old, wanted] = [before, after].map(quantilesOf);
  const reported = history.some(({ observations }) =>
    observations?.some(({ quantile }) => quantile),
  );
  if (!reported || old === wanted) return;
  throw refusal('quantiles_fixed', '/model/quantiles', { quantiles: old });
}

export function updated(current: Contents, update: Omit<CampaignUpdate, 'revision'>): Change {
  const { externalId, title, ...rest } = update;
  const names = { externalId, title };
  const changed = Object.keys(update).sort();
  if (Object.keys(rest).length === 0) {
    const { problem, state } = current;
    return { problem, state, names, event: { type: 'updated', changed }, isComplete: true };
  }
  if (current.state.endedEarly) {
    throw refusal('campaign_ended', '');
  }
  const { policy, unavailable, include, alternatesPerPick, retentionSeconds, ...parts } = rest;
  const choices = Object.entries({
    policy,
    unavailable,
    include,
    alternatesPerPick,
    retentionSeconds,
  });
  // A client that saves its whole form sends the old policy with it. A new plan may give the same one, too.
  const setsPolicy =
    policy !== undefined && (policy !== current.state.policy || changed.length === 1);
  const setsProblem = Object.keys(parts).length > 0;
  const { state, dropped } = withNetwork(current, parts.network ?? current.problem.network);
  const problem = setsProblem ? { ...current.problem, ...parts } : current.problem;
  checkQuantiles(current.problem, problem, state.history);
  return {
    names,
    problem,
    state: {
      ...state,
      ...Object.fromEntries(choices.filter(([, value]) => value !== undefined)),
      bases: basesAfter(current, problem, setsPolicy),
    },
    setsProblem,
    event: { type: 'updated', changed, policy, dropped },
    locate: (pointer) => (changed.includes(pointer.split('/')[1]) ? pointer : undefined),
  };
}

/** Finishing a campaign that has no round left changes nothing. */
export function finished({ problem, state }: Contents): Change | undefined {
  if (!state.next) return undefined;
  return {
    problem,
    state: { ...state, endedEarly: true, include: [], next: undefined },
    event: { type: 'finished' },
    isComplete: true,
  };
}
