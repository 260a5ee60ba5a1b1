// An Excel workbook's list of sheets, and the strings and styles that they share (ECMA-376).
import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import AdmZip from 'adm-zip';
import { Refusal } from '../../common/messages/refusal.js';
import { refuse } from '../reading/advice.js';
import { checkFileLimit, spend } from '../reading/limits.js';
import type { Row } from '../table/grid.js';
import { formatOf, type Format } from './number-format.js';
import { refuseKnown, ZIP_ENTRIES } from './other-formats.js';
import { readWorksheet, textIn, unescaped } from './worksheet.js';
import { children, eachElement, type Element } from './xml.js';

type Worksheet = { name: string; isHidden: boolean; rows: Row[] };
type Attributes = Element['attributes'];

/** The files of a zip archive, by their paths in lower case. */
function filesIn(bytes: Buffer): Map<string, AdmZip.IZipEntry> {
  // The library makes an entry for every folder in a path, and a path may have thousands. So it is shown none.
  const decode = (name: Uint8Array): string => Buffer.from(name).toString().replaceAll('/', '\\');
  const zip = new AdmZip(bytes, { noSort: true, decoder: { decode, encode: Buffer.from } });
  checkFileLimit('packed parts', zip.getEntryCount());
  const pathOf = (name: string): string => name.replaceAll('\\', '/').toLowerCase();
  return new Map(zip.getEntries().map((entry) => [pathOf(entry.entryName), entry]));
}

/** The attributes of each `tag` that stands directly in a `list`. */
function entries(xml = '<none/>', list: string, tag: string): Attributes[] {
  let found: Element[] = [];
  eachElement(xml, [list], (element) => (found = children(element, tag)));
  spend('styles and sheets', found.length);
  return found.map(({ attributes }) => attributes);
}

function readFormats(xml: string | undefined): (style?: string) => Format {
  const codes = new Map(entries(xml, 'numFmts', 'numFmt').map((one) => [one.numFmtId, one]));
  const ids = entries(xml, 'cellXfs', 'xf').map(({ numFmtId }) => numFmtId);
  const formats = new Map<string | undefined, Format>();
  return (style = '0') => {
    const id = ids.at(Number(style));
    // A format that has been parsed takes as much room as a few dozen styles.
    if (!formats.has(id)) spend('styles and sheets', 30);
    const format = formats.get(id) ?? formatOf(id, codes.get(id)?.formatCode);
    formats.set(id, format);
    return format;
  };
}

function parse(files: Map<string, AdmZip.IZipEntry>): Worksheet[] {
  const names = [...files.keys()].join('\n');
  // A part is handed out once, so that sheets cannot share one to multiply the work.
  const take = (path = ''): string | undefined => {
    const entry = files.get(path.slice(1));
    if (!entry || !files.delete(path.slice(1))) return undefined;
    spend('bytes when unpacked', entry.header.size);
    const data = entry.getData();
    // The library may go by the file's own header, and the directory has the last word.
    if (data.length !== entry.header.size || crc32(data) !== entry.header.crc)
      throw refuse('damaged_workbook');
    return data.toString(data[0] === 0xff ? 'utf16le' : 'utf8');
  };
  /** The parts that a part refers to, each with its full path as its `Target`. */
  const linksOf = (path: string): Attributes[] => {
    const { dir, base } = posix.parse(path);
    const xml = take(posix.join(dir, '_rels', `${base}.rels`));
    const resolved = (target = ''): string => posix.resolve(dir, target).toLowerCase();
    const all = entries(xml, 'Relationships', 'Relationship');
    return all.map((link) => ({ ...link, Target: resolved(link.Target) }));
  };
  const pathOf = (links: Attributes[], type: string): string | undefined =>
    links.find((link) => link.Type?.endsWith(type))?.Target;

  const main = pathOf(linksOf('/'), '/officeDocument') ?? '/xl/workbook.xml';
  const sheets = main.endsWith('.bin') ? [] : entries(take(main), 'sheets', 'sheet');
  if (sheets.length === 0) refuseKnown(ZIP_ENTRIES, names);
  const [links, strings] = [linksOf(main), [] as string[]];
  eachElement(take(pathOf(links, '/sharedStrings')) ?? '<sst/>', ['si'], (item) =>
    checkFileLimit('cells', strings.push(unescaped(textIn(item)).trim())),
  );
  const shared = { strings, formatOf: readFormats(take(pathOf(links, '/styles'))) };
  const byId = new Map(links.map((link) => [link.Id, link]));
  return sheets.map(({ name = '', state = '', ...sheet }) => {
    const link = byId.get(Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1]);
    // A chart has a tab of its own, and no cells.
    const isChart = link && !link.Type?.endsWith('/worksheet');
    const rows = isChart ? [] : readWorksheet(take(link?.Target) ?? '', shared);
    return { name: unescaped(name), isHidden: /hidden/i.test(state), rows };
  });
}

export function readXlsx(bytes: Buffer): Worksheet[] {
  try {
    return parse(filesIn(bytes));
  } catch (error) {
    const reason = error instanceof Refusal ? error.errors[0].reason : undefined;
    const isDamage = [undefined, 'damaged_xml', 'short_xml'].includes(reason);
    throw isDamage ? refuse('damaged_workbook') : error;
  }
}
