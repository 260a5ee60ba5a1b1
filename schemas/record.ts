// A campaign's record, as the store and saved work keep it. No route takes or gives one.
import Type, { type Static } from 'typebox';
import { closed, people } from './common.js';
import { Replies } from './invitation.js';
import { Edge, Person } from './network.js';
import { Problem, Round } from './problem.js';

/** Who has been erased from a round, as counts that are about nobody in particular. */
const Erased = closed({
  invited: Type.Integer(),
  attended: Type.Integer(),
  /** Once for each erased attendee, their groups that have a quota for the campaign. */
  groups: Type.Array(closed({ label: Type.String(), value: Type.String() })),
});

/** One thing that happened. The first report of a round holds it, and any later one corrects it. */
export const Step = closed({
  round: Type.Integer({ minimum: 1 }),
  report: Type.Optional(Round),
  newNodes: Type.Optional(Type.Array(Person)),
  newEdges: Type.Optional(Type.Array(Edge)),
  /** With a round's first report: the list that staff were given. */
  recommended: Type.Optional(people('Whom the policy picked.')),
  erased: Type.Optional(Erased),
  /** In a step of its own: who must be invited next. */
  include: Type.Optional(people('Who must be invited.')),
});
export type Step = Static<typeof Step>;

export const CampaignRecord = closed({
  /** The terms as staff last set them, with the network as they last gave it whole. */
  start: Problem,
  /** It may name people who are not in the network just now. */
  unavailable: people('Who is not to be invited.'),
  steps: Type.Array(Step),
  replies: Type.Array(closed({ round: Type.Integer({ minimum: 1 }), replies: Replies })),
  endedEarly: Type.Boolean(),
});
export type CampaignRecord = Static<typeof CampaignRecord>;
