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
});

await t.test('two pupils with one name in one class are asked about', async (t) => {
  const survey = `name,gender,friend1,friend2
Sam,f,Ben,Sam
Ben,m,Sam,Cy
Sam,m,Cy,
Cy,m,sam,Ben
`;
  const alike = await refused(survey, { directed });
  t.match(alike, /^option_required .*row 4.* also on row 2.*splitRepeatedIds=true/);
  t.notMatch(alike, 'mergeRepeatedIds', 'one name with two genders is two people');
  t.match(await refused(survey.replace('Sam,f', 'Sam,m'), { directed }), /merge.*; or split/);

  const parted = await following(survey, 'directed=true');
  t.strictSame(shape(parted), {
    people: ['Ben', 'Cy', 'Sam (1)', 'Sam (2)'],
    ties: ['Ben>Cy', 'Cy>Ben', 'Sam (1)>Ben', 'Sam (1)>Sam (2)', 'Sam (2)>Cy'],
  });
  const candidates = ['Sam (1)', 'Sam (2)'];
  t.strictSame(parted.nearMatches, [
    { id: 'Sam (with Ben)', candidates, rows: [3] },
    { id: 'sam (with Cy)', candidates, rows: [5] },
  ]);
  t.equal(tallied(parted, 'repeated_ids'), '2 ("Sam (1)" on row 2, "Sam (2)" on row 4)');

  const aliases = 'Sam (with Ben),Sam (2)\nsam (with Cy),Sam (1)';
  const told = await following(survey, 'directed=true', undefined, aliases);
  const added = shape(told).ties.filter((tie) => !shape(parted).ties.includes(tie));
  t.strictSame([added, told.nearMatches], [['Ben>Sam (2)', 'Cy>Sam (1)'], undefined]);

  const people = 'name,gender\nSam,f\nBen,m\nSam,m\nCy,m\n';
  const listed = await following('from,to\nSam,Ben\nBen,Cy\n', 'directed=true', people);
  t.strictSame(shape(listed), { people: shape(parted).people, ties: ['Ben>Cy'] });
});

await t.test("friends' names may stand in two columns too", async (t) => {
  const pupils = ['Ana Roy', 'Ben Oak', 'Ana Li', 'Di Roy', 'Eli Orr', 'Ben Fox'];
  const friendsOf = (at) => [1, 3].map((step) => pupils[(at + step) % 6]);
  const ties = pupils.flatMap((own, at) => friendsOf(at).map((friend) => `${own}>${friend}`));
  const halves = (name) => name.split(' ');
  const layouts = {
    'Name,Friend1First,Friend1Last,Friend2First,Friend2Last': (own, all) => [own, all.map(halves)],
    'Last name,First name,friend_last_1,friend_first_1,friend_last_2,friend_first_2': (own, all) =>
      [own, ...all].map((name) => halves(name).reverse()),
    'Vorname,Nachname,Freund Vorname 1,Freund Vorname 2,Freund Nachname 1,Freund Nachname 2': (
      own,
      all,
    ) => [halves(own), [0, 1].map((half) => all.map((name) => halves(name)[half]))],
    'Friend 2 surname,Friend 2 name,Friend 1 surname,Friend 1 name,Surname,Name': (own, all) =>
      [...all, own].map((name) => halves(name).reverse()),
    'Pupil first name,Pupil surname,Friend first name,Friend surname': (own, all) =>
      all.map((friend) => [halves(own), halves(friend)]).join('\n'),
  };
  for (const [header, rowOf] of Object.entries(layouts)) {
    const text = [header, ...pupils.map((own, at) => rowOf(own, friendsOf(at)))].join('\n');
    const result = await following(text, 'directed=true');
    t.strictSame(shape(result), { people: pupils.toSorted(), ties: ties.toSorted() }, header);
  }
});

await t.test('two letters that changed places are one slip', async (t) => {
  const text = 'name,friend1\nEli Adeyemi,Pai Adeyemi\nPia Adeyemi,Eli Adeyemi\n';
  t.equal((await read(text, { directed })).nearMatches[0].candidates[0], 'Pia Adeyemi');
});
