// Room that is needed only while an index is built.

/**
 * The entries in the order in which they are found, block by block, and where each block's entries
 * end.
 */
export let foundList: usize = 0;
export let foundMask: usize = 0;
export let foundEnd: usize = 0;
export let listCursor: usize = 0;
/**
 * When skipping, the highest rate among each person's links, and each link's rate as a share of
 * that. Both are f32.
 */
export let personRate: usize = 0;
export let linkShare: usize = 0;
/** For each link, a trial (see trials.ts). */
export let linkTrials: usize = 0;
