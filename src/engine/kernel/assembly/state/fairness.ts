// What fair choosing needs, whatever the policy. Without fairness there are no groups.

export let fairGroups: i32 = 0;
/** For each group, its part of the total weight, and the share of it that a weight of 1 is. */
export let groupPart: usize = 0;
export let groupScale: usize = 0;
export let totalWeight: f64 = 0;
/** The people, rounded up to whole heats (see tournament.ts). */
export let paddedPeople: i32 = 0;

/** A cell is one group at one component. This holds the share that was last counted for each cell. */
export let cellShare: usize = 0;
/**
 * A cell's level is its share so far plus the floor. These hold 1 over each level, and each cell's
 * part in the mean of the levels.
 */
export let cellScale: usize = 0;
export let cellPart: usize = 0;
/**
 * For each component, as f32, the part and the scale of each of its cells, followed by its stake
 * times its worth.
 */
export let boundFactors: usize = 0;
/**
 * For each component, the fair spread plus its floor, both now and at the round's start, and the
 * component's part in a merit.
 */
export let componentWorth: usize = 0;
export let componentWorthAtStart: usize = 0;
export let componentStake: usize = 0;
/** For each person, a bound on their merit, as f32. */
export let meritBound: usize = 0;
/** The highest `meritBound` in each heat, as f32. */
export let heatBest: usize = 0;
/** For each person, the last search in which their shares were counted. */
export let countedIn: usize = 0;
