// The files are made-up rings of 30 people, under the public networks' names and in their formats.
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { readProblem } from '#bench/public-networks.js';

function read(file) {
  const url = new URL(`../fixtures/docs/evidence/${file}`, import.meta.url);
  const [name, { network }] = readProblem(fileURLToPath(url));
  const { directed, nodes, edges } = network;
  const strong = edges.filter(({ type }) => type === 'strong').length;
  const first = edges.slice(0, 2).map(({ source, target, type }) => `${source} ${target} ${type}`);
  return { nodes, summary: [name, directed, nodes.length, edges.length, strong, ...first] };
}

t.test('each public network gets its own direction and its own strong ties', async (t) => {
  for (const [file, summary] of Object.entries({
    'hartford_drug.edgelist': ['hartford', false, 30, 30, 2, '1 2 strong', '2 3 weak'],
    'student-cooperation.graphml': ['students', false, 30, 30, 10, 'n1 n2 weak', 'n2 n3 weak'],
    'out.moreno_oz_oz': ['oz', true, 30, 30, 12, '2 1 weak', '3 2 strong'],
    'edgelist31.dat': ['Add Health 31', true, 31, 30, 20, '2 1 weak', '3 2 strong'],
  })) {
    t.same(read(file).summary, summary);
  }
});

t.test('a pupil with no tie is kept, and one who gave no grade has none', async (t) => {
  const { nodes } = read('edgelist31.dat');
  t.same(nodes.slice(-2), [{ id: '30', labels: { grade: '7' } }, { id: '31' }]);
});
