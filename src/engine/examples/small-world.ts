import type { Edge, Network } from '../../../schemas/network.js';
import { generator } from '../../common/random.js';

/**
 * A Watts-Strogatz network: a ring in which each person has `neighbours` ties to either side, a tenth
 * of them moved to a random person. A random 40% of ties are strong, and the rest weak.
 */
export function smallWorld(people: number, neighbours: number, seed: number): Network {
  const random = generator(seed);
  const id = (person: number): string => `p${person + 1}`;
  const pair = (a: number, b: number): number => Math.min(a, b) * people + Math.max(a, b);
  const ring = Array.from({ length: people * neighbours }, (_, i) => {
    const source = Math.floor(i / neighbours);
    return { source, target: (source + 1 + (i % neighbours)) % people };
  });
  const taken = new Set(ring.map(({ source, target }) => pair(source, target)));
  const edges = ring.map(({ source, target }): Edge => {
    const other = random() < 0.1 ? Math.floor(random() * people) : source;
    const moves = other !== source && !taken.has(pair(source, other));
    if (moves) taken.add(pair(source, other));
    return {
      source: id(source),
      target: id(moves ? other : target),
      type: random() < 0.4 ? 'strong' : 'weak',
    };
  });
  return {
    directed: false,
    nodes: Array.from({ length: people }, (_, person) => ({ id: id(person) })),
    edges,
  };
}
