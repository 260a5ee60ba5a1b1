import t from 'tap';
import { smallProblem } from '#src/engine/examples/problems.js';
import { Chooser } from '#src/engine/greedy/chooser.js';
import { playAsServed } from '#src/engine/greedy/replay.js';
import { modelBasis, planBasis, policyBasis } from '#src/engine/model/basis.js';
import { compile } from '#src/engine/model/compile.js';
import { workPerHistory } from '#src/engine/model/model.js';
import { greedyAt } from '#src/engine/policy/policy.js';
import { exactly, local, near, policyAt, problemOn, star } from '../../support/problems.js';
import { untrack } from '../untracked.js';

untrack(t);

const path = (ids) =>
  [...ids].slice(1).map((target, i) => ({ source: ids[i], target, type: 'tie' }));
const withModel = (problem, changes) => ({ ...problem, model: { ...problem.model, ...changes } });

async function spread(problem, ...rounds) {
  const subject = { schedule: rounds.map((invite) => ({ invite })) };
  return (await local.evaluate({ ...problem, subject })).worstCase.spread.mean;
}

t.test('the extra steps follow the last round, and are discounted as it is', async (t) => {
  for (const cascade of ['repeated', 'once']) {
    const ended = (model) =>
      problemOn(path('abcdefgh'), {
        rounds: 2,
        model: { cascade, stepsPerRound: 1, totalSteps: 5, ...model },
      });
    t.equal(await spread(ended(), ['a'], []), 6);
    t.equal(await spread(ended(), [], ['a']), 5);
    t.equal(await spread(ended({ discount: 0.5 }), ['a'], []), 2 + 4 * 0.5);
    t.equal(await spread(ended({ discount: 0.5, stepsPerRound: 0 }), ['a'], []), 1 + 5 * 0.5);
  }
});

t.test('a repeated arc is tried at every extra step, and the other kind is not', async (t) => {
  const coin = (cascade) =>
    problemOn([{ source: 'a', target: 'b', probability: 0.25 }], {
      model: { cascade, stepsPerRound: 1, totalSteps: 4 },
    });
  near(t, await spread(coin('repeated'), ['a']), 2 - 0.75 ** 4, 0.01);
  near(t, await spread(coin('once'), ['a']), 1.25, 0.01);
});

t.test('with more time, greedy prefers a long path to a small star', async (t) => {
  const edges = [...star('hub', 'x', 3), ...path('abcdef')];
  for (const [totalSteps, id, gain] of [
    [2, 'hub', 4],
    [5, 'a', 6],
  ]) {
    const problem = problemOn(edges, { rounds: 2, model: { totalSteps } });
    t.match((await local.invite({ ...problem, policy: policyAt(problem) })).picks, [{ id, gain }]);
  }
});

t.test('simulated histories follow an observation through the extra steps', async (t) => {
  // If the tie from the hub is real, the whole path hears by the end, and the second seat is better spent on z.
  const doubtful = { source: 'hub', target: 'a', probability: 1, existence: 0.5 };
  const edges = [...star('hub', 'x', 9), doubtful, ...path('abcde'), ...path('zy')];
  for (const cascade of ['repeated', 'once']) {
    for (const stepsPerRound of [0, 1]) {
      const { model, names } = compile(
        problemOn(edges, { rounds: 2, model: { cascade, stepsPerRound, totalSteps: 5 } }),
      );
      const subject = { kind: 'policy', policy: greedyAt([1, 1, 0], 1, 160) };
      const histories = { stream: 1, batch: 0, attendance: 1 };
      const chooser = new Chooser(model);
      chooser.followThrough(subject.policy);
      const played = chooser.play(subject, histories);
      t.same([...new Set(played)].map((person) => names.ids[person]).sort(), ['a', 'hub', 'z']);
      t.same(played, playAsServed(chooser, subject, histories));
    }
  }
});

t.test('an end that changes nothing gives the same plan', async (t) => {
  const planned = async (problem) => ({ ...(await local.plan(problem)), basis: undefined });
  const problem = { ...smallProblem(), options: { seed: 1, gridStep: 1, effort: 'fast' } };
  t.same(await planned(withModel(problem, { totalSteps: 3 })), await planned(problem));
  const once = { ...problem, rounds: 1 };
  t.same(
    await planned(withModel(once, { totalSteps: 4 })),
    await planned(withModel(once, { stepsPerRound: 4 })),
  );
});

t.test(
  'the end counts in the bases of figures and in the cost, but outdates no policy',
  async (t) => {
    const problem = smallProblem();
    // These are the digests that stored plans and campaigns hold.
    t.same([modelBasis(problem), planBasis(problem)], ['5Yiq-jpCR6XS', 'IVCUgsbBpkjq']);
    const [soon, late] = [6, 9].map((totalSteps) => withModel(problem, { totalSteps }));
    t.equal(new Set([problem, soon, late].map(planBasis)).size, 3);
    t.same(policyBasis(late), policyBasis(problem));
    t.equal(workPerHistory(compile(late).model), 3 * workPerHistory(compile(problem).model));
  },
);

t.test('an end that makes no sense is refused', async (t) => {
  for (const [model, code, detail] of [
    [{ stepsPerRound: 2, totalSteps: 5 }, 'invalid_model', /3 × 2 = 6/],
    [{ cascade: 'once', totalSteps: 9 }, 'invalid_model', /needs stepsPerRound/],
    [{ totalSteps: 10_001 }, 'limit_exceeded', /10,000/],
  ]) {
    await t.rejects(local.plan(withModel(smallProblem(), model)), {
      code,
      data: { errors: [{ pointer: '/model/totalSteps', detail }] },
    });
  }
  const large = problemOn(star('a', 'x', 20_000), { model: { totalSteps: 10_000 } });
  await t.rejects(local.plan(large), { code: 'limit_exceeded', message: /estimatedMegabytes/ });
});

t.test('a comparison warns if its scenarios end at different times', async (t) => {
  const compared = async (model, second) => {
    const problem = problemOn(path('abcdefgh'), { model: { attendance: exactly(1), ...model } });
    const scenarios = [{ name: 'first' }, { name: 'second', ...second }];
    const { warnings } = await local.compare({ ...problem, scenarios });
    return warnings.find(({ code }) => code === 'different_ends')?.message;
  };
  t.match(await compared({}, { rounds: 3 }), /from 1 step to 3,/);
  t.notOk(await compared({ totalSteps: 4 }, { rounds: 3 }));
  t.notOk(await compared({}, { invitesPerRound: 2 }));
  t.notOk(await compared({ cascade: 'once' }, { rounds: 3 }), 'both run until nothing changes');
  const endless = { edgeTypes: { tie: { probability: exactly(1) } }, cascade: 'once' };
  t.match(await compared({}, { model: endless }), /to as many as it can take/);
});
