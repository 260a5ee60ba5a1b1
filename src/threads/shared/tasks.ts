// Tasks are functions that run on a worker thread. Their types hold on both sides of the crossing.
import { Refusal, type RefusalData } from '../../common/messages/refusal.js';

/** The functions that one file in `workers/` offers, by name. */
export type TaskSet = Record<string, (input: never) => unknown>;

export type InputOf<Tasks extends TaskSet, Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
export type OutputOf<Tasks extends TaskSet, Name extends keyof Tasks> = Awaited<
  ReturnType<Tasks[Name]>
>;

/** A file in `workers/`. `tasks` is never set: it carries the type of what the file offers. */
export interface WorkerFile<Tasks extends TaskSet> {
  name: string;
  tasks?: Tasks;
}

/** Somewhere to run tasks. A task's result depends on its input alone. */
export interface Runner<Tasks extends TaskSet> {
  /** How many tasks are worth having in flight. */
  concurrency: number;
  /** Memory in which tasks leave what they have built for each other. */
  shelf: SharedArrayBuffer;
  run<Name extends keyof Tasks>(
    name: Name,
    input: InputOf<Tasks, Name>,
  ): Promise<OutputOf<Tasks, Name>>;
}

/** A thrown error loses its class and its code between threads, so a refusal crosses as data. */
export type Settled = { value: unknown } | { refusal: RefusalData };

/** Does a task on the calling thread. */
export async function runTask<Tasks extends TaskSet, Name extends keyof Tasks>(
  tasks: Tasks,
  name: Name,
  input: InputOf<Tasks, Name>,
): Promise<OutputOf<Tasks, Name>> {
  return (await tasks[name](input as never)) as OutputOf<Tasks, Name>;
}

/** The default export of a file in `workers/`. */
export function entryPoint<Tasks extends TaskSet>(
  tasks: Tasks,
): (order: { name: keyof Tasks; input: never }) => Promise<Settled> {
  return async ({ name, input }) => {
    try {
      return { value: await runTask(tasks, name, input) };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.data };
      throw error;
    }
  };
}
