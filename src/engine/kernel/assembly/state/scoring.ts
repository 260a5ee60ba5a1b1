// What the forward simulator needs besides the network.

/** By arc, as chances: the range on which its probability is uniform. */
export let arcLow: usize = 0;
export let arcSpan: usize = 0;
/** By step and arc: the worlds in which the attempt succeeds. */
export let attempts: usize = 0;
/** By step and person: the last block for which their attempts were drawn. */
export let drawnIn: usize = 0;

export let personWeight: usize = 0;
/** By person: where their groups start in `groupOf`. */
export let groupStart: usize = 0;
export let groupOf: usize = 0;
/** By person, if there is fairness: their group in it, or NONE. */
export let hasFairGroups: bool = false;
export let personFairGroup: usize = 0;
/** By round: what the spread at its end contributes to the discounted total. */
export let roundValue: usize = 0;

/** By history of a block, remaining round and seat: who attended, or a negative number. */
export let blockSchedules: usize = 0;
/** By history of a block. */
export let spreads: usize = 0;
/** By group: a running count of the worlds in which its people were reached. */
export let groupTotals: usize = 0;
/** By group of the fairness and history of a block: a running sum of its part of the spread. */
export let fairTotals: usize = 0;
