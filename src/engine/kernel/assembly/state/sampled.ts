// The fixed worlds in which a policy with reinforcement tries people out, and the cascade in them of
// those whom it has picked. Time is cut into layers: one for each step, and at least one for each round.

export let sampledBlocks: i32 = 0;
export let layerCount: i32 = 0;
/** For each layer, its round, its set of attempts or NONE, and what its spread adds to the discounted total. */
export let layerRound: usize = 0;
export let layerAttempts: usize = 0;
export let layerValue: usize = 0;

/** For each arc, its row in `stripeRanges`, or NONE if it has a chance of its own in `ownChance`. */
export let arcRow: usize = 0;
export let ownChance: usize = 0;
/** For each row and stripe, in pairs of chances, the low end and the span of the probability. */
export let stripeRanges: usize = 0;
/** For each stripe, the chances that someone attends and that they are slow. */
export let stripeAttendance: usize = 0;
export let stripeSlowness: usize = 0;
export let sampledKey: u32 = 0;

/** For each block, set of attempts and arc, the worlds in which the attempt succeeds. */
export let attemptSets: i32 = 0;
export let sampledAttempts: usize = 0;
/** For each block and person, the worlds in which they are not slow. */
export let quick: usize = 0;

/** The picks' cascade, for each block and layer: by arc, the worlds in which it has succeeded. */
export let keptSucceeded: usize = 0;
/** By person, the worlds in which they are reached, and those in which one more arc would be enough. */
export let keptReached: usize = 0;
export let keptRipe: usize = 0;

/** For each block, remaining round and world, how many seats the queue has taken, as i16. */
export let seatsTaken: usize = 0;
/** For each remaining round and block, the worlds in which it is the first round with a free seat. */
export let firstFree: usize = 0;

/** Those who start the next ripple: each one's number and round, and for each block their worlds. */
export let seedPerson: usize = 0;
export let seedRound: usize = 0;
export let seedWorlds: usize = 0;

/** Within a ripple: by arc, where it has succeeded; by person, where one and two new arcs have. */
export let rippleSucceeded: usize = 0;
export let toldOnce: usize = 0;
export let toldTwice: usize = 0;

/** Each person's weight and group, and for each group and stripe what the last ripple added, as f32. */
export let rippleWeight: usize = 0;
export let rippleGroup: usize = 0;
export let rippleGroups: i32 = 0;
export let rippleGains: usize = 0;

/** How much each stripe counts in `countTheShort`, and what it finds for each person, all as f32. */
export let stripeShare: usize = 0;
export let oneShort: usize = 0;
export let twoShort: usize = 0;
