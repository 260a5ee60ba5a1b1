import { defaultWorkers } from './cpu-quota.js';
import { Pool } from './pool.js';
import { readSettings, settingsNamed, type Env } from '../common/settings.js';

const Settings = settingsNamed('WORKERS', 'WORKER_HEAP_MEGABYTES');

export function poolFor(env: Env): Pool {
  const settings = readSettings(Settings, env);
  return new Pool(settings.WORKERS ?? defaultWorkers(), settings.WORKER_HEAP_MEGABYTES);
}
