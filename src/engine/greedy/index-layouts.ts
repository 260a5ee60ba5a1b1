// Lays out the memory of a reach index. An array with an entry for each block has room for one more
// block, which is used to pad lists (see lists.ts).
import { NONE } from '../model/codes.js';
import { word } from '../../common/random.js';
import type * as choices from '../kernel/assembly/state/choices.js';
import type * as links from '../kernel/assembly/state/links.js';
import type * as lists from '../kernel/assembly/state/lists.js';
import type * as staging from '../kernel/assembly/state/staging.js';
import type * as worlds from '../kernel/assembly/state/worlds.js';
import { TRIAL_BYTES } from '../kernel/constants.js';
import {
  bytes,
  copyOf,
  ints,
  masks,
  reals,
  singles,
  type MemoryLayout,
} from '../kernel/host/layout.js';
import { extraStepsOf, type FlatModel } from '../model/model.js';
import { shareTableOf } from './fairness-layout.js';
import type { Objective } from './objective.js';
import { rootMasks, type Roots } from './roots.js';

export interface Layers {
  /**
   * The first list of each layer, or NONE if nothing reads that layer. There is a layer for each
   * number of steps left, and a last one for the roots.
   */
  firstLists: number[];
  lists: number;
}

export function layersOf(model: FlatModel): Layers {
  const { people, rounds, stepsPerRound, once } = model;
  const starts = Array.from(
    { length: rounds },
    (_, round) => Math.max(0, (rounds - round) * stepsPerRound) + extraStepsOf(model),
  );
  const [top] = starts;
  // The shortcut goes on from an attendee's friends, who hear one step later or, if arcs are tried again, at any step.
  const isRead = (layer: number): boolean => {
    if (layer >= top) return true;
    if (rounds === 1) return false;
    return !once || starts.includes(layer) || starts.includes(layer + 1);
  };
  let kept = 0;
  const firstLists = Array.from({ length: top + 2 }, (_, layer) =>
    isRead(layer) ? people * kept++ : NONE,
  );
  return { firstLists, lists: people * kept };
}

/** A run's worlds are counted in 16 bits, 8 for each block. */
const LONGEST_RUN = 4096;

/**
 * Finds where each block's run ends. The ends are byte offsets in an array of masks, which is how
 * lists name blocks.
 */
function runEndsOf({ blocks, blockGroups = [], blockWeights }: Roots): Int32Array {
  const ends = new Int32Array(blockGroups.length);
  for (let block = ends.length - 1; block >= 0; block--) {
    const next = block + 1;
    const goesOn =
      next < blocks &&
      next % LONGEST_RUN > 0 &&
      blockGroups[block] === blockGroups[next] &&
      blockWeights?.[block] === blockWeights?.[next];
    ends[block] = goesOn ? ends[next] : 16 * next;
  }
  return ends;
}

function codesOf(key: number, blocks: number): Int32Array {
  const codes = new Int32Array(blocks);
  for (let block = 0; block < blocks; block++) codes[block] = word(key, block) | 1;
  return codes;
}

export function worldsLayout(
  { firstLists, lists }: Layers,
  dealt: Roots,
  key: number,
  maySkip: boolean,
) {
  const { blocks, rootsPerBlock, blockWeights, blockGroups = [] } = dealt;
  return {
    blocks,
    blockCode: ints(blocks + 1, () => codesOf(key, blocks)),
    rootsPerBlock,
    roots: ints(blocks * rootsPerBlock, () => dealt.roots),
    rootMasks: masks(rootsPerBlock, () => rootMasks(rootsPerBlock)),
    worldValue: dealt.worldValue,
    isWeighted: blockWeights !== undefined,
    blockWeight: singles(blockWeights ? blocks + 1 : 0, () =>
      blockWeights ? [...blockWeights, 0] : [],
    ),
    blockGroup: ints(blockGroups.length, () => blockGroups),
    runEnd: ints(blockGroups.length, () => runEndsOf(dealt)),
    everyBlock: ints(blockGroups.length, () => blockGroups.map((_, block) => 16 * block)),
    maySkip,
    layers: firstLists.length,
    layerLists: ints(firstLists.length, () => firstLists),
    lists,
    listStart: ints(lists + 1),
  } satisfies MemoryLayout<typeof worlds>;
}

export function linksLayout({ people, arcs }: FlatModel) {
  return {
    linkTrials: bytes(TRIAL_BYTES * arcs),
    personRate: singles(people),
    linkShare: singles(arcs),
  } satisfies MemoryLayout<typeof links>;
}

export function stagingLayout({ lists }: Layers, blocks: number, entries: number) {
  return {
    foundList: ints(entries),
    foundMask: masks(entries),
    foundEnd: ints(blocks),
    listCursor: ints(lists),
  } satisfies MemoryLayout<typeof staging>;
}

export function listsLayout(entries: number, hasDenseLists: boolean) {
  return {
    entryBlock: ints(entries),
    entryMask: masks(entries),
    hasDenseLists,
  } satisfies MemoryLayout<typeof lists>;
}

export function choicesLayout(
  model: FlatModel,
  objective: Objective,
  blocks: number,
  components: number,
) {
  const table = shareTableOf(model, objective, components);
  const coverageMasks = (blocks + 1) * objective.masksPerBlock;
  return {
    ranking: ints(model.rounds * model.people),
    rankedMerit: reals(model.rounds * model.people),
    aloneShares: singles(model.rounds * table),
    knownShares: singles(table),
    roundShares: singles(table),
    nextInvitees: ints(model.seats),
    shortlistInvites: copyOf(model.invitesLeft),
    coverageMasks,
    coveredAtStart: masks(coverageMasks),
    covered: masks(coverageMasks),
    coveredWithPicks: masks(coverageMasks),
    openBlocks: ints(blocks + 4),
  } satisfies MemoryLayout<typeof choices>;
}
