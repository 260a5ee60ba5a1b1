import t from 'tap';
import { startApp } from '../../support/app.js';

const { post } = await startApp(t);

/** Three classes of twelve, each a star around its first pupil. Everyone's name is a label too. */
const pupils = ['<b>7A', '7B', '7C'].flatMap((form) =>
  Array.from({ length: 12 }, (_, at) => ({ id: `Zelda-${form}-${at}`, form, at })),
);
const leaders = pupils.filter(({ at }) => at === 0).map(({ id }) => id);
const heardUpTo = { '<b>7A': 6, '7B': 11, '7C': 1 };
const request = {
  network: {
    directed: true,
    nodes: pupils.map(({ id, form }) => ({ id, labels: { class: form, name: id } })),
    edges: pupils.map(({ id, form }) => ({ source: `Zelda-${form}-0`, target: id, type: 'tie' })),
  },
  model: { edgeTypes: { tie: { probability: { min: 0, max: 1 }, width: 1 } } },
  rounds: 2,
  invitesPerRound: 4,
  history: [
    {
      invited: [...leaders, pupils[1].id],
      attended: leaders,
      observations: [{ source: pupils[1].id, target: leaders[0], exists: false }],
    },
  ],
  heard: pupils.map(({ id, form, at }) => ({ id, heard: at <= heardUpTo[form] })),
  options: { seed: 1 },
};
const { body: review } = await post('/v1/reviews', request);
const wordsIn = (html) =>
  html
    .replace(/<\/t[hd]>/g, '|')
    .replace(/<[^>]+>/g, '')
    .replace(/\s+/g, ' ');

t.test("the funder's page keeps counts apart from simulations, and names nobody", async (t) => {
  t.match(JSON.stringify(review.warnings), 'Zelda', 'though a warning about the problem does');
  const { status, body } = await post('/v1/reports', { ...request, review });
  t.equal(status, 200);
  t.notMatch(body, /Zelda|<b>/);
  const [, counted, simulated] = wordsIn(body).split(/What was counted|What was simulated/);
  t.match(counted, 'In 1 of 2 rounds of training, 4 people were invited and 3 came (75%).');
  t.match(counted, '7A|12|2|1|11|55%|');
  t.match(counted, '7B|12|1|1|11|–|', 'all of this class heard');
  t.match(counted, '7C|12|1|1|11|–|', 'and this dash keeps the other from saying so');
  t.match(counted, 'Of the 11 who can be counted without giving an answer away, 6 (55%)');
  t.match(simulated, /would hear within 1 step, out of 36.*an invitee comes\|100%\|30.1% to 95.4%/);
  t.match(simulated, 'Nothing here shows that anyone’s behaviour changed');
});

t.test('a review of something else, or a damaged one, is refused', async (t) => {
  for (const [changes, code] of [
    [{ history: [] }, 'invalid_review'],
    [{ review: { ...review, model: {} } }, 'invalid_review'],
    [{ review: { ...review, survey: { asked: 1, heard: 2 } } }, 'invalid_review'],
    [{ review: { ...review, elsewhere: { min: 1, max: 0 } } }, 'invalid_review'],
    [{ site: '7B' }, 'invalid_request'],
  ])
    t.equal((await post('/v1/reports', { ...request, review, ...changes })).body.code, code);
  const broken = await post('/v1/reviews', '{"heard":[{"heard":true,"id":Zelda}]}', {
    'content-type': 'application/json',
  });
  t.equal(broken.body.code, 'invalid_json');
  t.notMatch(JSON.stringify(broken.body), /true|Zelda/);
});
