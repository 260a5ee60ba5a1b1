import iconv from 'iconv-lite';
import t from 'tap';
import { arcs, ids, read, refused, shape, tallied, warning, workbook } from '../support.js';

const options = { directed: true, strongFrom: 2 };
const BODY = '007,a b,1.5\na b,#3,2.5\n';
const CLEAN = `source,target,weight\n${BODY}`;

await t.test('a file as people save it reads as the clean one does', async (t) => {
  const saved = {
    'a sep= line': 'sep=;\nsource;target;weight\n007;a b;1,5\na b;#3;2,5\n',
    'a title and details': `Ties from pupils to pupils\nExported:,2026-03-01\n,,\n${CLEAN}`,
    comments: `# made, with "care\n%note\nsource,target,weight\n007,a b,1.5\n# 1,2,3\n#note\na b,#3,2.5`,
    'a header in a comment': `# source,target,weight\n${BODY}`,
    'empty rows': 'source,target,weight\n\n007,a b,1.5\n,,\n   \na b,#3,2.5\n,,\n\n',
    'case and spaces': ' SOURCE , Target\u00a0,Weight \n 007 , "a b", 1.5\n"a b" ,#3,2.5 \n',
    'mixed line ends': 'source,target,weight\r\n007,a b,1.5\ra b,#3,2.5\n\x1a',
    'other columns, in another order':
      '#,Weight,note,To,From\n1,1.5,"x\ny",a b,007\n2,25e-1,,#3,a b\n',
    'ego and alter': `ego_id,alter_id,closeness\n${BODY}`,
    'sender and receiver': `sender,receiver,value\n${BODY}`,
    'no header': BODY,
    'aligned with spaces':
      'Ties from one to another\n from   to     weight\n 007    "a b"  1.5\n "a b"  #3     2.5\n',
    "R's row names": '"from" "to" "weight"\n"1" "007" "a b" 1.5\n"2" "a b" "#3" 2.5\n',
    "networkx's attributes": `007 "a b" {'weight': 1.5}\n"a b" #3 {'x': 1, 'weight': 2.5}\n`,
    'totals and a second header': `${CLEAN}source,target,weight\nTotal,,4\n`,
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
  };
  for (const [name, text] of Object.entries(saved)) {
    const result = await read(text, options);
    t.strictSame(
      [arcs(result), ids(result)],
      [
        ['007>a b weak', 'a b>#3 strong'],
        ['007', 'a b', '#3'],
      ],
      name,
    );
  }
});

await t.test('every row that gives no edge is counted', async (t) => {
  const text = 'Title\nfrom,to\na,b\na,b\nb,a\nc,c\nd,\nNA,e\nNA,NA\n# end\n';
  const result = await read(text, { directed: false });
  t.strictSame(arcs(result), ['a>b tie']);
  t.strictSame(ids(result), ['a', 'b', 'c', 'd', 'e']);
  t.strictSame(
    Object.fromEntries(result.warnings.map(({ code }) => [code, `${tallied(result, code)}.`])),
    {
      comments_skipped: '1 (row 10).',
      rows_above_table: '1 (row 1).',
      rows_without_tie: '2 (row 7, row 8).',
      rows_without_id: '1 (row 9).',
      repeated_edges: '1 (row 4).',
      self_ties: '1 (row 6).',
    },
  );
  t.has(result.summary, {
    rowsRead: 7,
    tiesRead: 4,
    repeats: 2,
    selfTies: 1,
    peopleWithoutTies: 3,
  });
});

await t.test('an id that starts with # is not a comment', async (t) => {
  const text = 'from,to\n#1,#2\n# 3,#1\n#2,# 3\n';
  const result = await read(text, { directed: true });
  t.strictSame(arcs(result), ['#1>#2 tie', '# 3>#1 tie', '#2># 3 tie']);
  t.match(tallied(result, 'comments_read'), '3 ');
  t.strictSame(arcs(await read('a b\n#c d\nb e\n', { directed: true, comments: true })), [
    'a>b tie',
    'b>e tie',
  ]);
});

await t.test('a person is not taken for a comment or a total', async (t) => {
  t.strictSame(ids(await read('id,friend1,friend2\n#7\n// x, y\n1,2\n', { directed: true })), [
    '#7',
    '1',
    '2',
  ]);
  t.strictSame(arcs(await read('from,to\na,b\nSum,a\n', { directed: true })), [
    'a>b tie',
    'Sum>a tie',
  ]);
});

