import { IMPORT_TASKS } from '../src/import/tasks.js';
import { entryPoint } from '../src/threads/shared/tasks.js';

export default entryPoint(IMPORT_TASKS);
