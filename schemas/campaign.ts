import Type, { type Static } from 'typebox';
import { closed, oneOf, people, PersonId, PolicyString, Warning } from './common.js';
import { Invitation, InvitationRequest, Replies, REPLIES } from './invitation.js';
import { followField } from './list.js';
import { Edge, Person } from './network.js';
import {
  filterFields,
  MAX_RETENTION_SECONDS,
  moment,
  nameFields,
  pageOf,
  pageQueryFields,
  ResourceId,
} from './page.js';
import { History, Observation, problemFields, Round } from './problem.js';

const revision = Type.Integer({
  minimum: 1,
  description: 'The revision of the campaign that you last saw. An older one is refused.',
});
const unavailable = people(
  'Who is not to be invited, in any round, until this list is replaced. A new plan does not take it into account.',
);
const include = people('Who must be invited in the next round. Emptied when that is reported.');

const choiceFields = {
  unavailable: Type.Optional(unavailable),
  include: Type.Optional(include),
  alternatesPerPick: InvitationRequest.properties.alternatesPerPick,
  reservesPerSite: InvitationRequest.properties.reservesPerSite,
  retentionSeconds: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: MAX_RETENTION_SECONDS,
      description:
        "Erase the campaign this long after its last change, or sooner if the service's own limit says so.",
    }),
  ),
};

const creationFields = { history: Type.Optional(History), ...choiceFields, ...nameFields };

export const CampaignRequest = closed(
  { ...problemFields, policy: PolicyString, ...creationFields },
  {
    title: 'CampaignRequest',
    description: 'A problem and the policy to follow, with a history if it is already under way.',
  },
);
export type CampaignRequest = Static<typeof CampaignRequest>;

export const JobCampaignRequest = closed(
  {
    follow: followField("Which of the plan's policies to follow. The job's own follow by default."),
    ...creationFields,
  },
  {
    title: 'JobCampaignRequest',
    description:
      "What a campaign needs besides a job's problem and plan. A history replaces that of the job.",
  },
);
export type JobCampaignRequest = Static<typeof JobCampaignRequest>;

const newName = Type.Optional(
  Type.String({ maxLength: 255, description: 'An empty string removes it.' }),
);

export const CampaignUpdate = closed(
  {
    revision,
    ...Type.Partial(Type.Object({ ...problemFields, policy: PolicyString })).properties,
    ...choiceFields,
    externalId: newName,
    title: newName,
  },
  { title: 'CampaignUpdate', description: 'Each field given replaces the stored one, whole.' },
);
export type CampaignUpdate = Static<typeof CampaignUpdate>;

const additionFields = {
  newNodes: Type.Optional(
    Type.Array(Person, {
      description:
        'People who join the network. For someone who is in it, any fields that they lack.',
    }),
  ),
  newEdges: Type.Optional(
    Type.Array(Edge, { description: 'Ties that join the network, unless it has them already.' }),
  ),
};

export const RoundReport = closed(
  { ...Round.properties, ...additionFields },
  {
    title: 'RoundReport',
    description: 'What happened in a round, and the people and ties that attendees named.',
  },
);
export type RoundReport = Static<typeof RoundReport>;

export const RoundCorrection = closed(
  { revision, ...RoundReport.properties },
  { title: 'RoundCorrection', description: 'The report that replaces that of a round.' },
);
export type RoundCorrection = Static<typeof RoundCorrection>;

export const ReplyChange = closed(
  { id: PersonId, reply: oneOf([...REPLIES, 'none'], { description: 'none removes the reply.' }) },
  { title: 'ReplyChange', description: 'A reply that takes the place of any that the person had.' },
);
export type ReplyChange = Static<typeof ReplyChange>;

export const RoundReplies = closed(
  {
    revision,
    replies: Type.Array(ReplyChange, { description: 'In the order in which they came.' }),
  },
  { title: 'RoundReplies', description: "Replies to the next round's list." },
);
export type RoundReplies = Static<typeof RoundReplies>;

export const RoundWithdrawal = closed(
  { revision },
  { title: 'RoundWithdrawal', description: 'Takes the last report back.' },
);

export const CampaignFinish = closed(
  { revision },
  { title: 'CampaignFinish', description: 'Ends a campaign before its last round.' },
);

export const Recommendation = closed(
  { round: Type.Integer(), invite: people('Whom the policy picked.') },
  { title: 'Recommendation', description: 'What was recommended for a round.' },
);
export type Recommendation = Static<typeof Recommendation>;

