// Where a campaign meets the engine: the same call as /v1/invitations.
import type { FieldError } from '../../../schemas/error.js';
import type { Invitation } from '../../../schemas/invitation.js';
import { messageOf } from '../../common/messages/catalogue.js';
import { fault, Refusal, retold } from '../../common/messages/refusal.js';
import type { Context } from '../../engine/planning/computation/context.js';
import { invite } from '../../engine/planning/invite.js';
import type { Change } from './changes.js';
import type { Contents } from './contents.js';

export interface Engine {
  /** Runs work in its turn, as a synchronous route would. */
  compute<Value>(work: (context: Context) => Promise<Value>): Promise<Value>;
}

/** Checks a campaign, and says whom to invite if it has a round left. */
export async function nextRound(
  { problem, state, setsProblem, asked }: Contents & Pick<Change, 'setsProblem' | 'asked'>,
  context: Pick<Context, 'runner'>,
): Promise<Invitation | undefined> {
  const { policy, history, replies, alternatesPerPick, reservesPerSite } = state;
  const { include = state.include, unavailable = state.unavailable } = asked ?? {};
  const request = {
    ...problem,
    policy,
    history,
    include,
    unavailable,
    replies,
    alternatesPerPick,
    reservesPerSite,
  };
  if (history.length < request.rounds)
    return invite({ ...request, underWay: problem.underWay || !setsProblem }, context);
  await context.runner.run('checkFinished', request);
  return undefined;
}

/** A fault may lie in what is stored, which the request has only now come to contradict. */
function relocate(error: FieldError, change: Change): FieldError {
  const { pointer } = error;
  const inRequest = pointer === '' ? '' : change.locate?.(pointer);
  if (inRequest !== undefined) return { ...error, pointer: inRequest };
  const [, index, at] = /^\/history\/(\d+)(?:\/observations\/(\d+))?/.exec(pointer) ?? [];
  const tie = change.state.history[Number(index)]?.observations?.[Number(at)];
  const round = index === undefined ? undefined : Number(index) + 1;
  return fault('stored_misfit', '', { place: pointer, round, tie, inner: messageOf(error) });
}

/** Checks a change against the whole campaign, and fills in whom to invite next. */
export async function withNextRound(change: Change, engine: Engine): Promise<Change> {
  if (change.isComplete) return change;
  try {
    const next = await engine.compute((context) => nextRound(change, context));
    return {
      ...change,
      state: { ...change.state, next: change.state.endedEarly ? undefined : next },
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw retold(error, (one) => relocate(one, change));
  }
}
