// The entry point of the WebAssembly kernel, which is written in AssemblyScript. host/kernel.ts loads
// it and types its calls.
export { beginBlock } from './attempts';
export { fillDeck } from './decks';
export { runCascades, simulate } from './forward';
export { resetFrontier } from './frontier';
export { spreadGain, stripeGain } from './gain';
export {
  addPick,
  beginAlone,
  beginRound,
  coverPast,
  meritOf,
  peekBest,
  rankPeople,
  rewind,
  takeBest,
  worthGain,
} from './greedy';
export {
  chooseNext,
  holdForGood,
  nextInvitee,
  playGreedily,
  playSimply,
  resetInvitesLeft,
} from './play';
export { forgetChoices } from './memo';
export { countDenseLists, countEntries, explore, placeLists, sortEntries } from './reach';
export { countTheShort, forgetKept, ripple } from './ripple';
export { drawSampled } from './sampled-draws';
export { seedAttendee, seedInvitee, seedNext, seedQueued } from './seeds';
export { fillSeats } from './seating';
export { prepareSkips } from './skips';
export { describeLinks } from './trials';

export * from './state/choices';
export * from './state/choosing';
export * from './state/fairness';
export * from './state/links';
export * from './state/lists';
export * from './state/network';
export * from './state/policy';
export * from './state/reinforcement';
export * from './state/sampled';
export * from './state/scoring';
export * from './state/staging';
export * from './state/worlds';
