import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { workIn } from '#src/campaign/saved-work.js';
import { problemOf } from '#src/campaign/work.js';
import { commandFor } from './support.js';

const { cwd, plan: dosim } = commandFor(t);
const text = (name) => readFileSync(join(cwd, name), 'utf8');
const saved = (name) => problemOf(workIn(readFileSync(join(cwd, name))));

const followers = Array.from({ length: 80 }, (_, at) => `Zelda${at}`);
const problem = {
  network: {
    directed: true,
    nodes: ['star', 'shy', ...followers].map((id) => ({ id })),
    edges: followers.map((target) => ({ source: 'star', target, type: 'close friend' })),
  },
  model: { edgeTypes: { 'close friend': { probability: { min: 0, max: 1 } } } },
  invitesPerRound: 2,
  history: [{ invited: ['star', 'shy'], attended: ['star'] }],
};
for (const rounds of [1, 2])
  writeFileSync(join(cwd, `of${rounds}.json`), JSON.stringify({ ...problem, rounds }));
writeFileSync(
  join(cwd, 'heard.csv'),
  ['id;heard', 'shy;', ...followers.map((id, at) => `${id};${at % 4 ? 0 : 'yes'}`)].join('\r\n'),
);

t.test('a review says how it went, and its work goes on with what was learnt', async (t) => {
  const { status, stdout, stderr } = await dosim(
    'review of2.json --heard heard.csv --report r.html --save on.json',
  );
  t.equal(status, 0);
  t.match(
    stdout,
    '80 people answered the follow-up survey. Of them, 20 (25%) say that they heard.',
  );
  t.match(stdout, /add --tie 'close friend=0-0\.\d+' --attendance 0.0945-0.9055/);
  t.notMatch(stdout + stderr + text('r.html'), /Zelda|star\b/);
  t.notMatch(text('on.json'), 'heard', 'the answers are not kept');
  const { review } = JSON.parse((await dosim('review of2.json --heard heard.csv --json')).stdout);
  t.ok(review.model.edgeTypes['close friend'].probability.max < 0.5);
  t.has(saved('on.json'), { model: review.model, history: problem.history });
});

t.test('once it is over, the work begins again, and never in place of the record', async (t) => {
  t.match(await dosim('review of1.json --save of1.json'), { status: 2, stderr: /would overwrite/ });
  t.equal((await dosim('review of1.json --save next.json')).status, 0);
  t.strictSame(
    [saved('next.json').history, saved('next.json').model.attendance],
    [undefined, { min: 0.0945, max: 0.9055 }],
  );
  t.match(await dosim('review next.json'), { status: 1, stderr: /No round is recorded.*--came/s });
  t.match(await dosim('review survey.csv'), { status: 1, stderr: /is not saved work/ });
});
