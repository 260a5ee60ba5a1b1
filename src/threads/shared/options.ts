// What the pool's threads and the embedded store's are started with.
import { extname } from 'node:path';

/** The address of an entry point in `workers/`. */
export function workerFile(name: string): string {
  return new URL(`../../../workers/${name}${extname(import.meta.url)}`, import.meta.url).href;
}

/** Piscina's options for a thread that may be ended at any moment, as by a hang-up or an exit. */
export const THREAD_OPTIONS = {
  // Piscina loads an entry point with `require` if it can, and otherwise with `import`. Node 20 and
  // 22 abort the whole process if a thread is ended while `require` links an ES module. No option is
  // inherited: threads run compiled code, which a loader would only slow.
  execArgv: ['--no-experimental-require-module'],
  // An idle thread waits in its event loop. Asleep in `Atomics.wait` it would miss its timers, such
  // as the one that refreshes the store's lock, and Node 22 can fail to end it if it was loading.
  atomics: 'disabled' as const,
};
