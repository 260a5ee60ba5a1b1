// The lists of a finished reach index.

/** An entry is a block and a mask. A dense list has one for every block, in order. */
export let entryBlock: usize = 0;
export let entryMask: usize = 0;
export let hasDenseLists: bool = false;
