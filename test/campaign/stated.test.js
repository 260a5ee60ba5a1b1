// Terms as staff state them: kinds of programme, shares that follow their whole, and "what if".
import t from 'tap';
import { kindOf, setKind } from '#src/campaign/kinds.js';
import { withLabelMoved, withSurvey } from '#src/campaign/newer-survey.js';
import { recordGiven } from '#src/campaign/register.js';
import { savedText, workIn } from '#src/campaign/saved-work.js';
import { keepingShares, restate, setSeats, statedOf } from '#src/campaign/stated.js';
import { contrastOf, variantOf } from '#src/campaign/what-if.js';
import { amend, problemOf, workFrom } from '#src/campaign/work.js';
import { read } from '../import/support.js';

/** A ring of 100 pupils, of whom a quarter are boys. */
function survey({ heading = 'gender', boy = 'boy', first = 0 } = {}) {
  const rows = Array.from({ length: 100 - first }, (_, i) => {
    const n = first + i;
    return `p${n},${n % 4 ? 'girl' : boy},p${first + ((i + 1) % (100 - first))}`;
  });
  return read([`id,${heading},friend1`, ...rows].join('\n'), {
    reverse: true,
    labelColumns: [heading],
  });
}
const fresh = workFrom(await survey());
const minimums = (work) => problemOf(work).quotas.map(({ min }) => min);

t.test('a kind sets a start, and going back restores the other’s ranges', async (t) => {
  const training = setKind(fresh, 'training');
  t.equal(kindOf(training), 'training');
  t.has(problemOf(training), { rounds: 1, invitesPerRound: 15, model: { totalSteps: 10 } });
  t.notSame(problemOf(training).model.edgeTypes, problemOf(fresh).model.edgeTypes);
  const back = setKind(workIn(Buffer.from(savedText(training))), 'rounds');
  t.has(problemOf(back), { rounds: 3, invitesPerRound: 4 });
  t.strictSame(problemOf(back).model, problemOf(fresh).model);
  t.strictSame(back.reading.assumptions, fresh.reading.assumptions);
});

t.test('shares follow their whole, until the numbers are set otherwise', async (t) => {
  const work = restate(amend(fresh, { rounds: 1 }), {
    seatShare: 0.2,
    quotas: [{ label: 'gender', value: 'girl', min: { share: 0.5 } }],
    balances: [{ label: 'gender', how: 'mirror' }],
  });
  t.same([problemOf(work).invitesPerRound, minimums(work)], [20, [10, 5, 15]]);
  const halved = keepingShares(work, (now) => amend(now, { rounds: 2 }));
  t.same([problemOf(halved).invitesPerRound, minimums(halved)], [10, [5, 2, 7]]);
  t.same(minimums(setSeats(work, 8)), [4, 2, 6]);
  const overruled = amend(work, { invitesPerRound: 30 });
  t.strictSame(statedOf(overruled), { quotas: problemOf(work).quotas, balances: [] });
});

t.test('one from each is counted over all rounds if a round has too few seats', async (t) => {
  const work = restate(fresh, { balances: [{ label: 'gender', how: 'oneEach' }] });
  const scopes = (one) => problemOf(one).quotas.map(({ per }) => per);
  t.same(
    [scopes(work), scopes(setSeats(work, 1))],
    [
      ['round', 'round'],
      ['campaign', 'campaign'],
    ],
  );
});

t.test(
  'a leader who has left still counts, under a newer survey’s heading and spelling',
  async (t) => {
    const ruled = restate(fresh, {
      quotas: [{ label: 'gender', value: 'boy', min: { share: 0.5 } }],
    });
    const held = recordGiven(ruled, { invited: ['p0'], attended: ['p0'] });
    const newer = await survey({ heading: 'sex', boy: 'Boy', first: 1 });
    const work = withSurvey(withLabelMoved(held, 'gender', 'sex'), newer);
    t.strictSame(statedOf(work).quotas, [{ label: 'sex', value: 'Boy', min: { share: 0.5 } }]);
    t.strictSame(problemOf(work).network.nodes.at(-1).labels, { sex: 'Boy' });
    t.same(problemOf(withLabelMoved(held, 'gender')).quotas, []);
  },
);

t.test('what if keeps the end date, unless it is told otherwise', async (t) => {
  const ends = (change) => {
    const { now, other } = contrastOf(fresh, { ...variantOf(problemOf(fresh)), ...change });
    return [now.model?.totalSteps, other.model.totalSteps];
  };
  t.same(ends({ rounds: 2 }), [undefined, 3]);
  t.same(ends({ rounds: 5 }), [5, 5], 'more rounds move the end for both');
  t.same(ends({ end: 8 }), [undefined, 8]);
  const mirrored = restate(fresh, { balances: [{ label: 'gender', how: 'mirror' }] });
  const { other } = contrastOf(mirrored, { ...variantOf(problemOf(mirrored)), invitesPerRound: 8 });
  t.same(
    other.quotas.map(({ min }) => min),
    [2, 6],
  );
});
