import t from 'tap';
import { compile } from '#src/engine/model/compile.js';
import { expectedReach } from '#src/present/verdict.js';
import { countedFairly, respelt } from '#src/campaign/work.js';

const problem = {
  network: {
    directed: true,
    nodes: [
      { id: 'a', group: 'x' },
      { id: 'b', group: 'y', eligible: false },
      { id: 'mum', eligible: false },
    ],
    edges: [
      ['a', 'b'],
      ['mum', 'a'],
    ].map(([source, target]) => ({ source, target, probability: 0.5 })),
  },
  model: {},
  rounds: 1,
  invitesPerRound: 1,
  fairness: { label: 'group', aversion: 3 },
};
const cutOff = (one) => compile(one).warnings.filter(({ code }) => code === 'unreachable_group');

t.test('someone who was only named is no group to be fair to', async (t) => {
  t.match(cutOff(problem), [{ message: /nobody who lacks the label/ }]);
  const fair = countedFairly({ problem, reading: {} });
  t.same(
    fair.problem.network.nodes.map(({ weight }) => weight),
    [undefined, undefined, 0],
  );
  t.same(cutOff(fair.problem), []);
  const outlook = { middle: { mean: 1 } };
  t.match(expectedReach(fair.problem, outlook, false).title, /^People expected .* out of 2,/);

  const without = countedFairly({ ...fair, problem: { ...fair.problem, fairness: undefined } });
  t.strictSame(without.problem.network, problem.network, 'they count again without fairness');
  t.strictSame(
    countedFairly({ problem }),
    { problem },
    'a problem that was given whole is left alone',
  );
});

t.test('a quota takes the spelling of its group, unless there are several', async (t) => {
  const nodes = ['7B', '7B', '8a', '8A', undefined].map((group, i) => ({ id: `${i}`, group }));
  const spelt = (value) => respelt({ label: 'group', value, max: 1 }, { nodes });
  t.strictSame(spelt('7 b'), { label: 'group', value: '7B', max: 1 });
  for (const value of ['8a', '8A', '8 a', '9']) t.equal(spelt(value).value, value);
});
