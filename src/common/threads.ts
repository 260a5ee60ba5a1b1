// What the pool's threads and the embedded store's are started with.
import { extname } from 'node:path';

/** The address of an entry point in `workers/`. */
export function workerFile(name: string): string {
  return new URL(`../../workers/${name}${extname(import.meta.url)}`, import.meta.url).href;
}

/**
 * A thread's Node options. It inherits none: it runs compiled code, which a loader would only slow.
 *
 * Piscina loads an entry point with `require` if it can, and otherwise with `import`. Node 20 and 22
 * abort the whole process if a thread is ended while `require` links an ES module, and a hang-up or
 * an exit may end one at any moment.
 */
export const THREAD_OPTIONS = ['--no-experimental-require-module'];
