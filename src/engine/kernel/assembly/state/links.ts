// How each link is drawn while an index is built.

/** For each link, a trial (see trials.ts). */
export let linkTrials: usize = 0;
/**
 * When skipping, the highest rate among each person's links, and each link's rate as a share of
 * that. Both are f32.
 */
export let personRate: usize = 0;
export let linkShare: usize = 0;
