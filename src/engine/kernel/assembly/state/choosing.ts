// What choosing needs besides the network, whatever the policy.

export let outStart: usize = 0;
export let arcTarget: usize = 0;
/** By arc: its link. */
export let arcLink: usize = 0;
/** By arc: its type or NONE; its own chance; what is known of it. */
export let arcType: usize = 0;
export let arcProbability: usize = 0;
export let arcObservation: usize = 0;
export let quantiles: i32 = 0;
/** By edge type: whether a quantile says anything of an arc. */
export let isWide: usize = 0;
/** By person: their own attendance, or NONE. */
export let ownAttendance: usize = 0;
export let discount: f64 = 0;

/** By slot and world: the world's rank among the 128, in Latin squares. */
export let ranks: usize = 0;
/** By level and slot: the worlds whose rank is under that level. */
export let levels: usize = 0;

/** By person: how many more invitations they may get, now and after the rounds that were held. */
export let invitesLeft: usize = 0;
export let invitesLeftAtStart: usize = 0;
/** People whom every quota treats alike are a class. Without quotas there are none. */
export let classes: i32 = 0;
export let personClass: usize = 0;
/** By class, how many can still be invited, and then how many have attended: now, and at the start. */
export let tally: usize = 0;
export let tallyAtStart: usize = 0;
/** By class: what the keeper of the quotas last said of it (see offers.ts). */
export let classVerdict: usize = 0;
/** By person: the last turn at choosing a round in which they were offered. */
export let offeredIn: usize = 0;
/** By rank, for the degree baseline. */
export let byDegree: usize = 0;
/** By remaining round and seat: whom the history being played invites, or NONE. */
export let invitees: usize = 0;
/** By history of a batch, remaining round and seat: the draw for attendance, and who attended. */
export let attendanceDraws: usize = 0;
export let batchSchedules: usize = 0;

/** By person: their merit when last seen before a round's first pick. */
export let knownBound: usize = 0;
/** By rank: how many picks had been made when the merit in the heap was computed, or NONE. */
export let seenAt: usize = 0;
export let heap: usize = 0;
/** Nodes that are out of the heap for a moment. */
export let setAside: usize = 0;
