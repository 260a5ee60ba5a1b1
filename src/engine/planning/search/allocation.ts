// How many samples each point gets. A subject and its reference share their worlds, so it is the noise
// of their ratio that counts. It is far less on some networks than on others, and where ties are
// strong or attendance is high.
import type { Mixture } from '../../game/game.js';
import { valueAt, type Point } from '../../model/axes.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import { batchesFor, type Stage } from '../computation/effort.js';
import type { Sample } from '../sampling/sample.js';

/** A strategy may happen to be a corner's reference. So no corner counts as quieter than this share of its like. */
const QUIETEST = 0.5;

export class Allocation {
  /** A ratio's standard error in one batch, at some corners. */
  noise: { corner: Point; error: number }[] = [];
  private readonly noiseByPoint = new Map<Point, number>();

  constructor(private readonly computation: Computation) {}

  /**
   * Gauges the noise from a strategy that has been scored at some corners. Until then, every point
   * gets the most batches.
   */
  gauge(sample: Sample, strategy: Mixture<Subject>, corners: Point[], batches: number): void {
    const errors = corners.map(
      (corner) => sample.compare(strategy, corner, batches).standardError * Math.sqrt(batches),
    );
    this.noise = corners.map((corner, place) => {
      const attendance = valueAt(corner, 'attendance');
      const alike = errors.filter((_, i) => valueAt(corners[i], 'attendance') === attendance);
      const usual = Math.hypot(...alike) / Math.sqrt(alike.length);
      return { corner, error: Math.max(errors[place], QUIETEST * usual, 1e-9) };
    });
  }

  /**
   * The batches that the noisiest points get. Until the noise is gauged, this is a guess between the
   * bounds.
   */
  mostBatches(stage: Stage): number {
    const allowance = this.computation.effort.stages[stage];
    if (this.noise.length === 0) return (allowance.least + allowance.most) / 2;
    return batchesFor(allowance, Math.max(...this.noise.map(({ error }) => error)));
  }

  batches(stage: Stage, point: Point): number {
    return batchesFor(this.computation.effort.stages[stage], this.noiseAt(point));
  }

  /** A geometric mean of the corners' noise, in which the nearer count for more. */
  private noiseAt(point: Point): number {
    if (this.noise.length === 0) return Infinity;
    const known = this.noiseByPoint.get(point);
    if (known !== undefined) return known;
    let [logs, total] = [0, 0];
    for (const { corner, error } of this.noise) {
      const weight = this.computation.grid.axes.reduce((product, values, axis) => {
        const width = values[values.length - 1] - values[0] || 1;
        return product * (1.001 - Math.abs(point[axis] - corner[axis]) / width);
      }, 1);
      logs += weight * Math.log(error);
      total += weight;
    }
    this.noiseByPoint.set(point, Math.exp(logs / total));
    return Math.exp(logs / total);
  }
}
