// The terms of a programme, as flags set them.
import type { Model } from '../../../schemas/problem.js';
import type { TypedRange, Work } from '../../../schemas/work.js';
import { amend, problemOf, respelt, setRange, USUAL_SEED } from '../../campaign/work.js';
import { refusal } from '../../common/messages/refusal.js';
import type { Flags } from './flags.js';

function rangesOfFlags({ edgeTypes = {} }: Model, { tie = [], attendance }: Flags): TypedRange[] {
  const kinds = Object.keys(edgeTypes);
  const ties = tie.flatMap(({ type, interval }) => {
    const named = kinds.filter((kind) => kind === (type ?? kind));
    if (named.length === 0)
      throw refusal('no_such_kind', '/model/edgeTypes', { kind: type ?? '', kinds });
    return named.map((kind) => ({ type: kind, interval }));
  });
  return attendance ? [...ties, { interval: attendance }] : ties;
}

function withOptions(work: Work, flags: Flags): Work {
  const { options: own } = work.record.start;
  const { follow = work.follow, effort = own?.effort, timeLimit = own?.timeLimitSeconds } = flags;
  // A policy that is drawn by lot needs a fresh seed, or the same one would be drawn every time.
  const seed = flags.seed ?? own?.seed ?? (follow === 'sampled' ? undefined : USUAL_SEED);
  const asksForAnother = seed !== own?.seed || effort !== own?.effort;
  const options = { ...own, seed, effort, timeLimitSeconds: timeLimit };
  return amend({ ...work, follow, plan: asksForAnother ? undefined : work.plan }, { options });
}

export function withTerms(before: Work, flags: Flags): Work {
  const work = rangesOfFlags(before.record.start.model, flags).reduce(
    setRange,
    withOptions(before, flags),
  );
  const { network, model, rounds, invitesPerRound, quotas = [] } = problemOf(work);
  const { quota = [], fairness, maxInvites } = flags;
  return amend(work, {
    model: { ...model, ...(maxInvites && { maxInvitesPerPerson: maxInvites }) },
    rounds: flags.rounds ?? rounds,
    invitesPerRound: flags.invites ?? invitesPerRound,
    ...(quota.length > 0 && { quotas: [...quotas, ...quota.map((one) => respelt(one, network))] }),
    ...(fairness && { fairness }),
  });
}
