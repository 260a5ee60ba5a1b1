import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { generator } from '#src/common/random.js';
import { exactly, holds, local, near, policyAt, problemOn, star } from '../../support/problems.js';
import { anyRuledProblem, exhaustive } from '../../support/rules.js';
import { untrack } from '../untracked.js';

untrack(t);

const RUNS = Number(process.env.RUNS ?? 120);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const invite = (problem, more) => local.invite({ ...problem, policy: policyAt(problem), ...more });

await holds(
  t,
  'quotas are refused just if no schedule meets them, and those named conflict',
  [anyRuledProblem],
  async (problem) => {
    const error = await invite(problem).then(
      () => undefined,
      (refusal) => refusal,
    );
    assert.equal(error?.code, exhaustive(problem).least > 0 ? 'quotas_infeasible' : undefined);
    if (!error) return;
    const named = error.data.errors.map(({ pointer }) => problem.quotas[pointer.split('/')[2]]);
    assert.ok(exhaustive({ ...problem, quotas: named }).least > 0);
    for (const one of named) {
      assert.equal(
        exhaustive({ ...problem, quotas: named.filter((other) => other !== one) }).least,
        0,
      );
    }
  },
  RUNS,
);

await holds(
  t,
  'under way, a list has the least shortfall, and takes the best people who allow it',
  [anyRuledProblem, fc.subarray(['p0', 'p2', 'p4']), fc.subarray(['p1', 'p3'], { maxLength: 1 })],
  async (base, attended, unavailable) => {
    const problem = {
      ...base,
      rounds: base.rounds + 1,
      history: [{ invited: [], attended }],
      unavailable,
    };
    const { open, lists, costOf, least } = exhaustive(problem);
    const answer = await invite(problem, { explain: open, alternatesPerPick: 8 });
    assert.equal(costOf(answer.invite), least);
    if (least > 0) assert.ok(codes(answer).includes('quota_unmet') || problem.rounds > 2);
    if (least > 0) return;

    const greedy = [];
    for (const id of open) {
      const fits = (list) =>
        [...greedy, id].every((one) => list.includes(one)) && costOf(list) === 0;
      if (lists.some(fits)) greedy.push(id);
    }
    assert.deepEqual(answer.invite, greedy);
    const others = open.filter((id) => !greedy.includes(id));
    for (const { id, alternates } of answer.picks) {
      const swapped = (other) => greedy.map((one) => (one === id ? other : one));
      assert.deepEqual(
        alternates,
        others.filter((other) => costOf(swapped(other)) === 0),
      );
    }
    const wasKeptOut = (id) => greedy.length < problem.invitesPerRound || id < greedy.at(-1);
    assert.deepEqual(
      answer.explanations.filter(({ status }) => status === 'quota').map(({ id }) => id),
      others.filter(wasKeptOut),
    );
  },
  RUNS,
);

// This binds nobody, but gives the quotas so many states that rounds are filled in hope.
const IDLE = { label: 'idle', value: 'x', max: 5000 };

await holds(
  t,
  'a round that is filled in hope is the one that exact verdicts give',
  [anyRuledProblem],
  async (base) => {
    const problem = { ...base, rounds: base.rounds + 1, history: [{ invited: [], attended: [] }] };
    const hoped = await invite({ ...problem, quotas: [...problem.quotas, IDLE] });
    assert.deepEqual(hoped.invite, (await invite(problem)).invite);
  },
  RUNS,
);

await holds(
  t,
  'the plan, its reference and the degree baseline meet quotas that can be met',
  [anyRuledProblem.filter((problem) => exhaustive(problem).least === 0)],
  async (problem) => {
    const plan = await local.plan(problem);
    const degree = await local.evaluate({ ...problem, subject: { baseline: 'degree' } });
    for (const { chanceMet } of [...plan.quotas, ...degree.quotas]) assert.equal(chanceMet, 1);
    // With no ties, degree goes by id, and so by weight.
    assert.equal(degree.worstCase.ratio, 1);
    const reversed = await local.plan({ ...problem, quotas: problem.quotas.toReversed() });
    assert.deepEqual(reversed, plan);
  },
  RUNS / 8,
);

function labelled(people, rest) {
  const entries = Object.entries(people).map(([id, [weight, labels]]) => [id, { weight, labels }]);
  return problemOn([], { people: Object.fromEntries(entries), ...rest });
}

await t.test('overlapping minimums can force a pair', async (t) => {
  const problem = labelled(
    {
      ann: [9, { gender: 'f', grade: '10' }],
      bob: [8, { gender: 'm', grade: '10' }],
      cat: [1, { gender: 'f', grade: '9' }],
    },
    {
      invitesPerRound: 2,
      quotas: [
        { label: 'gender', value: 'f', min: 1 },
        { label: 'gender', value: 'm', min: 1 },
        { label: 'grade', value: '9', min: 1 },
      ],
    },
  );
  t.match(await invite(problem, { explain: ['ann'] }), {
    invite: ['bob', 'cat'],
    picks: [{ forQuota: true }, { forQuota: true }],
    explanations: [{ status: 'quota', gain: 9 }],
  });
  const forced = await invite(problem, { include: ['ann'] });
  t.equal(forced.invite.length, 2, 'a wish is not refused over a quota');
  t.equal(codes(forced).filter((code) => code === 'quota_unmet').length, 1);
  const written = await local.evaluate({
    ...problem,
    subject: { schedule: [{ invite: ['ann', 'bob'] }] },
  });
  t.ok(codes(written).includes('quota_unmet'), 'nor is a schedule');
  near(t, written.worstCase.ratio, 17 / 9, 1e-9);
});

