import t from 'tap';
import { Directory } from '#src/present/directory.js';
import { listingOf } from '#src/present/list.js';

const NAMES = {
  '007': 'Mário Åberg',
  '012': 'Ana Roy',
  '031': 'Ana Roy',
  '044': 'Ben Tanaka',
  'a,b': '',
};
const people = Object.entries(NAMES).map(([id, name]) => ({ id, values: [name] }));
const directory = new Directory(Object.keys(NAMES), { columns: ['name'], people });

t.test('a pasted list is read however it was copied', async (t) => {
  const lists = [
    '007\r\n044\n',
    '7, 44',
    '007 044',
    'Åberg, Mário\nben tanaka',
    '007\tMário Åberg\t7A\n044\tBen Tanaka\t7B',
    'Mário Åberg (007); Ben Tanaka',
  ];
  for (const text of lists)
    t.strictSame(directory.read(text), { ids: ['007', '044'], strangers: [] }, text);
  t.same(directory.read('a,b').ids, ['a,b']);
  t.same(directory.read('Ana Roy\t031').ids, ['031'], 'a code settles a shared name');
});

t.test('nobody is taken on a guess', async (t) => {
  t.strictSame(directory.read('Ana Roy\nBen Tanka\nZed\n\n'), {
    ids: [],
    strangers: [
      { text: 'Ana Roy', guesses: ['012', '031'] },
      { text: 'Ben Tanka', guesses: ['044'] },
      { text: 'Zed', guesses: [] },
    ],
  });
});

t.test('a search finds the starts of names, and any part of a code', async (t) => {
  t.same(
    ['ana', 'ABERG m', '44', '('].map((text) => directory.search(text)),
    [['012', '031'], ['007'], ['044'], []],
  );
});

t.test('those who have declined are named as the rest of a list is', async (t) => {
  const network = { directed: true, nodes: people.map(({ id }) => ({ id })), edges: [] };
  const problem = { network, model: {}, rounds: 1, invitesPerRound: 1 };
  const replies = [{ id: '007', reply: 'declined' }];
  const listing = listingOf({ problem, replies, shown: people, baselines: [], warnings: [] });
  t.same(listing.declined, ['007 Mário Åberg']);
});
