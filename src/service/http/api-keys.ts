import { createHash, timingSafeEqual } from 'node:crypto';
import { SettingsError } from '../../common/settings.js';

const ENTRY = /^([\w.@-]{1,64}):([!-~]+)$/;

function digest(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/** Holds the keys in `API_KEYS`. A caller may have several, which is how a key is rotated. */
export class ApiKeys {
  private readonly entries: { name: string; digest: Buffer }[] = [];
  /** Callers with a key that is short enough to guess. */
  readonly weak = new Set<string>();

  constructor(setting: string) {
    for (const [index, entry] of setting.split(',').entries()) {
      const [, name, key] = ENTRY.exec(entry.trim()) ?? [];
      if (key === undefined) {
        throw new SettingsError(
          `API_KEYS: entry ${index + 1} must be name:key. A name has up to 64 letters, digits ` +
            'and . _ @ -; a key is ASCII with no space or comma.',
        );
      }
      if ((this.callerOf(key) ?? name) !== name) {
        throw new SettingsError(`API_KEYS: entry ${index + 1} has the key of another caller.`);
      }
      if (key.length < 16) this.weak.add(name);
      this.entries.push({ name, digest: digest(key) });
    }
  }

  /** Finds whose key this is. It compares digests with every entry, so the time taken reveals nothing. */
  callerOf(key: string): string | undefined {
    const offered = digest(key);
    return this.entries.filter((entry) => timingSafeEqual(entry.digest, offered))[0]?.name;
  }
}
