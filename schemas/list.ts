import Type, { type Static } from 'typebox';
import { closed, oneOf, people, Warnings } from './common.js';
import { Evaluation } from './evaluation.js';
import { Invitation, InvitationRequest } from './invitation.js';
import { Outlook } from './outcome.js';
import { Plan } from './plan.js';
import { History, problemFields } from './problem.js';

/** Which of a plan's policies a list or a report is about. */
export const Follow = Type.Optional(
  oneOf(['sampled', 'bestPure'], {
    description: "Which of a plan's policies to follow. sampled by default.",
  }),
);

/** The same field, where it has another meaning or default. */
export function followField(description: string): typeof Follow {
  return Type.Optional({ ...Follow, description });
}

export const ListRequest = closed(
  {
    ...problemFields,
    history: Type.Optional(History),
    plan: Plan,
    follow: Follow,
    include: InvitationRequest.properties.include,
    unavailable: InvitationRequest.properties.unavailable,
    replies: InvitationRequest.properties.replies,
    reservesPerSite: InvitationRequest.properties.reservesPerSite,
    ownList: Type.Optional(
      people(
        "Staff's own choice, to be judged beside the plan's. What does not fit in the next round fills the later ones.",
      ),
    ),
    endedEarly: Type.Optional(
      Type.Boolean({ description: 'True if no more rounds will be held.' }),
    ),
  },
  {
    title: 'ListRequest',
    description: 'A problem, what has happened so far, and its plan exactly as it was returned.',
  },
);
export type ListRequest = Static<typeof ListRequest>;

const { seed, worstCase, outlook, stopReason, search, groups, quotas, fairness } =
  Evaluation.properties;

export const Verdict = closed(
  { seed, worstCase, outlook, stopReason, search, groups, quotas, fairness },
  { title: 'Verdict', description: 'How well a list does, with those that follow it.' },
);
export type Verdict = Static<typeof Verdict>;

export const List = closed(
  {
    next: Type.Optional(Invitation),
    verdict: Type.Optional(Verdict),
    baselines: Plan.properties.baselines,
    ownList: Type.Optional(
      closed(
        { invite: people("Staff's own choice."), outlook: Outlook },
        { title: 'OwnList', description: "How staff's own list does." },
      ),
    ),
    warnings: Warnings,
  },
  {
    title: 'List',
    description:
      "What staff are shown. It has no next once every round has been held. The figures are the plan's own, unless the problem, the history or the list has changed since. They then come from an evaluation at fast effort, which starts with this list and supposes that the unavailable stay so. A finished campaign is judged from its start.",
  },
);
export type List = Static<typeof List>;
