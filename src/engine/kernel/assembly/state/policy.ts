// What a policy believes. Each byte of a mask is a stripe of 8 worlds, and each stripe belongs to one
// component: a point of the adversary's mixture.

export let policyKey: u32 = 0;
export let riskAversion: f64 = 0;
export let components: i32 = 0;
export let stripeComponent: usize = 0;
/** For each component, the adversary's probability, and what turns its part of a gain into a ratio. */
export let componentProbability: usize = 0;
export let componentScale: usize = 0;
/** What the policy maximises, which is SPREAD or FAIR_SPREAD, and the latter's aversion to unevenness. */
export let objectiveCode: i32 = 0;
export let aversion: f64 = 0;
/** For each component, its part in a gain, its reference and its attendance. */
export let componentWeight: usize = 0;
export let componentReference: usize = 0;
export let componentAttendance: usize = 0;
/** For each component and stripe, the stripe's part in that component's own spread, as f32. */
export let componentStripes: usize = 0;
/** For each stripe, its part in a gain, and the same times the shared attendance, as f32. */
export let stripeValue: usize = 0;
export let stripeValueAttending: usize = 0;

/** A prior is an edge type with or without a quantile or, last of all, the shared attendance. */
export let priors: i32 = 0;
/** For each prior and stripe, in pairs of chances, the low end and the span of the probability. */
export let priorRanges: usize = 0;
/** For each prior, the chance by which its deck is thinned, and the deck's place, NO_DECK or UNSTORED. */
export let priorChance: usize = 0;
export let priorDeck: usize = 0;
/** A deck has 2^slotBits masks for each step. */
export let slotBits: i32 = 0;
export let decks: usize = 0;
