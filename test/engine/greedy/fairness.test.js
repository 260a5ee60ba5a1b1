import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import {
  anyProblem,
  exactly,
  holds,
  local,
  lowCorner,
  near,
  policyAt,
  problemOn,
  star,
} from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

/** Straight from the definition. Each group is its weight and the part of it that is reached. */
function fairSpread(groups, aversion) {
  const total = groups.reduce((sum, [weight]) => sum + weight, 0);
  const mean = (bend) =>
    groups.reduce(
      (sum, [weight, reached]) => sum + (weight / total) * bend(reached / weight + 0.01),
      0,
    );
  const level =
    aversion === 1
      ? Math.exp(mean(Math.log))
      : mean((x) => x ** (1 - aversion)) ** (1 / (1 - aversion));
  return total * (level - 0.01);
}

const sure = fc.record({
  people: fc.array(
    fc.record({
      weight: fc.constantFrom(1, 1, 0.7, 2.3, 0),
      group: fc.constantFrom('x', 'y', 'z', undefined),
    }),
    { minLength: 6, maxLength: 14 },
  ),
  ties: fc.uniqueArray(fc.tuple(fc.nat(13), fc.nat(13)), { maxLength: 20, selector: String }),
  aversion: fc.constantFrom(0.3, 0.8, 1, 2, 2.5, 3, 6, 10),
});

await holds(
  t,
  'with sure ties, each pick adds the most to the fair spread, which is reported exactly',
  [sure.filter(({ people }) => people.some(({ weight, group }) => weight && group))],
  async ({ people, ties, aversion }) => {
    const ids = people.map((_, i) => `p${i}`);
    const edges = ties
      .filter(([a, b]) => a !== b && ids[a] && ids[b])
      .map(([a, b]) => ({ source: ids[a], target: ids[b], type: 'tie' }));
    const problem = problemOn(edges, {
      people: Object.fromEntries(ids.map((id, i) => [id, people[i]])),
      rounds: 2,
      invitesPerRound: 3,
      history: [{ invited: ['p0'], attended: ['p0'] }],
      fairness: { label: 'group', aversion },
    });
    const step = (some) => [
      ...some,
      ...edges.filter(({ source }) => some.includes(source)).map(({ target }) => target),
    ];
    const worth = (invited) => {
      const reached = step([...step(['p0']), ...invited]);
      const groups = ['x', 'y', 'z', undefined].map((name) => {
        const weigh = (some) =>
          people.reduce(
            (sum, one, i) => sum + (one.group === name && some.includes(ids[i])) * one.weight,
            0,
          );
        return [weigh(ids), weigh(reached)];
      });
      return fairSpread(
        groups.filter(([weight]) => weight > 0),
        aversion,
      );
    };
    const { invite } = await local.invite({ ...problem, policy: policyAt(problem) });
    invite.forEach((_, seat) => {
      const best = Math.max(...ids.slice(1).map((id) => worth([...invite.slice(0, seat), id])));
      assert.ok(worth(invite.slice(0, seat + 1)) >= best * (1 - 1e-5) - 1e-9);
    });
    const { worstCase } = await local.evaluate({
      ...problem,
      options: { seed: 1, effort: 'fast' },
      subject: { schedule: [{ invite }] },
    });
    assert.ok(Math.abs(worstCase.fairSpread.mean - worth(invite)) < 1e-9);
  },
  40,
);

await holds(
  t,
  'with one group, the fair spread is the spread in any problem',
  [anyProblem.filter(({ network }) => network.nodes.some(({ weight }) => weight !== 0))],
  async (problem) => {
    const nodes = problem.network.nodes.map((node) => ({ ...node, group: 'all' }));
    const { worstCase } = await local.evaluate({
      ...problem,
      network: { ...problem.network, nodes },
      fairness: { label: 'group', aversion: 4 },
      subject: { baseline: 'midpoint' },
      parameters: lowCorner(problem),
    });
    for (const field of ['mean', 'standardError']) {
      assert.ok(Math.abs(worstCase.fairSpread[field] - worstCase.spread[field]) < 1e-6);
    }
  },
  15,
);

