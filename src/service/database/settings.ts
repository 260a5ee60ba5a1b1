import { resolve } from 'node:path';
import Type, { type Static } from 'typebox';
import { MAX_RETENTION_SECONDS } from '../../../schemas/page.js';
import { readSettings, SettingsError, type Env } from '../../common/settings.js';

const DAY = 86_400;
const retention = { minimum: 1, maximum: MAX_RETENTION_SECONDS };

const Settings = Type.Object({
  DATA_DIR: Type.String({ default: 'data' }),
  DATABASE_URL: Type.Optional(Type.String()),
  DATABASE_CONNECTIONS: Type.Integer({ minimum: 2, maximum: 100, default: 10 }),
  JOB_CONCURRENCY: Type.Integer({ minimum: 0, maximum: 256, default: 2 }),
  JOB_LEASE_SECONDS: Type.Number({ minimum: 2, maximum: 3600, default: 10 }),
  JOB_MAX_ATTEMPTS: Type.Integer({ minimum: 1, maximum: 100, default: 3 }),
  JOB_TIME_LIMIT_SECONDS: Type.Number({ minimum: 1, maximum: 7 * DAY, default: DAY }),
  JOB_RETENTION_SECONDS: Type.Integer({ ...retention, default: 7 * DAY }),
  MAX_QUEUED_JOBS_PER_CALLER: Type.Integer({ minimum: 1, default: 1000 }),
  CAMPAIGN_RETENTION_SECONDS: Type.Optional(Type.Integer(retention)),
});
export type StoreSettings = Static<typeof Settings>;

export function readStoreSettings(env: Env): StoreSettings {
  const settings = readSettings(Settings, env);
  if (settings.DATABASE_URL && !/^postgres(ql)?:\/\//.test(settings.DATABASE_URL)) {
    throw new SettingsError('DATABASE_URL must look like postgres://user:password@host/database');
  }
  return { ...settings, DATA_DIR: resolve(settings.DATA_DIR) };
}
