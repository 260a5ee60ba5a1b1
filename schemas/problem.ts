import Type, { type Static } from 'typebox';
import { closed, label, mapOf, oneOf, people, PersonId, probability } from './common.js';
import { Network } from './network.js';

export const Interval = closed(
  { min: probability('The lowest plausible value.'), max: probability('The highest.') },
  { title: 'Interval', description: 'Where an unknown probability lies. Equal ends if known.' },
);
export type Interval = Static<typeof Interval>;

export const EdgeType = closed(
  {
    probability: Interval,
    width: Type.Optional(
      probability("How widely single ties vary around the type's centre. 0 by default."),
    ),
    existence: Type.Optional(
      probability('The chance that a tie of this type is real. 1 by default.'),
    ),
  },
  { title: 'EdgeType', description: 'A kind of tie, whose centre lies somewhere in probability.' },
);
export type EdgeType = Static<typeof EdgeType>;

export const Model = closed(
  {
    edgeTypes: Type.Optional(
      mapOf(EdgeType, { description: 'By name. Optional if every edge has its own probability.' }),
    ),
    attendance: Type.Optional(Interval),
    reinforcement: Type.Optional(Interval),
    quantiles: Type.Optional(
      Type.Integer({
        minimum: 1,
        description: 'How many equal slices a report on a tie tells apart. 2 by default.',
      }),
    ),
    cascade: Type.Optional(
      oneOf(['repeated', 'once'], {
        description: 'Whether an arc is tried at every step (the default) or a single time.',
      }),
    ),
    stepsPerRound: Type.Optional(
      Type.Integer({
        minimum: 0,
        description: 'Hops a round. By default 1 for repeated, and until nothing changes for once.',
      }),
    ),
    totalSteps: Type.Optional(
      Type.Integer({
        minimum: 0,
        description:
          'Hops from the first round to the end. At least rounds × stepsPerRound, which is the default. With once, it needs stepsPerRound.',
      }),
    ),
    maxInvitesPerPerson: Type.Optional(
      Type.Integer({ minimum: 1, description: 'How often one person may be invited in all.' }),
    ),
    discount: Type.Optional(
      probability('A person first influenced in round t counts discount^(t−1). 1 by default.'),
    ),
  },
  {
    title: 'Model',
    description:
      'What is known and unknown. Without attendance, all attend. reinforcement is the share of people who must hear from two friends, and is 0 by default.',
  },
);
export type Model = Static<typeof Model>;

const headcount = (description: string): Type.TOptional<Type.TInteger> =>
  Type.Optional(Type.Integer({ minimum: 0, description }));

export const Quota = closed(
  {
    label: label("The name of one of people's labels."),
    value: label('The value that makes the group.'),
    min: headcount('The fewest of the group to choose.'),
    max: headcount('The most. A seat stays empty rather than pass it.'),
    per: Type.Optional(
      oneOf(['round', 'campaign'], {
        description: "Counts each round's invitees (the default), or the campaign's attendees.",
      }),
    ),
  },
  { title: 'Quota', description: 'Bounds how many people of a group are chosen.' },
);
export type Quota = Static<typeof Quota>;

export const Fairness = closed(
  {
    label: Type.Optional(
      label('Whose groups should be reached alike. Needed unless aversion is 0.'),
    ),
    aversion: Type.Number({
      minimum: 0,
      maximum: 10,
      description: 'The higher, the more the least reached groups count. 0 switches it off.',
    }),
  },
  { title: 'Fairness', description: 'Gives up some spread to share it more evenly among groups.' },
);
export type Fairness = Static<typeof Fairness>;

export const Options = closed(
  {
    seed: Type.Optional(
      Type.Integer({
        format: 'int64',
        minimum: 0,
        maximum: Number.MAX_SAFE_INTEGER,
        description: 'Makes the answer repeatable. Drawn if absent.',
      }),
    ),
    gridStep: Type.Optional(
      Type.Number({
        minimum: 0.01,
        maximum: 1,
        description: "The most that the adversary's grid points lie apart. 0.1 by default.",
      }),
    ),
    effort: Type.Optional(
      oneOf(['fast', 'standard', 'thorough'], {
        description: "A precision: the worst ratio's standard error is 0.01, 0.005 or 0.002.",
      }),
    ),
    timeLimitSeconds: Type.Optional(
      Type.Number({
        minimum: 0.001,
        description: 'When to settle for the best so far. 25 by default, and 3,600 in a job.',
      }),
    ),
    riskAversion: Type.Optional(
      Type.Number({
        minimum: 0,
        maximum: 100,
        description:
          'The higher, the more a mixture avoids policies that can do badly on their own.',
      }),
    ),
    method: Type.Optional(
      oneOf(['doubleOracle', 'ellipsoid'], {
        description: 'How the game is solved. The ellipsoid takes one round and a small grid.',
      }),
    ),
    baselines: Type.Optional(
      // Generated Python clients fail on an optional array of an enum that has no name.
      Type.Array(
        oneOf(['random', 'friend'], {
          title: 'ExtraBaseline',
          description: 'A baseline that a plan has only if asked.',
        }),
        {
          description: 'More baselines for a plan to be set against, after degree and midpoint.',
        },
      ),
    ),
  },
  { title: 'Options', description: 'How to compute. None of them changes an invitation.' },
);
export type Options = Static<typeof Options>;

export const Observation = closed(
  {
    source: PersonId,
    target: PersonId,
    quantile: Type.Optional(
      Type.Integer({ minimum: 1, description: 'The slice that the tie lies in; 1 is the lowest.' }),
    ),
    exists: Type.Optional(
      Type.Boolean({ description: 'False, in place of quantile, if a doubtful tie is absent.' }),
    ),
  },
  {
    title: 'Observation',
    description: 'What an attendee said of an arc that has them at either end.',
  },
);
export type Observation = Static<typeof Observation>;

export const Round = closed(
  {
    invited: people('Who was really invited, whatever was recommended.'),
    attended: people('Who came, invited or not.'),
    observations: Type.Optional(Type.Array(Observation)),
  },
  { title: 'Round', description: 'What happened in one round.' },
);
export type Round = Static<typeof Round>;

export const History = Type.Array(Round, { description: 'The rounds held so far, in order.' });

/** The fields that every computing request starts with. */
export const problemFields = {
  network: Network,
  model: Model,
  rounds: Type.Integer({ minimum: 1, description: 'Rounds in the whole campaign.' }),
  invitesPerRound: Type.Integer({ minimum: 1, description: 'Seats in each round.' }),
  quotas: Type.Optional(Type.Array(Quota, { description: 'Rules on who may be chosen.' })),
  fairness: Type.Optional(Fairness),
  siteLabel: Type.Optional(
    label(
      'The label, such as school, whose groups are separate places that share one budget of seats. Alternates and refilled seats stay within a site.',
    ),
  ),
  underWay: Type.Optional(
    Type.Boolean({
      description:
        'True for a campaign that has begun though no round is held. Rules that cannot be met are then warned of, and not refused.',
    }),
  ),
  options: Type.Optional(Options),
};

export const Problem = closed(problemFields, {
  title: 'Problem',
  description: 'A network, what is known about it, and the size of the campaign.',
});
export type Problem = Static<typeof Problem>;
