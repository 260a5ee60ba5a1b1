// Formats that are not read. Each is refused by name, so that none is ever taken for a table.
import type { Refusal } from '../../common/messages/refusal.js';
import { wordedRefusal } from '../reading/advice.js';

const AS_TABLE = 'Save it as CSV or xlsx.';
const AS_GRAPH = 'Export it as GraphML, GEXF or a CSV edge list.';
const UNPACK = 'Unpack it, and send the file inside.';

type Signature = [pattern: RegExp, name: string, advice: string];

/* eslint-disable no-control-regex -- These are the bytes with which files begin. */
const BINARY: Signature[] = [
  [/^\xd0\xcf\x11\xe0/, 'an old Excel (.xls) or password-protected Office file', AS_TABLE],
  [/^\x1f\x8b/, 'a gzip archive or an R data file', `${UNPACK} From R, use write.csv.`],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd)/, 'a compressed archive', UNPACK],
  [/^[^]{257}ustar[\0 ]/, 'a tar archive', UNPACK],
  [/^%PDF-/, 'a PDF', 'Send the data behind it as CSV or xlsx.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', 'Send the data behind it as CSV or xlsx.'],
  [/^\$FL[23]/, 'an SPSS file', AS_TABLE],
  [/^<stata_dta>/, 'a Stata file', AS_TABLE],
  [/^\0{12}\xc2\xea\x81\x60/, 'a SAS file', AS_TABLE],
  [/^(RD[AXB][23]\n|X\n\0\0\0)/, 'an R data file', AS_TABLE],
  [/^SQLite format 3/, 'an SQLite database', AS_TABLE],
  [/^\0\x01\0\0Standard (Jet|ACE)/, 'an Access database', AS_TABLE],
  [/^(PAR1\x15|ARROW1\0)/, 'a Parquet or Arrow file', AS_TABLE],
  [/^(\x89HDF|MATLAB \d|\x93NUMPY)/, 'an HDF5, MATLAB or NumPy file', AS_TABLE],
  [/^\x80[\x02-\x05]/, 'a Python pickle', AS_GRAPH],
];
const CONTROL = /[\0-\x08\x0e-\x1f]/g;
/* eslint-enable no-control-regex */

const TEXT: Signature[] = [
  [/^[ \t]*\*(network|vertices|arcs|edges)(list)?\b/im, 'in Pajek format', AS_GRAPH],
  [/^[ \t]*\*(node|tie) data/im, 'in VNA format', AS_GRAPH],
  [/^dl[\s,]+(n|nr|nc|nm|format)\b\s*[=\d]/i, 'in UCINET DL format', AS_GRAPH],
  [/(^|\n)[ \t]*graph\s*\[/, 'in GML format', AS_GRAPH],
  [/^[ \t]*(strict )?(di)?graph\b[^\n{,;]*\n?[ \t]*\{/im, 'in Graphviz DOT format', AS_GRAPH],
  [/^nodedef>/i, 'in GDF format', AS_GRAPH],
  [/^%%MatrixMarket/i, 'in Matrix Market format', AS_GRAPH],
  [/^\(tlp /, 'in Tulip format', AS_GRAPH],
  [/^LEDA\.GRAPH/m, 'in LEDA format', AS_GRAPH],
  [/^p (edge|sp|max|col) \d+ \d+$/m, 'in DIMACS format', AS_GRAPH],
  [/^(\d+( [^\n]*)?\n)+#\n\d+ \d+/, 'in Trivial Graph Format', AS_GRAPH],
  [/^(---\n|%YAML)|^(nodes|edges|links):[ \t]*\n/, 'in YAML format', AS_GRAPH],
  [/^\{\\rtf/, 'an RTF document', AS_TABLE],
  [/^<(!doctype html|html|table)\b/i, 'an HTML page', AS_TABLE],
  [/^\|[^\n]*\|\n\|[ :|-]*-[ :|-]*\|\n/, 'a Markdown table', AS_TABLE],
];

const XML_ROOTS: Signature[] = [
  [/^Workbook$/, 'an Excel 2003 XML spreadsheet', AS_TABLE],
  [/^document$/, 'an OpenDocument file', AS_TABLE],
  [/^html$/i, 'an HTML page', AS_TABLE],
  [/^svg$/, 'an SVG picture', AS_GRAPH],
  [/^graph$/, 'in XGMML format', AS_GRAPH],
];

const ZIP_ENTRIES: Signature[] = [
  [/^xl\/workbook\.bin$/m, 'a binary Excel workbook (.xlsb)', AS_TABLE],
  [/^content\.xml$/m, 'an OpenDocument file (.ods)', AS_TABLE],
  [/^(word|ppt)\//m, 'a Word or PowerPoint document', AS_TABLE],
  [/\.iwa$/m, 'an Apple Numbers file', AS_TABLE],
  [/^Project_xml$/m, 'a Gephi project', AS_GRAPH],
];

export function unsupported(name: string, advice = AS_GRAPH): Refusal {
  return wordedRefusal(
    'unsupported_format',
    '',
    `The file is ${name}, which is not read. ${advice}`,
  );
}

function match(signatures: Signature[], text: string): Refusal | undefined {
  const found = signatures.find(([pattern]) => pattern.test(text));
  return found && unsupported(found[1], found[2]);
}

export function refuseBinary(bytes: Buffer): void {
  const known = match(BINARY, bytes.toString('latin1', 0, 300));
  if (known) throw known;
}

/** Refuses bytes that are no text at all. Zeros alone may be half of UTF-16's characters. */
export function refuseNoise(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 2048).replaceAll('\0', '');
  if (/^(\xff\xfe|\xfe\xff)/.test(start)) return;
  const controls = start.match(CONTROL)?.length ?? 0;
  if (start === '' || controls > Math.max(3, start.length / 20)) {
    throw unsupported('in an unknown binary format', `${AS_TABLE} GraphML and GEXF are read too.`);
  }
}

export function refuseText(text: string): void {
  const known = match(TEXT, text.slice(0, 2048).trimStart());
  if (known) throw known;
}

export function otherXml(root: string): Refusal {
  return match(XML_ROOTS, root) ?? unsupported('XML other than GraphML or GEXF');
}

export function otherZip(entries: string[]): Refusal {
  return match(ZIP_ENTRIES, entries.join('\n')) ?? unsupported('a zip archive', UNPACK);
}
