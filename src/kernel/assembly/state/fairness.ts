// What fair choosing needs, whatever the policy. Without fairness there are no groups.

export let fairGroups: i32 = 0;
/** By group: its weight. */
export let groupWeight: usize = 0;
export let totalWeight: f64 = 0;
/** The people, rounded up to whole vectors of four. */
export let paddedPeople: i32 = 0;

/** By group and component, a cell: a count of worlds, as a spread. */
export let cellSpread: usize = 0;
/** By cell: its share so far plus the floor; its part in the mean; and the merit's slope in its share. */
export let cellLevel: usize = 0;
export let cellPart: usize = 0;
export let cellSlope: usize = 0;
/** By group, as f32: the steepest of its cells' slopes. */
export let groupSlope: usize = 0;

/** By group and person, as f32, bounds on their gain in its share: for the rest of a history, and of a round. */
export let knownShares: usize = 0;
export let roundShares: usize = 0;
/** By person, as f32: a bound on their merit. */
export let meritBound: usize = 0;
