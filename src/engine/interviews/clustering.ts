// Measures how far friends share their friends, in an undirected network.
import { NONE } from '../model/codes.js';
import type { Answers } from './answers.js';

/** Until answers say otherwise, one in five friends is shared. */
const PRIOR = { shared: 1, friends: 5 };

/** The clustering coefficient, from pairs of friends who have both been interviewed. */
export function clustering({ respondents, friends, interviewed }: Answers): number {
  const counts = { ...PRIOR };
  const markedFor = new Int32Array(friends.length).fill(NONE);
  for (const person of respondents) {
    const own = friends[person];
    for (const friend of own) markedFor[friend] = person;
    for (const friend of own) {
      const theirs = friends[friend];
      // Each pair is counted once, from the side that lets the shorter list be walked.
      if (!interviewed[friend] || (theirs.length - own.length || friend - person) > 0) continue;
      counts.friends += (own.length + theirs.length) / 2 - 1;
      for (const other of theirs) if (markedFor[other] === person) counts.shared++;
    }
  }
  return counts.shared / counts.friends;
}
