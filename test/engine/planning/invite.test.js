import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { SlowSimulator } from '#bench/slow-simulator.js';
import { generator } from '#src/common/random.js';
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

// Twins a and b share 6 followers; c has 4, and d has 2.
const edges = [...star(['a', 'b'], 'x', 6), ...star('c', 'y', 4), ...star('d', 'z', 2)];

function ask({ problem: changes, ...wishes } = {}, on = edges) {
  const problem = problemOn(on, { rounds: 2, invitesPerRound: 2, ...changes });
  return local.invite({ ...problem, policy: policyAt(problem), ...wishes });
}
const invited = async (wishes, on) => (await ask(wishes, on)).invite;
const after = (invited, attended, observations) => ({
  history: [{ invited, attended, observations }],
});

t.test("an alternate fills the absentee's place, around the other picks", async (t) => {
  const { picks } = await ask({ alternatesPerPick: 2 });
  t.same(
    picks.map(({ id, alternates }) => [id, alternates]),
    [
      ['a', ['b', 'd']],
      ['c', ['d', 'b']],
    ],
  );
});

t.test('a gain allows for absence and for what others cover', async (t) => {
  const { picks } = await ask({
    include: ['a', 'b'],
    problem: { model: { attendance: exactly(0.5) } },
  });
  t.match(picks[0], { gain: 3.5, reachAlone: 3.5, alreadyCovered: 0 });
  t.equal(picks[1].reachAlone, 3.5);
  near(t, picks[1].gain, 0.5 * (1 + 6 * 0.5), 1e-4);
  near(t, picks[1].alreadyCovered, 1.5, 1e-4);
});

t.test('people who are named get their figures, or the rule that excludes them', async (t) => {
  const { explanations } = await ask({
    problem: {
      invitesPerRound: 1,
      people: { y1: { eligible: false } },
      model: { maxInvitesPerPerson: 1 },
    },
    ...after(['a', 'd'], ['a']),
    unavailable: ['y2'],
    explain: ['c', 'b', 'a', 'y1', 'y2', 'd'],
  });
  t.same(explanations, [
    { id: 'c', status: 'invited', gain: 5, reachAlone: 5, alreadyCovered: 0 },
    { id: 'b', status: 'available', gain: 1, reachAlone: 7, alreadyCovered: 6 },
    { id: 'a', status: 'attended' },
    { id: 'y1', status: 'ineligible' },
    { id: 'y2', status: 'unavailable' },
    { id: 'd', status: 'invitationLimit' },
  ]);
});

t.test('who can be invited', async (t) => {
  t.same(await invited({ unavailable: ['a'] }), ['b', 'c']);
  t.same(await invited({ include: ['b'] }), ['b', 'c'], 'the rest are chosen around the included');
  t.same(await invited({ problem: { people: { c: { eligible: false } } } }), ['a', 'd']);
  const relay = [...edges, { source: 'd', target: 'c', type: 'tie' }];
  const { picks } = await ask({ problem: { people: { c: { eligible: false } } } }, relay);
  t.match(picks[0], { id: 'd', gain: 8 }, 'the ineligible still hear and pass on the message');
});

t.test('seats that the unavailable leave empty draw a warning', async (t) => {
  const { invite, warnings } = await ask({ unavailable: ['a'] }, star('a', 'x', 1));
  t.match({ invite, warnings }, { invite: ['x1'], warnings: [{ code: 'few_candidates' }] });
});

t.test('departures from the plan', async (t) => {
  t.same(await invited(after(['a', 'c'], [])), ['a', 'c'], 'no-shows are invited again');
  const once = { problem: { model: { maxInvitesPerPerson: 1 } } };
  t.same(
    await invited({ ...after(['a', 'c'], []), ...once }),
    ['b', 'd'],
    'unless that is limited',
  );
  t.same(await invited(after(['b'], ['b'])), ['c', 'd'], 'staff invited someone else');
  t.same(await invited(after([], ['c'])), ['a', 'd'], 'someone came uninvited');
});

t.test('reports count, and a missing one leaves the prior', async (t) => {
  const doubtful = [
    ...star('h', 'x', 9),
    { source: 'a', target: 'h', type: 'tie', existence: 0.5 },
  ];
  const gainOfHub = async (observations) =>
    (await ask({ ...after(['a'], ['a'], observations), include: ['h'] }, doubtful)).picks[0].gain;
  t.equal(await gainOfHub([{ source: 'a', target: 'h', exists: false }]), 10);
  t.equal(await gainOfHub([{ source: 'a', target: 'h', quantile: 1 }]), 0);
  t.equal(await gainOfHub(undefined), 5);
});

