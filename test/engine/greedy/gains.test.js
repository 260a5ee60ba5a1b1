// Every pick and gain, against the slow simulator and against sums that can be done by hand.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { estimateOf } from '#src/engine/planning/sampling/statistics.js';
import { encodePolicy } from '#src/engine/policy/policy-string.js';
import {
  anyProblem,
  exactly,
  highCorner,
  holds,
  local,
  lowCorner,
  near,
  pointOf,
  problemOn,
  star,
} from '../../support/problems.js';
import { anyProblemWithAnEnd } from '../ended.js';

const WORLDS = 500;

/** Some rounds with anyone attending, and most of what they could say of arcs out of them and into them. */
function anyHistory(problem, random) {
  const ids = problem.network.nodes.map(({ id }) => id);
  const everyone = {
    ...problem,
    network: { ...problem.network, nodes: ids.map((id) => ({ id })) },
  };
  const truths = new SlowSimulator(everyone, { ...lowCorner(problem), attendance: 1 })
    .world(random)
    .hold(ids).observations;
  return Array.from({ length: Math.floor(random() * problem.rounds) }, () => {
    const attended = ids.filter(() => random() < 0.2);
    const observations = truths.filter(
      ({ source, target }) =>
        (attended.includes(source) || attended.includes(target)) && random() < 0.8,
    );
    return { invited: attended, attended, observations };
  });
}

/** Gives each person's gain after some picks, by adding them to the same simulated worlds. */
function slowGains(problem, history, parameters, random) {
  const simulator = new SlowSimulator(problem, parameters, history);
  const chance = new Map(
    problem.network.nodes.map(({ id, attendance = parameters.attendance }) => [id, attendance]),
  );
  const past = history.map(({ attended }) => attended);
  const worlds = Array.from({ length: WORLDS }, () => {
    const { attempt, isSlow } = simulator.world(random);
    const made = new Map(simulator.arcs.map((arc) => [arc, []]));
    const isOnce = problem.model.cascade === 'once';
    const same = (arc, step) => (made.get(arc)[isOnce ? 0 : step] ??= attempt(arc));
    const comes = new Set([...chance.keys()].filter((id) => random() < chance.get(id)));
    // Later seats ask again about the same attendees, whenever a pick stays away.
    const known = new Map();
    const spread = (attendees) => {
      const key = attendees.join();
      if (!known.has(key)) known.set(key, simulator.spread([...past, attendees], same, isSlow));
      return known.get(key);
    };
    return { comes, spread };
  });
  return (picks, candidates) => {
    const added = worlds.map(({ comes, spread }) => {
      const present = picks.filter((id) => comes.has(id));
      const without = spread(present);
      return candidates.map((id) => chance.get(id) * (spread([...present, id]) - without));
    });
    return candidates.map((_, i) => estimateOf(added.map((gains) => gains[i])));
  };
}

async function agreesWithSlowSimulator(problem, seed, isMixed, reinforcement = 0) {
  const random = generator(seed);
  const history = anyHistory(problem, random);
  const corners = [{ ...highCorner(problem), reinforcement }, lowCorner(problem)].slice(
    0,
    isMixed ? 2 : 1,
  );
  // Probability over reference makes the weights 3/4 and 1/4.
  const weights = isMixed ? [0.75, 0.25] : [1];
  const components = corners.map((corner, i) => ({
    point: pointOf(corner),
    probability: 1 / corners.length,
    reference: 1 + 2 * i,
  }));
  const policy = encodePolicy({ key: seed, blocks: 800, riskAversion: 0, components }, [
    'strong',
    'weak',
  ]);
  const ids = problem.network.nodes.map(({ id }) => id);
  const answer = await local.invite({ ...problem, policy, history, explain: ids });
  const others = answer.explanations.filter(({ status }) => status === 'available');
  const oracles = corners.map((corner) => slowGains(problem, history, corner, random));

  for (let seat = 0; seat <= answer.invite.length; seat++) {
    const left = [...answer.picks.slice(seat), ...others];
    const byCorner = oracles.map((gains) =>
      gains(
        answer.invite.slice(0, seat),
        left.map(({ id }) => id),
      ),
    );
    const truths = left.map((_, i) => {
      const parts = byCorner.map((gains, corner) => [gains[i], weights[corner]]);
      const mean = parts.reduce((sum, [gain, weight]) => sum + weight * gain.mean, 0);
      const error = Math.hypot(...parts.map(([gain, weight]) => weight * gain.standardError));
      // An event that none of the worlds met leaves no standard error.
      return { mean, slack: 4.5 * error + 15 / WORLDS };
    });
    const isPick = seat < answer.invite.length;
    left.slice(0, isPick ? 1 : undefined).forEach(({ id, gain }, i) => {
      const { mean, slack } = truths[i];
      assert.ok(Math.abs(gain - mean) <= slack, `${id} gains ${gain}, but truly ${mean}`);
    });
    // With reinforcement, a pick may be there for the sake of a partner.
    for (const { mean, slack } of isPick && !reinforcement ? truths : []) {
      assert.ok(mean - slack <= truths[0].mean + truths[0].slack, `seat ${seat} has a better pick`);
    }
  }
}