export const ErasedCount = closed(
  {
    round: Type.Integer(),
    invited: Type.Integer({ description: 'How many were removed from its invited.' }),
    attended: Type.Integer({ description: 'How many were removed from its attended.' }),
  },
  { title: 'ErasedCount', description: "Add these to a round's lists for its true head counts." },
);
export type ErasedCount = Static<typeof ErasedCount>;

const CampaignStatus = oneOf(['active', 'finished'], {
  description: 'Finished once every round is reported, or when it is ended early.',
});

const summaryFields = {
  id: ResourceId,
  ...nameFields,
  revision: Type.Integer({ description: 'Starts at 1, and rises by 1 with each change.' }),
  status: CampaignStatus,
  rounds: problemFields.rounds,
  roundsReported: Type.Integer(),
  createdAt: moment('When it was created.'),
  updatedAt: moment('When it last changed.'),
  expiresAt: Type.Optional(moment('When it will be erased, unless it changes before then.')),
};

export const CampaignSummary = closed(summaryFields, {
  title: 'CampaignSummary',
  description: 'Where a campaign stands, without anything about its people.',
});
export type CampaignSummary = Static<typeof CampaignSummary>;

export const Campaign = closed(
  {
    ...summaryFields,
    endedEarly: Type.Boolean({ description: 'Whether it was finished on request.' }),
    policy: PolicyString,
    follow: followField("Which of a job's policies that is, if it came from a job."),
    history: History,
    recommendations: Type.Array(Recommendation, {
      description:
        "For each round reported here, the list that staff were given. Of several, it is the one most like the report's invited.",
    }),
    erased: Type.Optional(
      Type.Array(ErasedCount, { description: 'The rounds from which people have been erased.' }),
    ),
    ...choiceFields,
    unavailable,
    include,
    // Optional only because a first answer that an earlier release saved has none.
    replies: Type.Optional(Replies),
    next: Type.Optional(Invitation),
    // Optional only because a first answer that an earlier release saved has none.
    warnings: Type.Optional(
      Type.Array(Warning, { description: 'What looks like a mistake, for as long as it stands.' }),
    ),
  },
  {
    title: 'Campaign',
    description:
      'A stored campaign. It has a next round while it is active, which is what /v1/invitations gives for it.',
  },
);
export type Campaign = Static<typeof Campaign>;

export const CampaignEvent = closed(
  {
    revision: Type.Integer({ description: 'The revision that this made.' }),
    type: oneOf([
      'created',
      'reported',
      'corrected',
      'updated',
      'finished',
      'withdrawn',
      'erased',
      'replied',
    ]),
    at: moment('When it happened.'),
    round: Type.Optional(
      Type.Integer({ description: 'The round reported, corrected, withdrawn or replied to.' }),
    ),
    report: Type.Optional(Round),
    newNodes: Type.Optional(people('Who joined the network with the report.')),
    newEdges: Type.Optional(Type.Array(Edge, { description: 'The ties that did.' })),
    nodesBefore: Type.Optional(
      Type.Array(Person, { description: 'Those of whom it told more, as they were before.' }),
    ),
    replaced: Type.Optional({
      ...Round,
      description: 'The report that a correction or a withdrawal took out of the history.',
    }),
    include: Type.Optional(people('Who had to be invited in the round that was reported.')),
    replies: Type.Optional(RoundReplies.properties.replies),
    history: Type.Optional(History),
    changed: Type.Optional(Type.Array(Type.String(), { description: 'The fields of an update.' })),
    policy: Type.Optional(PolicyString),
    dropped: Type.Optional(
      Type.Array(Observation, {
        description: 'Left the history because a new network lacks their ties.',
      }),
    ),
    recommended: Type.Optional(Recommendation),
  },
  {
    title: 'CampaignEvent',
    description: 'One change to a campaign, and what was recommended as a result.',
  },
);
export type CampaignEvent = Static<typeof CampaignEvent>;

export const RoundParams = Type.Object({
  id: ResourceId,
  n: Type.Integer({ minimum: 1, description: 'The round, counted from 1.' }),
});

export const CampaignQuery = closed({
  ...pageQueryFields,
  status: Type.Optional(CampaignStatus),
  ...filterFields,
});
export type CampaignQuery = Static<typeof CampaignQuery>;

export const CampaignEventQuery = closed(pageQueryFields);

export const CampaignPage = pageOf(CampaignSummary, {
  title: 'CampaignPage',
  description: 'Newest first.',
});

export const CampaignEventPage = pageOf(CampaignEvent, {
  title: 'CampaignEventPage',
  description: 'Oldest first.',
});
