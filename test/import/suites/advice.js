// Advice has been tried, and an option is obeyed, refused or warned of.
import { unzipSync, zipSync } from 'fflate';
import t from 'tap';
import {
  arcs,
  fixture,
  following,
  ids,
  read,
  refused,
  tallied,
  warning,
  workbook,
} from '../support.js';

const directed = true;
const suggested = (...input) =>
  read(...input).catch(({ suggestions = [] }) =>
    suggestions.map(({ option, value }) => `${option}=${value}`),
  );

await t.test('a suggestion that leads nowhere is not made', async (t) => {
  const chances = 'from,to,p\na,b,0.1\nb,a,0.2\nc,a,0.3\n';
  t.ok((await suggested(chances)).includes('directed=true'));
  const survey = (cell) => `id,friend1,advice1,advice2\na,b,c,b\nb,c,a,${cell}\nc,a,b,a\n`;
  t.match(
    warning(await read(survey('c'), { directed }), 'unused_ids'),
    'nominations=friend,advice',
  );
  t.notMatch(warning(await read(survey('#REF!'), { directed }), 'unused_ids'), 'nominations');
  t.match(
    await refused('who,whom\na,b\na,c\nb,#REF!\nc,a\n', { directed, header: true }),
    /^invalid_file.*#REF!/,
    'what stops them all is said at once',
  );
});

await t.test('an option that cannot apply is never ignored', async (t) => {
  const matrix = ',a,b\na,0,1\nb,0,0\n';
  for (const [text, option, value] of [
    [matrix, 'sheet', '7A'],
    [matrix, 'weightColumn', 'w'],
    [matrix, 'listSeparator', 'comma'],
    [matrix, 'ignoreColumns', ['notes']],
    ['from,to\na,b\n', 'groupColumn', 'from'],
    ['from,to\na,b\n', 'idColumn', 'from'],
    [fixture('mixed.gexf'), 'skipRows', 1],
  ]) {
    const result = await read(text, { directed, strength: 'none', [option]: value });
    t.match(warning(result, 'option_unused'), option);
  }
  t.match(
    warning(await read(matrix, { directed: false, reverse: true }), 'option_unused'),
    'reverse',
  );
  for (const text of [matrix, 'from,to\na,b\n', 'id,friend1\na,b\n'])
    t.match(
      await refused(text, { directed, tieValues: ['often'] }),
      /^option_required \/tieValues/,
    );
});

await t.test(
  'choices under signs or bare numbers are never taken for the respondents',
  async (t) => {
    const rows = ['a,b,c,e', 'b,a,d,f', 'c,a,b,d', 'd,c,e,a', 'e,f,d,b', 'f,e,c,c'];
    for (const header of ['Name,1+,2+,1-', 'Pupil,+,+,-', 'Žák,1,2,-1', 'Name,pos1,pos2,neg1']) {
      const { summary, asked } = await following([header, ...rows].join('\n'), 'directed=true');
      t.strictSame([summary.people, summary.edges, asked], [6, 12, []], header);
    }
  },
);

await t.test('for ranks, the first choices are the strong ones', async (t) => {
  const ranked = await following(
    'from,to,weight\na,b,1\na,c,2\nb,a,1\nb,c,2\nc,a,1\n',
    'directed=true',
  );
  t.strictSame(
    [ranked.asked, arcs(ranked).slice(0, 2)],
    [['strongUpTo=1'], ['a>b strong', 'a>c weak']],
  );
  const ordered = await read('id,friend1,friend2\na,c,b\n', { directed, strongUpTo: 1 });
  t.strictSame(arcs(ordered), ['a>c strong', 'a>b weak']);
  t.match(await refused('from,to\na,b\n', { strongUpTo: 1, strongFrom: 2 }), /^invalid_request/);
});

await t.test('a row goes as a title only on evidence', async (t) => {
  const text =
    'pupil,friend1,friend2\nAna,Ben,\nBen,Ana,\nMary Ann,,\n\nYear 8,,\nDev,Ana,\nTeacher: Ms Roy\n';
  const result = await read(text, { directed });
  t.strictSame(ids(result), ['Ana', 'Ben', 'Mary Ann', 'Dev']);
  t.equal(tallied(result, 'rows_not_data'), '2 (row 6: "Year 8", row 8: "Teacher: Ms Roy")');
  for (const only of [
    'Name,Friend 1,Friend 2',
    'Timestamp,Your name,Who are your friends?',
    'who,whom',
  ])
    t.match(await refused(only, { directed }), /^invalid_file.*no rows of data/, only);
});

await t.test('a preview comes with the answer or the refusal', async (t) => {
  const text = 'Title\n\nfrom,to\na,b\n';
  const table = [
    { number: 1, cells: ['Title'] },
    { number: 3, cells: ['from', 'to'] },
  ];
  t.strictSame((await read(text, { directed, preview: 2 })).table, table);
  t.strictSame(await read(text, { preview: 2 }).catch((error) => error.data.table), table);
  t.notOk('table' in (await read(text, { directed })));
});

await t.test('people whose quoted cells are divided by spaces', async (t) => {
  const people = '"id" "group"\n"1" "a" "x y"\n"2" "b" "z"\n';
  t.strictSame((await read('from,to\na,b\n', { directed }, people)).network.nodes[0], {
    id: 'a',
    group: 'x y',
  });
});

await t.test('a weight that changes over time counts at its highest', async (t) => {
  const values = [3, 0].map(
    (value, start) => `<attvalue for="weight" value="${value}" start="${start}"/>`,
  );
  const edge = `<edge source="a" target="b"><attvalues>${values.join('')}</attvalues></edge>`;
  const gexf = `<gexf><graph mode="dynamic"><edges>${edge}</edges></graph></gexf>`;
  t.strictSame(arcs(await read(gexf, { directed, strongFrom: 3 })), ['a>b strong']);
});

