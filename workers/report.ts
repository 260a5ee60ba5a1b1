import { REPORT_TASKS } from '../src/present/report/html/tasks.js';
import { entryPoint } from '../src/threads/shared/tasks.js';

export default entryPoint(REPORT_TASKS);
