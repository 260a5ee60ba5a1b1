// Values that the kernel and its host must agree on. Both compilers read this file.

/** A chance is a probability counted in 2^30ths. */
export const CERTAIN = 1 << 30;

/**
 * These stand in place of a deck's address. The prior is a plain chance that needs no deck, or its
 * masks are drawn whenever they are wanted.
 */
export const NO_DECK = -1;
export const UNSTORED = -2;

/** How seats are filled: by dynamic greedy, by out-degree, as they stand in `invitees`, by lot, or by naming friends. */
export const GREEDY = 0;
export const BY_DEGREE = 1;
export const AS_WRITTEN = 2;
export const BY_LOT = 3;
export const BY_FRIEND = 4;
/** The next round is as it stands in `invitees`, and later ones take the first of `policyOrder` who are open. */
export const IN_ORDER = 5;

/** The objectives that greedy can be given. */
export const SPREAD = 0;
export const FAIR_SPREAD = 1;

export const STRIPES = 16;
export const TRIAL_BYTES = 16;
/** How many Latin squares of ranks there are. Each has 128 slots. */
export const LATIN_SQUARES = 8;

/** What the quotas say of a class for a seat. The wanted count towards a campaign's minimum that is not yet met. */
export const REFUSED = 0;
export const ALLOWED = 1;
export const WANTED = 2;

/** A heat of the tournament is this many vectors of four people: one for each bit of a word. */
export const HEAT_VECTORS = 8;

/** The room for remembered choices, and the most seats in a round for which they are worth remembering. */
export const MEMO_NODES = 1 << 12;
export const MEMO_SEATS = 12;
