import { ENGINE_TASKS } from '../src/engine/tasks/tasks.js';
import { entryPoint } from '../src/threads/shared/tasks.js';

export default entryPoint(ENGINE_TASKS);
