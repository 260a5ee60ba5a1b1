// What choosing needs besides the network, whatever the policy.

export let outStart: usize = 0;
export let arcTarget: usize = 0;
/** For each arc, its link. */
export let arcLink: usize = 0;
/** Each arc's type or NONE, its own chance if it has no type, and what is known of it. */
export let arcType: usize = 0;
export let arcProbability: usize = 0;
export let arcObservation: usize = 0;
export let quantiles: i32 = 0;
/** For each edge type, whether a quantile says anything of an arc. */
export let isWide: usize = 0;
/** For each person, their own attendance, or NONE. */
export let ownAttendance: usize = 0;
export let discount: f64 = 0;

/** For each slot and world, the world's rank among the 128, in Latin squares. */
export let ranks: usize = 0;
/** For each level and slot, the worlds whose rank is under that level. */
export let levels: usize = 0;

/** For each person, how many more invitations they may get, now and after the rounds that were held. */
export let invitesLeft: usize = 0;
export let invitesLeftAtStart: usize = 0;
/** People whom every quota treats alike are a class. Without quotas there are none. */
export let classes: i32 = 0;
export let personClass: usize = 0;
/**
 * For each class, how many can still be invited, followed by how many have attended. One copy is
 * current, and the other is as the rounds held left it.
 */
export let tally: usize = 0;
export let tallyAtStart: usize = 0;
/** For each class, what the keeper of the quotas last said of it (see offers.ts). */
export let classVerdict: usize = 0;
/** For each person, the last turn at choosing a round in which they were offered. */
export let offeredIn: usize = 0;
/** Everyone in order of out-degree, for the degree baseline. */
export let byDegree: usize = 0;
/** Everyone in the order of a policy with reinforcement. */
export let policyOrder: usize = 0;
/** Those who may still be drawn by lot in this round, and those who may still be asked to name a friend. */
export let lot: usize = 0;
export let namers: usize = 0;
/** For each remaining round and seat, whom the history being played invites, or NONE. */
export let invitees: usize = 0;
/** For each history of a batch, remaining round and seat, the draw for attendance and who attended. */
export let attendanceDraws: usize = 0;
export let batchSchedules: usize = 0;

/** For each person, their merit when last seen before a round's first pick. */
export let knownBound: usize = 0;
/** For each rank, how many picks had been made when the merit in the heap was computed, or NONE. */
export let seenAt: usize = 0;
export let heap: usize = 0;
/** Nodes that have been taken out of the heap during a look, and go back in after it. */
export let setAside: usize = 0;

/** For each place in the memo, its key or 0, and a round's invitees. */
export let memoKeys: usize = 0;
export let memoInvitees: usize = 0;
