import t from 'tap';
import { partition } from '#bench/heal/partition.js';
import { HealPlanner } from '#bench/heal/planner.js';
import { NOBODY, SampledCommunity } from '#bench/heal/sample.js';
import { exactSpread, NEVER } from '#bench/optimum/cascade.js';
import { arcsOf } from '#bench/slow-simulator.js';
import { derive } from '#src/common/random.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import { near, problemOn, star } from '../support/problems.js';

const place = (id) => Number(id.slice(1)) - 1;
const tiesOf = ({ edges }) =>
  edges.map(({ source, target }) => ({ source: place(source), target: place(target), weight: 1 }));

function plannerFor(edges, size, simulationsPerCandidate = 20) {
  const problem = problemOn(edges, size);
  const ids = problem.network.nodes.map(({ id }) => id);
  const arcs = arcsOf(problem, { edgeTypes: { tie: 1 }, attendance: 1 });
  return new HealPlanner({ ...problem, ids, arcs }, { samples: 20, simulationsPerCandidate }, 1);
}

t.test(
  'a partition has as many parts as asked, of about one size, and cuts few ties',
  async (t) => {
    const ties = tiesOf(smallWorld(120, 3, 1));
    for (const count of [1, 2, 3, 6]) {
      const parts = partition(120, ties, count, 1);
      const partOf = (person) => parts.findIndex((part) => part.includes(person));
      t.equal(parts.length, count);
      t.same(
        parts.flat().sort((a, b) => a - b),
        [...Array(120).keys()],
      );
      t.ok(parts.every((part) => part.length <= (1.25 * 120) / count));
      const cut = ties.filter(({ source, target }) => partOf(source) !== partOf(target));
      t.ok(cut.length < 0.2 * ties.length, `${cut.length} ties are cut`);
    }
    t.equal(partition(7, [], 3, 1).length, 3, 'with no ties');
    t.equal(partition(2, [], 3, 1).length, 2, 'with too few people');
  },
);

t.test("a sample's cascades average to the exact spread", async (t) => {
  const arcs = tiesOf(smallWorld(9, 2, 1)).map((tie) => ({ ...tie, probability: 0.3 }));
  const people = [...Array(9).keys()];
  const community = new SampledCommunity(
    people.map((person) => arcs.filter(({ source }) => source === person)),
  );
  const { mean, standardError } = estimateOf(
    Array.from({ length: 20_000 }, (_, i) => community.spread([0, NOBODY, 4, 1], derive(1, i))),
  );
  const exact = exactSpread(
    arcs.map((arc) => ({ ...arc, failure: Array(4).fill(0.7) })),
    people.map((person) => ({ 0: 0, 4: 2, 1: 3 })[person] ?? NEVER),
    4,
  );
  near(t, mean, exact, 4 * standardError);
});

t.test('it invites the best of each community, and nobody twice', async (t) => {
  const planner = plannerFor([...star('a', 'x', 5), ...star('b', 'y', 5)], {
    rounds: 2,
    invitesPerRound: 2,
  });
  const invited = planner.invite([]);
  t.same(invited.toSorted(), ['a', 'b']);
  const next = planner.invite([{ invited, attended: invited }]);
  t.same(next.map((id) => id[0]).sort(), ['x', 'y']);
});

t.test('it weighs doubtful arcs, and acts on reports', async (t) => {
  const doubtful = { probability: 1, existence: 0.1 };
  t.same(plannerFor([...star('a', 'x', 8, doubtful), ...star('b', 'y', 3)]).invite([]), ['b']);

  const edges = [{ source: 'a', target: 'h', ...doubtful }, ...star('h', 'y', 4)];
  const planner = plannerFor([...edges, ...star('c', 'z', 2)], { rounds: 2 });
  const after = (exists) =>
    planner.invite([
      { invited: ['a'], attended: ['a'], observations: [{ source: 'a', target: 'h', exists }] },
    ]);
  t.same([after(true), after(false)], [['c'], ['h']]);
});

t.test('it looks ahead, where greedy would not', async (t) => {
  const edges = [...star('a', 'x', 4), ...star('b', 'y', 2), ...star('y1', 'z', 1)];
  t.same(plannerFor(edges, { rounds: 2 }, 500).invite([]), ['b']);
});
