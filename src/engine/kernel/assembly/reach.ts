// Builds the reach index: reverse-reachable sets (Borgs et al., SODA 2014), 128 to a mask. Each world
// has a root person. Layer d lists, for each person, the worlds in which they get to the root if they
// are influenced with d steps left. Only masks that are not empty are kept, so memory follows reach.
// The last layer holds the roots themselves.
import { NONE } from '../../model/codes';
import { add, clear, memberCount } from './frontier';
import { mix } from './hash';
import { inFours, stepsLeft } from './lists';
import { int, mask, setInt, setMask } from './memory';
import { runToTheEnd, takeStep } from './propagate';
import { discount } from './state/choosing';
import { entryBlock, entryMask } from './state/lists';
import { members, once, reached, rounds, stepsPerRound } from './state/network';
import { foundEnd, foundList, foundMask, listCursor } from './state/staging';
import {
  blockCode,
  blocks,
  layerLists,
  layers,
  lists,
  listStart,
  rootMasks,
  roots,
  rootsPerBlock,
} from './state/worlds';
import { spend } from './stop';
import { chanceOf, someWorlds } from './trials';

let found: i32 = 0;
let isCounting: bool = false;

/** The chance that a world still counts in a round. A discount ends each world at a random round. */
export function survival(round: i32): i32 {
  let chance = 1.0;
  for (let i = 0; i < round && discount < 1; i++) chance *= discount;
  return chanceOf(chance);
}

export function surviving(block: i32, chance: i32): v128 {
  return someWorlds(chance, mix(int(blockCode, block)));
}

/** Which of an arc's attempts leaves this many steps. */
export function attemptLeaving(layer: i32): i32 {
  return once ? 0 : layer;
}

function addRoots(block: i32, worlds: v128): void {
  // The masks rotate from block to block, so that no root is confined to some of the stripes.
  const turn = int(blockCode, block) >>> 8;
  for (let i = 0; i < rootsPerBlock; i++) {
    const root = int(roots, block * rootsPerBlock + i);
    if (root !== NONE)
      add(root, v128.and(worlds, mask(rootMasks, (i + turn) & (rootsPerBlock - 1))));
  }
}

function record(layer: i32): void {
  const firstList = int(layerLists, layer);
  if (firstList === NONE) return;
  const first = found;
  found += memberCount;
  if (isCounting) return;
  for (let i = 0; i < memberCount; i++) {
    const person = int(members, i);
    const list = firstList + person;
    setInt(foundList, first + i, list);
    setMask(foundMask, first + i, mask(reached, person));
    setInt(listStart, list + 1, int(listStart, list + 1) + 1);
  }
  spend(memberCount >> 2);
}

/** The steps that are left when a round ends. The extra steps belong to the last round. */
function stepsAfter(round: i32): i32 {
  return round === rounds - 1 ? 0 : stepsLeft(round + 1);
}

function exploreLayers(block: i32): void {
  let isAlive = true;
  let round = rounds - 1;
  for (let layer = 0; layer < layers - 1; layer++) {
    if (layer > 0 && isAlive) {
      isAlive = inline.always(takeStep(true, int(blockCode, block), attemptLeaving(layer - 1)));
    }
    // A world's root appears at the end of the last round that counts in it.
    for (; round >= 0 && stepsAfter(round) === layer; round--) {
      if (layer > 0 && discount === 1) continue;
      addRoots(block, surviving(block, survival(round)));
      isAlive = true;
    }
    record(layer);
  }
}

function exploreBlock(block: i32): void {
  addRoots(block, i32x4.splat(-1));
  record(layers - 1);
  if (stepsLeft(0) > 0) {
    clear();
    exploreLayers(block);
  } else {
    if (stepsPerRound < 0) inline.always(runToTheEnd(true, int(blockCode, block)));
    record(0);
  }
  clear();
}

/** How many entries a block would give. */
export function countEntries(block: i32): i32 {
  isCounting = true;
  found = 0;
  exploreBlock(block);
  return found;
}

/** Explores every block. Gives up, with false, after a block that takes the entries past `most`. */
export function explore(most: i32): bool {
  isCounting = false;
  found = 0;
  memory.fill(listStart, 0, ((lists + 1) as usize) << 2);
  for (let block = 0; block < blocks; block++) {
    exploreBlock(block);
    setInt(foundEnd, block, found);
    if (found > most) return false;
  }
  return true;
}

let denseLists: i32 = 0;

/** Gives each list its place, and returns the room that they need. A nearly dense list is made dense. */
export function placeLists(): i32 {
  denseLists = 0;
  for (let list = 0; list < lists; list++) {
    const length = inFours(int(listStart, list + 1));
    const isDense = 4 * length > 3 * blocks;
    denseLists += i32(isDense);
    setInt(listStart, list + 1, int(listStart, list) + (isDense ? blocks : length));
    setInt(listCursor, list, isDense ? NONE : int(listStart, list));
  }
  return int(listStart, lists);
}

export function countDenseLists(): i32 {
  return denseLists;
}

/** Moves what `explore` found into the lists: a counting sort. */
export function sortEntries(): void {
  for (let list = 0; list < lists; list++) {
    const first = int(listStart, list);
    const end = int(listStart, list + 1);
    if (int(listCursor, list) === NONE) {
      memory.fill(entryMask + (first << 4), 0, blocks << 4);
      spend(1);
    } else if (end > first) {
      v128.store(entryBlock + ((end - 4) << 2), i32x4.splat(blocks << 4));
    }
  }
  for (let block = 0, i = 0; block < blocks; block++) {
    const end = int(foundEnd, block);
    spend((end - i) >> 2);
    for (; i < end; i++) {
      const list = int(foundList, i);
      let entry = int(listCursor, list);
      if (entry === NONE) {
        entry = int(listStart, list) + block;
      } else {
        setInt(listCursor, list, entry + 1);
        setInt(entryBlock, entry, block << 4);
      }
      setMask(entryMask, entry, mask(foundMask, i));
    }
  }
}