await t.test('ids that look alike stay apart, with a warning', async (t) => {
  const result = await read('from,to\n007,7\nZoë,zoe\u0308\n', { directed: true });
  t.equal(result.summary.people, 4);
  t.match(tallied(result, 'similar_ids'), '2 ("007" and "7"');
});

await t.test('encodings', async (t) => {
  const western = await read(iconv.encode('from,to\nZoë,O’Neil\n', 'windows-1252'), {
    directed: true,
  });
  t.strictSame(ids(western), ['Zoë', 'O’Neil']);
  t.ok(warning(western, 'encoding_assumed'));
  const russian = iconv.encode('from,to\nНаталья,Владимир\n', 'windows-1251');
  t.match(await refused(russian, { directed: true }), /^option_required \/encoding .*row 2/);
  t.strictSame(ids(await read(russian, { directed: true, encoding: 'cp1251' })), [
    'Наталья',
    'Владимир',
  ]);
  const mixed = Buffer.concat([Buffer.from('from,to\nZoë,Renée\nb,Zo'), Buffer.from([0xeb, 10])]);
  t.match(await refused(mixed), /^invalid_file .*row 3, character 5/);
  t.match(await refused(CLEAN, { encoding: 'klingon' }), /^invalid_request \/encoding/);
});

await t.test('a number that can be read two ways is not guessed', async (t) => {
  const text = 'from\tto\tweight\na\tb\t1,500\nb\tc\t3\n';
  t.match(await refused(text, options), /^option_required \/decimal At row 2, column 3/);
  t.strictSame(arcs(await read(text, { ...options, decimal: 'comma' })), [
    'a>b weak',
    'b>c strong',
  ]);
  t.strictSame(arcs(await read(text, { ...options, decimal: 'point' })), [
    'a>b strong',
    'b>c strong',
  ]);
  t.equal(arcs(await read(`${text}c\td\t0,5\n`, options))[0], 'a>b weak', 'another row settles it');
});

