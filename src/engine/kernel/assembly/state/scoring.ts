// What the forward simulator needs besides the network.

/** The low end and the span of the range on which each arc's probability is uniform, as chances. */
export let arcLow: usize = 0;
export let arcSpan: usize = 0;
/** For each step and arc, the worlds in which the attempt succeeds. */
export let attempts: usize = 0;
/** For each step and person, the last block for which their attempts were drawn. */
export let drawnIn: usize = 0;

export let personWeight: usize = 0;
/** For each person, where their groups start in `groupOf`. */
export let groupStart: usize = 0;
export let groupOf: usize = 0;
/** Whether there is fairness and, if so, each person's fair group or NONE. */
export let hasFairGroups: bool = false;
export let personFairGroup: usize = 0;
/** For each round, what the spread at its end contributes to the discounted total. */
export let roundValue: usize = 0;

/**
 * How many histories share each lane of 16 worlds: 1, or 4 in a rough score. The arrays below have a part
 * for each fold.
 */
export let folds: i32 = 0;
/** For each history of a block, remaining round and seat, who attended, or a negative number. */
export let blockSchedules: usize = 0;
/** The spread of each history of the block. */
export let spreads: usize = 0;
/** For each group, a running count of the worlds in which its people were reached. */
export let groupTotals: usize = 0;
/** A running sum of each fair group's part of the spread, for each history of the block. */
export let fairTotals: usize = 0;
export let fairTotalsPerFold: i32 = 0;
