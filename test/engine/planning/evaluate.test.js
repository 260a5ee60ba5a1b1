import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { paperProblem } from '#src/engine/examples/problems.js';
import { smallWorld } from '#src/engine/examples/small-world.js';
import {
  anyProblem,
  exactly,
  fixture,
  holds,
  local,
  lowCorner,
  near,
  problemOn,
  star,
} from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

const written = (...rounds) => ({ schedule: rounds.map((invite) => ({ invite })) });
const worstCase = async (problem, subject, rest) =>
  (await local.evaluate({ ...problem, subject, ...rest })).worstCase;
const spread = async (...request) => (await worstCase(...request)).spread.mean;
const chain = ['ab', 'bc', 'cd'].map(([source, target]) => ({ source, target, type: 'tie' }));

t.test('a discount, against worked sums', async (t) => {
  const problem = problemOn(chain, { rounds: 3, model: { discount: 0.5 } });
  t.equal(await spread(problem, written(['a'], [], [])), 2 + 0.5 + 0.25);
  t.equal(await spread(problem, written([], ['a'], ['d'])), 2 * 0.5 + 2 * 0.25);
  const coin = problemOn([{ source: 'a', target: 'b', probability: 0.5 }], {
    rounds: 3,
    model: { discount: 0.8 },
  });
  near(t, await spread(coin, written(['a'], [], [])), 1 + 0.5 + 0.25 * 0.8 + 0.125 * 0.64, 0.005);
});

t.test('weights count in the spread and in the reference', async (t) => {
  const problem = problemOn([...star('a', 'x', 3), ...star('b', 'y', 1)], {
    people: { y1: { weight: 7 } },
  });
  t.match(await worstCase(problem, { baseline: 'degree' }), {
    ratio: 0.5,
    spread: { mean: 4 },
    referenceSpread: { mean: 8 },
  });
});

t.test('the reference and the baselines obey the standing rules', async (t) => {
  const edges = [...star('a', 'x', 9), ...star('b', 'y', 5), ...star('c', 'z', 1)];
  const model = { attendance: exactly(0.5), maxInvitesPerPerson: 1 };
  const problem = problemOn(edges, { people: { a: { eligible: false } }, model, rounds: 2 });
  for (const baseline of ['degree', 'midpoint']) {
    t.match(await worstCase(problem, { baseline }), {
      ratio: 1,
      spread: { mean: 0.5 * 6 + 0.5 * 2 },
    });
  }
});

t.test('a history is scored from where the campaign stands', async (t) => {
  const model = { edgeTypes: { tie: { probability: exactly(0.5), width: 1, existence: 0.5 } } };
  const problem = problemOn(chain.slice(0, 1), { model, rounds: 2 });
  const given = (report) => ({
    history: [
      { invited: ['a'], attended: ['a'], observations: [{ source: 'a', target: 'b', ...report }] },
    ],
  });
  // Two attempts with p uniform on [0, ½] fail with probability 7/12, and on [½, 1] with 1/12.
  near(t, await spread(problem, written([]), given({ quantile: 1 })), 2 - 7 / 12, 0.015);
  near(t, await spread(problem, written([]), given({ quantile: 2 })), 2 - 1 / 12, 0.015);
  near(t, await spread(problem, written([]), given({ exists: true })), 2 - 1 / 3, 0.015);
  t.equal(await spread(problem, written([]), given({ exists: false })), 1);
  t.equal(
    await spread(problem, written(['a'], ['b']), given({ exists: false })),
    2,
    'a whole schedule is read from there',
  );
});

t.test('groups get their share, and a warning if left behind', async (t) => {
  const group = (name, ids) => Object.fromEntries(ids.map((id) => [id, { group: name }]));
  const people = { ...group('north', ['a', 'x1', 'x2']), ...group('south', ['x3', 'p', 'q', 'r']) };
  const { groups, warnings } = await local.evaluate({
    ...problemOn(star('a', 'x', 4), { people }),
    subject: written(['a']),
  });
  t.match(groups, [
    { group: 'north', people: 3, share: { mean: 1 } },
    { group: 'south', people: 4, share: { mean: 0.25 } },
  ]);
  t.match(
    warnings.filter(({ code }) => code === 'group_left_behind'),
    { length: 1, 0: { message: /"south".*25%/ } },
  );
});

t.test('the grid includes both ends, at most a step apart', async (t) => {
  const problem = problemOn(chain, {
    model: { edgeTypes: { tie: { probability: { min: 0.1, max: 0.35 } } } },
  });
  const { byParameters, search, worstCase } = await local.evaluate({
    ...problem,
    subject: written(['d']),
  });
  t.same(
    byParameters.map(({ parameters }) => parameters.edgeTypes.tie),
    [0.1, 0.1833333333, 0.2666666667, 0.35],
  );
  t.same(search, { method: 'fullGrid', gridPoints: 4, pointsSearched: 5, refined: true });
  near(t, worstCase.ratio, 1 / 1.35, 0.01);
});

