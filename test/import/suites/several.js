// Several sheets or files as one network.
import t from 'tap';
import {
  arcs,
  following,
  ids,
  read,
  refused,
  shape,
  tallied,
  warning,
  workbook,
} from '../support.js';

const directed = true;
const A = 'pupil,friend1,friend2\nAna,Ben,Dev\nBen,Ana,\n';
const B = 'Friend 1,Pupil,Friend 2,Friend 3\nEli,Dev,Ben,Ana\nDev,Eli,,\n';
const PEOPLE = 'name,group\nAna,x\nBen,x\nDev,y\nEli,y\nFay,y\n';
const TIES = ['Ana>Ben', 'Ana>Dev', 'Ben>Ana', 'Dev>Ana', 'Dev>Ben', 'Dev>Eli', 'Eli>Dev'];
const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const labelled = ({ network }) => network.nodes.map(({ id, labels }) => `${id} ${labels?.class}`);

await t.test('the cells tell ties from people, whatever the order', async (t) => {
  for (const files of [
    [A, B, PEOPLE],
    [PEOPLE, B, A],
    [B, PEOPLE, A],
  ]) {
    const result = await read(files, { directed });
    t.strictSame(shape(result), { people: ['Ana', 'Ben', 'Dev', 'Eli', 'Fay'], ties: TIES });
    t.has(result.network.nodes[4], { id: 'Fay', group: 'y' });
  }
  const list = 'Ana Roy\nBen Oak\nCara Li\n';
  t.equal(
    (await read([`name\n${list}`, 'Ana Roy,Ben Oak\nBen Oak,Ana Roy\n'], { directed })).summary
      .people,
    3,
  );
  t.equal((await read(PEOPLE, { directed }, A)).summary.edges, 3, 'even in the wrong parts');
  const twin = await read(A, { directed }, 'pupil,friend1,friend2\nDev,Ana,\n');
  t.ok(arcs(twin).includes('Dev>Ana tie'), 'the same headings are never taken for people');
  t.match(await refused([A, 'from,to\nx,y\ny,x\n'], { directed }), /both hold ties/);
  t.match(
    await refused([A, { name: 'b.pdf', content: '%PDF-1' }], { directed }),
    /In "b.pdf": .* PDF/,
  );
});

await t.test('sheets and files keep their names as a label', async (t) => {
  const expected = ['Ana 7A', 'Ben 7A', 'Dev 7B', 'Eli 7B'];
  const files = [
    { name: 'in/7A.csv', content: A },
    { name: '7B.csv', content: B },
  ];
  const options = { directed, sheetLabel: 'class' };
  t.strictSame(labelled(await read(files, options)), expected);
  const book = await workbook({ Notes: [['Collected in May']], '7A': rowsOf(A), '7B': rowsOf(B) });
  for (const sheet of ['7a, 7B', '2,3', '*'])
    t.strictSame(labelled(await read(book, { ...options, sheet })), expected, sheet);
  t.strictSame((await following(book, 'directed=true')).asked, ['sheet=7A,7B']);
  const odd = await workbook({ '7A': rowsOf(B), '7B': rowsOf(B), '7A,7B': rowsOf(A) });
  t.equal(
    (await read(odd, { directed, sheet: '7A,7B' })).summary.edges,
    3,
    'a name of that form wins',
  );
  t.match(await refused([A, B.replace('Ben', '#REF!')], { directed }), 'row 2 of "file 2"');
});

await t.test('classes may number their pupils alike, or each have a matrix', async (t) => {
  const apart = { people: ['a/1', 'a/2', 'b/1', 'b/2'], ties: ['a/1>a/2', 'b/2>b/1'] };
  for (const texts of [
    ['id,friend1\n1,2\n2,\n', 'id,friend1\n1,\n2,1\n'],
    ['from,to\n1,2\n2,\n', 'from,to\n1,\n2,1\n'],
    [',1,2\n1,0,1\n2,0,0\n', ',1,2\n1,0,0\n2,1,0\n'],
  ]) {
    const files = texts.map((content, at) => ({ name: 'ab'[at], content }));
    t.strictSame(shape(await following(files, 'directed=true')), apart, texts[0]);
  }
  const matrices = await read(['7A,a,b\na,0,1\nb,0,0\n', '7B,c,d\nc,0,0\nd,1,0\n'], { directed });
  t.strictSame([ids(matrices), arcs(matrices)], [[...'abcd'], ['a>b tie', 'd>c tie']]);
});

await t.test('waves in one table are asked about', async (t) => {
  const long = 'from,to,wave\na,b,1\nb,c,1\na,c,2\nb,a,2\n';
  const rows = 'id,wave,friend1,friend2\na,1,b,\nb,1,c,\na,2,c,\nb,2,a,\n';
  for (const text of [long, rows]) {
    const last = await following(text, 'directed=true');
    t.strictSame(
      [last.asked, shape(last).ties],
      [
        ['tieColumn=wave', 'tieValues=2'],
        ['a>c', 'b>a'],
      ],
    );
    t.equal((await read(text, { directed, mergeRepeatedIds: true })).summary.edges, 4);
  }
  const wide = 'id,friend1_w1,friend2_w1,friend1_w2,friend2_w2\na,b,c,c,\nb,a,,c,a\nc,a,,b,\n';
  t.match(await refused(wide, { directed }), /nominations=friendw1.*nominations=friendw2/);
  t.equal((await read(wide, { directed, nominations: ['friendw2'] })).summary.edges, 4);
});

await t.test('a sheet that is passed over is named, with what it may be for', async (t) => {
  const result = await read(await workbook({ Survey: rowsOf(A), Pupils: rowsOf(PEOPLE) }), {
    directed,
  });
  t.equal(tallied(result, 'sheets_skipped'), '1 ("Pupils")');
  t.match(warning(result, 'sheets_skipped'), 'nodesSheet=Pupils');
});
