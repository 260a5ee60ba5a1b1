import Type, { type Static } from 'typebox';
import { closed, oneOf, people, PersonId, PolicyString, Warnings } from './common.js';
import { Estimate } from './outcome.js';
import { History, problemFields } from './problem.js';

export const REPLIES = ['waiting', 'accepted', 'declined'] as const;

export const Reply = closed(
  { id: PersonId, reply: oneOf(REPLIES) },
  {
    title: 'Reply',
    description:
      "Someone's answer to this round's invitation. Whoever is waiting or has accepted keeps their seat.",
  },
);
export type Reply = Static<typeof Reply>;

export const Replies = Type.Array(Reply, {
  description: "The replies to the next round's list, in the order in which they came.",
});

export const InvitationRequest = closed(
  {
    ...problemFields,
    policy: PolicyString,
    history: Type.Optional(History),
    include: Type.Optional(people('Who must be invited this round.')),
    unavailable: Type.Optional(people('Who must not be invited this round.')),
    replies: Type.Optional(Replies),
    explain: Type.Optional(people('People for whom to answer "why not them?".')),
    reservesPerSite: Type.Optional(
      Type.Integer({
        minimum: 0,
        maximum: 1000,
        description: 'How many reserves to name for each site. None by default.',
      }),
    ),
    alternatesPerPick: Type.Optional(
      Type.Integer({ minimum: 0, maximum: 20, description: '3 by default.' }),
    ),
  },
  { title: 'InvitationRequest', description: 'A problem, a policy and what has happened so far.' },
);
export type InvitationRequest = Static<typeof InvitationRequest>;

const gain = Type.Number({
  description: 'What inviting them adds to the spread on average, no-shows included.',
});
const reachAlone = Type.Number({
  description: 'What inviting them now would add if nobody else had attended or were invited.',
});
const alreadyCovered = Type.Number({
  description:
    'The part of reachAlone that others cover: reachAlone less gain, or 0 if reinforcement makes gain the greater.',
});

export const Pick = closed(
  {
    id: PersonId,
    gain,
    // This and middleGain are optional only because a campaign that an earlier release stored may lack them.
    gainError: Type.Optional(
      Type.Number({
        description: 'The standard error of gain, which can itself be off by a quarter.',
      }),
    ),
    middleGain: Type.Optional({
      ...Estimate,
      description:
        'What they add at the middle of every interval, after the picks above. Unlike gain, it means the same under any policy.',
    }),
    reachAlone,
    alreadyCovered,
    alternates: people(
      'Stand-ins if this person cannot come, best first. Each is from the same site, and keeps the quotas if the other picks stay.',
    ),
    equalAlternates: Type.Optional(
      people('Those of the alternates who are as good in this seat, within noise.'),
    ),
    reply: Type.Optional(
      oneOf(['waiting', 'accepted'], {
        description: 'Their reply. Once a list has gone out, a pick without one is new.',
      }),
    ),
    forQuota: Type.Optional(
      Type.Boolean({ description: 'True if a quota put them ahead of someone better.' }),
    ),
  },
  {
    title: 'Pick',
    description:
      "An invitee. The gain counts on past attendees and earlier picks. With reinforcement a pick may be there for a later partner, so a gain can be above an earlier pick's, or below an alternate's.",
  },
);
export type Pick = Static<typeof Pick>;

export const Explanation = closed(
  {
    id: PersonId,
    status: oneOf(
      [
        'invited',
        'available',
        'ineligible',
        'attended',
        'unavailable',
        'invitationLimit',
        'quota',
        'declined',
      ],
      { description: 'Invited; available but outranked; or the rule that excludes them.' },
    ),
    gain: Type.Optional(gain),
    reachAlone: Type.Optional(reachAlone),
    alreadyCovered: Type.Optional(alreadyCovered),
  },
  {
    title: 'Explanation',
    description:
      'Why a person is or is not invited. If available or kept out by a quota, the gain is on top of all picks.',
  },
);
export type Explanation = Static<typeof Explanation>;

const site = Type.Optional(
  Type.String({ description: 'A value of siteLabel. Those who lack the label have none.' }),
);

export const Reserve = closed(
  { id: PersonId, site },
  {
    title: 'Reserve',
    description:
      'Someone to ask if a seat at their site falls free. Quotas keep out only those who could never have a seat.',
  },
);
export type Reserve = Static<typeof Reserve>;

export const SiteSeats = closed(
  { site, seats: Type.Integer() },
  { title: 'SiteSeats', description: 'How many of the seats fell to a site.' },
);
export type SiteSeats = Static<typeof SiteSeats>;

export const LeftOut = closed(
  {
    noLeader: Type.Integer({ description: 'Those with no arc from a leader.' }),
    noPath: Type.Integer({
      description: 'Those with no path from a leader in the steps that are left.',
    }),
  },
  {
    title: 'LeftOut',
    description: 'Counts of people, leaders aside. Leaders are past attendees and the invitees.',
  },
);
export type LeftOut = Static<typeof LeftOut>;

export const Invitation = closed(
  {
    round: Type.Integer({ description: 'Counted from 1.' }),
    invite: people('Whom to invite.'),
    picks: Type.Array(Pick),
    reserves: Type.Optional(
      Type.Array(Reserve, {
        description: 'If any were asked for: whom greedy would take next, best first.',
      }),
    ),
    sites: Type.Optional(
      Type.Array(SiteSeats, { description: 'With siteLabel: how the seats fell.' }),
    ),
    leftOut: Type.Optional(LeftOut),
    explanations: Type.Array(Explanation, { description: 'One for each person in explain.' }),
    warnings: Warnings,
  },
  { title: 'Invitation', description: 'Whom to invite in the next round, and why.' },
);
export type Invitation = Static<typeof Invitation>;
