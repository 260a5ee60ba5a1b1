// How likely each kind of trial is in a policy's worlds, and which kinds get a stored deck.
import { centresAt, valueAt, type Point } from '../model/axes.js';
import { EXISTS, NONE, UNOBSERVED } from '../model/codes.js';
import { NO_DECK, UNSTORED } from '../kernel/constants.js';
import { attemptsPerArc, type FlatModel } from '../model/model.js';
import { isWide, prior, type Uniform } from '../model/prior.js';

/** The decks that are stored have at most this many masks in all. */
export const MASK_BUDGET = 1 << 18;
/** A deck of chances fainter than this would have too few successes, so it is made denser and thinned. */
export const FAINT = 1 / 16;

interface Prior {
  /** The range of the probability in each stripe. */
  ranges: Uniform[];
  chance: number;
  /** The number of steps in its deck, or 0 if it needs no deck. */
  steps: number;
  /**
   * Decks are stored from the lowest priority up, while there is room. One at Infinity is never
   * stored.
   */
  priority: number;
  deck: number;
}

/** The priors of one family, such as a type's slices, are all thinned alike, so that their draws agree. */
function familyOf(members: Uniform[][], steps: number): Omit<Prior, 'priority'>[] {
  // For a single attempt, only the mean probability matters.
  const ranges = members.map((stripes) =>
    stripes.map(({ low, span }) => (steps > 1 ? { low, span } : { low: low + span / 2, span: 0 })),
  );
  const isPlain = ranges.every((stripes) =>
    stripes.every(({ low, span }) => span === 0 && low === stripes[0].low),
  );
  if (isPlain)
    return ranges.map(([{ low }]) => ({ ranges: [], chance: low, steps: 0, deck: NO_DECK }));
  const highest = Math.max(
    ...ranges.map((stripes) => Math.max(...stripes.map(({ low, span }) => low + span))),
  );
  const chance = Math.min(1, highest / FAINT);
  return ranges.map((stripes) => ({
    ranges: stripes.map(({ low, span }) => ({ low: low / chance, span: span / chance })),
    chance,
    steps,
    deck: UNSTORED,
  }));
}

/**
 * Lists the priors of every edge type and quantile, and last that of attendance. `points` has a
 * point for each stripe.
 */
export function priorsOf(model: FlatModel, points: Point[]): Prior[] {
  const { types, quantiles } = model;
  const observations = [UNOBSERVED, ...Array.from({ length: quantiles }, (_, i) => EXISTS + 1 + i)];
  const ties = types.flatMap(({ width, used }, type) => {
    const members = observations.map((observation) =>
      points.map((point) => prior(centresAt(point)[type], width, observation, quantiles)),
    );
    const isObserved = isWide(model, type) && model.rounds > 1;
    return familyOf(members, attemptsPerArc(model)).map((member, slice) => {
      const isUsed = slice === 0 ? used : isObserved;
      return { ...member, priority: isUsed ? Math.min(1, slice) : Infinity };
    });
  });
  const [attendance] = familyOf(
    [points.map((point) => ({ low: valueAt(point, 'attendance'), span: 0 }))],
    1,
  );
  return [...ties, { ...attendance, priority: model.ownAttendance.includes(NONE) ? -1 : Infinity }];
}

/** Gives decks their places for as long as there is room, and returns the masks that they take. */
export function placeDecks(priors: Prior[], slotBits: number): number {
  let used = 0;
  const wanted = priors.filter(({ steps, priority }) => steps > 0 && priority < Infinity);
  for (const one of wanted.sort((a, b) => a.priority - b.priority)) {
    if (used + (one.steps << slotBits) > MASK_BUDGET) continue;
    one.deck = used;
    used += one.steps << slotBits;
  }
  return used;
}
