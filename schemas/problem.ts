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
      probability(
        "Each arc's own chance is drawn once, uniformly, from this width around the type's centre, cut to [0, 1]. 0 by default.",
      ),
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
        description:
          'How many equal slices of its width an observation tells apart. 2 by default. With 3, ask whether a tie is less, about as or more likely to carry the message than is usual for its type.',
      }),
    ),
    cascade: Type.Optional(
      oneOf(['repeated', 'once'], {
        description:
          'Whether an arc is tried at every step until it succeeds (the default), or only in the step after its source hears.',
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
          'Hops from the first round to the end. At least rounds × stepsPerRound, which is the default. The extra hops follow the last round, and are discounted as it is. With once, it needs stepsPerRound.',
      }),
    ),
    maxInvitesPerPerson: Type.Optional(
      Type.Integer({ minimum: 1, description: 'How often one person may be invited in all.' }),
    ),
    discount: Type.Optional(
      probability(
        'A person first influenced in round t counts discount^(t−1). 1 by default. To stand in for an endless campaign within 1%, plan ln 0.01 / ln discount rounds or more.',
      ),
    ),
  },
  {
    title: 'Model',
    description:
      'What is known and unknown. Without attendance, all attend. reinforcement is the share of people who must hear from two friends, and is 0 by default. Who they are is drawn once and never observed. Each arc into them counts once, however often it is tried, and they pass nothing on until a second succeeds. Attendees need no second friend.',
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
        description:
          "Counts each round's invitees (the default), or the campaign's attendees. A campaign's max counts past attendees and the round's invitees. Its min is kept within reach, supposing that all further invitees come.",
      }),
    ),
  },
  {
    title: 'Quota',
    description:
      'Bounds how many people of a group are chosen. If a history, include or unavailable puts the minimums out of reach, the list has the least summed shortfall, and this round comes first among equals. A schedule that breaks a quota is judged as written. Both are warned of.',
  },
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
  {
    title: 'Fairness',
    description:
      "Gives up some spread to share it more evenly among groups. Ratios are then of fair spreads: the total weight times a weighted power mean of the groups' shares reached, with the power 1 − aversion. Other figures stay in people, so the picks' gains need not fall in order. A policy string does not hold the fairness: send the same with each invitation, and plan again if it changes.",
  },
);
export type Fairness = Static<typeof Fairness>;

export const Options = closed(
  {
    seed: Type.Optional(
      Type.Integer({
        format: 'int64',
        minimum: 0,
        maximum: Number.MAX_SAFE_INTEGER,
        description:
          'Makes the answer repeatable on any number of threads, unless it is cut short. Drawn if absent.',
      }),
    ),
    gridStep: Type.Optional(
      Type.Number({
        minimum: 0.01,
        maximum: 1,
        description:
          "The most that the adversary's grid points lie apart. 0.1 by default. Reinforcement always has its two ends and its middle. A review does not use it.",
      }),
    ),
    effort: Type.Optional(
      oneOf(['fast', 'standard', 'thorough'], {
        description:
          "A precision: the worst ratio's standard error is at most 0.01, 0.005 (the default) or 0.002, and that of the plan's spread 2%, 1% or 0.4%.",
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
          'The higher, the more a mixture avoids policies that can do badly on their own. Each ratio r is valued at −exp(−riskAversion × r): 2 is mild, 10 is strong, and 50 is close to bestPure. Outcomes stay plain ratios, and only the figures in convergence become the sure ratio of equal value.',
      }),
    ),
    method: Type.Optional(
      oneOf(['doubleOracle', 'ellipsoid'], {
        description:
          "How the game is solved. The default is doubleOracle. The ellipsoid, the paper's polynomial-time method, reaches the same value more slowly, and takes only one round, a small grid and no reinforcement.",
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
      Type.Integer({
        minimum: 1,
        description:
          'The slice that the tie lies in, among ties of its own type; 1 is the lowest. It changes no chance if the type has no width, or the edge has its own probability.',
      }),
    ),
    exists: Type.Optional(
      Type.Boolean({ description: 'False, in place of quantile, if a doubtful tie is absent.' }),
    ),
  },
  {
    title: 'Observation',
    description:
      'What an attendee said of an arc that has them at either end. Plans count on answers about the arcs that leave an attendee. It covers one direction, so for two people who never talk, send both. An answer that contradicts an earlier one is refused.',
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
