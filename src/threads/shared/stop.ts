// How a computation is stopped across threads: tasks look at a shared flag and at the clock.

export const CANCELLED = 1;
export const ABANDONED = 2;

export interface Stop {
  flag: Int32Array;
  /** The lowest value of the flag that stops this work. */
  level: number;
  /** When this work must stop, on the clock of `Date.now`. */
  deadline: number;
  /** When the request's time limit ends. Work that may not stop even then cuts what corners it can. */
  limit: number;
}

export function shouldStop({ flag, level, deadline }: Stop): boolean {
  return Atomics.load(flag, 0) >= level || Date.now() > deadline;
}

/** Ends work that a `Stop` has stopped. */
export class Stopped extends Error {}
