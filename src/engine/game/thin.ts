import type { Mixture } from './game.js';

/**
 * A mixture of at most `most` items that stands in for a larger one. Likely items keep their
 * probability, and evenly spaced picks share that of the rest, which dropping them would lose.
 */
export function thin<Item>(mixture: Mixture<Item>, most: number): Mixture<Item> {
  if (mixture.length <= most) return mixture;
  const ranked = mixture.toSorted((a, b) => b.probability - a.probability);
  const shareFrom = (first: number): number =>
    ranked.slice(first).reduce((sum, { probability }) => sum + probability, 0) / (most - first);
  let kept = 0;
  while (kept < most - 1 && ranked[kept].probability >= shareFrom(kept)) kept++;

  const share = shareFrom(kept);
  const thinned = ranked.slice(0, kept);
  let untilPick = share / 2;
  for (const { item, probability } of mixture.filter((entry) => !thinned.includes(entry))) {
    if ((untilPick -= probability) >= 0) continue;
    thinned.push({ item, probability: share });
    untilPick += share;
  }
  return thinned;
}
