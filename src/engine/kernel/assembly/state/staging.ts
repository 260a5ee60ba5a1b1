// Room that is needed only while an index is built.

/**
 * The entries in the order in which they are found, block by block, and where each block's entries
 * end.
 */
export let foundList: usize = 0;
export let foundMask: usize = 0;
export let foundEnd: usize = 0;
export let listCursor: usize = 0;
