import Type, { type Static } from 'typebox';
import { closed, label, people, PolicyString, Warnings } from './common.js';
import { Subject } from './evaluation.js';
import { Groups, Outcome, Outlook, QuotaChances, Search } from './outcome.js';
import { Plan, StopReason } from './plan.js';
import { History, problemFields } from './problem.js';

const { rounds, invitesPerRound, model, quotas, fairness } = problemFields;

export const Scenario = closed(
  {
    name: label('What the answer and its report call it.'),
    ...Type.Partial(Type.Object({ rounds, invitesPerRound, model })).properties,
    quotas,
    fairness,
    schedule: Subject.properties.schedule,
  },
  {
    title: 'Scenario',
    description:
      "Each field replaces the problem's, whole. It is planned or, with a schedule, judged as written, so that it does not react to no-shows. To drop the rules, give quotas: [] and fairness: { aversion: 0 }.",
  },
);
export type Scenario = Static<typeof Scenario>;

export const ComparisonRequest = closed(
  {
    ...problemFields,
    history: Type.Optional(History),
    scenarios: Type.Array(Scenario, {
      description: '2 to 12. The others are compared with the first.',
    }),
  },
  { title: 'ComparisonRequest', description: 'A problem, and some ways to run its campaign.' },
);
export type ComparisonRequest = Static<typeof ComparisonRequest>;

export const ScenarioResult = closed(
  {
    name: Scenario.properties.name,
    rounds,
    invitesPerRound,
    model: Type.Optional({ ...model, description: 'As the scenario gave it, if it did.' }),
    fairness: Type.Optional({ ...fairness, description: 'As it applied, if it did.' }),
    policy: Type.Optional(PolicyString),
    invite: people('Whom it invites next.'),
    worstCase: Outcome,
    search: Search,
    outlook: Outlook,
    difference: {
      ...Outlook,
      description:
        "Its spread less the first scenario's, in people even with fairness. The error is that of the difference, and does not cover the choice among policies with equal worst cases.",
    },
    groups: Groups,
    quotas: QuotaChances,
  },
  {
    title: 'ScenarioResult',
    description:
      "A scenario's best single policy, or its schedule, under its own model. The search starts from an earlier scenario's result, so the policy may differ from a separate plan's.",
  },
);
export type ScenarioResult = Static<typeof ScenarioResult>;

export const Comparison = closed(
  {
    seed: Type.Integer({ format: 'int64' }),
    scenarios: Type.Array(ScenarioResult),
    stopReason: StopReason,
    basis: Plan.properties.basis,
    warnings: Warnings,
  },
  { title: 'Comparison', description: 'Scenarios that met the same simulated worlds.' },
);
export type Comparison = Static<typeof Comparison>;