function twoSides(rest) {
  const edges = [...star('a', 'a', 9), ...star('b', 'b', 8), ...star('c', 'c', 3)];
  const problem = problemOn(edges, {
    invitesPerRound: 2,
    fairness: { label: 'side', aversion: 3 },
    ...rest,
  });
  for (const node of problem.network.nodes)
    node.labels = { side: node.id[0] === 'c' ? 'few' : 'many' };
  return problem;
}

await t.test('a plan says what fairness cost and gained', async (t) => {
  const plan = await local.plan(twoSides());
  t.same(plan.bestPure.invite.toSorted(), ['a', 'c']);
  t.match(plan.fairness, {
    spread: { mean: 14 },
    leastGroup: 'many',
    without: { spread: { mean: 19 }, leastShare: { mean: 0 }, leastGroup: 'few' },
  });
  near(t, plan.fairness.leastShare.mean, 10 / 19, 1e-9);
  const degree = plan.baselines[0].worstCase;
  near(
    t,
    degree.ratio,
    fairSpread(
      [
        [19, 19],
        [4, 0],
      ],
      3,
    ) /
      fairSpread(
        [
          [19, 10],
          [4, 4],
        ],
        3,
      ),
    1e-9,
  );
  near(t, degree.ratio, degree.fairSpread.mean / degree.referenceFairSpread.mean, 1e-12);
  t.notMatch(Buffer.from(plan.sampled.policy.slice(3), 'base64url').toString(), /side|few/);

  const [off, none] = await Promise.all(
    [{ aversion: 0 }, undefined].map((fairness) => local.plan(twoSides({ fairness }))),
  );
  t.same(off, none, 'an aversion of 0 is no fairness');
});

await t.test('the fair spread is of mean shares, and has an honest error', async (t) => {
  const model = { edgeTypes: { tie: { probability: exactly(0.5) } }, attendance: exactly(0.7) };
  const truth = fairSpread(
    [
      [19, 0.7 * 5.5],
      [4, 0.7 * 2.5],
    ],
    3,
  );
  let covered = 0;
  for (let seed = 0; seed < 40; seed++) {
    const problem = twoSides({ model, options: { seed, effort: 'fast' } });
    const { worstCase } = await local.evaluate({
      ...problem,
      subject: { schedule: [{ invite: ['a', 'c'] }] },
    });
    const { mean, standardError } = worstCase.fairSpread;
    covered += Math.abs(mean - truth) <= 2 * standardError && standardError < 0.02 * truth;
  }
  t.ok(covered >= 35, `${covered} of 40`);
});

await t.test('a discount leaves late reach out of the shares that greedy counts on', async (t) => {
  const history = [{ invited: ['a'], attended: ['a'] }];
  const choice = async (discount, aversion) => {
    const model = { cascade: 'once', discount };
    const problem = twoSides({
      model,
      history,
      rounds: 2,
      invitesPerRound: 1,
      fairness: { label: 'side', aversion },
    });
    const worths = [
      [
        [19, 10 + 9 * discount],
        [4, 0],
      ],
      [
        [19, 10],
        [4, 4 * discount],
      ],
    ].map((groups) => fairSpread(groups, aversion));
    t.same((await local.invite({ ...problem, policy: policyAt(problem) })).invite, [
      worths[0] > worths[1] ? 'b' : 'c',
    ]);
    return worths[0] > worths[1];
  };
  t.same([await choice(0.2, 0.1), await choice(0.2, 0.5)], [true, false]);
});

await t.test('tiny groups are warned of', async (t) => {
  const problem = twoSides();
  problem.network.nodes[1].labels.side = 'lone';
  t.match(
    (await local.plan(problem)).warnings.find(({ code }) => code === 'tiny_groups'),
    { message: /"lone"/ },
  );
});

await t.test(
  'a leaf is not as good as its hub, even while another group is unreached',
  async (t) => {
    const model = { edgeTypes: { tie: { probability: exactly(0.5) } } };
    const problem = twoSides({ model, invitesPerRound: 1, rounds: 2 });
    problem.network.directed = false;
    const { picks } = await local.invite({
      ...problem,
      policy: policyAt(problem),
      alternatesPerPick: 9,
    });
    t.same(
      picks[0].equalAlternates.filter((id) => id.length > 1),
      [],
    );
  },
);
