import t from 'tap';
import { arcs, fixture, ids, read, refused, tallied, warning } from '../support.js';

const directed = true;

await t.test('what the file leaves open is asked, with the likely value', async (t) => {
  const questions = [
    ['from,to\na,b\nb,c\n', {}, /\/directed .*directed=false/],
    ['from,to\na,b\nb,a\nb,c\n', {}, /\/directed .*directed=true/],
    ['from,to,weight\na,b,1\nb,c,2\nc,d,5\n', {}, /\/directed .*\n.*\/strongFrom .*strongFrom=5/],
    ['a b 0.2\nb c 0.5\n', { directed }, /\/strength .*strength=probability/],
    ['who,whom\n1,2\n', { directed }, /\/sourceColumn .*sourceColumn=who/],
    ['v1,v2\nann,bo\n', { directed }, /\/header .*header=true/],
    ['from,to,source,target\n1,2,3,4\n', { directed }, /\/sourceColumn/],
    ['from,to,to\n1,2,3\n', { directed }, /\/targetColumn .*targetColumn=2/],
    ['1,2,3,4\n2,1\n3,1,2\n', { directed }, /\/layout .*layout=nominations/],
    ['from,to\n1,2\n', { directed, weightColumn: 'w' }, /\/weightColumn .*"from", "to"/],
    ['from,to\n1,2\n', { directed, strongFrom: 2 }, /\/weightColumn/],
    [
      'from,to,type\na,b,kin\n',
      { directed, strongTypes: ['kim'] },
      /\/strongTypes .*strongTypes=kin/,
    ],
    ['id,q1,q2\n1,2,3\n', { directed }, /\/nominations .*nominations=q/],
    ['who,friend1,friend2\n1,2,3\n', { directed }, /\/respondentColumn .*respondentColumn=who/],
    ['id,name,friend1,friend2\n1,Ann,Bo,\n2,Bo,,\n', {}, /respondentColumn=name/],
    ['id,best friend,other friend\n1,2,3\n', {}, /nominations=best%20friend,other%20friend/],
    ['i,j,x\na,b,1\na,c,0\nb,a,0\nb,c,1\nc,a,0\nc,b,0\n', {}, /\/sourceColumn .*sourceColumn=i/],
    ['ann,bo\ncy,di\n', {}, /header=false/],
    [fixture('relations.csv'), {}, /\/nominations .*"Friend", "Pal".*nominations=Friend/],
    [fixture('classes.csv'), {}, /\/idsWithin At row 4, column 1 .* row 2.*idsWithin=class/],
  ];
  for (const [text, options, pattern] of questions) {
    const answer = await refused(text, options);
    t.match(answer, pattern);
    t.match(answer, /^option_required/);
  }
  t.match(await refused('from,to\n1,2\n', { strongFrom: 2, strength: 'none' }), /^invalid_request/);
});

await t.test('columns are chosen by name or number', async (t) => {
  const text = 'Wave 2\nwho,whom,hours\nann,bo,3\nbo,cy,1\n';
  const options = { directed, strongFrom: 2, weightColumn: 'Hours' };
  const expected = ['ann>bo strong', 'bo>cy weak'];
  t.strictSame(
    arcs(await read(text, { ...options, sourceColumn: 'who', targetColumn: 'whom' })),
    expected,
  );
  t.strictSame(
    arcs(await read(text, { ...options, sourceColumn: '1', targetColumn: '2' })),
    expected,
  );
});

await t.test('strength', async (t) => {
  const text = 'from,to,weight,type\na,b,1,kin\nb,a,5,kin\nb,c,3,work\n';
  const cases = [
    [{ strongFrom: 3 }, ['a>b strong', 'b>c strong']],
    [{ strongFrom: 4, minWeight: 4 }, ['b>a strong']],
    [{ strongTypes: ['Work'] }, ['a>b weak', 'b>c strong']],
    [{ strength: 'type' }, ['a>b kin', 'b>c work']],
    [{ strength: 'mutual' }, ['a>b strong', 'b>c weak']],
    [{ strength: 'none', edgeType: 'friend' }, ['a>b friend', 'b>c friend']],
  ];
  for (const [options, expected] of cases) {
    t.strictSame(
      arcs(await read(text, { directed: false, ...options })),
      expected,
      JSON.stringify(options),
    );
  }
  const plain = await read('from,to,weight\na,b,1\nb,c,1\n', { directed });
  t.strictSame(
    plain.summary.edgeTypes,
    [{ name: 'tie', edges: 2 }],
    'equal weights are no strengths',
  );
  t.strictSame(arcs(await read('from,to,strength\na,b,Strong\nb,c,weak\n', { directed })), [
    'a>b strong',
    'b>c weak',
  ]);
  t.match(
    await refused('from,to,p\na,b,0.1\nb,a,0.2\n', { directed: false }),
    /row 3.*row 2 with another probability/,
  );
});

