// The files of a multipart form.
import { Busboy } from '@fastify/busboy';
import { Refusal } from '../common/messages/refusal.js';
import type { Files } from './read-files.js';
import { refuse, refuseAt } from './reading/advice.js';

type Parts = Partial<Record<keyof Files, Buffer[]>>;

function readParts(body: Uint8Array, type: string): Promise<Parts> {
  return new Promise((resolve, reject) => {
    const parts: Parts = {};
    // A part sent as a plain field must stay bytes too, or its encoding would be lost.
    const form = new Busboy({
      headers: { 'content-type': type },
      isPartAFile: () => true,
      limits: { parts: 1000 },
    });
    form.on('file', (name: string | undefined, file) => {
      const chunks: Buffer[] = [];
      file.on('error', reject).on('data', (chunk: Buffer) => chunks.push(chunk));
      if ((name === 'edges' || name === 'nodes') && !parts[name]) parts[name] = chunks;
      else reject(refuse('unknown_part', { name: name ?? '' }));
    });
    form.on('partsLimit', reject).on('error', reject);
    form.on('finish', () => resolve(parts));
    if (body.length === 0) resolve(parts);
    else form.end(body);
  });
}

/** `type` is the form's Content-Type, which names the boundary between its parts. */
export async function readForm(body: Uint8Array, type: string): Promise<Files> {
  const parts = await readParts(body, type).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    throw refuse('damaged_form');
  });
  if (!parts.edges) throw refuseAt('/edges', 'no_edges_part', {});
  // A browser's form sends an empty part for a file that was not chosen.
  const nodes = Buffer.concat(parts.nodes ?? []);
  return { edges: Buffer.concat(parts.edges), nodes: nodes.length > 0 ? nodes : undefined };
}
