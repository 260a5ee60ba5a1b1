import Type, { type Static } from 'typebox';
import { closed, mapOf, oneOf, probability } from './common.js';
import { Quota } from './problem.js';

export const Parameters = closed(
  {
    edgeTypes: mapOf(probability('The centre of the type.'), { description: 'By type name.' }),
    attendance: probability('The chance that an invitee attends.'),
    reinforcement: Type.Optional(
      probability('The chance that a person must hear from two friends, if the model has it.'),
    ),
  },
  { title: 'Parameters', description: 'One value for each unknown.' },
);
export type Parameters = Static<typeof Parameters>;

export const Estimate = closed(
  { mean: Type.Number(), standardError: Type.Number() },
  { title: 'Estimate', description: 'A simulated mean and its sampling error.' },
);
export type Estimate = Static<typeof Estimate>;

export const Outlook = closed(
  { low: Estimate, middle: Estimate, high: Estimate },
  {
    title: 'Outlook',
    description:
      'A figure with every interval at its least, its centre and its greatest; reinforcement is greatest at low. It can be compared between plans. The truth is within 1.96 standard errors 19 times in 20.',
  },
);
export type Outlook = Static<typeof Outlook>;

export const Outcome = closed(
  {
    parameters: Parameters,
    ratio: Type.Number({
      description:
        'spread over referenceSpread or, with fairness, fairSpread over referenceFairSpread. It can slightly exceed 1, since greedy is not optimal. Where nobody can be reached, it is 1.',
    }),
    standardError: Type.Number({ description: 'Of the ratio.' }),
    spread: Estimate,
    referenceSpread: Estimate,
    fairSpread: Type.Optional(Estimate),
    referenceFairSpread: Type.Optional(Estimate),
  },
  { title: 'Outcome', description: 'A result beside that of greedy which knows the parameters.' },
);
export type Outcome = Static<typeof Outcome>;

export const GroupReach = closed(
  {
    label: Type.Optional(Type.String({ description: 'The label that the group is a value of.' })),
    group: Type.String(),
    people: Type.Integer(),
    share: Estimate,
    outlook: Type.Optional(Outlook),
  },
  {
    title: 'GroupReach',
    description: "The share of a group's people reached: at the worst case, and as an outlook.",
  },
);
export type GroupReach = Static<typeof GroupReach>;

export const Groups = Type.Array(GroupReach, { description: 'Empty unless people have labels.' });

export const QuotaChance = closed(
  {
    ...Quota.properties,
    chanceMet: probability(
      "At the lowest attendance: that it holds for every remaining round's invitees, or for the final attendees.",
    ),
  },
  { title: 'QuotaChance', description: 'How likely a quota is to hold, given no-shows.' },
);
export type QuotaChance = Static<typeof QuotaChance>;

export const QuotaChances = Type.Optional(
  Type.Array(QuotaChance, { description: 'If the problem has quotas; by label and value.' }),
);

const fairFields = {
  spread: Estimate,
  leastShare: Estimate,
  leastGroup: Type.Optional(Type.String({ description: 'The group that has leastShare.' })),
};

export const FairnessEffect = closed(
  {
    ...fairFields,
    without: closed(fairFields, {
      title: 'WithoutFairness',
      description: 'The same policy, with fairness switched off.',
    }),
  },
  {
    title: 'FairnessEffect',
    description:
      "A policy's spread and its least reached group's share, at the middle. Those who lack the label never count as the least reached.",
  },
);
export type FairnessEffect = Static<typeof FairnessEffect>;

export const Search = closed(
  {
    method: oneOf(['fullGrid', 'localSearch', 'givenPoint'], {
      description:
        'Every grid point; some, if the grid is large or time ran out; or the one given.',
    }),
    gridPoints: Type.Number({ description: 'Points in the whole grid.' }),
    pointsSearched: Type.Integer({ description: 'Points simulated, on the grid or between.' }),
    refined: Type.Boolean({ description: 'Whether points between grid points were tried.' }),
  },
  {
    title: 'Search',
    description:
      'Where the adversary looked. A worst case is the worst there, though among points that tie within noise it may not be the very lowest.',
  },
);
export type Search = Static<typeof Search>;
