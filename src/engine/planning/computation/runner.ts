import type { Runner, WorkerFile } from '../../../threads/shared/tasks.js';
import type { ENGINE_TASKS } from '../../tasks/tasks.js';

export type EngineRunner = Runner<typeof ENGINE_TASKS>;

export const ENGINE_WORKER: WorkerFile<typeof ENGINE_TASKS> = { name: 'engine' };
