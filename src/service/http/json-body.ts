import { figuresOf, type Limit } from '../../../schemas/import-limits.js';
import { refusal } from '../../common/messages/refusal.js';

export const BODY_LIMITS = {
  depth: [32, 'levels of nesting in a JSON body.'],
  containers: [1_000_000, 'objects and arrays in a JSON body.'],
} satisfies Record<string, Limit>;

export const JSON_LIMITS = figuresOf(BODY_LIMITS);

const utf8 = new TextDecoder('utf-8', { fatal: true });
const [QUOTE, BACKSLASH, OPEN_LIST, OPEN_OBJECT, CLOSE_LIST, CLOSE_OBJECT] = Buffer.from('"\\[{]}');

/** Refuses, before it is built, a value that would take far more stack or memory than its text. */
function checkStructure(body: Buffer): void {
  let depth = 0;
  let containers = 0;
  for (let i = 0; i < body.length; i++) {
    const byte = body[i];
    if (byte === QUOTE) {
      for (i++; i < body.length && body[i] !== QUOTE; i++) if (body[i] === BACKSLASH) i++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      depth--;
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth > JSON_LIMITS.depth) {
        throw refusal('too_deep', '', { limit: JSON_LIMITS.depth });
      }
      if (++containers > JSON_LIMITS.containers) {
        throw refusal('too_many_containers', '', { limit: JSON_LIMITS.containers });
      }
    }
  }
}

/**
 * Parses a JSON body; an empty one is undefined. `JSON.parse` makes `__proto__` an ordinary own key,
 * and callers' keys are only ever read into Maps, so it is allowed as the name of an edge type.
 */
export function parseJsonBody(body: Buffer): unknown {
  if (body.length === 0) return undefined;
  if (body[0] === 0x1f && body[1] === 0x8b) {
    throw refusal('gzipped', '');
  }
  checkStructure(body);
  try {
    return JSON.parse(utf8.decode(body));
  } catch (error) {
    // The parser quotes the text around a fault, which must not show anyone's answer to a survey.
    const { message } = error as Error;
    const cause = body.includes('"heard"')
      ? message.replace(/^Unexpected token.*/s, 'Unexpected token')
      : message;
    throw refusal('not_json', '', { cause });
  }
}
