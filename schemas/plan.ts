import Type, { type Static } from 'typebox';
import { closed, oneOf, people, PolicyString, Warnings } from './common.js';
import {
  FairnessEffect,
  Groups,
  Outcome,
  Outlook,
  Parameters,
  QuotaChances,
  Search,
} from './outcome.js';
import { History, problemFields } from './problem.js';

export const PlanRequest = closed(
  { ...problemFields, history: Type.Optional(History) },
  { title: 'PlanRequest', description: 'A problem, with its history to re-plan mid-campaign.' },
);
export type PlanRequest = Static<typeof PlanRequest>;

const policyFields = { policy: PolicyString, invite: people('Whom the policy invites next.') };

/** A plan kept from an earlier release has only `worstCase`, and one cut short may lack `outlook`. */
const judgedFields = {
  worstCase: Outcome,
  search: Type.Optional(Search),
  outlook: Type.Optional(Outlook),
};

/** A policy that a caller may follow has these figures too. */
const followedFields = {
  groups: Type.Optional(Groups),
  quotas: QuotaChances,
  fairness: Type.Optional(FairnessEffect),
};

export const Iteration = closed(
  {
    worstCase: Type.Number({ description: "The mixture's worst ratio at the points tried." }),
    gameValue: Type.Number({ description: 'The value of the game restricted to what was found.' }),
    bestResponse: Type.Number({ description: "Greedy's ratio against the adversary's mixture." }),
  },
  { title: 'Iteration', description: "One step of the search, on the search's own samples." },
);
export type Iteration = Static<typeof Iteration>;

export const StopReason = oneOf(['converged', 'timeLimit', 'iterationLimit', 'cancelled']);
export type StopReason = Static<typeof StopReason>;

export const BaselineName = oneOf(['degree', 'midpoint', 'random', 'friend'], {
  description:
    'Highest out-degrees first; dynamic greedy at the centre of the intervals; people drawn by lot; or a friend of each person drawn by lot. A plan has the last two only if options.baselines asks. Their lots are drawn afresh in every simulated campaign, so their figures are averages over lists. All keep the quotas and eligibility.',
});
export type BaselineName = Static<typeof BaselineName>;

export const Plan = closed(
  {
    seed: Type.Integer({ format: 'int64' }),
    version: Type.Optional(Type.String({ description: 'The version of dosim that made it.' })),
    sampled: closed(
      {
        index: Type.Integer({ description: 'Its place in strategy.' }),
        ...policyFields,
        ...judgedFields,
        worstCase: Type.Optional(Outcome),
        ...followedFields,
      },
      {
        title: 'SampledPolicy',
        description:
          'One draw from the strategy, judged alone. Follow it if you run many campaigns.',
      },
    ),
    strategy: Type.Array(
      closed(
        { probability: Type.Number(), ...policyFields, ...judgedFields },
        { title: 'StrategyPolicy', description: 'A policy of the mixed strategy.' },
      ),
    ),
    bestPure: closed(
      { ...policyFields, ...judgedFields, ...followedFields },
      {
        title: 'PurePolicy',
        description:
          'The single policy found with the best worst case. Follow it if you run one campaign. It is chosen before the final measurement, so another policy may be shown a standard error or two above it.',
      },
    ),
    worstCase: Outcome,
    outlook: judgedFields.outlook,
    adversary: Type.Array(
      closed(
        { probability: Type.Number(), parameters: Parameters },
        { title: 'AdversaryPoint', description: 'Parameters that the strategy guards against.' },
      ),
    ),
    baselines: Type.Array(
      closed(
        {
          name: BaselineName,
          invite: Type.Optional(people('Whom it invites next, unless it draws lots.')),
          ...judgedFields,
          advantage: Type.Optional({
            ...Outlook,
            description:
              "bestPure's spread less this baseline's, with the error of that difference.",
          }),
        },
        { title: 'Baseline', description: 'A simpler way to choose, for comparison.' },
      ),
    ),
    convergence: closed(
      { stopReason: StopReason, iterations: Type.Array(Iteration) },
      { title: 'Convergence', description: 'How the search went, and why it stopped.' },
    ),
    search: Search,
    groups: Groups,
    quotas: QuotaChances,
    fairness: Type.Optional({ ...FairnessEffect, description: 'Of bestPure, with fairness.' }),
    basis: Type.Optional(
      Type.String({
        description: 'Opaque. It tells a report whether the problem has changed since.',
      }),
    ),
    warnings: Warnings,
  },
  { title: 'Plan', description: 'A mixed strategy. Every outcome is measured on fresh samples.' },
);
export type Plan = Static<typeof Plan>;
