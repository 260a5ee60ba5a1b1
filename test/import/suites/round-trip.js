import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { read, workbook } from '../support.js';
import { delimited, ENCODINGS, GRAPHS, LAYOUTS } from '../writers.js';

const SEED = Number(process.env.TEST_SEED ?? 2017);
const STRONG_FROM = 2.5;
const AWKWARD = [
  ...['007', '7', '100000', '1e5', '1.50', '12345678901234567890', '0', '-1', 'true', 'null'],
  ...[
    '#4',
    'a#b',
    '%5',
    'Ann Lee',
    'Lee, Ann',
    'a;b',
    'a|b',
    'Patient/12',
    '__proto__',
    'constructor',
  ],
  ...['Zoë', 'O’Neil', '€uro', 'say "hi"', '<b>', 'R&D', '&amp;', "d'Arc", '=1+1', '[x]', '{y}'],
];

const networks = fc
  .record({
    people: fc.uniqueArray(
      fc.oneof(
        fc.constantFrom(...AWKWARD),
        fc.nat(999).map((n) => `p${n}`),
      ),
      {
        minLength: 4,
        maxLength: 14,
      },
    ),
    picks: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(0.25, 1, 2, 2.5, 4.75, 12)), {
      minLength: 1,
      maxLength: 40,
    }),
    directed: fc.boolean(),
  })
  .map(({ people, picks, directed }) => {
    const ties = new Map();
    for (const [a, b, weight] of picks) {
      const from = a % people.length;
      const to = (from + 1 + (b % (people.length - 1))) % people.length;
      const key = String(directed ? [from, to] : [from, to].sort());
      ties.set(key, { source: people[from], target: people[to], weight });
    }
    return { people, ties: [...ties.values()], directed };
  });

function canonical(directed, people, edges) {
  const ends = ({ source, target }) => (directed ? [source, target] : [source, target].sort());
  return {
    directed,
    people: people.toSorted(),
    edges: edges.map((edge) => JSON.stringify([...ends(edge), edge.type])).sort(),
  };
}

/** Checks that `write`, which imports what it writes, gives each network back. */
function roundTrips(t, name, runs, write) {
  const styles = fc.record({
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quoteAll: fc.boolean(),
  });
  const property = fc.asyncProperty(networks, styles, async (original, style) => {
    const { directed, people, ties } = original;
    const { network } = await write(original, { directed, strongFrom: STRONG_FROM }, style);
    const typed = ties.map((tie) => ({
      ...tie,
      type: tie.weight >= STRONG_FROM ? 'strong' : 'weak',
    }));
    assert.deepEqual(
      canonical(
        network.directed,
        network.nodes.map((node) => node.id),
        network.edges,
      ),
      canonical(directed, people, typed),
    );
  });
  return t.resolves(
    fc.assert(property, { seed: SEED, numRuns: runs, includeErrorInReport: true }),
    name,
  );
}

const peopleRows = ({ people }) => [['name', 'ID'], ...people.map((id) => ['Someone', id])];

for (const [layout, rowsOf] of Object.entries(LAYOUTS)) {
  await t.test(`a table of ${layout} reads back the same`, async (t) => {
    for (const [encoding, encode] of Object.entries(ENCODINGS)) {
      for (const separator of [',', ';', '\t', '|', ' ']) {
        await roundTrips(
          t,
          `${encoding}, ${JSON.stringify(separator)}`,
          25,
          (network, options, style) => {
            const write = (rows) => encode(delimited(rows, { separator, ...style }));
            return read(
              write(rowsOf(network)),
              options,
              layout === 'edges' ? write(peopleRows(network)) : undefined,
            );
          },
        );
      }
    }
    await roundTrips(t, 'xlsx', 25, async (network, options) => {
      const people = layout === 'edges' && { People: peopleRows(network) };
      return read(await workbook({ Sheet1: rowsOf(network), ...people }), options);
    });
  });
}

await t.test('a graph file reads back the same, and gives its own direction', async (t) => {
  for (const [format, write] of Object.entries(GRAPHS)) {
    for (const [encoding, encode] of Object.entries(ENCODINGS)) {
      await roundTrips(t, `${format}, ${encoding}`, 25, (network, { strongFrom }, { newline }) =>
        read(encode(write(network).replaceAll('\n', newline)), { strongFrom }),
      );
    }
  }
});

await t.test('tables without labels read back the same', async (t) => {
  for (const separator of [',', ';', '\t', '|', ' ']) {
    await roundTrips(
      t,
      `a matrix, ${JSON.stringify(separator)}`,
      50,
      async (original, options, style) => {
        const rows = LAYOUTS.matrix(original)
          .slice(1)
          .map((row) => row.slice(1).reverse());
        const { network } = await read(delimited(rows, { separator, ...style }), options);
        const idOf = (number) => original.people[number - 1];
        const nodes = network.nodes.map(({ id }) => ({ id: idOf(id) }));
        const edges = network.edges.map((edge) => ({
          ...edge,
          source: idOf(edge.source),
          target: idOf(edge.target),
        }));
        return { network: { ...network, nodes, edges } };
      },
    );
  }
});
