// The worlds of a reach index, and where its lists lie.

export let blocks: i32 = 0;
/** For each block, an odd number that decides its draws. */
export let blockCode: usize = 0;
/** Each block has `rootsPerBlock` roots, or NONE, which own the worlds in one of `rootMasks` each. */
export let rootsPerBlock: i32 = 0;
export let roots: usize = 0;
export let rootMasks: usize = 0;
/** The spread that one world stands for. */
export let worldValue: f64 = 0;
/** Whether roots differ in weight and, if so, each block's weight as f32. */
export let isWeighted: bool = false;
export let blockWeight: usize = 0;
/**
 * With fairness, blocks come in runs of one group and weight. These hold each block's group, and
 * where its run ends.
 */
export let blockGroup: usize = 0;
export let runEnd: usize = 0;
/** With fairness, a list that names every block. */
export let everyBlock: usize = 0;
/** Whether faint arcs may be drawn by skipping. Such draws cannot be repeated by the shortcut. */
export let maySkip: bool = false;

export let layers: i32 = 0;
/**
 * Each layer's first list, which the other people's lists follow. It is NONE for a layer that is
 * never read.
 */
export let layerLists: usize = 0;
export let lists: i32 = 0;
/** For each list, where its entries start. */
export let listStart: usize = 0;
