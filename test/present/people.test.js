import t from 'tap';
import { neverInvited } from '#src/present/people.js';

t.test('the ties of those never invited are the people whom they could tell', async (t) => {
  const nodes = [
    { id: 'a', eligible: false },
    { id: 'b', eligible: false },
    { id: 'c' },
    { id: 'd' },
  ];
  const edges = [
    { source: 'a', target: 'a' },
    { source: 'a', target: 'c', existence: 0 },
    { source: 'b', target: 'c' },
    { source: 'b', target: 'd' },
    { source: 'd', target: 'a' },
  ];
  const counts = (directed) => neverInvited({ nodes, edges, directed }).join(' ');
  t.equal(counts(true), 'b,2 a,0');
  t.equal(counts(false), 'b,2 a,1');
});
