// Formats that are not read. Each is refused by name, so that none is ever taken for a table.
import type { Remedy } from '../../common/messages/import-refusals.js';
import { refuse } from '../reading/advice.js';

type Signature = [pattern: RegExp, name: string, remedy: Remedy];

/* eslint-disable no-control-regex -- These are the bytes with which files begin. */
const BINARY: Signature[] = [
  [/^\xd0\xcf\x11\xe0/, 'an old Excel (.xls) or password-protected Office file', 'table'],
  [/^\x1f\x8b/, 'a gzip archive or an R data file', 'gzip'],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd)/, 'a compressed archive', 'unpack'],
  [/^[^]{257}ustar[\0 ]/, 'a tar archive', 'unpack'],
  [/^%PDF-/, 'a PDF', 'data'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', 'data'],
  [/^\$FL[23]/, 'an SPSS file', 'table'],
  [/^(<stata_dta>|[\x66-\x73][\x01\x02]\x01[\0\x01])/, 'a Stata file', 'table'],
  [/^\0{12}\xc2\xea\x81\x60/, 'a SAS file', 'table'],
  [/^(RD[AXB][23]\n|X\n\0\0\0)/, 'an R data file', 'table'],
  [/^SQLite format 3/, 'an SQLite database', 'table'],
  [/^\0\x01\0\0Standard (Jet|ACE)/, 'an Access database', 'table'],
  [/^(PAR1\x15|ARROW1\0)/, 'a Parquet or Arrow file', 'table'],
  [/^(\x89HDF|MATLAB \d|\x93NUMPY)/, 'an HDF5, MATLAB or NumPy file', 'table'],
  [/^\x80[\x02-\x05]/, 'a Python pickle', 'graph'],
];
const CONTROL = /[\0-\x08\x0e-\x1f]/g;
/* eslint-enable no-control-regex */

export const TEXT: Signature[] = [
  [/^[ \t]*\*(network|vertices|arcs|edges)(list)?\b/im, 'in Pajek format', 'graph'],
  [/^[ \t]*\*(node|tie) data/im, 'in VNA format', 'graph'],
  [/^dl[\s,]+(n|nr|nc|nm|format)\b\s*[=\d]/i, 'in UCINET DL format', 'graph'],
  [/(^|\n)[ \t]*graph\s*\[/, 'in GML format', 'graph'],
  [/^[ \t]*(strict )?(di)?graph\b[^\n{,;]*\n?[ \t]*\{/im, 'in Graphviz DOT format', 'graph'],
  [/^nodedef>/i, 'in GDF format', 'graph'],
  [/^%%MatrixMarket/i, 'in Matrix Market format', 'graph'],
  [/^\(tlp /, 'in Tulip format', 'graph'],
  [/^LEDA\.GRAPH/m, 'in LEDA format', 'graph'],
  [/^p (edge|sp|max|col) \d+ \d+$/m, 'in DIMACS format', 'graph'],
  [/^(\d+( [^\n]*)?\n)+#\n\d+ \d+/, 'in Trivial Graph Format', 'graph'],
  [/^(---\n|%YAML)|^(nodes|edges|links):[ \t]*\n/, 'in YAML format', 'graph'],
  [/^\{\\rtf/, 'an RTF document', 'table'],
  [/^<(!doctype html|html|table)\b/i, 'an HTML page', 'table'],
  [/^\|[^\n]*\|\n\|[ :|-]*-[ :|-]*\|\n/, 'a Markdown table', 'table'],
];

export const XML_ROOTS: Signature[] = [
  [/^Workbook$/, 'an Excel 2003 XML spreadsheet', 'table'],
  [/^document$/, 'an OpenDocument file', 'table'],
  [/^html$/i, 'an HTML page', 'table'],
  [/^svg$/, 'an SVG picture', 'graph'],
  [/^graph$/, 'in XGMML format', 'graph'],
  [/^/, 'XML other than GraphML or GEXF', 'graph'],
];

export const ZIP_ENTRIES: Signature[] = [
  [/^xl\/workbook\.bin$/m, 'a binary Excel workbook (.xlsb)', 'table'],
  [/^content\.xml$/m, 'an OpenDocument file (.ods)', 'table'],
  [/^(word|ppt)\//m, 'a Word or PowerPoint document', 'table'],
  [/\.iwa$/m, 'an Apple Numbers file', 'table'],
  [/^project_xml$/m, 'a Gephi project', 'graph'],
  [/^/, 'a zip archive', 'unpack'],
];

export function unsupported(format: string, remedy: Remedy = 'graph'): Error {
  return refuse('other_format', { format, remedy });
}

/** Refuses a format that shows by some text of a file. */
export function refuseKnown(signatures: Signature[], text: string): void {
  const found = signatures.find(([pattern]) => pattern.test(text));
  if (found) throw unsupported(found[1], found[2]);
}

export function refuseBinary(bytes: Buffer): void {
  refuseKnown(BINARY, bytes.toString('latin1', 0, 300));
  // Other bytes are no text if they are full of controls. Zeros alone may be half of UTF-16's characters.
  const start = bytes.toString('latin1', 0, 2048).replaceAll('\0', '');
  if (/^(\xff\xfe|\xfe\xff)/.test(start)) return;
  const controls = start.match(CONTROL)?.length ?? 0;
  if (start === '' || controls > Math.max(3, start.length / 20))
    throw unsupported('in an unknown binary format', 'table');
}
