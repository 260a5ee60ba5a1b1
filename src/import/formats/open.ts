// Tells a file's format from its content, and opens it as a graph or as sheets of cells.
import type { ImportSummary } from '../../../schemas/import.js';
import { messageOf } from '../../common/messages/catalogue.js';
import { fault, Refusal, retold } from '../../common/messages/refusal.js';
import { attempt, refuse } from '../reading/advice.js';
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
import { refuseBinary, refuseKnown, TEXT, XML_ROOTS } from './other-formats.js';
import { readXlsx } from './xlsx.js';
import { parseGraph, rootName } from './xml.js';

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
  file: File;
  name: string;
  isHidden?: boolean;
  /** Text is split on demand, since a list of people is split differently from ties, the default. */
  grid: (part?: Part) => Grid;
}

export interface Opened {
  file: File;
  origin: Pick<ImportSummary, 'format' | 'encoding'>;
  sheets: Sheet[];
  graph?: GraphFile;
}

/** One of several files, by its part of the request or by its name. */
type Which = { part?: string; name?: string };

function readGraphFile(text: string, reading: Reading): GraphFile | undefined {
  // JSON under a comment or a code fence is damaged JSON, not a table.
  const top = text.slice(0, 4096).replace(/^(\s*(\/\/|```).*\n)+/, '');
  const start = top.trimStart() || text.trimStart().slice(0, 200);
  // A table's first id may start with a bracket too.
  if (/^<([?!]|[\w:.-]+(\s+[\w:.-]+\s*=|\s*\/?>\s*(<|$)))/.test(start)) {
    const root = rootName(text);
    if (root === 'graphml') return readGraphml(...parseGraph(text, root), reading);
    if (root === 'gexf') return readGexf(parseGraph(text, root)[1], reading);
    refuseKnown(XML_ROOTS, root);
  }
  const isJson = /^(\{\s*(["'}]|$)|\[\s*([[{"\]]|$))/.test(start);
  return isJson ? readNodeLink(parseJson(text), reading) : undefined;
}

export function open(file: File, reading: Reading): Opened {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  if (bytes.length === 0) throw refuse('empty_file');
  if (['504b0304', '504b0506'].includes(bytes.toString('hex', 0, 4))) {
    const sheets = readXlsx(bytes).map(({ rows, ...sheet }): Sheet => {
      return { ...sheet, file, grid: (part = 'edges') => ({ part, rows }) };
    });
    return { file, origin: { format: 'xlsx' }, sheets };
  }
  refuseBinary(bytes);
  makeRoom('bytes of text', bytes.length);
  const [text, encoding] = decode(bytes, reading, file.charset);
  const graph = readGraphFile(text, reading);
  if (graph) return { file, origin: { format: graph.format, encoding }, sheets: [], graph };
  refuseKnown(TEXT, text.slice(0, 2048).trimStart());
  const grids: Partial<Record<Part, Grid>> = {};
  const grid = (part: Part = 'edges'): Grid =>
    (grids[part] ??= readDelimited(text, part, reading.options));
  return { file, origin: { format: 'text', encoding }, sheets: [{ file, name: '', grid }] };
}

export function openTable(file: File, reading: Reading): Opened {
  const opened = open(file, reading);
  if (opened.graph) throw refuse('not_a_table');
  return opened;
}

/** Runs a step, and has any refusal of the whole file say which of several it is about, if that is given. */
export function about<Made>(file: Which | false, step: () => Made): Made {
  const made = attempt(step);
  if (!(made instanceof Refusal)) return made;
  if (!file || made.errors[0].pointer !== '') throw made;
  const values = { ...file, name: file.name?.slice(0, 100), inner: messageOf(made.errors[0]) };
  throw retold(made, () => fault('in_file', `/${file.part ?? 'edges'}`, values));
}
