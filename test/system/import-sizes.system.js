// Files that are over a limit of the import, or huge within them.
import { unzipSync, zipSync } from 'fflate';
import t from 'tap';
import { read, refused, shape, workbook } from '../import/support.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const book = await workbook({
  Ties: [
    ['from', 'to'],
    ['a', 'b'],
  ],
});

function withSheet(xml, name = 'xl/worksheets/sheet1.xml') {
  return Buffer.from(zipSync({ ...unzipSync(book), [name]: xml }, { level: 1 }));
}

await t.test('a file over a limit is refused', async (t) => {
  const bomb = withSheet(Buffer.alloc(65 * 1024 * 1024, ' '));
  const lying = Buffer.from(bomb);
  lying.writeUInt32LE(100, lying.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
  const wide = `<worksheet><sheetData>${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(500)}</sheetData></worksheet>`;
  const full = `${'1,'.repeat(799)}1\n`.repeat(800);
  const files = [
    ['bytes when unpacked', bomb],

    ['cells', withSheet(bytes(wide))],
    ['levels of nesting', `<graphml>${'<graph><node>'.repeat(50_000)}`],
    ['levels of nesting', `{"links":${'['.repeat(100_000)}`],
    ['rows', `a,b${'\n'.repeat(1_200_000)}`],
    ['characters in one tag', `<gexf><graph id=">" ${'a '.repeat(10_000)}/></gexf>`],
    [
      'styles and sheets',
      withSheet(bytes(`<cellXfs>${'<xf/>'.repeat(200_001)}</cellXfs>`), 'xl/styles.xml'),
    ],
    ['columns', 'a,'.repeat(30_000)],
    ['ties', full],
    ['people', `<graphml><graph>${'<node id="a"/>'.repeat(500_001)}</graph></graphml>`],
  ];
  t.match(await refused(lying), /damaged/, 'no more is unpacked than was declared');
  for (const [limit, file] of files) {
    t.match(
      await refused(file, { directed: true }),
      new RegExp(`^limit_exceeded .* ${limit}\\.$`),
      limit,
    );
  }
});

await t.test('a long text is read whole, wherever its quoted cells fall', async (t) => {
  const note = `"${'a, ""b""\n'.repeat(5000)}"`;
  const rows = Array.from({ length: 120 }, (_, i) => `p${i},"p${i + 1}",${note}`);
  const text = ['from,to,note', ...rows].join('\n');
  const { network } = await read(text, { directed: true });
  t.same(
    network.edges.map(({ source, target }) => [source, target]),
    rows.map((_, i) => [`p${i}`, `p${i + 1}`]),
  );
  t.match(await refused(`${text}\nx,"y`, { directed: true }), /At row 122, column 2: a quote/);
});

await t.test('a row of any length is read, and the rows after it', async (t) => {
  const notes = {
    plain: 'x'.repeat(4_100_000),
    quoted: `"${'x, ""y""\n'.repeat(500_000)}"`,
    padded: `"x"${' '.repeat(2_100_000)}`,
  };
  for (const [kind, note] of Object.entries(notes)) {
    const text = `from,to,note\na,b,${note}\nb,c,y`;
    const result = await read(text, { directed: true });
    t.strictSame(shape(result), { people: ['a', 'b', 'c'], ties: ['a>b', 'b>c'] }, kind);
    t.match(await refused(`${text}\nx,"y`, { directed: true }), /At row 4, column 2: a quote/);
  }
  const stray = `from,to\na,b\nc,${'"x" '.repeat(600_000)}`;
  t.match(await refused(stray, { directed: true }), /At row 3, column 2: a quote/);
});

await t.test('a vast run of space in a tag is only space', async (t) => {
  const node = `<node id="a"${' '.repeat(12_000_000)}/>`;
  const { network } = await read(
    `<graphml><graph edgedefault="directed">${node}</graph></graphml>`,
  );
  t.strictSame(network.nodes, [{ id: 'a' }]);
});
