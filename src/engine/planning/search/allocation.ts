// How many samples each point gets. A subject and its reference share their worlds, so it is the noise
// of their ratio that counts. It is far less on some networks than on others, and at high attendance.
import type { Mixture } from '../../game/game.js';
import { valueAt, type Point } from '../../model/axes.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import { batchesFor, type Stage } from '../computation/effort.js';
import type { Sample } from '../sampling/sample.js';

export class Allocation {
  /** A ratio's standard error in one batch, at the lowest and the highest attendance. */
  noise = { low: Infinity, high: Infinity };

  constructor(private readonly computation: Computation) {}

  /**
   * Gauges the noise from a strategy that has been scored at some corners. Until then, every point
   * gets the most batches.
   */
  gauge(sample: Sample, strategy: Mixture<Subject>, corners: Point[], batches: number): void {
    const noiseAt = (attendance: number): number => {
      const there = corners.filter((corner) => valueAt(corner, 'attendance') === attendance);
      const errors = (there.length > 0 ? there : corners).map(
        (corner) => sample.compare(strategy, corner, batches).standardError,
      );
      return Math.hypot(...errors) * Math.sqrt(batches / errors.length);
    };
    const { min, max } = this.computation.model.attendance;
    this.noise = { low: noiseAt(min), high: noiseAt(max) };
  }

  /**
   * The batches that the noisiest points get. Until the noise is gauged, this is a guess between the
   * bounds.
   */
  mostBatches(stage: Stage): number {
    const allowance = this.computation.effort.stages[stage];
    const noise = Math.max(this.noise.low, this.noise.high);
    const { least, most } = allowance;
    return noise === Infinity ? (least + most) / 2 : batchesFor(allowance, noise);
  }

  batches(stage: Stage, point: Point): number {
    const { model, effort } = this.computation;
    const { min, max } = model.attendance;
    const place = max > min ? (valueAt(point, 'attendance') - min) / (max - min) : 0;
    return batchesFor(
      effort.stages[stage],
      this.noise.low ** (1 - place) * this.noise.high ** place,
    );
  }
}