await t.test('a hope that only each label by itself bears out is given up', async (t) => {
  const pupil = (weight, gender, grade) => [weight, { gender, grade }];
  const problem = labelled(
    { ann: pupil(9, 'f', '10'), bob: pupil(8, 'm', '10'), cat: pupil(1, 'f', '9') },
    {
      invitesPerRound: 2,
      quotas: [
        { label: 'gender', value: 'm', min: 1 },
        { label: 'grade', value: '9', min: 1 },
        IDLE,
      ],
    },
  );
  t.same((await invite(problem)).invite, ['bob', 'cat']);
});

await t.test('a seat stays empty rather than break a maximum', async (t) => {
  const pair = { a: [2, { apart: '1' }], b: [1, { apart: '1' }] };
  const problem = labelled(pair, {
    invitesPerRound: 2,
    quotas: [{ label: 'apart', value: '1', max: 1 }],
  });
  const answer = await invite(problem);
  t.same(answer.invite, ['a']);
  t.ok(codes(answer).includes('seat_kept_empty'));
  t.notOk(codes(answer).includes('few_candidates'));
});

await t.test(
  "a campaign's minimum is met early if that is cheap, and its chance is told",
  async (t) => {
    const people = { rare: { labels: { kind: 'rare' } } };
    const edges = ['a', 'b', 'c'].flatMap((hub) => star(hub, hub, 4));
    const quotas = [{ label: 'kind', value: 'rare', min: 1, per: 'campaign' }];
    const problem = (model) => problemOn(edges, { people, quotas, rounds: 3, model });
    const risky = await local.plan(problem({ attendance: exactly(0.5) }));
    t.same(risky.sampled.invite, ['rare']);
    near(t, risky.quotas[0].chanceMet, 1 - 0.5 ** 3, 0.02);
    t.same((await invite(problem({ attendance: exactly(1) }))).invite, ['a'], 'not if all come');
    const costly = problem({ attendance: exactly(0.5), discount: 0.3 });
    t.same((await invite(costly)).invite, ['a'], 'nor if waiting costs much');
  },
);

await t.test('bad rules are refused by name', async (t) => {
  const problem = labelled({ a: [1, { gender: 'f' }] });
  const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const withPeople = (nodes) => ({ network: { ...problem.network, nodes } });
  for (const [change, code, pointer] of [
    [{ quotas: [{ label: 'gender', value: 'f' }] }, 'invalid_quota', '/quotas/0'],
    [{ quotas: [{ label: 'gender', value: 'F', min: 1 }] }, 'quotas_infeasible', '/quotas/0'],
    [
      { quotas: [{ label: 'gender', value: 'f', min: 1, max: 0 }] },
      'quotas_infeasible',
      '/quotas/0',
    ],
    [{ quotas: [{ label: 'gender', value: 'f', min: 1e15 }] }, 'quotas_infeasible', '/quotas/0'],
    [
      { quotas: many(101, () => ({ label: 'a', value: 'b', max: 1 })) },
      'limit_exceeded',
      '/quotas',
    ],
    [{ fairness: { aversion: 1 } }, 'invalid_fairness', '/fairness/label'],
    [{ fairness: { label: 'constructor', aversion: 1 } }, 'invalid_fairness', '/fairness/label'],
    [
      withPeople([{ id: 'a', group: 'x', labels: { group: 'y' } }]),
      'invalid_network',
      '/network/nodes/0/group',
    ],
    [withPeople([{ id: 'a', labels: { '': 'y' } }]), 'invalid_network', '/network/nodes/0/labels'],
    [
      withPeople(many(51, (i) => ({ id: `p${i}`, labels: { [i]: 'y' } }))),
      'limit_exceeded',
      '/network/nodes',
    ],
  ]) {
    await t.rejects(local.plan({ ...problem, ...change }), {
      code,
      data: { errors: [{ pointer }] },
    });
  }
  const idle = await local.plan({ ...problem, quotas: [{ label: 'gender', value: 'F', max: 0 }] });
  t.ok(codes(idle).includes('quota_on_nobody'));
});

await t.test('a tangle is answered when time is up, and passes no maximum', async (t) => {
  const random = generator(3);
  const names = Array.from({ length: 40 }, (_, i) => `l${i}`);
  const labels = () => Object.fromEntries(names.map((name) => [name, random() < 0.5 ? 'x' : 'y']));
  const people = Object.fromEntries(
    Array.from({ length: 120 }, (_, i) => [`p${i}`, [1, labels()]]),
  );
  const quotas = names.map((label) => ({ label, value: 'x', min: 3, max: 3 }));
  const options = { seed: 1, timeLimitSeconds: 0.05 };
  const plan = await local.plan(
    labelled(people, { rounds: 2, invitesPerRound: 6, quotas, options }),
  );
  t.equal(plan.convergence.stopReason, 'timeLimit');
  const most = Math.max(
    ...names.map((name) => plan.sampled.invite.filter((id) => people[id][1][name] === 'x').length),
  );
  t.equal(most, 3);
});
