import t from 'tap';
import { withSurvey } from '#src/campaign/newer-survey.js';
import { mirrorQuotas, quotaFor, seatsFor, withBounds } from '#src/campaign/shares.js';
import { missedQuotas } from '#src/campaign/warnings.js';
import { setWeeks } from '#src/campaign/weeks.js';
import { amend, problemOf, setRange, workFrom } from '#src/campaign/work.js';
import { problemOn, star } from '../support/problems.js';

const groups = { a: 'f', x1: 'f', x2: 'f', x3: 'm', x4: 'm', x5: 'other' };
const people = Object.fromEntries(
  Object.entries(groups).map(([id, group]) => [id, { group, eligible: id !== 'x4' }]),
);
const problem = problemOn([...star('a', 'x', 5), ...star('x1', 'x', 2)], {
  people,
  rounds: 2,
  invitesPerRound: 4,
});
const strong = { probability: { min: 0.2, max: 0.8 }, width: 0.4 };
const work = workFrom({
  network: problem.network,
  model: { edgeTypes: { strong, tie: strong } },
  summary: { people: 203, outsiders: 3 },
  warnings: [],
  assumptions: [],
});

t.test('shares become whole seats and ordinary quotas', async (t) => {
  t.same(
    [1, 3, 100].map((rounds) => seatsFor({ share: 0.18 }, rounds, work)),
    [36, 12, 1],
  );
  const stated = { label: 'group', value: 'f', min: { share: 0.29 }, max: { share: 0.55 } };
  t.has(quotaFor(stated, { invitesPerRound: 100, rounds: 1 }), { min: 29, max: 55 });
  t.has(quotaFor(stated, problem), { min: 1, max: 3 });
  t.has(quotaFor({ ...stated, per: 'campaign' }, problem), { min: 2, max: 5 });
  t.strictSame(withBounds([], mirrorQuotas('group', problem)), [
    { label: 'group', value: 'f', min: 2 },
  ]);
  t.throws(() => mirrorQuotas('year', problem), /no groups to mirror/);
});

t.test('a bound that is set again replaces the earlier one, and no other', async (t) => {
  const [f, m] = ['f', 'm'].map((value) => ({ label: 'group', value }));
  const before = [
    { ...f, min: 9, max: 12 },
    { ...m, min: 9 },
    { ...f, min: 20, per: 'campaign' },
  ];
  t.strictSame(
    withBounds(before, [
      { ...f, min: 4 },
      { ...m, min: 0 },
    ]),
    [{ ...f, max: 12 }, before[2], { ...f, min: 4 }],
  );
});

t.test(
  'the fewest who must name a leader holds for a newer survey, and can be eased',
  async (t) => {
    const eligible = (one) =>
      problemOf(one).network.nodes.flatMap(({ id, eligible }) => (eligible === false ? [] : id));
    const strict = amend({ ...work, minNamed: 2 }, {});
    t.same(eligible(strict), ['a']);
    const { network, model } = problemOn([...star('a', 'x', 1), ...star('x2', 'y', 2)]);
    t.same(eligible(withSurvey(strict, { ...work.reading, network, model })), ['x2']);
    t.same(eligible(amend({ ...strict, minNamed: 0 }, {})), eligible(work));
  },
);

t.test('weeks bring weekly starter ranges, and leave typed ones as they are', async (t) => {
  const interval = { min: 0.1, max: 0.2 };
  t.strictSame(
    problemOf(setWeeks(setRange(work, { type: 'tie', interval }), { totalSteps: 10 })).model,
    {
      edgeTypes: {
        strong: { probability: { min: 0.02, max: 0.15 } },
        tie: { probability: interval },
      },
      totalSteps: 10,
    },
  );
});

t.test('a finished campaign says which quotas it missed', async (t) => {
  const quotas = [
    { label: 'group', value: 'f', min: 1 },
    { label: 'group', value: 'm', min: 1, per: 'campaign' },
  ];
  const history = [
    { invited: ['a', 'x3'], attended: [] },
    { invited: ['x3'], attended: ['x1'] },
  ];
  t.match(missedQuotas({ ...problem, quotas, history }), [
    { message: /"f" in each round, but the list for round 2 had 0/ },
    { message: /"m" in the campaign, but it had 0/ },
  ]);
});
