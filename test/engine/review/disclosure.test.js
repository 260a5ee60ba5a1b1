import t from 'tap';
import { generator } from '#src/common/random.js';
import { listGroups, readGroups } from '#src/engine/model/groups.js';
import { disclose } from '#src/engine/review/disclosure.js';

/** Each person is `[labels, heard]`. Gives the whole and each group, with who is in it and what is published. */
function published(people) {
  const nodes = people.map(([labels]) => ({ labels }));
  const names = listGroups(nodes);
  const answers = Uint8Array.from(people, ([, heard]) => heard);
  const { whole, groups } = disclose(
    readGroups(nodes, names),
    Int32Array.from(people.keys()),
    answers,
  );
  return [
    { name: 'whole', has: () => true, ...whole },
    ...names.map(({ label, value }, at) => ({
      name: value,
      has: (labels) => labels[label] === value,
      ...groups[at],
    })),
  ];
}

const some = (labels, asked, heard) =>
  Array.from({ length: asked }, (_, at) => [labels, at < heard]);
const heardIn = (...parts) =>
  Object.fromEntries(published(parts.flat()).map(({ name, heard }) => [name, heard]));
const _ = undefined;

t.test('small and unanimous groups are withheld, with whatever would give them away', async (t) => {
  const [north, south] = [{ school: 'north' }, { school: 'south' }];
  t.strictSame(heardIn(some(north, 5, 1), some(south, 9, 4)), { whole: 5, north: 1, south: 4 });
  for (const [asked, heard] of [
    [4, 2],
    [8, 8],
    [8, 0],
  ])
    t.strictSame(heardIn(some(north, asked, heard), some(south, 9, 4)), {
      whole: _,
      north: _,
      south: 4,
    });
  t.strictSame(
    heardIn(some({ ...north, class: 'a' }, 19, 7), some(north, 1, 1), some(south, 9, 4)),
    { whole: 12, north: 8, south: 4, a: _ },
    'a class that is nearly all of its school',
  );
  const crossed = ['7', '8', '9'].flatMap((year) =>
    ['f', 'm'].map((sex) =>
      year === '9' ? some({ year, sex }, 3, Number(sex === 'f')) : some({ year, sex }, 10, 4),
    ),
  );
  t.strictSame(
    heardIn(...crossed),
    { whole: 17, f: 9, m: 8, 7: 8, 8: 8, 9: 1 },
    'labels that merely cross cost nothing, though a year has only three boys',
  );
});

function bits(set) {
  let count = 0;
  for (; set; set &= set - 1) count++;
  return count;
}

t.test(
  'trying every possible survey finds no person, and no small or unanimous set, whose count follows',
  async (t) => {
    const [random, size] = [generator(3), 14];
    const sets = [...Array(2 ** size).keys()];
    const sizes = Uint8Array.from(sets, bits);
    let [given, exposed] = [0, 0];
    for (let trial = 0; trial < 150; trial++) {
      const chance = 0.15 + 0.7 * random();
      const people = Array.from({ length: size }, () => {
        const labels = ['a', 'b', 'c']
          .filter(() => random() < 0.95)
          .map((label) => [label, label + Math.floor(2 * random())]);
        return [Object.fromEntries(labels), random() < chance];
      });
      const setOf = (isIn) => people.reduce((set, person, at) => set | (isIn(person) << at), 0);
      const truth = setOf(([, heard]) => heard);
      const counts = published(people)
        .filter(({ heard }) => heard !== undefined)
        .map(({ has, heard }) => [setOf(([labels]) => has(labels)), heard]);
      const possible = sets.filter((survey) =>
        counts.every(([set, heard]) => sizes[survey & set] === heard),
      );
      t.ok(possible.includes(truth));
      given += counts.length;
      for (const set of sets.slice(1)) {
        const count = sizes[truth & set];
        const isSensitive = sizes[set] < 5 || count === 0 || count === sizes[set];
        if (isSensitive && possible.every((survey) => sizes[survey & set] === count)) exposed++;
      }
    }
    t.equal(exposed, 0);
    t.ok(given > 300, `${given} counts were published all the same`);
  },
);
