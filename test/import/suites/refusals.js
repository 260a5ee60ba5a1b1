import { gzipSync } from 'node:zlib';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import t from 'tap';
import { ImportResult } from '#schemas/import.js';
import { Refusal } from '#src/common/messages/refusal.js';
import { fixture, read, refused, workbook } from '../support.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const book = await workbook({
  Ties: [
    ['from', 'to'],
    ['a', 'b'],
  ],
});

await t.test('another format is refused by name, with what to do', async (t) => {
  const files = [
    ['GML', 'Creator "x"\ngraph\n[\n node [ id 1 ]\n]'],
    ['Pajek', '% note\n*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2'],
    ['UCINET', 'dl n=2 format=edgelist1\ndata:\n1 2'],
    ['UCINET', 'DL\nN=2\nDATA:\n0 1\n1 0'],
    ['DOT', 'digraph G {\n a -> b\n}'],
    ['GDF', 'nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b'],
    ['Matrix Market', '%%MatrixMarket matrix coordinate\n2 2 1\n1 2 1'],
    ['Trivial Graph', '1 a\n2 b\n#\n1 2\n'],
    ['HTML', '<!DOCTYPE html><html><table></table></html>'],
    ['XGMML', '<?xml version="1.0"?><graph label="x"/>'],
    ['Cytoscape', '{"elements":{"nodes":[],"edges":[]}}'],
    ['JSON Lines', '{"source":1,"target":2}\n{"source":2,"target":3}\n'],
    ['.xls', bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
    ['SPSS', '$FL2@(#) SPSS DATA FILE'],
    ['gzip', gzipSync('from,to\na,b')],
    ['.ods', zipSync({ 'content.xml': bytes('<a/>') })],
    ['zip archive', zipSync({ 'ties.csv': bytes('a,b') })],
    ['unknown binary', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
  ];
  for (const [name, file] of files) {
    t.match(
      await refused(file, { directed: true }),
      new RegExp(`^unsupported_format .*${name}.*(Export|Save|Unpack)`),
      name,
    );
  }
});

await t.test('an empty or damaged file is refused', async (t) => {
  const files = [
    ['', /is empty/],
    ['\n\n', /no rows/],
    ['from,to\n', /no rows/],
    ['a\nb\n', /one cell/],
    [fixture('mixed.gexf').subarray(0, -30), /XML is (cut short|damaged)/],
    ['<graphml>\n<graph></node></graphml>', /XML is damaged at row 2.*"graph" is not closed/],
    ['<graphml><graph/><graph/></graphml>', /2 graphs/],
    ['{"links":\n[{"source" 1}]}', /JSON is damaged at row 2, character 12/],
    ['// ties\n{"links":[]}', /JSON has a comment/],
    [book.subarray(0, -40), /damaged or cut short/],
  ];
  for (const [file, pattern] of files) t.match(await refused(file, { directed: true }), pattern);
});

await t.test('entities are neither expanded nor fetched', async (t) => {
  const graph = '<graphml><graph edgedefault="directed"><node id="&x;"/></graph></graphml>';
  for (const definition of [
    'x "expanded"',
    'x SYSTEM "no-such-file.txt"',
    '% x SYSTEM "no-such.dtd"',
  ]) {
    t.match(
      await refused(`<!DOCTYPE graphml [<!ENTITY ${definition}>]>${graph}`),
      /defines entities/,
    );
  }
  const declared = await read(`<!DOCTYPE graphml SYSTEM "graphml.dtd">${graph}`);
  t.strictSame(declared.network.nodes, [{ id: '&x;' }]);
});

await t.test('any damage gives a refusal or a sound network', async (t) => {
  const isResult = new Ajv({ strict: false }).compile(ImportResult);
  const names = [
    'survey.csv',
    'relations.csv',
    'classes.csv',
    'ties.csv',
    'kinds.graphml',
    'mixed.gexf',
  ];
  const others = [
    ',a,b\na,0,1\nb,2,0\n',
    '0 1 0\n1 0 1\n0 0 0\n',
    '1 2\n',
    '{"nodes":[{"id":1}],"links":[{"source":1,"target":2}]}',
  ];
  const samples = [...names.map(fixture), ...others.map(bytes), book];
  const inserts = [
    '',
    ',',
    '\n',
    '"',
    ' ',
    '#',
    ';',
    '0',
    'NA',
    '<',
    '{',
    '[',
    '\xff',
    '\0',
    'null',
    ',,\n',
  ];
  const damaged = fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...inserts)), { maxLength: 4 }),
    )
    .map(([sample, edits]) =>
      edits.reduce((file, [place, cut, text]) => {
        const at = place % (file.length + 1);
        return Buffer.concat([file.subarray(0, at), bytes(text), file.subarray(at + cut)]);
      }, sample),
    );
  const rarely = (...values) =>
    fc.oneof(
      { weight: 5, arbitrary: fc.constant(undefined) },
      { weight: 1, arbitrary: fc.constantFrom(...values) },
    );
  const options = fc.record({
    directed: fc.boolean(),
    strength: fc.constantFrom(undefined, 'none', 'none', 'mutual', 'weight', 'type', 'probability'),
    layout: rarely('edges', 'nominations', 'matrix'),
    header: rarely(true, false),
    skipRows: rarely(1, 3),
    sourceColumn: rarely('2', 'id'),
    nominations: rarely(['Friend'], ['2'], [',']),
    idsWithin: rarely('2'),
    idColumn: rarely('2', 'case'),
    outsiders: rarely('drop'),
  });
  let accepted = 0;
  const property = fc.asyncProperty(
    damaged,
    options,
    fc.option(damaged, { nil: undefined, freq: 2 }),
    async (file, chosen, people) => {
      const result = await read(file, chosen, people).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
      if (!result) return true;
      accepted++;
      const { nodes, edges } = result.network;
      const known = new Set(nodes.map((node) => node.id));
      const sound = (edge) =>
        edge.source !== edge.target && known.has(edge.source) && known.has(edge.target);
      return isResult(result) && known.size === nodes.length && edges.every(sound);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.TEST_SEED ?? 6),
    numRuns: 6000,
    includeErrorInReport: true,
  });
  t.ok(accepted > 200, `${accepted} were accepted`);
});