await holds(
  t,
  'on random problems and histories, picks and gains are those of the slow simulator',
  [anyProblem, fc.nat(), fc.boolean()],
  agreesWithSlowSimulator,
  120,
);
await holds(
  t,
  'and with an end date',
  [anyProblemWithAnEnd, fc.nat(), fc.boolean()],
  agreesWithSlowSimulator,
  50,
);
await holds(
  t,
  'and so are the gains with reinforcement',
  [fc.oneof(anyProblem, anyProblemWithAnEnd), fc.nat(), fc.boolean(), fc.constantFrom(0.5, 1)],
  agreesWithSlowSimulator,
  50,
);

async function gainsOverSeeds(problem, effort) {
  const gains = [];
  for (let seed = 1; seed <= 24; seed++) {
    const known = { ...problem, options: { seed, effort } };
    const blocks = { standard: 160, thorough: 800 }[effort];
    const components = [{ point: pointOf(lowCorner(known)), probability: 1, reference: 1 }];
    const policy = encodePolicy({ key: seed, blocks, riskAversion: 0, components }, ['tie']);
    gains.push((await local.invite({ ...known, policy, include: ['hub'] })).picks[0].gain);
  }
  const { mean, standardError } = estimateOf(gains);
  return { mean, standardError, deviation: standardError * Math.sqrt(gains.length) };
}

const faint = (centre, width) => ({ edgeTypes: { tie: { probability: exactly(centre), width } } });
const distinct = star('hub', 'x', 600).map(({ source, target }, i) => ({
  source,
  target,
  probability: (0.01 * (i + 0.5)) / 600,
}));
// Three attempts with p uniform on [0, 0.01] all fail with probability (1 − 0.99^4) / 0.04.
const thrice = 1 + 600 * (1 - (1 - 0.99 ** 4) / 0.04);

for (const [name, truth, problem] of [
  ['600 ties of 0.005', 4, problemOn(star('hub', 'x', 600, { probability: 0.005 }))],
  ['3,000 ties of 0.001', 4, problemOn(star('hub', 'x', 3000), { model: faint(0.001, 0) })],
  ['600 ties, each with its own small chance', 4, problemOn(distinct)],
  [
    '600 ties that seldom exist',
    4,
    problemOn(star('hub', 'x', 600, { probability: 1, existence: 0.005 })),
  ],
  [
    '600 faint ties of a wide type, tried three times',
    thrice,
    problemOn(star('hub', 'x', 600), { model: faint(0.005, 0.01), rounds: 3 }),
  ],
]) {
  t.test(`the gain from ${name} has plain sampling noise`, async (t) => {
    const standard = await gainsOverSeeds(problem, 'standard');
    near(t, standard.mean, truth, 4 * standard.standardError, 'the mean gain');
    t.ok(standard.deviation < 0.03 * truth, `its deviation is ${standard.deviation}`);
    if (problem.network.edges.length > 600) return;
    const thorough = await gainsOverSeeds(problem, 'thorough');
    near(t, thorough.mean, truth, 4 * thorough.standardError, 'the mean gain with more effort');
    t.ok(thorough.deviation < 0.75 * standard.deviation, `which falls to ${thorough.deviation}`);
  });
}

t.test("everyone's own attendance is exact, however many there are", async (t) => {
  // The twins share their followers, whom the first covers only if they come.
  const people = Object.fromEntries(
    Array.from({ length: 400 }, (_, i) => [`x${i + 1}`, { attendance: (i + 1) / 401 }]),
  );
  Object.assign(people, { first: { attendance: 0.003 }, second: { attendance: 0.777 } });
  const problem = problemOn(star(['first', 'second'], 'x', 400), { people, invitesPerRound: 2 });
  const { policy } = (await local.plan(problem)).sampled;
  const { picks } = await local.invite({ ...problem, policy, include: ['first', 'second'] });
  near(t, picks[0].gain, 0.003 * 401, 1e-4);
  near(t, picks[1].alreadyCovered, 0.777 * 0.003 * 400, 0.15);
});
