// Names as schools collect them.
import t from 'tap';
import { arcs, following, ids, read, refused, shape, tallied, warning } from '../support.js';

const directed = true;
const SURVEY = `name,gender,friend1,friend2
Mário Åberg,male,Ana Roy,Zoë Li
Ana Roy,female,Máiro Åberg,Zoe Li
Zoë Li,female,"Roy, Ana",Máiro Åberg
Ben Oak,M,Ana,Teacher Tom
Cara Fox,girl,Ben Oak,
Dev Shah,male,Ben Oak,
`;

await t.test('what is surely the same is joined, unless each has a row', async (t) => {
  const options = { directed, mergeSimilarIds: true };
  t.equal(
    tallied(await read(SURVEY, options), 'ids_merged'),
    '2 ("Roy, Ana" to "Ana Roy", "Zoe Li" to "Zoë Li")',
  );
  t.strictSame(shape(await read('id,friend1,friend2\n003,4.0,5\n4,3,\n5,3.0,04\n', options)), {
    people: ['003', '4', '5'],
    ties: ['003>4', '003>5', '4>003', '5>003', '5>4'],
  });
  const two = await read('id,friend1,friend2\nRené,Rene,\nRene,René,\n', options);
  t.strictSame(ids(two), ['René', 'Rene']);
  t.notMatch(warning(two, 'similar_ids'), 'mergeSimilarIds');
});

await t.test('a likely slip is offered, and an alias answers it', async (t) => {
  const options = { directed, mergeSimilarIds: true, labelColumns: ['gender'] };
  const { nearMatches, nearLabels, network } = await read(SURVEY, options);
  t.strictSame(nearMatches, [
    { id: 'Máiro Åberg', candidates: ['Mário Åberg'], rows: [3, 4] },
    { id: 'Ana', candidates: ['Ana Roy'], rows: [5] },
  ]);
  t.strictSame(nearLabels, [
    { label: 'gender', value: 'M', candidates: ['male'], rows: [5] },
    { label: 'gender', value: 'girl', candidates: ['female'], rows: [6] },
  ]);
  t.equal(network.nodes.length, 9, 'none is joined unasked');

  const aliases =
    'typed;meant\nMáiro Åberg;Mário Åberg\nAna;Ana Roy\nTeacher Tom;\nM;male\ngirl;female\nBob;Ben Oak\n';
  const mended = await read(SURVEY, options, undefined, aliases);
  t.strictSame(mended.network.nodes.map(({ labels }) => labels.gender[0]).join(''), 'mffmfm');
  t.has(mended.summary, { people: 6, edges: 9, outsiders: 0 });
  t.strictSame([mended.nearMatches, mended.nearLabels], [undefined, undefined]);
  t.equal(tallied(mended, 'aliases_unused'), '1 ("Bob")');
  t.match(
    await refused(SURVEY, options, undefined, 'a,b\na,c\n'),
    /^invalid_file \/aliases .*Row 2/,
  );

  const coded = await read(
    'id,sex,friend1\n1,1,2\n2,2,1\n',
    { directed, labelColumns: ['sex'] },
    undefined,
    '1,f\n2,m',
  );
  t.strictSame(
    coded.network.nodes[0],
    { id: '1', labels: { sex: 'f' } },
    'a code for a label is no person',
  );
});

await t.test('a name may stand in two columns', async (t) => {
  const rows = 'Roy,Ana,Ben Oak\nOak,Ben,Ana Roy\nLi,Cy,Ana Roy\nOrr,Di,\n';
  t.strictSame(ids(await read(`Surname,First name,Friend 1\n${rows}`, { directed })), [
    'Ana Roy',
    'Ben Oak',
    'Cy Li',
    'Di Orr',
  ]);
  const listed = await following(
    'from,to\nAna Roy,Ben Oak\n',
    'directed=true',
    'Surname,Given,group\nRoy,Ana,x\nOak,Ben,y\n',
  );
  t.strictSame(
    [listed.asked, listed.network.nodes[1]],
    [['idColumn=Given,Surname'], { id: 'Ben Oak', group: 'y' }],
  );
  const whole = await read('a,b,"a,b",friend1\nx,y,p,q\n', { directed, respondentColumn: 'a,b' });
  t.strictSame(arcs(whole), ['p>q tie'], 'a heading of that form wins');
});

await t.test('two pupils with one name are never merged or invented', async (t) => {
  const classes = `name,class,friend1,friend2
Ana,7A,Ben,Dev
Ben,7A,Ana,
Ana,7B,Dev,
Dev,7B,Ana,Ben
Eli,7C,Ana,Fay
Fay,7C,Eli,
`;
  const result = await following(classes, 'directed=true');
  t.strictSame(result.asked, ['idsWithin=class']);
  t.strictSame(ids(result), ['7A/Ana', '7A/Ben', '7B/Ana', '7B/Dev', '7C/Eli', '7C/Fay']);
  t.ok(arcs(result).includes('7A/Ana>7B/Dev tie'), 'a friend in another class is found there');
  t.strictSame(result.nearMatches, [{ id: '7C/Ana', candidates: ['7A/Ana', '7B/Ana'], rows: [6] }]);
  const told = await following(classes, 'directed=true', undefined, '7C/Ana,7B/Ana');
  t.ok(arcs(told).includes('7C/Eli>7B/Ana tie'));

  const alike = await refused('name,gender,friend1,friend2\nSam,f,Ben\nBen,m,Sam\nSam,m,\n', {
    directed,
  });
  t.match(alike, /row 4.*"Sam" is also on row 2, and they seem to be two people/);
  t.notMatch(alike, 'mergeRepeatedIds');
});
