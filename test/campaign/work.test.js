import t from 'tap';
import { compile } from '#src/engine/model/compile.js';
import { expectedReach } from '#src/present/verdict.js';
import { isCurrent, isWorthReplanning } from '#src/campaign/currency.js';
import { withSurvey } from '#src/campaign/newer-survey.js';
import {
  correctTurnout,
  hasGoneOut,
  noteReplies,
  recordRound,
  registerOf,
  showList,
  takeBack,
  tick,
} from '#src/campaign/register.js';
import { savedText, workIn } from '#src/campaign/saved-work.js';
import {
  allow,
  amend,
  bar,
  problemOf,
  respelt,
  setRange,
  standingOf,
  workFrom,
  workOn,
} from '#src/campaign/work.js';
import { planBasis } from '#src/engine/model/basis.js';
import { fixture } from '../support/problems.js';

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
const opened = (file) => workIn(Buffer.from(JSON.stringify(file)));
const cutOff = (one) => compile(one).warnings.filter(({ code }) => code === 'unreachable_group');

t.test('someone who was only named is no group to be fair to', async (t) => {
  t.match(cutOff(problem), [{ message: /nobody who lacks the label/ }]);
  const { fairness, ...plain } = problem;
  const fair = problemOf(amend(workOn(plain), { fairness }));
  t.same(
    fair.network.nodes.map(({ weight }) => weight),
    [undefined, undefined, 0],
  );
  t.same(cutOff(fair), []);
  const outlook = { middle: { mean: 1 } };
  t.match(expectedReach(fair, outlook, false).title, /^People expected .* out of 2,/);
  const saved = savedText(amend(workOn(plain), { fairness }));
  for (const file of [
    JSON.parse(saved),
    { problem: fair },
    { version: 1, problem: fair, uncounted: ['mum'], reading: { assumptions: [] } },
  ]) {
    t.strictSame(problemOf(opened(file)), fair);
    const without = amend(opened(file), { fairness: { ...fairness, aversion: 0 } });
    t.strictSame(problemOf(without).network, problem.network, 'they count again without fairness');
  }
  t.strictSame(problemOf(workOn(problem)), problem, 'a problem that was given whole is left alone');
});

t.test('a quota takes the spelling of its group, unless there are several', async (t) => {
  const nodes = ['7B', '7B', '8a', '8A', undefined].map((group, i) => ({ id: `${i}`, group }));
  const spelt = (value) => respelt({ label: 'group', value, max: 1 }, { nodes });
  t.strictSame(spelt('7 b'), { label: 'group', value: '7B', max: 1 });
  for (const value of ['8a', '8A', '8 a', '9']) t.equal(spelt(value).value, value);
});

const survey = (ids, type = 'tie') => ({
  network: {
    directed: true,
    nodes: [...ids].map((id) => ({ id })),
    edges: [{ source: 'a', target: 'b', type }],
  },
  model: { edgeTypes: { [type]: { probability: { min: 0, max: 0.8 } } } },
  summary: {},
  warnings: [],
  assumptions: [],
});
const listed = showList(workFrom(survey('abcdefgh')), ['a', 'b', 'c']);
const historyOf = (work) => standingOf(work).history;

t.test('only those who were really invited can be no-shows', async (t) => {
  const mistaken = recordRound(tick(listed, ['a', 'h'], true));
  t.same(historyOf(recordRound(tick(takeBack(mistaken), ['h'], false))), [
    { invited: ['a', 'b', 'c'], attended: ['a'] },
  ]);
  const replanned = showList(bar(tick(listed, ['a', 'b'], true), ['c']), ['a', 'b', 'd']);
  t.same(historyOf(recordRound(replanned)), [{ invited: ['a', 'b'], attended: ['a', 'b'] }]);
  t.same(historyOf(recordRound(noteReplies(listed, [{ id: 'b', reply: 'declined' }]))), [
    { invited: ['a', 'c'], attended: [] },
  ]);
});

