// What the forward simulator needs where some people are slow, and must hear from two friends.

/** The chance that a person is slow. While it is 0, the arrays below need not exist. */
export let slowChance: i32 = 0;
/** For each person, the worlds in which they are slow, and the last block for which that was drawn. */
export let slowWorlds: usize = 0;
export let slowDrawnIn: usize = 0;
/** For each person, the worlds in which some arc into them has succeeded. */
export let told: usize = 0;
/** For each arc, the worlds in which it has succeeded. */
export let succeeded: usize = 0;
