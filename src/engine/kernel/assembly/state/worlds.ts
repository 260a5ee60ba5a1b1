// The worlds of a reach index, and the room in which it is built.

export let blocks: i32 = 0;
/** By block: an odd number that decides its draws. */
export let blockCode: usize = 0;
/** Each block has `rootsPerBlock` roots, or NONE, which own the worlds in one of `rootMasks` each. */
export let rootsPerBlock: i32 = 0;
export let roots: usize = 0;
export let rootMasks: usize = 0;
/** The spread that one world stands for. */
export let worldValue: f64 = 0;
/** By block, as f32, how much its root counts, if that differs. */
export let isWeighted: bool = false;
export let blockWeight: usize = 0;
/** With fairness, blocks come in runs of one group and weight. By block: its group, and its run's end. */
export let blockGroup: usize = 0;
export let runEnd: usize = 0;
/** With fairness: a list of all the blocks. */
export let everyBlock: usize = 0;
/** Whether faint arcs may be drawn by skipping, which nothing else can then repeat. */
export let maySkip: bool = false;

export let layers: i32 = 0;
/** By layer: its first list, which the other people's follow; or NONE if it is never read. */
export let layerLists: usize = 0;
export let lists: i32 = 0;
/** By list: where its entries start. */
export let listStart: usize = 0;
