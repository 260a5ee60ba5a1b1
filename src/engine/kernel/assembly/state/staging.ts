// Room that is needed only while an index is built.

/** Entries as they are found, block by block, and where each block's end. */
export let foundList: usize = 0;
export let foundMask: usize = 0;
export let foundEnd: usize = 0;
export let listCursor: usize = 0;
/** By person, as f32, when skipping: the highest rate among their links. By link: its share of that. */
export let personRate: usize = 0;
export let linkShare: usize = 0;
