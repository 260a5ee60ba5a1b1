// The files of a multipart form (RFC 7578).
import { MIMEType } from 'node:util';
import { Dicer } from '@fastify/busboy';
import { IMPORT_LIMITS } from '../../../schemas/import-limits.js';
import { refuse, refuseAt } from '../reading/advice.js';
import type { File, Files } from './open.js';

type Part = { headers: Record<string, string[] | undefined>; chunks: Buffer[] };

function partsOf(body: Uint8Array, type: string): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const form = new Dicer({ boundary: new MIMEType(type).params.get('boundary') ?? undefined });
    form.on('part', (stream) => {
      const part: Part = { headers: {}, chunks: [] };
      if (parts.push(part) > IMPORT_LIMITS['parts of a form'])
        throw new RangeError('The form has too many parts.');
      stream.on('header', (headers) => (part.headers = headers as Part['headers']));
      stream.on('error', reject).on('data', (chunk: Buffer) => part.chunks.push(chunk));
    });
    form.on('error', reject).on('finish', () => resolve(parts));
    if (body.length === 0) resolve(parts);
    else form.end(body);
  });
}

/** A parameter of a header such as `form-data; name="edges"`. */
function parameter(header = '', name: string): string | undefined {
  const value = new MIMEType(`any/thing;${header}`).params.get(name);
  return value ? Buffer.from(value, 'latin1').toString() : undefined;
}

function fileOf({ headers, chunks }: Part): File & { field: string } {
  const header = (name: string): string | undefined => headers[`content-${name}`]?.[0];
  const [disposition = '', transfer = 'binary'] = ['disposition', 'transfer-encoding'].map(header);
  const [field = '', name] = ['name', 'filename'].map((key) => parameter(disposition, key));
  if (!/^form-data\s*(;|$)/i.test(disposition)) throw refuse('not_form_data', { name: field });
  if (!/^(binary|[78]bit|base64)$/i.test(transfer.trim()))
    throw refuse('transfer_encoding', { name: field, encoding: transfer });
  const sent = Buffer.concat(chunks);
  const bytes = /base64/i.test(transfer) ? Buffer.from(sent.toString('latin1'), 'base64') : sent;
  return { field, name, bytes, charset: parameter(header('type'), 'charset') };
}

/** `type` is the form's Content-Type, which names the boundary between its parts. */
export async function readForm(body: Uint8Array, type: string): Promise<Files> {
  const parts = await partsOf(body, type).catch(() => Promise.reject(refuse('damaged_form')));
  const files: Files = { edges: [] };
  for (const { field, ...file } of parts.map(fileOf)) {
    if (field === 'edges' || field === 'moreEdges') files.edges.push(file);
    else if ((field !== 'nodes' && field !== 'aliases') || files[field])
      throw refuse('unknown_part', { name: field });
    // A browser's form sends an empty part for a file that was not chosen.
    else if (file.bytes.length > 0) files[field] = file;
  }
  if (files.edges.length === 0) throw refuseAt('/edges', 'no_edges_part', {});
  return files;
}