await t.test('an error gives the row and the column', async (t) => {
  const faults = [
    [
      '\nfrom,to,weight\na,b,1\n\nb,c,lots\n',
      /row 5, column 3 \("weight"\): "lots" is not a number/,
    ],
    ['from,to,weight\na,b,1,5\n', /row 2, column 4: the row has more cells/],
    ['from,to\na,b\nb,"c\nc,d\n', /row 3, column 2: a quote is not closed/],
    [`from,to\na,${'x'.repeat(256)}\n`, /row 2, column 2 \("to"\): the text is longer than 255/],
    ['from,to\na\0,b\n', /row 2, column 1 .* control character/],
    ['from,to\na,#REF!\n', /row 2, column 2 .* spreadsheet's error/],
    ['from,to,probability\na,b,40\n', /row 2, column 3 .* not between 0 and 1/],
  ];
  for (const [text, pattern] of faults) t.match(await refused(text, { directed: true }), pattern);
});

await t.test('a line of counts is not a tie', async (t) => {
  const counted = await read('3 2\n0 1 0.2\n1 2 0.5\n', {
    directed: true,
    strength: 'probability',
  });
  t.strictSame(arcs(counted), ['0>1 0.2', '1>2 0.5']);
  t.match(await refused('3 2\n1 2\n2 3\n', { directed: true }), /skipRows=1; or skipRows=0/);
  t.equal((await read('3 2\n1 2\n2 3\n', { directed: true, skipRows: 0 })).summary.edges, 3);
  t.equal((await read('3 2\n1 2\n2 3\n', { directed: true, skipRows: 1 })).summary.edges, 2);
});

await t.test('matrices', async (t) => {
  const labelled = ['a>b tie', 'b>c tie'];
  const shapes = [
    ['Who likes whom\n ,a,b,c\na,0, 1 ,0\nb,,,x\nc,0,0,-\n', labelled],
    ['id,c,b,a\na,0,1,0\nb,1,0,0\nc,0,0,0\n', labelled],
    ['"a" "b" "c"\n"a" 0 1 0\n"b" 0 0 1\n"c" 0 0 0\n', labelled],
    ['a,b,c\n0,1,0\n0,0,1\n0,0,0\n', labelled],
    ['a,0,1,0\nb,0,0,1\nc,0,0,0\n', labelled],
    [',a,b,c,Total\na,0,1,0,1\nb,0,0,1,1\nc,0,0,0,0\nTotal,0,1,1,2\n', labelled],
    [',A,B,C,notes\na,0,1,0,left early\nb,0,0,1\nc,0,0,0\n', labelled],
    [',a,b,c\na,0,1,0\nb,0,0,1\n', labelled],
    [',a,b,c,Remarks\na,0,1,0\nb,0,0,1\nc,0,0,0\n', labelled],
    ['0 1 0\n0 0 1\n0 0 0\n', ['1>2 tie', '2>3 tie']],
    [',0,1,2\n0,0,1,0\n1,0,0,1\n2,0,0,0\n', ['0>1 tie', '1>2 tie']],
  ];
  for (const [text, expected] of shapes) {
    const result = await read(text, { directed: true });
    t.strictSame(
      [result.summary.layout, result.summary.people, arcs(result)],
      ['matrix', 3, expected],
      JSON.stringify(text),
    );
  }
  t.strictSame(
    (await read(',a,b\na,0,1\nb,1,0\n', { directed: false })).warnings,
    [],
    'a mirror is no repeat',
  );
  t.match(
    await refused(',a,b,c\na,0,1,0\nb,0,0,1\nk,0,0,0\n'),
    /row 1, column 4: "c" has no row, and "k" no column/,
  );
  t.strictSame(arcs(await read(',X1,X2\n1,0,1\n2,0,0\n', { directed: true })), ['1>2 tie']);
  t.match(await refused('0,1,0,1\n1,0,0,1\n', { layout: 'matrix' }), /2 rows and 4 columns/);
  t.match(await refused(',a,b\na,0,1\nb,?,0\n'), /row 3, column 2: "\?" is not a number/);
});

await t.test('workbooks', async (t) => {
  const padded = { value: 7, type: Number, format: '000' };
  const rows = [['', 'Our ties'], [], ['', 'from', 'to'], ['', padded, 100000], ['', '012', 1.1]];
  t.strictSame(arcs(await read(await workbook({ One: rows }), { directed: true })), [
    '007>100000 tie',
    '012>1.1 tie',
  ]);

  const noted = await workbook({ Notes: [['Made by', 'us']], Data: rows });
  t.equal((await read(noted, { directed: true })).summary.sheet, 'Data');
  const two = await workbook({ 'Wave 1': rows, 'Wave 2': rows.slice(0, -1) });
  t.match(await refused(two), /^option_required \/sheet .*sheet=Wave%201/);
  const chosen = await read(two, { directed: true, sheet: 'wave 1' });
  t.has(chosen.summary, { format: 'xlsx', sheet: 'Wave 1', edges: 2 });
  t.ok(warning(chosen, 'sheets_skipped'));

  const date = { value: new Date(Date.UTC(2026, 0, 2)), type: Date, format: 'dd/mm/yyyy' };
  const dated = await workbook({
    One: [
      ['from', 'to'],
      ['a', date],
    ],
  });
  t.match(await refused(dated), /row 2, column 2 \("to"\): the sheet holds a date/);
});

await t.test('an odd answer among ticks does not change how the others are read', async (t) => {
  const ticked = (heading, odd) =>
    `record_id,${[1, 2, 3, 4].map((id) => heading + id)}\n1,${odd},1,1,0\n2,1,0,0,0\n3,0,0,0,1\n4,0,1,0,0`;
  const slips = [
    ['friend___', 'left school'],
    ['friend___', '1?'],
    ['friend___', '2'],
    ['friend_', 'left school'],
    ['friend_', '0E+00'],
  ];
  for (const [heading, odd] of slips) {
    t.same(
      shape(await read(ticked(heading, odd), { directed: true, strength: 'none' })),
      { people: ['1', '2', '3', '4'], ties: ['1>2', '1>3', '2>1', '3>4', '4>2'] },
      `${odd} under ${heading}1`,
    );
  }

  for (const [yes, no] of [
    ['yes', 'no'],
    ['1', '0'],
  ]) {
    const rows = `a,b,${yes}\na,c,maybe\nb,a,${no}\nb,c,${yes}\nc,a,${no}\nc,b,${yes}`;
    const [titled, untitled] = ['is_friend', 'q7'].map((name) => `ego,alter,${name}\n${rows}`);
    t.match(await refused(titled, { directed: true }), /row 3.*"maybe" is neither yes nor no/);
    t.match(await refused(untitled, { directed: true }), /tieColumn=q7/);
    t.same(shape(await read(titled, { directed: true, tieValues: [yes] })).ties, [
      'a>b',
      'b>c',
      'c>b',
    ]);
  }
});
