import type { ErrorObject } from 'ajv';
import envSchema from 'env-schema';
import Type, { type Static, type TObject } from 'typebox';
import { SETTINGS } from './setting-list.js';

export type Env = Record<string, string | undefined>;

/** A setting is wrong. The message is for the operator, and never quotes the value. */
export class SettingsError extends Error {}

interface Setting {
  type?: string;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  pattern?: string;
  /** For a setting with a pattern, these words complete the sentence "X must be …". */
  title?: string;
}

/** The values that a setting may have, in words. */
export function expected(setting: Setting): string | undefined {
  const { type, minimum, maximum } = setting;
  if (setting.enum) return `one of: ${setting.enum.join(', ')}`;
  if (setting.pattern) return setting.title;
  if (type === 'boolean') return 'true or false';
  if (minimum === undefined) return undefined;
  const range = maximum === undefined ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
  return `a ${type === 'integer' ? 'whole ' : ''}number ${range}`;
}

/** The schema of the settings that one part of the service reads. */
export function settingsNamed<Name extends keyof typeof SETTINGS>(
  ...names: Name[]
): TObject<Pick<typeof SETTINGS, Name>> {
  const chosen = Object.fromEntries(names.map((name) => [name, SETTINGS[name]]));
  return Type.Object(chosen as Pick<typeof SETTINGS, Name>);
}

/**
 * Reads some settings, with their defaults. A variable that is
 * set but blank counts as unset, as compose files often leave them.
 */
export function readSettings<Schema extends TObject>(schema: Schema, env: Env): Static<Schema> {
  const data = Object.fromEntries(
    Object.keys(schema.properties).flatMap((name) =>
      env[name]?.trim() ? [[name, env[name]]] : [],
    ),
  );
  const complain = (name: string, fallback = 'is wrong'): string => {
    const wanted = expected((schema.properties[name] ?? {}) as Setting);
    return `${name} ${wanted ? `must be ${wanted}` : fallback}.`;
  };
  let settings: Static<Schema>;
  try {
    settings = envSchema<Static<Schema>>({ schema, data, env: false });
  } catch (error) {
    const { errors } = error as { errors?: ErrorObject[] };
    if (!errors) throw error;
    const lines = errors.map(({ instancePath, message }) =>
      complain(instancePath.slice(1), message),
    );
    throw new SettingsError([...new Set(lines)].join('\n'));
  }
  // Coercion lets "Infinity" through.
  for (const [name, value] of Object.entries(settings as object)) {
    if (Math.abs(value) === Infinity && typeof value === 'number') {
      throw new SettingsError(complain(name, 'must be finite'));
    }
  }
  return settings;
}
