// Files of any size, in the shapes that take the most of a worker's heap for each thing counted.
import { strToU8, zipSync } from 'fflate';

const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const id = (i) => i.toString(36);

function workbook(rows) {
  const sheet = 'Id="a" Type="/worksheet" Target="a.xml"';
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="a" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship ${sheet}/></Relationships>`,
    'xl/a.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

const row = (...cells) =>
  `<row>${cells.map((cell) => `<c t="str"><v>${cell}</v></c>`).join('')}</row>`;

/** One letter beyond Latin-1 doubles the size of a whole text. */
const WIDE = 'ł';

const LISTS = { listSeparator: 'semicolon' };

/** By name: how large `n` can be within the limits on a file, the file of that size, and its options. */
export const LARGE_FILES = {
  strangers: [250_000, (n) => `from,to\n${each(n, (i) => `a${id(i)},b${id(i)}\n`)}`],
  'weighted ties': [
    500_000,
    (n) => `from,to,weight\n${each(n, (i) => `${id(i % 1000)},p${id(i >> 9)},${1 + (i % 9)}\n`)}`,
  ],
  'long ids': [
    70_000,
    (n) => `from,to\r\n${WIDE},a\r\n${each(n, (i) => `${id(i).padEnd(200, '_')},a\r\n`)}`,
  ],
  'short rows': [1_000_000, (n) => `from,to\n${'ab,cd\n'.repeat(n)}`],
  'wide rows': [
    50_000,
    (n) =>
      `from,to${each(98, (i) => `,c${i}`)}\n${each(n, (i) => `a,${id(i)}${',zqx'.repeat(98)}\n`)}`,
  ],
  'lists of friends': [
    50_000,
    (n) => `from,to\n${each(n, (i) => `${id(i)},${each(9, (j) => `p${id(9 * i + j)};`)}\n`)}`,
    LISTS,
  ],
  'one list': [5_000_000, (n) => `from,to\na,${'bc;'.repeat(n)}`, LISTS],
  'one row': [5_000_000, (n) => 'ab,'.repeat(n)],
  quotes: [8_000_000, (n) => `from,to\na,"${'""'.repeat(n)}"`],
  spaces: [4_000_000, (n) => `a b\n${'c  d'.repeat(n)}`],
  GraphML: [
    250_000,
    (n) =>
      `<graphml><graph>${each(n, (i) => `<edge source="a${id(i)}" target="b${id(i)}"/>`)}</graph></graphml>`,
  ],
  tags: [1_900_000, (n) => `<graphml><graph>${'<a b=""/>'.repeat(n)}</graph></graphml>`],
  attributes: [
    100_000,
    (n) =>
      `<graphml><graph>${`<a${each(20, (i) => ` ${id(i + 99)}="ab"`)}/>`.repeat(n)}</graph></graphml>`,
  ],
  entities: [3_000_000, (n) => `<graphml><graph>${'&amp;'.repeat(n)}</graph></graphml>`],
  JSON: [
    250_000,
    (n) =>
      `{"links":[${each(n, (i) => `{"source":${i},"target":-${i}},`)}{"source":1,"target":2}]}`,
  ],
  'empty links': [1_900_000, (n) => `{"links":[${'{},'.repeat(n)}{}]}`],
  'nested lists': [
    300_000,
    (n) => `{"links":[${`${'['.repeat(25)}${']'.repeat(25)},`.repeat(n)}{}]}`,
  ],
  workbook: [
    250_000,
    (n) =>
      workbook(row('from', 'to') + row(WIDE, 'a') + each(n, (i) => row(`a${id(i)}`, `b${id(i)}`))),
  ],
  'padded workbook': [
    60_000,
    (n) => workbook(row('from', 'to') + row(WIDE, 'a') + ' '.repeat(1000 * n)),
  ],
};
