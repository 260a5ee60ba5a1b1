import t from 'tap';
import { pairProblem } from '../../engine/reinforced/support.js';
import { startApp } from '../../support/app.js';
import { rowsOf, wordsOf } from './support.js';

const { post } = await startApp(t, { SYNC_TIME_LIMIT_SECONDS: '600' });

async function reportOn(problem, changed = problem) {
  const { body: plan } = await post('/v1/plans', problem);
  return (await post('/v1/reports', { ...changed, plan, follow: 'bestPure' })).body;
}

const problem = pairProblem({ reinforcement: { min: 0, max: 0.9 } });
const plain = { ...problem, model: { edgeTypes: problem.model.edgeTypes } };

t.test('a report says which case its list was made for', async (t) => {
  const page = await reportOn(problem);
  t.match(
    wordsOf(page, 'summary'),
    'was made for a message that between 0% and 90% of people must hear from two friends',
  );
  t.match(wordsOf(page, 'assumptions'), 'must hear from two friends is between 0% and 90%');
  t.match(wordsOf(page, 'trust'), /It is for when (0|90)% of people must hear it from two friends/);
  t.match(wordsOf(page, 'heat-map'), '0 45 90 need for two friends, %');
  t.match(wordsOf(page, 'summary'), 'at its lowest, and the most need two friends');
  t.match(wordsOf(page, 'method'), 'weighs leaders who share friends');
});

t.test('and, without reinforcement, that one friend is taken to be enough', async (t) => {
  const page = await reportOn(plain);
  t.match(
    wordsOf(page, 'summary'),
    'was made for news: it assumes that hearing from one friend is enough',
  );
  t.match(wordsOf(page, 'assumptions'), 'Hearing from one friend is enough');
  const since = wordsOf(await reportOn(plain, problem), 'summary');
  t.match(since, /is judged for a message that.*made as if one friend were enough/);
});

t.test('shared friends are given as a reason', async (t) => {
  const page = await reportOn(pairProblem());
  t.match(
    rowsOf(page, 'invitees')[1][2],
    /For 10, a second leader among their friends.*Adds about 10/,
  );
});
