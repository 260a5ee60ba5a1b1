// Long loops count their work here, so that the host can end them within milliseconds.

/** Throws, through the kernel and out to its caller, if the task must stop. */
declare function checkStop(): void;

const WORK_BETWEEN_CHECKS: i32 = 1 << 13;

let work: i32 = 0;

/** Counts some work. A unit is about one person's turn in a loop. */
export function spend(units: i32): void {
  work += units;
  if (work < WORK_BETWEEN_CHECKS) return;
  work = 0;
  checkStop();
}