await t.test('what may have been misunderstood is pointed out', async (t) => {
  const hints = [
    ['edgeID,from,to,hours\n1,a,b,3\n2,b,c,1\n', 'possible_strengths', 'weightColumn=hours'],
    [
      'id,age,friend1,w1,friend2,w2\n1,19,2,5,3,1\n2,20,1,1,,\n',
      'possible_strengths',
      'weightColumn=w',
    ],
    ['from,to\n1,2; 3\n2,1\n', 'lists_split', /^1 .*\(row 2\)/],
    ['from,to\n2; 3,1\n1,2\n', 'possible_list', '"2; 3"'],
    ['from,to,weight\na,b,0\n', 'pairs_without_tie', /^1 .*\(row 2\)/],
    [
      `id,group,friend1\n${Array.from({ length: 1001 }, (_, i) => `${i},${i},0`).join('\n')}`,
      'too_large_to_plan',
      '1001 groups',
    ],
  ];
  for (const [text, code, hint] of hints)
    t.match(warning(await read(text, { directed }), code), hint);
  const chosen = await read(hints[1][0], { directed, weightColumn: 'w', strongFrom: 2 });
  t.strictSame(arcs(chosen), ['1>2 strong', '1>3 weak', '2>1 weak']);
});

await t.test('a file that gives its direction needs no option', async (t) => {
  const gephi = await read('Source,Target,Type\na,b,Directed\nb,c,Undirected\n');
  t.strictSame(arcs(gephi), ['a>b tie', 'b>c tie', 'c>b tie']);
  t.equal((await read('Source,Target,Type\na,b,Undirected\n')).network.directed, false);
  t.equal((await read('% asym unweighted\n% 1 2 2\n1 2\n')).network.directed, true);
  t.equal(
    (await read('# Undirected graph: x\n# FromNodeId\tToNodeId\n1\t2\n')).network.directed,
    false,
  );
  t.ok(
    warning(await read('% asym unweighted\n1 2\n', { directed: false }), 'direction_overridden'),
  );
});

await t.test('a survey', async (t) => {
  const options = { directed, strongFrom: 4 };
  const result = await read(fixture('survey.csv'), { ...options, reverse: true });
  t.strictSame(arcs(result), [
    '012>007 strong',
    '100000>007 weak',
    '007>012 strong',
    '#4>012 weak',
    '007>#4 weak',
    'day guest>#4 weak',
  ]);
  t.strictSame(result.network.nodes[2], { id: '100000', group: 'south' });
  t.has(result.summary, {
    layout: 'nominations',
    direction: 'reversed',
    outsiders: 1,
    columnsDropped: 1,
  });
  t.equal(result.summary.influence, 'Influence runs from the person they named to the respondent.');
  t.match(tallied(result, 'missing_strengths'), '1 (row 7)');
  t.notMatch(JSON.stringify(result), /Made-up/);
  t.has(result.summary.columns.at(-1), { role: 'unused', name: 'Full name' });
  t.notOk(warning(result, 'check_direction'));

  const inside = await read(fixture('survey.csv'), { ...options, outsiders: 'drop' });
  t.strictSame(ids(inside), ['007', '012', '100000', '#4']);
  t.match(tallied(inside, 'outsider_ties'), '1 (row 7)');
  t.match(warning(inside, 'check_direction'), 'reverse=true');

  const relation = (name) => read(fixture('relations.csv'), { ...options, nominations: [name] });
  t.strictSame(arcs(await relation('friend')), ['1>3 weak', '1>2 strong', '2>1 strong']);
  t.strictSame(arcs(await relation('Pal')), ['1>2 strong', '3>1 weak', '3>2 weak']);
  t.strictSame(arcs(await relation('Pal2Name,Friend2Name')), ['1>2 strong', '3>2 weak']);

  const classes = await read(fixture('classes.csv'), { directed, idsWithin: 'class' });
  t.strictSame(ids(classes), ['red/1', 'red/2', 'blue/1', 'blue/2', 'blue/3']);
  t.has(classes.summary, { tiesRead: 5, edges: 4 });
  t.strictSame(ids(await read(fixture('classes.csv'), { directed, mergeRepeatedIds: true })), [
    '1',
    '2',
    '3',
  ]);

  const coded = 'id,friend1,friend2\n1,2,-99\n2,-99,-99\n';
  t.match(warning(await read(coded, { directed }), 'possible_code'), 'nobody=-99');
  t.strictSame(ids(await read(coded, { directed, nobody: ['-99'] })), ['1', '2']);
  const bare = await read('4\n1 2 3\n2 1\n', { directed, layout: 'nominations' });
  t.strictSame([ids(bare), bare.summary.edges], [['4', '1', '2', '3'], 3]);
});

