// The expected improvement from an interview in an undirected network is how much better a leader this
// person would turn out to be than those already found. Gains are counted in ties.
import type { Answers } from './answers.js';
import { clustering } from './clustering.js';
import type { Degrees } from './degrees.js';

/** A request does not say how many leaders will be trained, so a usual number stands in. */
export const LEADERS = 12;
/**
 * The bar is the gain that a candidate must beat, and these bound it, in deviations from the median
 * degree. Later interviews would raise it to `least` anyway. A survey so large that it passes `most`
 * is for a campaign with more leaders.
 */
const BAR = { least: -0.5, most: 2.5 };
/** A plan overrates people whose friends were interviewed too, so following a tie is worth less. */
const WORTH_OF_FOLLOWING = 0.75;

/** Degree discount (Chen, Wang and Yang, KDD 2009): what is left of a degree beside other leaders. */
function discounted(degree: number, leadersBeside: number, chance: number): number {
  const reachedAnyway = 1 - (1 - chance) ** leadersBeside;
  return degree - 2 * leadersBeside - Math.max(0, degree - leadersBeside) * reachedAnyway;
}

/** The best leaders among the respondents, taken greedily, each with their gain. */
function leadersSoFar({ respondents, friends, canLead, chance }: Answers): Map<number, number> {
  const gains = new Map<number, number>();
  const leadersBeside = new Int32Array(friends.length);
  while (gains.size < LEADERS) {
    let best: { person: number; gain: number } | undefined;
    for (const person of respondents) {
      if (!canLead[person] || gains.has(person)) continue;
      const gain = discounted(friends[person].length, leadersBeside[person], chance);
      if (gain > (best?.gain ?? 0)) best = { person, gain };
    }
    if (!best) break;
    gains.set(best.person, best.gain);
    for (const friend of friends[best.person]) leadersBeside[friend]++;
  }
  return gains;
}

export function expectedImprovement(
  answers: Answers,
  degrees: Degrees,
): (person: number) => number {
  const { namers, canLead, chance } = answers;
  const leaders = leadersSoFar(answers);
  const lastGain = leaders.size === LEADERS ? Math.min(...leaders.values()) : 0;
  const bar = Math.min(Math.max(lastGain, degrees.at(BAR.least)), degrees.at(BAR.most));
  const worthIfNamed = WORTH_OF_FOLLOWING * (1 - clustering(answers));

  return (person) => {
    if (!canLead[person]) return 0;
    const rivals = namers[person].flatMap((namer) => leaders.get(namer) ?? []);
    const rivalsBar = Math.max(bar, Math.min(...rivals));
    let improvement = 0;
    for (const { degree, probability } of degrees.given(namers[person].length)) {
      // They may take the last leader's place, or that of a leader who named them.
      const joining = discounted(degree, rivals.length, chance) - bar;
      const replacing =
        rivals.length > 0 ? discounted(degree, rivals.length - 1, chance) - rivalsBar : 0;
      improvement += probability * Math.max(0, joining, replacing);
    }
    return improvement * (namers[person].length > 0 ? worthIfNamed : 1);
  };
}
