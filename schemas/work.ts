// The work that the page and the command keep: a campaign's record, and what staff have done around it.
import Type, { type Static } from 'typebox';
import { closed, oneOf, people, Suggestion } from './common.js';
import { ImportResult, ShownPerson } from './import.js';
import { InvitationRequest } from './invitation.js';
import { Follow } from './list.js';
import { Plan } from './plan.js';
import { Interval, Observation, Quota } from './problem.js';
import { CampaignRecord } from './record.js';

/** A round as staff hold it, before it is recorded. */
export const Register = closed({
  round: Type.Integer({ minimum: 1 }),
  list: people('The list that staff last saw.'),
  came: people('Those who have been ticked.'),
  /** What attendees said of their ties, if the round was recorded and taken back. */
  observations: Type.Optional(Type.Array(Observation)),
});
export type Register = Static<typeof Register>;

/** A range that staff set for a kind of tie or, without `type`, for attendance. */
export const TypedRange = closed({ type: Type.Optional(Type.String()), interval: Interval });
export type TypedRange = Static<typeof TypedRange>;

/** What was typed in the survey, and what it means: nobody if that is empty, and itself if it was no slip. */
export const Alias = closed({ typed: Type.String(), meant: Type.String() });
export type Alias = Static<typeof Alias>;

const share = Type.Number({ minimum: 0, maximum: 1 });
const amount = Type.Optional(Type.Union([Type.Integer({ minimum: 0 }), closed({ share })]));

/** Seats and quotas as staff stated them, so that a share follows when its whole changes. */
export const Stated = closed({
  seatShare: Type.Optional(share),
  quotas: Type.Array(closed({ ...Quota.properties, min: amount, max: amount })),
  /** Rules on every group of a label: its share of the seats, or at least one. */
  balances: Type.Array(closed({ label: Type.String(), how: oneOf(['mirror', 'oneEach']) })),
});
export type Stated = Static<typeof Stated>;

const { summary, warnings, assumptions, model } = ImportResult.properties;

export const Work = closed({
  title: Type.Optional(Type.String()),
  record: CampaignRecord,
  stated: Type.Optional(Stated),
  /** The last plan made, which may no longer be current. */
  plan: Type.Optional(Plan),
  follow: Follow,
  registers: Type.Array(Register),
  /** They outlast their kinds of tie, which may come back when the file is read another way. */
  typed: Type.Array(TypedRange),
  /** The problem came with its own fairness and weights, which stand until staff change the fairness. */
  weightsGiven: Type.Optional(Type.Boolean()),
  /** The ranges are for a week, so the starter ranges are the weekly ones. */
  inWeeks: Type.Optional(Type.Boolean()),
  /** The starter ranges that the weekly ones replaced. */
  beforeWeeks: Type.Optional(closed({ model, assumptions })),
  /** Nobody is invited whom fewer named, in whichever survey the work now has. */
  minNamed: Type.Optional(Type.Integer({ minimum: 0 })),
  reservesPerSite: InvitationRequest.properties.reservesPerSite,
  /** Staff's own columns, such as names. They go into no problem. */
  shown: Type.Optional(
    closed({ columns: Type.Array(Type.String()), people: Type.Array(ShownPerson) }),
  ),
  /** What staff said of their file. A newer one is read with it too. */
  answers: Type.Optional(Type.Array(Suggestion)),
  aliases: Type.Optional(Type.Array(Alias)),
  reading: Type.Optional(closed({ summary, warnings, assumptions })),
});
export type Work = Static<typeof Work>;
