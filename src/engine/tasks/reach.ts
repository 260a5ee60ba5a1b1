// A brief simulation that shows whether cascades stay local or cross the whole network.
import { valueAt } from '../model/axes.js';
import { ParameterGrid } from '../model/grid.js';
import type { FlatModel } from '../model/model.js';
import { SIMPLE_SUBJECTS } from '../policy/subject.js';
import { chooserFor, simulatorFor } from './loaded.js';

/** The share of everyone whom the best connected reach, in the middle of the intervals. */
export function shareReached(model: FlatModel): number {
  const point = new ParameterGrid(model).centre();
  const attendance = valueAt(point, 'attendance');
  const schedules = chooserFor(model).play(SIMPLE_SUBJECTS.degree, {
    stream: 0,
    batch: 0,
    attendance,
  });
  const simulator = simulatorFor(model);
  simulator.moveTo(point);
  const { spreads } = simulator.score(0, 0, [schedules]);
  const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);
  return sum(spreads) / spreads.length / (sum(model.weight) || 1);
}
