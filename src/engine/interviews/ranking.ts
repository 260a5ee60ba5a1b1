// Puts people in the order in which they are worth interviewing. No fixed rule wins on every network,
// so the answers so far and the middle of the model's intervals decide among three:
//
// - In a directed network, an answer is a vote for each person named (votes.ts).
// - In an undirected one where a cascade stays local, an interview shows how many ties someone has, so
//   the likeliest to prove a better leader come first (improvement.ts). Friends of respondents tend
//   to have more ties, but overlap with whoever named them.
// - Where a cascade would cross the network, the most named come first until the core is known, and
//   then the least named.
//
// Only the second rule passes over people who cannot lead, and none uses weights or groups. The
// constants were chosen by trials with the `once` cascade. docs/evidence.md says what they achieve.
import type { Answers } from './answers.js';
import { Degrees } from './degrees.js';
import { expectedImprovement } from './improvement.js';
import { worthOfVotes } from './votes.js';

type Worth = (person: number) => number;

/**
 * A cascade crosses the network if it has this many hops a round, and someone whom it has reached
 * passes it to this many more. The median person must pass it on too, or a few hubs would make it seem so.
 */
const CROSSES = { hops: 4, afterATie: 2.5, fromTheMedian: 1.2 };
/** The core is known once a respondent passes a message to this many other respondents, on average. */
const CORE_KNOWN = 2.5;
/** What is left of someone's worth for each better candidate whom the same respondent named. */
const BESIDE_ANOTHER = 0.35;

function cascadeCrosses({ chance, hops }: Answers, degrees: Degrees): boolean {
  return (
    hops >= CROSSES.hops &&
    chance * degrees.excess > CROSSES.afterATie &&
    chance * degrees.at(0) > CROSSES.fromTheMedian
  );
}

/** Knowing the core shows a plan that one leader reaches it all. The other seats belong outside it. */
function coreThenOutskirts({ respondents, namers, chance }: Answers): Worth {
  const tiesWithin = respondents.reduce((sum, person) => sum + namers[person].length, 0);
  const sign = chance * tiesWithin < CORE_KNOWN * respondents.length ? 1 : -1;
  return (person) => sign * namers[person].length;
}

/** Sorts people from the highest worth down. Equals keep their order. */
function sortedBy(people: number[], worthOf: Worth): number[] {
  return people.toSorted(
    (a, b) => Number(worthOf(a) < worthOf(b)) - Number(worthOf(a) > worthOf(b)),
  );
}

/**
 * Sorts people by worth, but marks down further friends of the same respondent, whose answers would
 * overlap.
 */
function spreadOut({ namers }: Answers, candidates: number[], worthOf: Worth): number[] {
  const logWorth = new Float64Array(namers.length);
  for (const person of candidates) logWorth[person] = Math.log(worthOf(person));
  const friendsAhead = new Int32Array(namers.length);
  for (const person of sortedBy(candidates, (person) => logWorth[person])) {
    for (const namer of namers[person])
      logWorth[person] += friendsAhead[namer]++ * Math.log(BESIDE_ANOTHER);
  }
  return sortedBy(candidates, (person) => logWorth[person]);
}

/** The candidates come in a random order, which decides among equals. */
export function rank(answers: Answers, candidates: number[]): number[] {
  const { directed, respondents, canLead } = answers;
  if (directed) return spreadOut(answers, candidates, worthOfVotes(answers));
  if (respondents.length === 0) return sortedBy(candidates, (person) => Number(canLead[person]));
  const degrees = new Degrees(answers);
  if (cascadeCrosses(answers, degrees)) return sortedBy(candidates, coreThenOutskirts(answers));
  return spreadOut(answers, candidates, expectedImprovement(answers, degrees));
}
