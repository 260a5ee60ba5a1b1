// What an interview is worth in a directed network. An answer shows who influences the respondent,
// not whom they influence, so it is one vote for each person named.
import type { Answers } from './answers.js';
import { LEADERS } from './improvement.js';

/** A network is sparse if people name fewer than this many, on average. */
const SPARSE = 3;
/**
 * In a sparse network, a person named once beats a stranger until three of their namer's friends
 * have answered.
 */
const SPARSE_WORTH = { named: 2.7, leftByEachAnswer: 2 / 3 };
/** In a denser network, it is best to gather votes from all over until there are this many answers. */
const WIDE_UNTIL = 3 * LEADERS;

/**
 * Makes a function that gives each person's worth, on a scale where someone whom nobody has named is
 * worth 1.
 */
export function worthOfVotes(answers: Answers): (person: number) => number {
  const { respondents, friends, namers, interviewed } = answers;
  const namings = respondents.reduce((sum, person) => sum + friends[person].length, 0);
  const friendsAsked = friends.map((named) => named.filter((one) => interviewed[one]).length);
  return (person) => {
    const namedBy = namers[person].length;
    if (namedBy === 0) return 1;
    const asked = namers[person].reduce((least, by) => Math.min(least, friendsAsked[by]), Infinity);
    // Scattered votes would seldom meet, so the few well-knit circles must be traced.
    if (namings < SPARSE * respondents.length)
      return SPARSE_WORTH.named * namedBy ** 2 * SPARSE_WORTH.leftByEachAnswer ** asked;
    const follows = respondents.length >= WIDE_UNTIL && namedBy === 1 && asked === 0;
    return follows ? 2 : 1 / (1 + namedBy);
  };
}
