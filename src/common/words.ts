// What messages and pages must say alike.

/** Sampling noise stays within this many standard errors 19 times in 20. */
export const MARGIN = 2;

/** A quota is at risk if its chance is under this. */
export const LIKELY = 0.8;

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}
