// Synthetic networks like those that programmes have, in which some people are far better connected.
import type { Edge, Network } from '../schemas/network.js';
import { generator } from '../src/common/random.js';

function networkOf(
  people: number,
  ties: [source: number, target: number][],
  directed: boolean,
  random: () => number,
): Network {
  const id = (person: number): string => `p${person + 1}`;
  const edges = ties.map(([source, target]): Edge => {
    return { source: id(source), target: id(target), type: random() < 0.4 ? 'strong' : 'weak' };
  });
  const nodes = Array.from({ length: people }, (_, person) => ({ id: id(person) }));
  return { directed, nodes, edges };
}

/** Preferential attachment: each newcomer makes a few ties, likelier with those who have many. */
export function hubs(people: number, seed: number, tiesEach = 3): Network {
  const random = generator(seed);
  const ends = Array.from({ length: tiesEach }, (_, person) => person);
  const ties: [number, number][] = [];
  for (let newcomer = tiesEach; newcomer < people; newcomer++) {
    const friends = new Set<number>();
    while (friends.size < tiesEach) friends.add(ends[Math.floor(random() * ends.length)]);
    for (const friend of friends) {
      ties.push([newcomer, friend]);
      ends.push(newcomer, friend);
    }
  }
  return networkOf(people, ties, false, random);
}

const GRADES = 5;
const WITHIN_GRADE = 0.85;

/**
 * Each pupil names three to seven friends, most in their own grade, by a popularity that is
 * log-normal. An arc runs from the friend who was named.
 */
export function school(pupils: number, seed: number): Network {
  const random = generator(seed);
  const normal = (): number =>
    Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const tickets = Array.from({ length: GRADES }, (): number[] => []);
  for (let pupil = 0; pupil < pupils; pupil++) {
    const popularity = Math.ceil(10 * Math.exp(0.8 * normal()));
    for (let i = 0; i < popularity; i++) tickets[pupil % GRADES].push(pupil);
  }
  const ties: [number, number][] = [];
  for (let pupil = 0; pupil < pupils; pupil++) {
    const friends = new Set<number>();
    for (const wanted = 3 + Math.floor(random() * 5); friends.size < wanted;) {
      const grade = random() < WITHIN_GRADE ? pupil % GRADES : Math.floor(random() * GRADES);
      const friend = tickets[grade][Math.floor(random() * tickets[grade].length)];
      if (friend !== pupil) friends.add(friend);
    }
    for (const friend of friends) ties.push([friend, pupil]);
  }
  return networkOf(pupils, ties, true, random);
}

/**
 * A school as surveys find one. Pupils are in circles of close friends, where most strong ties are, and
 * name a few others of their grade by popularity. Some name nobody. What suits strong ties then differs
 * from what suits weak ones, so its worst case is as low as a real school's.
 */
export function schoolOfCircles(pupils: number, seed: number): Network {
  const random = generator(seed);
  const id = (pupil: number): string => `p${pupil + 1}`;
  const gradeOf = (pupil: number): number => Math.floor((pupil * GRADES) / pupils);
  const tickets = Array.from({ length: GRADES }, (): number[] => []);
  for (let pupil = 0; pupil < pupils; pupil++) {
    const popularity = Math.ceil(-4 * Math.log(1 - random()));
    for (let i = 0; i < popularity; i++) tickets[gradeOf(pupil)].push(pupil);
  }
  const edges: Edge[] = [];
  for (let first = 0, end: number; first < pupils; first = end) {
    end = Math.min(pupils, first + 3 + Math.floor(random() * 10));
    const closeness = 0.1 + 0.8 * random();
    for (let pupil = first; pupil < end; pupil++) {
      if (random() < 0.15) continue;
      const named = new Map<number, string>();
      for (let left = 2 + Math.floor(random() * 9); left > 0; left--) {
        const grade = tickets[random() < 0.93 ? gradeOf(pupil) : Math.floor(random() * GRADES)];
        const isClose = random() < 0.5;
        const friend = isClose
          ? first + Math.floor(random() * (end - first))
          : grade[Math.floor(random() * grade.length)];
        named.set(friend, random() < (isClose ? closeness : closeness / 3) ? 'strong' : 'weak');
      }
      named.delete(pupil);
      for (const [friend, type] of named)
        edges.push({ source: id(friend), target: id(pupil), type });
    }
  }
  const nodes = Array.from({ length: pupils }, (_, pupil) => ({
    id: id(pupil),
    labels: { grade: `${7 + gradeOf(pupil)}` },
  }));
  return { directed: true, nodes, edges };
}
