// What greedy maximises, with its own way to find the best person. greedy.ts is written against this alone.

export abstract class Objective {
  /** Covers the worlds that a discount has ended before this round. */
  abstract expire(coverage: usize, round: i32): void;
  /** Counts whatever it keeps of each person alone. Nothing is covered when this is called. */
  abstract countAlone(round: i32): void;
  /** Forgets its bounds on people's merits, as a new history starts. */
  abstract forget(): void;
  /** Starts a round with nobody picked. */
  abstract begin(round: i32): void;
  /** Covers what a person would reach if invited in this round. */
  abstract addPick(person: i32): void;
  /** What greedy ranks a person by, after the picks so far. */
  abstract meritOf(person: i32): f64;
  /** What a person adds to the worth after the picks so far, counted in people. */
  abstract worthGain(person: i32): f64;
  /** Looks for the best person who is open to an offer, and returns NONE if there is nobody. */
  abstract best(onlyWanted: bool): i32;
  /** Ends that look. If `isTaken`, the person whom it found will not be looked at again in this round. */
  abstract endLook(isTaken: bool): void;
  /** Whether later picks often make earlier ones needless, so that a list is worth improving by swaps. */
  abstract isShortSighted(): bool;
}
