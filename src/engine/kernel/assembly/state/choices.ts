// What a policy makes of its index, and the coverage that is counted against it.

/** For each round and rank, people in order of merit when nobody else is invited, and that merit. */
export let ranking: usize = 0;
export let rankedMerit: usize = 0;
/**
 * With fairness, these hold each person's gain in each cell's share, as f32. The first has it for
 * each round when nobody else is invited. The others bound it for the rest of a history, and for the
 * rest of a round.
 */
export let aloneShares: usize = 0;
export let knownShares: usize = 0;
export let roundShares: usize = 0;
/** For each seat, the next round's invitees, or NONE. They are the same in every history. */
export let nextInvitees: usize = 0;
/** A copy of `invitesLeftAtStart` that has 0 for everyone who is not on the policy's shortlist. */
export let shortlistInvites: usize = 0;

/** With fairness a coverage has a second half: the worlds that a discount ended before they were reached. */
export let coverageMasks: i32 = 0;
/**
 * The worlds of each block that are covered by the rounds held, by all attendees so far, and by this
 * round's picks as well.
 */
export let coveredAtStart: usize = 0;
export let covered: usize = 0;
export let coveredWithPicks: usize = 0;
/** The blocks that are not covered in full. */
export let openBlocks: usize = 0;
