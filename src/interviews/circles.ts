// How far friends share their friends. For undirected networks.
import { NONE } from '../common/codes.js';
import { findArc } from '../model/model.js';
import type { Answers } from './answers.js';

/** Until answers say otherwise, one in five friends is shared. */
const PRIOR = { shared: 1, friends: 5 };
/** A namer is compared with this many before them, which bounds the work in a dense network. */
const NAMERS_COMPARED = 16;

/** The clustering coefficient, from pairs of friends who have both been interviewed. */
export function clustering({ respondents, friends, interviewed }: Answers): number {
  const counts = { ...PRIOR };
  const markedFor = new Int32Array(friends.length).fill(NONE);
  for (const person of respondents) {
    const own = friends[person];
    for (const friend of own) markedFor[friend] = person;
    for (const friend of own) {
      const theirs = friends[friend];
      // Each pair once, by walking the shorter list.
      if (!interviewed[friend] || (theirs.length - own.length || friend - person) > 0) continue;
      counts.friends += (own.length + theirs.length) / 2 - 1;
      for (const other of theirs) if (markedFor[other] === person) counts.shared++;
    }
  }
  return counts.shared / counts.friends;
}

/** Being named by two people who are friends says little more than being named by one. */
export function separateNamings({ graph, namers }: Answers, person: number): number {
  return namers[person].filter((namer, at, all) =>
    all
      .slice(Math.max(0, at - NAMERS_COMPARED), at)
      .every((earlier) => findArc(graph, earlier, namer) === NONE),
  ).length;
}
