// What a policy with reinforcement serves, round by round.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { localContext } from '#bench/local.js';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
import { inviteeOf } from '#src/engine/model/batch.js';
import { compile } from '#src/engine/model/compile.js';
import { sharedInts } from '#src/engine/model/model.js';
import { decodePolicy } from '#src/engine/policy/policy-string.js';
import { playInOrder } from '#src/engine/tasks/orders.js';
import { anyProblem, highCorner, holds, local, near, star } from '../../support/problems.js';
import { anyRuledProblem, exhaustive } from '../../support/rules.js';
import { pairProblem, reinforcedPolicy } from './support.js';

/** Each remaining round's invitees and attendees in one simulated history. */
function played(problem, text) {
  const { model, names } = compile(problem);
  const stop = { flag: sharedInts(1), level: 9, deadline: Infinity, limit: Infinity };
  const setting = { model, stop, shelf: localContext().runner.shelf };
  const subject = { policy: decodePolicy(text, names.types, '') };
  const schedules = playInOrder(setting, subject, { stream: 1, batch: 0, attendance: 0.5 });
  const idsOf = (people) => people.flatMap((person) => names.ids[person] ?? []);
  return Array.from({ length: model.rounds - model.pastRounds }, (_, round) => {
    const seats = [...schedules.subarray(round * model.seats, (round + 1) * model.seats)];
    return { invited: idsOf(seats.map(inviteeOf)), attended: idsOf(seats) };
  });
}

async function servedAsMeasured(given, hasBegun) {
  const { id } = given.network.nodes[0];
  const history = hasBegun && given.rounds > 1 ? [{ invited: [id], attended: [id] }] : [];
  const problem = { ...given, underWay: true, history };
  const policy = reinforcedPolicy(problem, 0.75, history.length);
  const { hold } = new SlowSimulator(problem, { ...highCorner(problem), attendance: 1 }).world(
    generator(1),
  );
  for (const { invited, attended } of played(problem, policy)) {
    assert.deepEqual((await local.invite({ ...problem, policy })).invite, invited);
    assert.deepEqual(played(problem, policy)[0].invited, invited);
    const observations = hold(attended).observations;
    history.push({ invited, attended, observations });
  }
}

await holds(
  t,
  'invitations are those of the histories that are measured',
  [anyProblem, fc.boolean()],
  servedAsMeasured,
  25,
);
await holds(t, 'and with quotas', [anyRuledProblem, fc.boolean()], servedAsMeasured, 25);

await holds(
  t,
  'a list leaves the least shortfall that the quotas can have',
  [anyRuledProblem],
  async (problem) => {
    const policy = reinforcedPolicy(problem);
    const { invite } = await local.invite({ ...problem, underWay: true, policy });
    const { costOf, least } = exhaustive(problem);
    assert.equal(costOf(invite), least);
  },
  50,
);

t.test('a campaign that leaves the order is planned afresh', async (t) => {
  const problem = pairProblem({ edges: star(['e', 'f'], 'w', 8), rounds: 2, invitesPerRound: 1 });
  const policy = reinforcedPolicy(problem);
  const after = async (round, wishes) =>
    (await local.invite({ ...problem, policy, history: [round], ...wishes })).invite;
  t.same(await after({ invited: ['a'], attended: ['a'] }), ['b']);
  t.same(await after({ invited: ['e'], attended: ['e'] }), ['f'], 'after staff chose another');
  t.same(await after({ invited: ['a'], attended: ['e'] }), ['f'], 'after a walk-in');
  const away = { unavailable: ['b'] };
  t.match(
    await after({ invited: ['a'], attended: ['a'] }, away),
    [/^[cd]$/],
    'without the partner',
  );
});

t.test('picks have their gains, alternates, reserves and replies', async (t) => {
  const site = (school) => ({ labels: { school } });
  const problem = pairProblem({
    edges: star('e', 'x', 7),
    people: { a: site('N'), b: site('N'), c: site('S'), d: site('S'), e: site('N') },
    siteLabel: 'school',
  });
  const request = { ...problem, policy: reinforcedPolicy(problem), reservesPerSite: 1 };
  const { picks, reserves, explanations } = await local.invite({ ...request, explain: ['e'] });
  t.same(picks.map(({ id, alternates }) => [id, ...alternates]).sort(), [
    ['a', 'e'],
    ['b', 'e'],
  ]);
  near(t, picks[0].gain, 2, 0.1, 'the first gain');
  near(t, picks[1].gain, 10, 0.1, "the partner's");
  near(t, picks[1].middleGain.mean, 10, 0.1, 'and its middle gain');
  t.has(picks[1], { alreadyCovered: 0, equalAlternates: [] });
  t.equal(explanations[0].gain, 1, 'a third friend adds nobody');
  t.same(reserves.map((one) => one.site ?? '').sort(), ['', 'N', 'S']);

  const replies = [
    { id: 'a', reply: 'accepted' },
    { id: 'b', reply: 'declined' },
  ];
  t.same((await local.invite({ ...request, replies })).invite, ['a', 'e']);
});