t.test("taking a round back keeps its corrections, and the next round's ticks", async (t) => {
  const second = tick(showList(recordRound(tick(listed, ['a'], true)), ['d', 'e']), ['d'], true);
  const corrected = correctTurnout(correctTurnout(second, 1, 'b', 'came'), 1, 'c', 'uninvited');
  const again = recordRound(takeBack(corrected));
  t.same(historyOf(again), [{ invited: ['a', 'b'], attended: ['a', 'b'] }]);
  t.same([registerOf(again).came, hasGoneOut(again)], [['d'], true]);
});

t.test(
  'a plan is current for its own problem, and the rounds that follow from its history',
  async (t) => {
    const held = recordRound(tick(listed, ['a'], true));
    const planFor = (work, stopReason = 'converged') => ({
      basis: planBasis(problemOf(work)),
      convergence: { stopReason },
    });
    const mended = correctTurnout(held, 1, 'b', 'came');
    t.same(
      [listed, held].map((work) => isCurrent(planFor(work), problemOf(mended))),
      [true, false],
    );
    t.notOk(isCurrent(planFor(listed), problemOf(bar(listed, ['a']))));
    t.ok(isCurrent(planFor(listed), problemOf(allow(bar(listed, ['a']), 'a'))));
    t.same(
      ['converged', 'cancelled'].map((reason) =>
        isWorthReplanning(planFor(listed, reason), problemOf(held)),
      ),
      [false, true],
    );
  },
);

t.test(
  'a newer survey keeps bars and typed ranges, and a leaver cannot be allowed back',
  async (t) => {
    const interval = { min: 0.1, max: 0.2 };
    const work = bar(setRange(listed, { type: 'tie', interval }), ['g', 'h']);
    const newer = withSurvey(withSurvey(work, survey('abcdefg', 'strong')), survey('abcdefg'));
    const { model, network } = problemOf(allow(newer, 'h'));
    t.strictSame(model.edgeTypes, { tie: { probability: interval } });
    t.same(
      network.nodes.filter(({ eligible }) => eligible === false).map(({ id }) => id),
      ['g', 'h'],
    );
  },
);

t.test('each version of saved work opens whole, and a damaged one is refused', async (t) => {
  for (const name of ['work-1.json', 'work-1-ticked.json', 'work-2.json']) {
    const file = fixture(name);
    const work = opened(file);
    t.equal(planBasis(problemOf(work)), planBasis(file.problem), name);
    t.ok(isCurrent(work.plan, problemOf(work)));
    t.equal(standingOf(work).unavailable.length, 1);
    t.equal(hasGoneOut(work), name !== 'work-1.json');
    t.same(
      historyOf(recordRound(takeBack(work))).map(({ attended }) => attended),
      file.problem.history.map(({ attended }) => attended),
    );
  }
  const second = fixture('work-2.json');
  t.throws(
    () => opened({ ...second, problem: { ...second.problem, rounds: 9 } }),
    /has been edited/,
  );
  t.throws(() => opened({ ...second, registers: 7 }), /damaged/);
  t.throws(() => workIn(Buffer.from(JSON.stringify(second).slice(0, 200))), /damaged/);
  t.throws(() => opened({ ...second, version: 3 }), /later version/);
});

t.test('a tick goes with a decline, or when the person proves to have come earlier', async (t) => {
  const nodes = ['a', 'b', 'c'].map((id) => ({ id }));
  const work = workOn({ ...problem, network: { directed: true, nodes, edges: [] }, rounds: 2 });
  const ticked = tick(showList(work, ['a', 'b']), ['a', 'b'], true);
  const first = recordRound(noteReplies(ticked, [{ id: 'a', reply: 'declined' }]));
  t.same(standingOf(first).history, [{ invited: ['b'], attended: ['b'] }]);
  const second = recordRound(
    correctTurnout(tick(showList(first, ['c']), ['c'], true), 1, 'c', 'came'),
  );
  t.same(
    standingOf(second).history.map(({ attended }) => attended),
    [['b', 'c'], []],
  );
});
