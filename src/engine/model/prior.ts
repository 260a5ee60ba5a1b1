import { EXISTS } from './codes.js';
import { stepsInAll, type FlatModel } from './model.js';

/** A probability that is uniform on [low, low + span]. */
export interface Uniform {
  low: number;
  span: number;
}

/**
 * Where an arc's probability lies: the type's width around its centre, cut to [0, 1], then narrowed
 * to the quantile that was observed, if any.
 */
export function prior(
  centre: number,
  width: number,
  observation: number,
  quantiles: number,
): Uniform {
  const low = Math.max(0, centre - width / 2);
  const span = Math.min(1, centre + width / 2) - low;
  if (observation <= EXISTS) return { low, span };
  return { low: low + (span * (observation - EXISTS - 1)) / quantiles, span: span / quantiles };
}

/** Whether a quantile says anything of an arc of this type. */
export function isWide({ types, quantiles }: FlatModel, type: number): boolean {
  return types[type].used && types[type].width > 0 && quantiles > 1;
}

export function hasDoubtfulArcs({ arcExistence }: FlatModel): boolean {
  return arcExistence.some((existence) => existence > 0 && existence < 1);
}

/** Whether an attendee could ever say something of an arc that changes a choice. */
export function canObserve(model: FlatModel): boolean {
  return (
    stepsInAll(model) > 0 &&
    (model.types.some((_, type) => isWide(model, type)) || hasDoubtfulArcs(model))
  );
}
