import { resolve } from 'node:path';
import Type, { type Static } from 'typebox';
import { SETTING_GROUPS } from '../../common/setting-list.js';
import { readSettings, SettingsError, type Env } from '../../common/settings.js';

const Settings = Type.Object(SETTING_GROUPS['The store']);
export type StoreSettings = Static<typeof Settings>;

export function readStoreSettings(env: Env): StoreSettings {
  const settings = readSettings(Settings, env);
  if (settings.DATABASE_URL && !/^postgres(ql)?:\/\//.test(settings.DATABASE_URL)) {
    throw new SettingsError('DATABASE_URL must look like postgres://user:password@host/database');
  }
  return { ...settings, DATA_DIR: resolve(settings.DATA_DIR) };
}
