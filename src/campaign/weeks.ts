// A programme that is counted in weeks. The paper's ranges would have nearly everyone hear in ten, whoever is invited.
import type { ImportResult } from '../../schemas/import.js';
import type { Interval, Model } from '../../schemas/problem.js';
import type { Work } from '../../schemas/work.js';
import { amend, pointerTo, withRange } from './work.js';

/** The chance in a week. With these, a list drawn by lot reaches about four fifths of what a planned one does. */
const WEEKLY = new Map([
  ['strong', { min: 0.02, max: 0.15 }],
  ['weak', { min: 0, max: 0.06 }],
]);
const WEEKLY_OTHERWISE = { min: 0, max: 0.15 };

export const WEEKLY_REASON = 'Our guess at the chance in one week. It was measured on nobody.';

function weeklyRange(type: string): Interval {
  return WEEKLY.get(type) ?? WEEKLY_OTHERWISE;
}

/** Whether any kind of tie has the weekly starter range. */
export function hasWeeklyStarters({ edgeTypes = {} }: Model): boolean {
  return Object.entries(edgeTypes).some(([type, { probability, width }]) => {
    const { min, max } = weeklyRange(type);
    return !width && probability.min === min && probability.max === max;
  });
}

type Starters = Pick<ImportResult, 'model' | 'assumptions'>;

/** An import's starter model, with the weekly ranges for its ties. Single ties then do not vary. */
export function weekly({ model, assumptions }: Starters): Starters {
  const types = Object.keys(model.edgeTypes ?? {});
  const edgeTypes = Object.fromEntries(
    types.map((type) => [type, { probability: weeklyRange(type) }]),
  );
  return {
    model: { ...model, edgeTypes },
    assumptions: [
      ...types.map((type) => ({ pointer: pointerTo(type), reason: WEEKLY_REASON })),
      ...assumptions.filter(({ pointer }) => pointer === pointerTo()),
    ],
  };
}

/** Sets the weeks in all, or between rounds, at a step a week. The ranges that staff typed stand. */
export function setWeeks(work: Work, weeks: Pick<Model, 'totalSteps' | 'stepsPerRound'>): Work {
  const { record, reading, typed, inWeeks } = work;
  const model = { ...record.start.model, ...weeks };
  if (!reading || inWeeks) return amend({ ...work, inWeeks: true }, { model });
  const beforeWeeks = { model: record.start.model, assumptions: reading.assumptions };
  const { assumptions, model: starter } = weekly({ ...beforeWeeks, model });
  return amend(
    { ...work, inWeeks: true, beforeWeeks, reading: { ...reading, assumptions } },
    { model: typed.reduce(withRange, starter) },
  );
}

/** Goes back to counting in rounds, with the starter ranges for those. */
export function dropWeeks({ inWeeks, beforeWeeks, ...work }: Work): Work {
  const { totalSteps, stepsPerRound, ...model } = work.record.start.model;
  if (!beforeWeeks || !work.reading) return amend(work, { model });
  const { assumptions, model: starter } = beforeWeeks;
  const restored = { ...model, edgeTypes: starter.edgeTypes, stepsPerRound: starter.stepsPerRound };
  return amend(
    { ...work, reading: { ...work.reading, assumptions } },
    { model: work.typed.reduce(withRange, restored) },
  );
}
