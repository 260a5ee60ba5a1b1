import Type, { type Static } from 'typebox';
import { closed, people, PolicyString, probability, Warnings } from './common.js';
import {
  FairnessEffect,
  Groups,
  Outcome,
  Outlook,
  Parameters,
  QuotaChances,
  Search,
} from './outcome.js';
import { BaselineName, Plan, StopReason } from './plan.js';
import { History, problemFields } from './problem.js';

export const Subject = closed(
  {
    schedule: Type.Optional(
      Type.Array(
        closed(
          { invite: people('Whom to invite in this round.') },
          { title: 'ScheduledRound', description: 'One round of a fixed schedule.' },
        ),
        { description: 'One entry for each round, or each remaining round, followed as written.' },
      ),
    ),
    strategy: Type.Optional(
      Type.Array(
        closed(
          {
            ...Type.Partial(Plan.properties.strategy.items).properties,
            probability: probability('These add up to 1.'),
            policy: PolicyString,
          },
          {
            title: 'WeightedPolicy',
            description:
              "A policy and its chance of being drawn. The other fields are ignored: they let a plan's strategy be sent as it is.",
          },
        ),
        { minItems: 1 },
      ),
    ),
    baseline: Type.Optional(BaselineName),
  },
  { title: 'Subject', description: 'What to evaluate: exactly one of these fields.' },
);
export type Subject = Static<typeof Subject>;

export const EvaluationRequest = closed(
  {
    ...problemFields,
    subject: Subject,
    parameters: Type.Optional(
      closed(Type.Partial(Parameters).properties, {
        title: 'GivenParameters',
        description:
          'The one point to evaluate at. A value whose interval is a point may be left out.',
      }),
    ),
    history: Type.Optional(History),
  },
  { title: 'EvaluationRequest', description: 'A problem and a way to run its campaign.' },
);
export type EvaluationRequest = Static<typeof EvaluationRequest>;

export const Evaluation = closed(
  {
    seed: Type.Integer({ format: 'int64' }),
    worstCase: Outcome,
    outlook: Type.Optional(Outlook),
    byParameters: Type.Array(Outcome, {
      description: 'Every point searched. Those far from the worst get fewer samples.',
    }),
    stopReason: StopReason,
    search: Search,
    groups: Groups,
    quotas: QuotaChances,
    fairness: Type.Optional({
      ...FairnessEffect,
      description: 'Of a single policy, with fairness.',
    }),
    warnings: Warnings,
  },
  { title: 'Evaluation', description: 'How a subject does across the parameters.' },
);
export type Evaluation = Static<typeof Evaluation>;
