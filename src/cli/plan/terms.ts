// The terms of a programme, as flags set them.
import type { Model } from '../../../schemas/problem.js';
import type { TypedRange, Work } from '../../../schemas/work.js';
import { mirrorQuotas, quotaFor, seatsFor, withBounds } from '../../campaign/shares.js';
import { setWeeks } from '../../campaign/weeks.js';
import { amend, problemOf, respelt, setRange, USUAL_SEED } from '../../campaign/work.js';
import { refusal } from '../../common/messages/refusal.js';
import { labelOf } from '../../engine/model/groups.js';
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
  // With weeks of talk, whether any list would do is the first question, so a plan is set against a lot.
  const baselines =
    flags.weeks === undefined ? own?.baselines : (['random', 'friend'] as const).slice();
  const options = { ...own, seed, effort, timeLimitSeconds: timeLimit, baselines };
  return amend({ ...work, follow, plan: asksForAnother ? undefined : work.plan }, { options });
}

function withWeeks(work: Work, { weeks: totalSteps, weeksBetween: stepsPerRound }: Flags): Work {
  if (!totalSteps && !stepsPerRound) return work;
  return setWeeks(work, {
    ...(totalSteps && { totalSteps }),
    ...(stepsPerRound && { stepsPerRound }),
  });
}

/** The size of the programme, and what is assumed of it. */
export function withTerms(before: Work, flags: Flags): Work {
  const timed = withWeeks(withOptions(before, flags), flags);
  const work = rangesOfFlags(timed.record.start.model, flags).reduce(setRange, timed);
  const { model, ...own } = problemOf(work);
  const {
    rounds = own.rounds,
    invites = own.invitesPerRound,
    reserves = work.reservesPerSite,
  } = flags;
  const { fairness, maxInvites, reinforcement, site } = flags;
  if (site !== undefined && own.network.nodes.every((node) => labelOf(node, site) === undefined))
    throw refusal('no_sites', '', { label: site });
  return amend(
    { ...work, reservesPerSite: reserves },
    {
      model: {
        ...model,
        ...(maxInvites && { maxInvitesPerPerson: maxInvites }),
        ...(reinforcement && { reinforcement: reinforcement.max > 0 ? reinforcement : undefined }),
      },
      rounds,
      invitesPerRound: seatsFor(invites, rounds, work),
      ...(fairness && { fairness }),
      ...(site !== undefined && { siteLabel: site }),
    },
  );
}

/** Who may lead. Shares are of the people and the seats as the other flags have left them. */
export function withRules(before: Work, { quota = [], mirror = [], minNamed }: Flags): Work {
  const work = minNamed === undefined ? before : amend({ ...before, minNamed }, {});
  const problem = problemOf(work);
  const added = [
    ...quota.map((one) => respelt(quotaFor(one, problem), problem.network)),
    ...mirror.flatMap((label) => mirrorQuotas(label, problem)),
  ];
  return added.length > 0 ? amend(work, { quotas: withBounds(problem.quotas ?? [], added) }) : work;
}
