import t from 'tap';
import { read, refused, tallied, warning } from '../support.js';

const directed = true;
const nodesOf = async (...input) => (await read(...input)).network.nodes;
const survey =
  'id,Gender,grade,religion,friend1,friend2\n9,f,10,x,10,11\n10,m,9,y,9,12\n11,,9,x,,\n';

await t.test('labels come from the columns asked for, and from no other', async (t) => {
  t.strictSame(await nodesOf(survey, { directed, labelColumns: ['gender,3'] }), [
    { id: '9', labels: { gender: 'f', grade: '10' } },
    { id: '10', labels: { gender: 'm', grade: '9' } },
    { id: '11', labels: { grade: '9' } },
    { id: '12' },
  ]);
  t.notMatch(JSON.stringify(await nodesOf(survey, { directed })), 'labels');
  t.strictSame(
    await nodesOf(
      'from,to\na,b\n',
      { directed, labelColumns: ['__proto__'] },
      'id,__proto__\na,x\nb,\n',
    ),
    [{ id: 'a', labels: JSON.parse('{"__proto__":"x"}') }, { id: 'b' }],
  );
  const graph = {
    nodes: [{ id: 'a', club: 'x', age: 3 }, { id: 'b' }],
    links: [{ source: 'a', target: 'b' }],
  };
  t.strictSame((await nodesOf(JSON.stringify(graph), { directed, labelColumns: ['club'] }))[0], {
    id: 'a',
    labels: { club: 'x' },
  });
});

await t.test('a label that cannot be had, or looks mistyped, is said so', async (t) => {
  t.match(
    await refused(survey, { directed, labelColumns: ['gendr,grade'] }),
    'labelColumns=Gender,grade',
  );
  t.match(
    await refused('from,to,grade\na,b,9\n', { directed, labelColumns: ['grade'] }),
    /labelColumns .*"nodes"/,
  );
  const mixed = await read(survey.replace(',m,', ',F,'), { directed, labelColumns: ['gender'] });
  t.match(warning(mixed, 'similar_labels'), '"F" and "f"');
  const oddFirst = 'id,sex,friend1\na,f,b\nb,F,c\nc,F,a\n';
  const odd = await read(oddFirst, { directed, labelColumns: ['sex'] });
  t.match(tallied(odd, 'similar_labels'), '1 ("f" and "F")', 'the commonest is taken as right');
});

await t.test('labels and groups that are spelt alike are joined, if asked', async (t) => {
  const people = 'id,group,__proto__,blood\na,7 b,f,A+\nb,7B,F,A-\nc,7B,F,f\nd,8B,m,\n';
  const options = { directed, labelColumns: ['__proto__', 'blood'] };
  const apart = await read('from,to\na,b\n', options, people);
  t.match(tallied(apart, 'similar_labels'), '2 ("f" and "F", "7 b" and "7B")');
  t.equal(apart.network.nodes[0].group, '7 b');

  const joined = await read('from,to\na,b\n', { ...options, mergeSimilarLabels: true }, people);
  t.strictSame(
    joined.network.nodes.map(({ group, labels }) => [group, ...Object.values(labels)].join()),
    ['7B,F,A+', '7B,F,A-', '7B,F,f', '8B,m'],
    'within each label alone, and keeping punctuation',
  );
  t.match(tallied(joined, 'labels_merged'), '2 ("f" to "F", "7 b" to "7B")');
  t.notOk(joined.warnings.some(({ code }) => code === 'similar_labels'));
});

await t.test('respondents are marked as interviewed, whatever the layout', async (t) => {
  const marks = async (file, options, people) =>
    (await nodesOf(file, { directed, markInterviewed: true, ...options }, people))
      .map(({ id, interviewed }) => `${id} ${interviewed}`)
      .sort();
  t.same(await marks(survey, { reverse: true }, 'id\n9\n10\n11\n12\n13\n'), [
    '10 true',
    '11 true',
    '12 false',
    '13 false',
    '9 true',
  ]);
  t.same(await marks('from,to\na,b\nc,\n', { reverse: true }), ['a true', 'b false', 'c true']);
  t.same(await marks(',a,b\na,0,1\nb,0,0\n', {}), ['a true', 'b true']);
});
