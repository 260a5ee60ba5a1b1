// Means and standard errors from the spreads of histories.
import type { Estimate, Outcome } from '../../../../schemas/outcome.js';
import { HISTORIES_PER_BATCH } from '../../model/codes.js';

/** With fewer batches than this, their own variance is too uncertain to use. */
export const ENOUGH_BATCHES = 16;

export function mean(values: ArrayLike<number>, from = 0, to = values.length): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += values[i];
  return sum / (to - from);
}

/** Estimates a mean from independent values. */
export function estimateOf(values: ArrayLike<number>): Estimate {
  const average = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - average) ** 2;
  return {
    mean: average,
    standardError: Math.sqrt(squares / (values.length * (values.length - 1))),
  };
}

function batchMeans(histories: Float64Array): Float64Array {
  const means = new Float64Array(histories.length / HISTORIES_PER_BATCH);
  for (let i = 0; i < means.length; i++) {
    means[i] = mean(histories, i * HISTORIES_PER_BATCH, (i + 1) * HISTORIES_PER_BATCH);
  }
  return means;
}

/**
 * Estimates a mean from histories. Batches are independent, but the histories in one are stratified.
 * With few batches the histories are treated as independent all the same, which overstates the
 * error.
 */
export function estimate(histories: Float64Array): Estimate {
  return estimateOf(
    histories.length < ENOUGH_BATCHES * HISTORIES_PER_BATCH ? histories : batchMeans(histories),
  );
}

/** Fewer batches than this say next to nothing of their own variance. */
export const FEWEST_BATCHES = 4;

/**
 * Estimates a mean from the means of batches. Their variance is itself an estimate, so the error is
 * widened as by Student's t, until 1.96 errors hold the truth 19 times in 20. The series is
 * Fisher's, good to 3% from 3 degrees of freedom.
 */
export function estimateOfBatches(means: ArrayLike<number>): Estimate {
  const { mean: average, standardError } = estimateOf(means);
  const freedom = means.length - 1;
  const widening = 1 + 1.21 / freedom + 1.44 / freedom ** 2 + 1.3 / freedom ** 3;
  return {
    mean: average,
    standardError: freedom > 0 ? standardError * widening : Math.abs(average),
  };
}

/**
 * Estimates a mean from histories, for a figure whose error decides nothing and should be neither
 * over- nor understated.
 */
export function closeEstimate(histories: Float64Array): Estimate {
  if (histories.length < FEWEST_BATCHES * HISTORIES_PER_BATCH) return estimateOf(histories);
  return estimateOfBatches(batchMeans(histories));
}

export function ratioOf(spread: number, reference: number): number {
  return reference > 0 ? spread / reference : 1;
}

export type MeasuredRatio = Omit<Outcome, 'parameters'>;

/** Compares spreads from the same histories. The ratio's error is by the delta method. */
export function measureRatio(spreads: Float64Array, references: Float64Array): MeasuredRatio {
  const [spread, referenceSpread] = [estimate(spreads), estimate(references)];
  const ratio = ratioOf(spread.mean, referenceSpread.mean);
  const residuals = spreads.map((value, i) => value - ratio * references[i]);
  const standardError =
    referenceSpread.mean > 0 ? estimate(residuals).standardError / referenceSpread.mean : 0;
  return { ratio, standardError, spread, referenceSpread };
}

/** Says by how many standard errors one ratio exceeds another. */
export function lead(one: MeasuredRatio, other: MeasuredRatio): number {
  return (one.ratio - other.ratio) / (Math.hypot(one.standardError, other.standardError) + 1e-12);
}
