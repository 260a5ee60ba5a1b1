import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { post } from '../app.js';

const options = { seed: 1, effort: 'fast', timeLimitSeconds: 0.5 };

async function imported(column, values, query = '') {
  const rows = values.map((value, i) => `p${i},p${i + 1},${value}`);
  const file = Buffer.from([`source,target,${column}`, ...rows].join('\n'));
  return (await post(`/v1/networks/import?directed=false${query}`, file)).body;
}

const kinds = (count) => Array.from({ length: count }, (_, i) => `kind${i}`);
const at = (value, pointer) =>
  pointer
    .split('/')
    .slice(1)
    .reduce((so, key) => so[key.replaceAll('~1', '/').replaceAll('~0', '~')], value);

await t.test("strong and weak ties get the paper's intervals", async (t) => {
  const { edgeTypes, attendance } = paperProblem().model;
  t.same((await imported('weight', [1, 5], '&strongFrom=4')).model, {
    edgeTypes,
    attendance,
    stepsPerRound: 1,
  });
});

for (const [column, values, types] of [
  ['type', ['Strong', 'Strong'], ['strong']],
  ['type', ['__proto__', 'a/b~', 'weak'], ['__proto__', 'a/b~', 'weak']],
  ['weight', [1, 1], ['tie']],
  ['probability', [0.1, 0.2], []],
  ...[14, 15, 16].map((count) => ['type', kinds(count), kinds(count).sort()]),
]) {
  await t.test(`a file with ${types.length} types can be planned as it is`, async (t) => {
    const answer = await imported(column, values);
    const { network, model, assumptions } = answer;
    t.same(Object.keys(model.edgeTypes), types);
    const explained = assumptions.map(({ pointer }) => at(answer, pointer));
    const intervals = [
      ...Object.values(model.edgeTypes).map((type) => type.probability),
      model.attendance,
    ];
    t.notOk(explained.includes(undefined));
    t.ok(intervals.every((one) => explained.includes(one) && one.max - one.min >= 0.4));
    const problem = { network, model, rounds: 1, invitesPerRound: 1, options };
    t.equal((await post('/v1/plans', problem)).status, 200);
  });
}

await t.test('with no roster, nobody is an outsider', async (t) => {
  const { network, warnings } = await imported('weight', [1], '&outsiders=ineligible');
  t.same(network.nodes, [{ id: 'p0' }, { id: 'p1' }]);
  t.same(
    warnings.map(({ code }) => code),
    ['no_roster'],
  );
});
