// Checks the files that the library's import is given.
import { types } from 'node:util';
import { refusal } from '../common/messages/refusal.js';
import { pointerKey } from '../common/pointer.js';
import type { File, Files } from '../import/formats/open.js';
import type { FileContent, NamedFile, NetworkFiles } from './options.js';

const PARTS = ['edges', 'nodes', 'aliases'];

function bytesOf(content: unknown): Uint8Array | undefined {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (types.isAnyArrayBuffer(content)) return new Uint8Array(content);
  return types.isUint8Array(content) ? content : undefined;
}

function partOf(content: unknown, field: string): File {
  const { name, content: named } = (content ?? {}) as Partial<NamedFile>;
  const bytes = bytesOf(content) ?? bytesOf(named);
  if (bytes) return { bytes, name: typeof name === 'string' ? name : undefined };
  if (content === undefined) throw refusal('missing_field', `/${field}`, { field });
  throw refusal('wrong_type', `/${field}`, { field, type: "a file's bytes or its text" });
}

export function filesOf(given: FileContent | NetworkFiles): Files {
  if (typeof given !== 'object' || given === null || bytesOf(given))
    return { edges: [partOf(given, 'edges')] };
  const field = Object.keys(given).find((key) => !PARTS.includes(key));
  if (field !== undefined)
    throw refusal('unknown_field', `/${pointerKey(field)}`, { field, known: PARTS });
  const { edges, nodes = null, aliases = null } = given as NetworkFiles;
  const several = Array.isArray(edges) ? edges : [edges];
  if (several.length === 0) throw refusal('empty', '/edges', { field: 'edges' });
  return {
    edges: several.map((file) => partOf(file, 'edges')),
    nodes: nodes === null ? undefined : partOf(nodes, 'nodes'),
    aliases: aliases === null ? undefined : partOf(aliases, 'aliases'),
  };
}
