// One other way to run a programme, as a comparison with the present one.
import type { Scenario } from '../../schemas/comparison.js';
import type { Interval, Problem } from '../../schemas/problem.js';
import type { Work } from '../../schemas/work.js';
import { restate, setSeats, statedOf, withStated } from './stated.js';
import { amend, problemOf } from './work.js';

/** The settings that "what if" can change. */
export interface Variant {
  rounds: number;
  invitesPerRound: number;
  /** The steps from the first round to the end. A cascade that runs until it stops has none. */
  end?: number;
  attendance: Interval;
  keepsQuotas: boolean;
  keepsFairness: boolean;
}

/** The steps that some rounds take, unless each runs until nothing changes. */
export function stepsFor(rounds: number, { model }: Problem): number | undefined {
  const { cascade, stepsPerRound = cascade === 'once' ? undefined : 1 } = model;
  return stepsPerRound === undefined ? undefined : rounds * stepsPerRound;
}

export function variantOf(problem: Problem): Variant {
  const { rounds, invitesPerRound, model } = problem;
  return {
    rounds,
    invitesPerRound,
    end: model.totalSteps ?? stepsFor(rounds, problem),
    attendance: model.attendance ?? { min: 1, max: 1 },
    keepsQuotas: true,
    keepsFairness: true,
  };
}

/** The settings in which a variant differs from the problem. */
export function changesIn(variant: Variant, problem: Problem): (keyof Variant)[] {
  const now = variantOf(problem);
  return (Object.keys(now) as (keyof Variant)[]).filter(
    (key) => JSON.stringify(now[key]) !== JSON.stringify(variant[key]),
  );
}

export interface Contrast {
  now: Omit<Scenario, 'name'>;
  other: Omit<Scenario, 'name'>;
  /** The variant's rounds do not fit before the present end, so both ways are counted at this later one. */
  laterEnd?: number;
}

export function contrastOf(work: Work, variant: Variant): Contrast {
  const problem = problemOf(work);
  const { model } = problem;
  const changes = changesIn(variant, problem);
  const { rounds, attendance, end } = variant;
  const totalSteps = end === undefined ? undefined : Math.max(end, stepsFor(rounds, problem) ?? 0);
  const laterEnd = changes.includes('end') || totalSteps === end ? undefined : totalSteps;
  // Quotas that are shares follow the variant's seats.
  const stated = { ...statedOf(work), seatShare: undefined };
  const sized = setSeats(withStated(amend(work, { rounds }), stated), variant.invitesPerRound);
  const ruled = variant.keepsQuotas ? sized : restate(sized, { quotas: [], balances: [] });
  return {
    now: laterEnd === undefined ? {} : { model: { ...model, totalSteps } },
    other: {
      rounds,
      invitesPerRound: variant.invitesPerRound,
      quotas: problemOf(ruled).quotas,
      model: {
        ...model,
        ...((changes.includes('rounds') || changes.includes('end')) && { totalSteps }),
        ...(changes.includes('attendance') && { attendance }),
      },
      ...(!variant.keepsFairness && { fairness: { aversion: 0 } }),
    },
    laterEnd,
  };
}
