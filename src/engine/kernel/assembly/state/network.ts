// What every instance of the kernel is given. The files in this folder only declare: the host lays
// each of them out whole (host/kernel.ts), and both compilers read them.

export let people: i32 = 0;
export let arcs: i32 = 0;
export let rounds: i32 = 0;
export let pastRounds: i32 = 0;
export let seats: i32 = 0;
/** A negative number means that the cascade runs until nothing changes. */
export let stepsPerRound: i32 = 0;
/** The steps that follow the last round's own. */
export let extraSteps: i32 = 0;
export let once: bool = false;
/** For each round, where its attendees start in `pastAttendees`. */
export let pastStart: usize = 0;
export let pastAttendees: usize = 0;

/** For each arc, the chance that it exists, given the problem's history. */
export let arcExistence: usize = 0;

/** A link is an arc in the direction of travel: forward for scoring, and backward for choosing. */
export let linkStart: usize = 0;
export let linkEnd: usize = 0;

/** For each person, the worlds in which they are reached. */
export let reached: usize = 0;
/** Everyone whose mask is not empty. */
export let members: usize = 0;
/** Each person's mask as it was before the current step, or when they last passed it on. */
export let before: usize = 0;
/** A ring of people whose masks have grown, and by person whether they are in it. */
export let queue: usize = 0;
export let queued: usize = 0;
