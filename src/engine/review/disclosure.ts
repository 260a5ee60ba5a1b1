// Decides which counts of a survey can be given without giving anyone's answer away.
//
// Counts can be subtracted from each other, within a label and across labels, so they are judged together. People who
// are in just the same published groups form a block, and no count tells them apart. A block of five or more who did not
// all answer alike hides its members. Any other block needs a trade: one of its answers and three in other blocks that
// could all be reversed without changing any published count. So nobody's answer follows from the counts, and neither
// does the count of any set of people who are fewer than five or who all answered alike.
import { generator } from '../../common/random.js';
import type { Memberships } from '../model/model.js';

const FEWEST = 5;
/** Two of a trade's three partners are looked for among so many of the largest blocks. */
const PARTNERS = 48;

export interface Tally {
  asked: number;
  heard: number;
}

interface Block extends Tally {
  /** The sum of a random number for each of its published groups. Equal sums stand for equal counts. */
  mark: number;
}

function hides({ asked, heard }: Tally): boolean {
  return asked >= FEWEST && heard > 0 && heard < asked;
}

function has({ asked, heard }: Tally, answer: boolean): boolean {
  return answer ? heard > 0 : heard < asked;
}

/** Whether one of a block's answers could be reversed, with one like it in another block and two opposite ones. */
function hasTrade(own: Block, blocks: Map<number, Block>, largest: Block[]): boolean {
  return [true, false].some((answer) => {
    // A partner that makes a small set with this block would leave that set's count as it is.
    const offsets = (other?: Block): boolean =>
      other !== undefined &&
      other !== own &&
      own.asked + other.asked >= FEWEST &&
      has(other, !answer);
    return (
      has(own, answer) &&
      largest.some(
        (first) =>
          offsets(first) &&
          largest.some(
            (alike) =>
              has(alike, answer) && offsets(blocks.get(own.mark + alike.mark - first.mark)),
          ),
      )
    );
  });
}

function areSafe(blocks: Map<number, Block>, changed: Block[]): boolean {
  const all = [...blocks.values()];
  const largest = all.sort((a, b) => b.asked - a.asked || a.mark - b.mark).slice(0, PARTNERS);
  const isSafe = (block: Block): boolean => hides(block) || hasTrade(block, blocks, largest);
  return changed.every((block) => block.asked === 0 || isSafe(block)) && all.every(isSafe);
}

export interface Disclosed {
  whole: { asked: number; heard?: number };
  groups: Disclosed['whole'][];
}

/**
 * Counts a survey. The largest groups are published first, so it is a small one that is withheld to cover another.
 * The whole comes last, or a few people who lack a label would cost that label a group.
 */
export function disclose(
  { groupStart, groupOf, groupSizes }: Memberships,
  respondents: Int32Array,
  answers: Uint8Array,
): Disclosed {
  const members = groupSizes.map((): number[] => []);
  respondents.forEach((person, at) => {
    for (const group of groupOf.subarray(groupStart[person], groupStart[person + 1]))
      members[group].push(at);
  });
  const tallyOf = (some: number[]): Tally => ({
    asked: some.length,
    heard: some.reduce((sum, at) => sum + answers[at], 0),
  });
  const marks = new Float64Array(respondents.length);
  const everyone = [...respondents.keys()];
  // No count says anything of those in no published group. Some made-up people keep their block large and mixed.
  const { asked, heard } = tallyOf(everyone);
  const blocks = new Map([[0, { mark: 0, asked: asked + 2 * FEWEST, heard: heard + FEWEST }]]);

  /** Moves some respondents to the blocks that their new marks give them, and returns the blocks that changed. */
  function shift(some: number[], by: number): Block[] {
    const changed = new Set<Block>();
    const add = (at: number, people: number): void => {
      const mark = marks[at];
      const block = blocks.get(mark) ?? { mark, asked: 0, heard: 0 };
      block.asked += people;
      block.heard += people * answers[at];
      if (block.asked > 0) blocks.set(mark, block);
      else blocks.delete(mark);
      changed.add(block);
    };
    for (const at of some) {
      add(at, -1);
      marks[at] += by;
      add(at, 1);
    }
    return [...changed];
  }

  const random = generator(1);
  function publish(some: number[]): Disclosed['whole'] {
    const tally = tallyOf(some);
    // A person has at most 50 groups, so sums of these stay exact.
    const mark = Math.floor(random() * 2 ** 22) * 2 ** 22 + Math.floor(random() * 2 ** 22) + 1;
    if (!hides(tally)) return { asked: tally.asked };
    if (areSafe(blocks, shift(some, mark))) return tally;
    shift(some, -mark);
    return { asked: tally.asked };
  }

  const groups: Disclosed['groups'] = [];
  const bySize = [...members.keys()].sort((a, b) => members[b].length - members[a].length);
  for (const group of bySize) groups[group] = publish(members[group]);
  // If the whole were withheld only when all agree, its absence would say that they do.
  return { whole: Math.min(heard, asked - heard) > 1 ? publish(everyone) : { asked }, groups };
}
