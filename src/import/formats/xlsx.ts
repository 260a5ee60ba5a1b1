// An Excel workbook's list of sheets, and the strings and styles that they share (ECMA-376).
import { posix } from 'node:path';
import { Refusal } from '../../common/messages/refusal.js';
import { refuse } from '../reading/advice.js';
import { checkLimit } from '../reading/limits.js';
import type { Row } from '../table/grid.js';
import { readWorksheet, unescaped, type Shared, type Style } from './worksheet.js';
import { walkXml, withoutPrefix, type Attributes } from './xml.js';
import { unpack } from './zip.js';

export interface Sheet {
  name: string;
  rows: Row[];
}

/** The ranges of the built-in number formats that show a date or a time, in any language. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** The attributes of each `tag` that stands directly in a `list`. */
function entries(xml: string | undefined, list: string, tag: string): Attributes[] {
  const found: Attributes[] = [];
  const path: string[] = [];
  if (xml === undefined) return found;
  walkXml(xml, {
    open(name, attributes) {
      if (path.at(-1) === list && withoutPrefix(name) === tag) found.push(attributes);
      path.push(withoutPrefix(name));
    },
    close: () => path.pop(),
  });
  return found;
}

function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined) {
    return { isDate: DATE_FORMATS.some(([from, to]) => from <= id && id <= to), digits: 0 };
  }
  const tokens = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General/gi, '');
  const isDate = /[dmyhs]/i.test(tokens) && !/[#?]|(^|[^.,0])0/.test(tokens);
  return { isDate, digits: /^0{2,30}$/.test(code) ? code.length : 0 };
}

function readStyles(xml: string | undefined): Style[] {
  const codes = new Map(
    entries(xml, 'numFmts', 'numFmt').map((format) => [format.numFmtId, format.formatCode]),
  );
  return entries(xml, 'cellXfs', 'xf').map(({ numFmtId }) =>
    styleOf(Number(numFmtId), codes.get(numFmtId)),
  );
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
      checkLimit('cells', strings.push(unescaped(text).trim()));
      text = '';
    },
  });
  return strings;
}

function parse(bytes: Buffer): Sheet[] {
  const parts = unpack(bytes);
  let declarations = 0;
  for (const xml of parts.values()) {
    const declaration = /[<:](xf|numFmt|sheet|Relationship)\b/g;
    while (declaration.test(xml)) checkLimit('styles and sheets', ++declarations);
  }
  const links = entries(parts.get('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');
  // A part is handed out once, so that sheets cannot share one to multiply the work.
  const take = (link: Attributes | undefined): string | undefined => {
    const name = posix.resolve('/xl', link?.Target ?? '').slice(1);
    const xml = parts.get(name);
    parts.delete(name);
    return xml;
  };
  const ofType = (type: string): string | undefined =>
    take(links.find((link) => link.Type?.endsWith(type)));
  const shared: Shared = {
    strings: readStrings(ofType('/sharedStrings')),
    styles: readStyles(ofType('/styles')),
    cells: 0,
  };
  const byId = new Map(links.map((link) => [link.Id, link]));
  return entries(parts.get('xl/workbook.xml'), 'sheets', 'sheet').map((sheet) => {
    const link = byId.get(Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1]);
    const name = unescaped(sheet.name ?? '');
    // A chart has a tab of its own, and no cells.
    if (link && !link.Type?.endsWith('/worksheet')) return { name, rows: [] };
    const xml = take(link);
    if (xml === undefined) throw new Error('A sheet has no part.');
    return { name, rows: readWorksheet(xml, shared) };
  });
}

export function readXlsx(bytes: Buffer): Sheet[] {
  try {
    return parse(bytes);
  } catch (error) {
    const reason = error instanceof Refusal ? error.errors[0].reason : undefined;
    const isDamage = [undefined, 'damaged_xml', 'short_xml'].includes(reason);
    throw isDamage ? refuse('damaged_workbook') : error;
  }
}
