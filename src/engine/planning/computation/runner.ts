import type { TaskName, TaskInput, TaskOutput } from '../../tasks/tasks.js';

/** Somewhere to run the engine's tasks. A task's result depends on its input alone. */
export interface Runner {
  /** How many tasks are worth having in flight. */
  concurrency: number;
  /** Memory in which tasks leave what they have built for each other. */
  shelf: SharedArrayBuffer;
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}