await t.test('a workbook is read as it is shown', async (t) => {
  const shown = [
    [7, '"S"000', 'S007'],
    [123456, '00\\-00', '1234-56'],
    [12, '[<10]"A"0;"B"0', 'B12'],
    [5, '[Red]00;-00;"none"', '05'],
    [4, '"no. "General', 'no. 4'],
    [1234, '#,##0.00', '1234'],
  ];
  const cell = (value, format) => ({ value, type: Number, format });
  const rows = shown.map(([value, format]) => ['x', cell(value, format), cell(3, '0" hours"')]);
  const result = await read(await workbook({ One: [['from', 'to', 'weight'], ...rows] }), {
    directed,
    strongFrom: 3,
  });
  t.strictSame(
    arcs(result),
    shown.map(([, , text]) => `x>${text} strong`),
  );

  const hidden = fixture('kinds/47-hidden-rows-a.xlsx');
  const [all, visible] = await Promise.all(
    [false, true].map((skipHidden) => read(hidden, { directed, skipHidden })),
  );
  t.ok(visible.summary.rowsRead < all.summary.rowsRead);
  t.equal(
    (await read(fixture('kinds/48-hidden-sheet-a.xlsx'), { directed, sheet: 'Ties' })).summary
      .sheet,
    'Ties',
  );
});

await t.test("a formula's 0 is no person, and a zip is read by its directory", async (t) => {
  const parts = unzipSync(
    await workbook({
      One: [
        ['id', 'friend1'],
        [1, 2],
        [2, 0],
      ],
    }),
  );
  const name = 'xl/worksheets/sheet1.xml';
  const edited = (from, to) => Buffer.from(Buffer.from(parts[name]).toString().replace(from, to));
  const linked = zipSync({ ...parts, [name]: edited(/<c r="B3".*?>/, '$&<f>Form!B3</f>') });
  const result = await following(linked, 'directed=true');
  t.strictSame([result.asked, ids(result)], [['nobody=0'], ['1', '2']]);

  // An archive that is stored within the workbook has entries with the workbook's own names.
  const inner = zipSync({ [name]: edited('<v>2</v>', '<v>9</v>') }, { level: 0 });
  const nested = zipSync({ ...parts, 'xl/embeddings/old.xlsx': inner }, { level: 0 });
  t.strictSame(arcs(await read(nested, { directed })), ['1>2 tie', '2>0 tie']);
});

await t.test('advice on a large matrix is tried on its first rows', async (t) => {
  const people = Array.from({ length: 260 }, (_, i) => `p${i}`);
  const rows = people.map((id, row) => [id, ...people.map((_, at) => ((at + row) % 40 ? 0 : 3))]);
  rows[0][2] = 1;
  const text = (all) => [['', ...people], ...all].join('\n');
  t.match(await refused(text(rows), { directed: true }), /strongFrom=3; or strength=none/);
  rows[1][5] = 'often';
  t.match(await refused(text(rows), {}), /^invalid_file .*"often" is not a number/);
  // As an edge list this square would tie nobody, so that is not suggested.
  const square = people.map((_, row) => people.map((_, at) => (at > 2 || row === 0 ? 2 : 0)));
  t.match(await refused(square.join('\n'), { strength: 'none', nobody: ['0'] }), /layout=matrix$/);
});

await t.test('a list that is sorted by its targets is no survey of classes', async (t) => {
  const ties = [1, 2, 3, 4].flatMap((to) => [5, 6, 7, to + 1].map((from) => `S${from},S${to}`));
  const distinct = [...new Set(ties)];
  for (const header of ['id,selected', 'rater,selected']) {
    const result = await following([header, ...distinct].join('\n'), 'directed=true');
    t.strictSame(
      arcs(result),
      distinct.map((tie) => `${tie.replace(',', '>')} tie`),
      header,
    );
  }
});

await t.test('a header with tabs may stand over columns padded with spaces', async (t) => {
  const rows = Array.from({ length: 12 }, (_, i) => `     ${i}    ${i + 1}  4.00`);
  const result = await read(['"id1"\t"id2"\t"rank"', ...rows].join('\r\n'), { directed: true });
  t.strictSame([result.summary.edges, arcs(result)[0]], [12, '0>1 tie']);
});

await t.test('an online tie is not the first to be suggested as strong', async (t) => {
  const text = 'from,to,type\na,b,Facebook\nb,c,Facebook\na,b,Meets\n';
  t.match(await refused(text, { directed: true }), /probably strongTypes=Meets/);
});

await t.test('a class so small that ratings look like ids is read unasked', async (t) => {
  const head = 'Q1,Q3,Q9_1,Q9_2,Q9_3\nYour code,Select your friends,I am happy,I am well,I am calm';
  const rows =
    '1,"6,4,2",3,4,1\n2,"3,6,1",4,4,1\n5,"4,6",4,1,3\n6,"5,3,1",5,4,1\n4,"1,5",1,1,4\n3,6,5,4,1';
  t.equal((await read(`${head}\n${rows}`, { directed: true })).summary.edges, 14);
  const book = await workbook({
    a: [
      ['Pupil', 'Friend'],
      ...[1, 2, 3, 4].flatMap((own) =>
        [1, 2, 3].map((step) => [
          step === 1 ? { value: own, rowSpan: 3 } : null,
          ((own + step - 1) % 4) + 1,
        ]),
      ),
    ],
  });
  t.equal((await read(book, { directed: true })).summary.edges, 12);
});

await t.test('headings alone are no tie, in any language', async (t) => {
  t.match(await refused('Oppilas,Kaveri 1,Kaveri 2\n', { directed }), /has no rows of data/);
});