t.test('a worst case between grid points is found', async (t) => {
  // The subject matches the best hub at both ends, which reaches its followers in one hop and so does better in between.
  const second = star('t', 'f', 30).flatMap(({ target }, i) =>
    i < 3 ? [] : { source: `g${i % 3}`, target, type: 'tie' },
  );
  const edges = [
    ...star('s', 'g', 2),
    { source: 's', target: 'g0', type: 'tie' },
    ...second,
    ...star('m', 'h', 27),
  ];
  const people = Object.fromEntries(['g0', 'g1', 'g2'].map((id) => [id, { eligible: false }]));
  const model = { edgeTypes: { tie: { probability: { min: 0, max: 1 } } }, cascade: 'once' };
  const problem = problemOn(edges, { people, model, options: { seed: 1, gridStep: 1 } });
  const found = await worstCase(problem, written(['s']));
  t.equal(found.parameters.edgeTypes.tie, 0.5);
  near(t, found.ratio, (1 + 1.5 + 27 / 4) / (1 + 13.5), 0.02);
});

t.test('a grid of many types is searched locally, and the worst corner found', async (t) => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'];
  const edgeTypes = Object.fromEntries(
    names.map((name) => [name, { probability: { min: 0.2, max: 0.8 } }]),
  );
  const edges = names.flatMap((type, i) => star(i % 2 ? 'odd' : 'even', type, 4, { type }));
  const { worstCase, search } = await local.evaluate({
    ...problemOn(edges, { model: { edgeTypes } }),
    subject: written(['odd']),
  });
  t.match(search, { method: 'localSearch', gridPoints: 7 ** 8 });
  t.same(Object.values(worstCase.parameters.edgeTypes), [0.8, 0.2, 0.8, 0.2, 0.8, 0.2, 0.8, 0.2]);
  near(t, worstCase.ratio, (1 + 16 * 0.2) / (1 + 16 * 0.8), 0.01);
});

t.test('two standard errors cover the exact value about 95% of the time', async (t) => {
  const { request, spread: exact } = fixture('cases/exact.json').spreads.find(({ name }) =>
    name.includes('a cycle'),
  );
  // Here the subject reaches 0.6 × (1 + 2 × 0.5) people, and the reference 0.6 × (1 + 5 × 0.5).
  const model = {
    edgeTypes: { tie: { probability: exactly(0.5), width: 0.6 } },
    attendance: exactly(0.6),
  };
  const hubs = {
    ...problemOn([...star('a', 'x', 2), ...star('b', 'y', 5)], { model }),
    subject: written(['a']),
  };
  const covered = { spread: 0, ratio: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const options = { seed, effort: 'fast' };
    const { spread } = (await local.evaluate({ ...request, options })).worstCase;
    const { ratio, standardError } = (await local.evaluate({ ...hubs, options })).worstCase;
    covered.spread += Math.abs(spread.mean - exact) <= 2 * spread.standardError;
    covered.ratio += Math.abs(ratio - 2 / 3.5) <= 2 * standardError;
  }
  near(t, covered.spread / 400, 0.95, 0.03, 'coverage of the spread');
  near(t, covered.ratio / 400, 0.95, 0.03, 'coverage of the ratio');
});

t.test('a policy made with more effort is judged against as strong a reference', async (t) => {
  const { network, model } = paperProblem(smallWorld(30, 2, 1));
  const edgeTypes = {
    strong: { ...model.edgeTypes.strong, probability: exactly(0.3) },
    weak: { probability: exactly(0.1) },
  };
  const problem = { network, model: { edgeTypes }, rounds: 2, invitesPerRound: 3 };
  const { policy } = (await local.plan({ ...problem, options: { seed: 1, effort: 'thorough' } }))
    .sampled;
  const judged = await worstCase(
    problem,
    { strategy: [{ probability: 1, policy }] },
    { options: { seed: 1, effort: 'fast' } },
  );
  t.match(judged, { ratio: 1, standardError: 0 });
});

t.test('on random problems', (t) =>
  holds(
    t,
    'more invitees, attendance or strength never lower the spread',
    [anyProblem, fc.nat(2)],
    async (problem, change) => {
      const ids = problem.network.nodes
        .filter(({ eligible }) => eligible !== false)
        .map(({ id }) => id);
      const schedule = (count) =>
        written(ids.slice(0, count), ...Array(problem.rounds - 1).fill([]));
      const low = lowCorner(problem);
      const high = [low, { ...low, attendance: 1 }, { ...low, edgeTypes: { strong: 1, weak: 1 } }][
        change
      ];
      const roomy = { ...problem, invitesPerRound: 2 };
      const less = (await worstCase(roomy, schedule(1), { parameters: low })).spread;
      const more = (await worstCase(roomy, schedule(change === 0 ? 2 : 1), { parameters: high }))
        .spread;
      assert.ok(more.mean >= less.mean - 3 * Math.hypot(less.standardError, more.standardError));
    },
  ),
);
