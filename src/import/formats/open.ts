// Tells a file's format from its content, and opens it as a graph or as sheets of cells.
import type { ImportSummary } from '../../../schemas/import.js';
import { messageOf } from '../../common/messages/catalogue.js';
import { fault, Refusal, retold } from '../../common/messages/refusal.js';
import { refuse } from '../reading/advice.js';
import { makeRoom } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import type { Grid, Part } from '../table/grid.js';
import { decode } from './decode.js';
import { readDelimited } from './delimited.js';
import { readGexf } from './gexf.js';
import type { GraphFile } from './graph-file.js';
import { readGraphml } from './graphml.js';
import { parseJson } from './json.js';
import { readNodeLink } from './node-link.js';
import { otherXml, refuseBinary, refuseText } from './other-formats.js';
import { readXlsx } from './xlsx.js';
import { parseXml, rootName } from './xml.js';
import { isZip } from './zip.js';

export interface File {
  bytes: Uint8Array;
  name?: string;
  /** The encoding that its sender stated. */
  charset?: string;
}

export interface Files {
  edges: File[];
  nodes?: File;
  aliases?: File;
}

/** A sheet of a workbook, or a whole text file. */
export interface Sheet {
  name: string;
  isHidden?: boolean;
  /** Text is split on demand, since a list of people is split differently from ties. */
  grid(part: Part): Grid;
}

export interface Opened {
  name?: string;
  origin: Pick<ImportSummary, 'format' | 'encoding'>;
  sheets: Sheet[];
  graph?: GraphFile;
}

function readGraphFile(text: string, reading: Reading): GraphFile | undefined {
  // JSON under a comment or a code fence is damaged JSON, not a table.
  const top = text.slice(0, 4096).replace(/^(\s*(\/\/|```).*\n)+/, '');
  const start = top.trimStart() || text.trimStart().slice(0, 200);
  // A table's first id may start with a bracket too.
  if (/^<([?!]|[\w:.-]+(\s+[\w:.-]+\s*=|\s*\/?>\s*(<|$)))/.test(start)) {
    const root = rootName(text);
    if (root === 'graphml') return readGraphml(parseXml(text), reading);
    if (root === 'gexf') return readGexf(parseXml(text), reading);
    throw otherXml(root);
  }
  const isJson = /^(\{\s*(["'}]|$)|\[\s*([[{"\]]|$))/.test(start);
  return isJson ? readNodeLink(parseJson(text), reading) : undefined;
}

export function open({ bytes: given, name, charset }: File, reading: Reading): Opened {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.byteLength);
  if (bytes.length === 0) throw refuse('empty_file');
  if (isZip(bytes)) {
    const sheets = readXlsx(bytes).map(({ rows, ...sheet }) => ({
      ...sheet,
      grid: (part: Part): Grid => ({ part, rows }),
    }));
    return { name, origin: { format: 'xlsx' }, sheets };
  }
  refuseBinary(bytes);
  makeRoom('bytes of text', bytes.length);
  const { text, encoding } = decode(bytes, reading, charset);
  const graph = readGraphFile(text, reading);
  if (graph) return { name, origin: { format: graph.format, encoding }, sheets: [], graph };
  refuseText(text);
  const grids: Partial<Record<Part, Grid>> = {};
  const grid = (part: Part): Grid => (grids[part] ??= readDelimited(text, part, reading.options));
  return { name, origin: { format: 'text', encoding }, sheets: [{ name: '', grid }] };
}

/** Runs a step, and has any refusal of the whole file say which of several files it is about. */
export function about<Result>(file: { part?: string; name?: string }, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Refusal) || error.errors[0].pointer !== '') throw error;
    const values = { ...file, name: file.name?.slice(0, 100), inner: messageOf(error.errors[0]) };
    throw retold(error, () => fault('in_file', `/${file.part ?? 'edges'}`, values));
  }
}
