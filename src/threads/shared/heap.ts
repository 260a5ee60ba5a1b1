import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';

const MEGABYTE = 2 ** 20;

/** What a worker's own code takes of its heap. */
export const CODE_BYTES = 16 * MEGABYTE;

/** The JavaScript heap that this thread has for its work, if it is a worker, and otherwise Infinity. */
export function workerHeapBytes(): number {
  const young = resourceLimits.maxYoungGenerationSizeMb;
  if (young === undefined) return Infinity;
  // Node's own flags override the limit that the pool asked for, so V8 is asked.
  return getHeapStatistics().heap_size_limit - young * MEGABYTE - CODE_BYTES;
}