await t.test('a table of people', async (t) => {
  const ties = fixture('ties.csv');
  const result = await read(ties, { directed: false }, fixture('people.csv'));
  t.strictSame(result.network.nodes, [
    { id: '1', group: 'north', attendance: 0.5, eligible: true },
    { id: '2', group: 'north', attendance: 0.8, eligible: false },
    { id: '3' },
    { id: '4', group: 'south', attendance: 1, eligible: true },
  ]);
  t.notMatch(JSON.stringify(result), /Made-up|2004|f00d/);
  t.ok(warning(result, 'person_weight_dropped'));
  const options = {
    directed,
    personWeightColumn: 'weight',
    ignoreColumns: ['group,attendance', 'eligible'],
  };
  t.strictSame((await read(ties, options, fixture('people.csv'))).network.nodes[0], {
    id: '1',
    weight: 61,
  });

  t.strictSame(ids(await read(ties, { directed }, '9\n1\n2\n3\n')), ['9', '1', '2', '3']);
  t.strictSame(
    ids(await read('from,to\nAnn Lee,Bo\n', { directed }, 'id\nCy Fox\nAnn Lee\nBo\n')),
    ['Cy Fox', 'Ann Lee', 'Bo'],
  );
  t.match(await refused(ties, { directed }, 'id,code\nx,1\ny,2\n'), /\/idColumn .*idColumn=code/);
  t.match(
    await refused(ties, { directed }, 'id,attendance\n1,7\n'),
    /^invalid_file \/nodes At row 2 of the people, column 2/,
  );
  t.match(await refused(ties, { directed }, '%PDF-1.7'), /^unsupported_format \/nodes/);
});

await t.test('GraphML', async (t) => {
  t.match(await refused(fixture('kinds.graphml')), /\/strongTypes At edge 2.*strongTypes=family/);
  const result = await read(fixture('kinds.graphml'), { strongTypes: ['family'] });
  t.strictSame(arcs(result), ['n0>n1 strong', 'n1>n2 weak']);
  t.strictSame(result.network.nodes, [{ id: 'n0' }, { id: 'n1' }, { id: 'n2' }]);
  t.notMatch(JSON.stringify(result), /Made-up/);
  const own = await read(fixture('kinds.graphml'), { strength: 'none', idColumn: 'case' });
  t.strictSame(arcs(own), ['007>R&D é tie', 'R&D é>a<b tie']);
  t.match(
    await refused('<graphml><graph><edge source="a" target="b"/></graph></graphml>'),
    /\/directed/,
  );
  t.match(
    await refused('<graphml><graph><edge source="a"/></graph></graphml>'),
    /edge 1, "target"/,
  );
});

await t.test('GEXF', async (t) => {
  const result = await read(fixture('mixed.gexf'), { strongFrom: 2 });
  t.strictSame(arcs(result), ['a>b weak', 'b>c strong', 'c>b strong']);
  t.strictSame(
    result.network.nodes.map((node) => node.group),
    ['north', 'south', 'north'],
  );
  t.strictSame(
    result.warnings.map(({ code }) => code),
    ['two_way_ties'],
  );
  const silent = '<gexf><graph><edges><edge source="a" target="b"/></edges></graph></gexf>';
  t.ok(warning(await read(silent), 'direction_assumed'));
  t.strictSame(arcs(await read(silent, { directed })), ['a>b tie']);
});

await t.test('node-link JSON', async (t) => {
  const numbers =
    '{"directed":true,"links":[{"source":12345678901234567891,"target":1.50,"weight":NaN}]}';
  t.strictSame(ids(await read(numbers)), ['12345678901234567891', '1.50']);
  const links = [{ source: 0, target: 1 }];
  const byPlace = (nodes) => read(JSON.stringify({ nodes, links }), { directed });
  t.strictSame(ids(await byPlace([{ name: 'Made-up' }, { name: 'Other' }])), ['0', '1']);
  t.strictSame(arcs(await byPlace([{ id: 'a' }, { id: 'b' }])), ['a>b tie']);

  const network = {
    directed: false,
    nodes: [{ id: 'NA', group: 'g', attendance: 0.25, eligible: false }, { id: 'b' }, { id: 'c' }],
    edges: [
      { source: 'NA', target: 'b', type: 'kin', existence: 0.5 },
      { source: 'b', target: 'c', probability: 0.125 },
    ],
  };
  t.strictSame((await read(JSON.stringify({ network }))).network, network, "the service's own");
});
