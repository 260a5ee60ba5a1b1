import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { attendanceDraws } from '#src/engine/model/batch.js';
import { Simulator } from '#src/engine/cascade/simulator.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { compile } from '#src/engine/model/compile.js';
import { findArc } from '#src/engine/model/model.js';
import { Chooser } from '#src/engine/greedy/chooser.js';
import { playAsServed } from '#src/engine/greedy/replay.js';
import { decodePolicy } from '#src/engine/policy/policy-string.js';
import { kernelDraws } from '../../support/kernel-draws.js';
import { anyProblem, holds, local, lowCorner, pointOf, policyAt } from '../../support/problems.js';
import { anyProblemWithAnEnd } from '../ended.js';

const STREAM = 12345;
const BATCH = 3;

/** Plays greedy for one batch in the kernel, and gives what is needed to repeat it slowly. */
function playInKernel(problem, asServed) {
  const { model, names } = compile(problem);
  const parameters = lowCorner(problem);
  const policy = policyAt(problem);
  const decoded = decodePolicy(policy, names.types, '');
  const chooser = new Chooser(model);
  chooser.followThrough(decoded);
  const histories = { stream: STREAM, batch: BATCH, attendance: parameters.attendance };
  const schedules = asServed
    ? playAsServed(chooser, { policy: decoded }, histories)
    : chooser.play({ kind: 'policy', policy: decoded }, histories);
  const slow = new SlowSimulator(problem, parameters);
  const numbers = new Map(
    slow.arcs.map((arc) => [
      arc,
      findArc(model, names.ids.indexOf(arc.source), names.ids.indexOf(arc.target)),
    ]),
  );
  const numberOf = (arc) => numbers.get(arc);
  return {
    model,
    ids: names.ids,
    policy,
    schedules,
    slow,
    drawsIn: (history) => kernelDraws(STREAM, BATCH * 32 + history, numberOf),
    attendees: (history, round) => {
      const first = (history * model.rounds + round) * model.seats;
      return [...schedules.subarray(first, first + model.seats)].flatMap(
        (person) => names.ids[person] ?? [],
      );
    },
  };
}

async function spreadsAgree(problem, reinforcement = 0) {
  const { model, ids, schedules, slow, drawsIn, attendees } = playInKernel(problem);
  const simulator = new Simulator(model);
  simulator.moveTo(pointOf({ ...lowCorner(problem), reinforcement }));
  // The first subject draws some attempts, which the second must find as they were.
  const { spreads } = simulator.score(STREAM, BATCH, [schedules.toReversed(), schedules]);
  const firstBlock = schedules.subarray(0, schedules.length / 4);
  const reached = simulator.reachedIn(STREAM, 4 * BATCH, firstBlock);
  for (let history = 0; history < 32; history++) {
    const byRound = Array.from({ length: model.rounds }, (_, round) => attendees(history, round));
    const { attempt, isSlow } = drawsIn(history);
    let total = 0;
    for (let world = 0; world < 16; world++) {
      const draws = [
        (arc, step) => attempt(world, arc, model.once ? 0 : step),
        (id) => reinforcement > 0 && isSlow(world, ids.indexOf(id), reinforcement),
      ];
      total += slow.spread(byRound, ...draws);
      if (history !== 5) continue;
      assert.deepEqual(
        ids.filter((_, person) => (reached[8 * person + history] >> world) & 1),
        [...slow.influenced(byRound, ...draws).keys()].sort(),
      );
    }
    assert.equal(spreads[32 + history], total / 16);
  }
}

await holds(
  t,
  'the kernel equals the slow simulator on the same draws',
  [anyProblem],
  spreadsAgree,
  150,
);
await holds(t, 'and with an end date', [anyProblemWithAnEnd], spreadsAgree, 40);
await t.resolves(spreadsAgree(paperProblem()), "and on the paper's problem");
await holds(
  t,
  'and with reinforcement',
  [fc.oneof(anyProblem, anyProblemWithAnEnd), fc.constantFrom(0.3, 0.75, 1)],
  spreadsAgree,
  100,
);

async function roughSpreadsAgree(problem) {
  const { model, schedules, slow, drawsIn, attendees } = playInKernel(problem);
  const simulator = new Simulator(model);
  simulator.moveTo(pointOf(lowCorner(problem)));
  const { spreads } = simulator.score(STREAM, BATCH, [schedules], { isRough: true });
  for (let history = 0; history < 32; history++) {
    const byRound = Array.from({ length: model.rounds }, (_, round) => attendees(history, round));
    const { attempt } = drawsIn(history % 8);
    const inWorld = (i) =>
      slow.spread(byRound, (arc, step) =>
        attempt(4 * (history >> 3) + i, arc, model.once ? 0 : step),
      );
    assert.equal(spreads[history], (inWorld(0) + inWorld(1) + inWorld(2) + inWorld(3)) / 4);
  }
}

await holds(t, 'and so does a rough score, in its own worlds', [anyProblem], roughSpreadsAgree, 40);

async function servedAsMeasured(problem) {
  const { model, policy, slow, drawsIn, attendees } = playInKernel(problem, true);
  const draws = attendanceDraws({ stream: STREAM, batch: BATCH }, model);
  const chance = (id) =>
    problem.network.nodes.find((node) => node.id === id).attendance ??
    lowCorner(problem).attendance;
  for (const played of [0, 13, 31]) {
    const history = [];
    for (let round = 0; round < model.rounds; round++) {
      const { invite: invited } = await local.invite({ ...problem, policy, history });
      const first = (played * model.rounds + round) * model.seats;
      const attended = invited.filter((id, seat) => draws[first + seat] < chance(id));
      assert.deepEqual(attended, attendees(played, round));
      const observations = slow.arcs
        .filter(({ source }) => attended.includes(source))
        .map((arc) => ({
          source: arc.source,
          target: arc.target,
          ...drawsIn(played).observe(arc, model.quantiles),
        }));
      history.push({ invited, attended, observations });
    }
  }
}

await holds(
  t,
  'invitations are those of the histories that are played as served',
  [anyProblem],
  servedAsMeasured,
  80,
);
await holds(t, 'and with an end date', [anyProblemWithAnEnd], servedAsMeasured, 20);
await t.resolves(servedAsMeasured(paperProblem()), "and on the paper's problem");
