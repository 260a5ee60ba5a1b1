// What fair choosing needs, whatever the policy. Without fairness there are no groups.

export let fairGroups: i32 = 0;
/** By group: its part of the total weight, and the share of it that a weight of 1 is. */
export let groupPart: usize = 0;
export let groupScale: usize = 0;
export let totalWeight: f64 = 0;
/** The people, rounded up to whole heats (see tournament.ts). */
export let paddedPeople: i32 = 0;

/** A cell is a component's group. By cell: the share that was counted last. */
export let cellShare: usize = 0;
/** By cell: 1 over its level, which is its share so far plus the floor; and its part in the mean of the levels. */
export let cellScale: usize = 0;
export let cellPart: usize = 0;
/** By component, as f32: each cell's part and scale, and then its stake times its worth. */
export let boundFactors: usize = 0;
/** By component: the fair spread so far plus its floor, now and at the round's start; and its part in a merit. */
export let componentWorth: usize = 0;
export let componentWorthAtStart: usize = 0;
export let componentStake: usize = 0;
/** By person, as f32: a bound on their merit. */
export let meritBound: usize = 0;
/** By heat, as f32: the highest of those. */
export let heatBest: usize = 0;
/** By person: the last search in which their shares were counted. */
export let countedIn: usize = 0;
