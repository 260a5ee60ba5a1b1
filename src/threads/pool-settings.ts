import Type from 'typebox';
import { defaultWorkers } from './cpu-quota.js';
import { Pool } from './pool.js';
import { readSettings, type Env } from '../common/settings.js';

const Settings = Type.Object({
  WORKERS: Type.Optional(Type.Integer({ minimum: 1, maximum: 256 })),
  WORKER_HEAP_MEGABYTES: Type.Integer({ minimum: 32, maximum: 65_536, default: 1024 }),
});

export function poolFor(env: Env): Pool {
  const settings = readSettings(Settings, env);
  return new Pool(settings.WORKERS ?? defaultWorkers(), settings.WORKER_HEAP_MEGABYTES);
}
