import { newShelf } from '../src/threads/shared/shelf.js';
import type { Context } from '../src/engine/planning/computation/context.js';
import { runTask } from '../src/engine/tasks/tasks.js';

const shelf = newShelf();

/** Runs everything on the calling thread, with no time limit: for scripts and tests. */
export function localContext(): Context {
  return {
    runner: { concurrency: 1, shelf, run: async (name, input) => runTask(name, input) },
    timeLimit: { defaultSeconds: Infinity, maxSeconds: Infinity },
  };
}
