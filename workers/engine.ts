import { settle, type Settled } from '../src/common/messages/errors.js';
import { runTask, type TaskInput, type TaskName } from '../src/engine/tasks/tasks.js';

export default function engine(task: {
  input: { name: TaskName; input: TaskInput<TaskName> };
}): Promise<Settled<unknown>> {
  return settle(() => runTask(task.input.name, task.input.input));
}
