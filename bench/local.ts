import type { Context } from '../src/engine/planning/computation/context.js';
import { ENGINE_TASKS } from '../src/engine/tasks/tasks.js';
import { newShelf } from '../src/threads/shared/shelf.js';
import { runTask } from '../src/threads/shared/tasks.js';

const shelf = newShelf();

/** Runs everything on the calling thread, with no time limit: for scripts and tests. */
export function localContext(): Context {
  return {
    runner: { concurrency: 1, shelf, run: (name, input) => runTask(ENGINE_TASKS, name, input) },
    timeLimit: { defaultSeconds: Infinity, maxSeconds: Infinity },
  };
}
