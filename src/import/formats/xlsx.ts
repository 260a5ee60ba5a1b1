// An Excel workbook's list of sheets, and the strings and styles that they share (ECMA-376).
import { posix } from 'node:path';
import { Refusal } from '../../common/messages/refusal.js';
import { refuse } from '../reading/advice.js';
import { checkFileLimit, spend } from '../reading/limits.js';
import type { Row } from '../table/grid.js';
import { formatOf, type Format } from './number-format.js';
import { otherZip } from './other-formats.js';
import { readWorksheet, unescaped } from './worksheet.js';
import { walkXml, withoutPrefix, type Attributes } from './xml.js';
import { filesIn } from './zip.js';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  rows: Row[];
}

/** The attributes of each `tag` that stands directly in a `list`. */
function entries(xml: string | undefined, list: string, tag: string): Attributes[] {
  const found: Attributes[] = [];
  const path: string[] = [];
  if (xml === undefined) return found;
  walkXml(xml, {
    open(name, attributes) {
      if (path.at(-1) === list && withoutPrefix(name) === tag) {
        spend('styles and sheets');
        found.push(attributes);
      }
      path.push(withoutPrefix(name));
    },
    close: () => path.pop(),
  });
  return found;
}

function readFormats(xml: string | undefined): (style?: string) => Format {
  const codes = new Map(
    entries(xml, 'numFmts', 'numFmt').map((one) => [one.numFmtId, one.formatCode]),
  );
  const ids = entries(xml, 'cellXfs', 'xf').map(({ numFmtId }) => numFmtId);
  const formats = new Map<string | undefined, Format>();
  return (style = '0') => {
    const id = ids.at(Number(style));
    // A format that has been parsed takes as much room as a few dozen styles.
    if (!formats.has(id)) spend('styles and sheets', 30);
    const format = formats.get(id) ?? formatOf(id, codes.get(id));
    formats.set(id, format);
    return format;
  };
}

function readStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  let [text, inText, phonetic] = ['', false, false];
  if (xml === undefined) return strings;
  walkXml(xml, {
    open(name) {
      const tag = withoutPrefix(name);
      phonetic ||= tag === 'rPh';
      inText = tag === 't' && !phonetic;
    },
    text: (piece) => void (text += inText ? piece : ''),
    close(name) {
      const tag = withoutPrefix(name);
      [inText, phonetic] = [false, phonetic && tag !== 'rPh'];
      if (tag !== 'si') return;
      checkFileLimit('cells', strings.push(unescaped(text).trim()));
      text = '';
    },
  });
  return strings;
}

function parse(bytes: Buffer): Worksheet[] {
  const files = filesIn(bytes);
  const names = [...files.keys()];
  // A part is handed out once, so that sheets cannot share one to multiply the work.
  const take = (path = ''): string | undefined => {
    const data = files.get(path.slice(1))?.();
    files.delete(path.slice(1));
    return data?.toString(data[0] === 0xff ? 'utf16le' : 'utf8');
  };
  /** The parts that a part refers to, each with its full path as its `Target`. */
  const linksOf = (path: string): Attributes[] => {
    const { dir, base } = posix.parse(path);
    const xml = take(posix.join(dir, '_rels', `${base}.rels`));
    return entries(xml, 'Relationships', 'Relationship').map((link) => ({
      ...link,
      Target: posix.resolve(dir, link.Target ?? '').toLowerCase(),
    }));
  };
  const pathOf = (links: Attributes[], type: string): string | undefined =>
    links.find((link) => link.Type?.endsWith(type))?.Target;

  const main = pathOf(linksOf('/'), '/officeDocument') ?? '/xl/workbook.xml';
  const sheets = main.endsWith('.bin') ? [] : entries(take(main), 'sheets', 'sheet');
  if (sheets.length === 0) throw otherZip(names);
  const links = linksOf(main);
  const shared = {
    strings: readStrings(take(pathOf(links, '/sharedStrings'))),
    formatOf: readFormats(take(pathOf(links, '/styles'))),
  };
  const byId = new Map(links.map((link) => [link.Id, link]));
  return sheets.map((sheet) => {
    const link = byId.get(Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1]);
    const about = {
      name: unescaped(sheet.name ?? ''),
      isHidden: /hidden/i.test(sheet.state ?? ''),
    };
    // A chart has a tab of its own, and no cells.
    if (link && !link.Type?.endsWith('/worksheet')) return { ...about, rows: [] };
    return { ...about, rows: readWorksheet(take(link?.Target) ?? '', shared) };
  });
}

export function readXlsx(bytes: Buffer): Worksheet[] {
  try {
    return parse(bytes);
  } catch (error) {
    const reason = error instanceof Refusal ? error.errors[0].reason : undefined;
    const isDamage = [undefined, 'damaged_xml', 'short_xml'].includes(reason);
    throw isDamage ? refuse('damaged_workbook') : error;
  }
}
