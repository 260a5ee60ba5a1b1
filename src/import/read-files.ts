// Tells a file's format from its content, and hands it to the right reader.
import type { ImportSummary } from '../../schemas/import.js';
import { messageOf } from '../common/messages/catalogue.js';
import { fault, Refusal, retold } from '../common/messages/refusal.js';
import { quote } from '../common/words.js';
import { decode } from './formats/decode.js';
import { readDelimited } from './formats/delimited.js';
import { readGexf } from './formats/gexf.js';
import type { GraphFile } from './formats/graph-file.js';
import { readGraphml } from './formats/graphml.js';
import { parseJson } from './formats/json.js';
import { readNodeLink } from './formats/node-link.js';
import { otherXml, refuseBinary, refuseNoise, refuseText } from './formats/other-formats.js';
import { chooseSheet, gridOf, namedSheet, withParent } from './formats/sheets.js';
import { readXlsx } from './formats/xlsx.js';
import { parseXml, rootName } from './formats/xml.js';
import { isZip } from './formats/zip.js';
import { readGraph } from './layouts/graph.js';
import { addPeople, likelyIds } from './layouts/people.js';
import { readGrid } from './layouts/read-grid.js';
import { refuse } from './reading/advice.js';
import type { Draft } from './reading/draft.js';
import { beginImport, makeRoom } from './reading/limits.js';
import type { Reading } from './reading/reading.js';
import type { Grid, Part } from './table/grid.js';

export interface Files {
  edges: Uint8Array;
  nodes?: Uint8Array;
}

type Origin = Pick<ImportSummary, 'format' | 'encoding' | 'separator' | 'sheet'>;
type Opened = { origin: Origin } & ({ graph: GraphFile } | { grid: Grid; people?: Grid });

function readGraphFile(text: string, reading: Reading): GraphFile | undefined {
  // JSON under a comment or a code fence is damaged JSON, not a table.
  const start =
    text
      .slice(0, 4096)
      .replace(/^(\s*(\/\/|```).*\n)+/, '')
      .trimStart() || text.trimStart().slice(0, 200);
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

function openWorkbook(bytes: Buffer, part: Part, reading: Reading): Opened {
  const sheets = readXlsx(bytes);
  const sheet = chooseSheet(sheets, part, reading);
  const joined = withParent(sheet, sheets[0]);
  const others = sheets.filter((other) => other !== sheet && other.rows.length > 0);
  const people = reading.hasPeopleTable ? undefined : namedSheet(sheets, 'nodes', reading);
  for (const other of others) {
    if (other === people || (joined && other === sheets[0])) continue;
    reading.count('sheets_skipped', quote(other.name));
  }
  return {
    origin: { format: 'xlsx', sheet: sheet.name },
    grid: gridOf(joined ?? sheet, part, reading),
    people: people && people !== sheet ? gridOf(people, 'nodes', reading) : undefined,
  };
}

function open(file: Uint8Array, part: Part, reading: Reading): Opened {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  if (bytes.length === 0) throw refuse('empty_file');
  if (isZip(bytes)) return openWorkbook(bytes, part, reading);
  refuseBinary(bytes);
  refuseNoise(bytes);
  makeRoom('bytes of text', bytes.length);
  const { text, encoding } = decode(bytes, reading);
  const graph = readGraphFile(text, reading);
  if (graph) return { origin: { format: graph.format, encoding }, graph };
  refuseText(text);
  const grid = readDelimited(text, part, reading);
  return { origin: { format: 'text', encoding, separator: grid.separator }, grid };
}

/** A table that holds no ties: text, or the first sheet of a workbook that has any rows. */
export function openTable(file: Uint8Array, reading: Reading): Grid {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  if (isZip(bytes))
    return gridOf(
      readXlsx(bytes).find(({ rows }) => rows.length > 0) ?? { name: '', rows: [] },
      'nodes',
      reading,
    );
  return gridIn(open(file, 'nodes', reading));
}

function gridIn(opened: Opened): Grid {
  if ('grid' in opened) return opened.grid;
  throw refuse('people_not_table');
}

function openPeople(file: Uint8Array, reading: Reading): Grid {
  try {
    return gridIn(open(file, 'nodes', reading));
  } catch (error) {
    if (!(error instanceof Refusal) || error.errors[0].pointer !== '') throw error;
    throw retold(error, (inner) => fault('in_people', '/nodes', { inner: messageOf(inner) }));
  }
}

export function readFiles(files: Files, reading: Reading): { origin: Origin; draft: Draft } {
  beginImport();
  reading.hasPeopleTable = files.nodes !== undefined;
  const opened = open(files.edges, 'edges', reading);
  let people = 'grid' in opened ? opened.people : undefined;
  if (files.nodes) people = openPeople(files.nodes, reading);
  reading.hasPeopleTable = people !== undefined;
  if (people) reading.roster = likelyIds(people, reading);
  const draft =
    'graph' in opened ? readGraph(opened.graph, reading) : readGrid(opened.grid, reading);
  if (people) addPeople(draft, people, reading);
  return { origin: opened.origin, draft };
}