t.test("a person's weight and own attendance", async (t) => {
  const { picks } = await ask({
    problem: { people: { z1: { weight: 10 }, a: { attendance: 0.25 } } },
  });
  t.match(picks, [
    { id: 'd', gain: 12 },
    { id: 'b', gain: 7 },
  ]);
});

t.test('a policy outlives changes to the network', async (t) => {
  const { policy } = (await local.plan(problemOn(edges, { rounds: 2 }))).sampled;
  // d has gone, n is new, and a attended and then left with their ties.
  const changed = [...star('b', 'x', 6), ...star('c', 'y', 4), ...star('n', 'w', 9)];
  const problem = problemOn(changed, {
    rounds: 2,
    invitesPerRound: 2,
    people: { a: { weight: 0 } },
  });
  t.same((await local.invite({ ...problem, policy, ...after(['a'], ['a']) })).invite, ['n', 'b']);
});

t.test('a discount favours quick reach', async (t) => {
  // The slow hub reaches 2 people in round 1 and 8 in round 2; the quick one 5 in round 1.
  const hubs = [
    { source: 'slow', target: 'h', type: 'tie' },
    ...star('h', 'x', 8),
    ...star('quick', 'y', 4),
  ];
  const withDiscount = (discount, wishes) =>
    ask(
      {
        problem: { model: { discount }, invitesPerRound: 1, people: { h: { eligible: false } } },
        ...wishes,
      },
      hubs,
    );
  t.match((await withDiscount(0.5)).picks, [{ id: 'slow', gain: 2 + 8 * 0.5 }]);
  t.match((await withDiscount(0.25)).picks, [{ id: 'quick', gain: 5 }]);
  t.match((await withDiscount(0.5, after([], []))).picks, [{ id: 'quick', gain: 5 * 0.5 }]);
});

/** What must hold of every invitation. */
function checkInvitation(
  { network, model, invitesPerRound, history, unavailable, include },
  { round, invite, picks },
) {
  const times = (id, field) => history.filter((held) => held[field].includes(id)).length;
  const allowed = network.nodes
    .filter(
      ({ id, eligible }) =>
        eligible !== false && !unavailable.includes(id) && times(id, 'attended') === 0,
    )
    .map(({ id }) => id)
    .filter((id) => times(id, 'invited') < (model.maxInvitesPerPerson ?? Infinity));
  assert.equal(round, history.length + 1);
  assert.equal(invite.length, Math.min(invitesPerRound, allowed.length));
  assert.deepEqual(invite.slice(0, include.length), include);
  assert.deepEqual(
    picks.map(({ id }) => id),
    invite,
  );
  for (const { gain, reachAlone, alreadyCovered, alternates } of picks) {
    const offered = [...invite, ...alternates];
    assert.equal(new Set(offered).size, offered.length);
    assert.ok(offered.every((id) => allowed.includes(id)));
    assert.equal(alternates.length, Math.min(3, allowed.length - invite.length));
    assert.ok(gain >= 0 && alreadyCovered >= 0 && gain <= reachAlone);
  }
  // Laziness must not hide a better person.
  const free = picks.slice(include.length);
  free.slice(1).forEach(({ gain }, i) => assert.ok(gain <= free[i].gain));
  return allowed;
}

t.test('on random problems and histories', (t) =>
  holds(
    t,
    'invitations obey every rule',
    [anyProblem, fc.nat()],
    async (problem, seed) => {
      const random = generator(seed);
      const ids = problem.network.nodes.map(({ id }) => id);
      const some = (list, share) => list.filter(() => random() < share);
      const { hold } = new SlowSimulator(problem, { ...lowCorner(problem), attendance: 0.6 }).world(
        random,
      );
      const request = {
        ...problem,
        policy: policyAt(problem),
        history: [],
        include: [],
        explain: ids,
      };
      while (request.history.length < problem.rounds) {
        request.unavailable = some(ids, 0.2);
        const answer = await local.invite(request);
        const allowed = checkInvitation(request, answer);
        const passedOver = answer.explanations.filter(({ status }) => status === 'available');
        for (const { gain } of passedOver) assert.ok(gain <= answer.picks.at(-1).gain);

        const wished = {
          ...request,
          include: some(allowed, 0.3).slice(0, problem.invitesPerRound),
        };
        checkInvitation(wished, await local.invite(wished));
        const held = hold([...new Set([...some(answer.invite, 0.8), ...some(ids, 0.1)])]);
        request.history.push({
          ...held,
          invited: some(held.invited, 0.9),
          observations: some(held.observations, 0.7),
        });
      }
    },
    150,
  ),
);
