// Reads the lists of the reach index. On a well-connected network most blocks are soon covered in
// full, and a dense list is then read only at the blocks that are still open. Lists are read four
// entries at a time, and name a block by its offset in an array of masks.
import { int, mask, setInt, setMask } from './memory';
import { coverageMasks, openBlocks } from './state/choices';
import { entryBlock, entryMask, hasDenseLists } from './state/lists';
import { extraSteps, rounds, stepsPerRound } from './state/network';
import { blocks, layerLists, listStart } from './state/worlds';

let openCount: i32 = 0;

export function inFours(length: i32): i32 {
  return (length + 3) & ~3;
}

export function listIn(layer: i32, person: i32): i32 {
  return int(layerLists, layer) + person;
}

/** The steps from the start of a round to the end. It is 0 if the cascade runs until nothing changes. */
export function stepsLeft(round: i32): i32 {
  return max(0, (rounds - round) * stepsPerRound) + extraSteps;
}

/** A person's list in the layer for the start of a round. */
export function listAt(round: i32, person: i32): i32 {
  return inline.always(listIn(inline.always(stepsLeft(round)), person));
}

/**
 * Empties a coverage. After the last block comes one that is always covered, with which a list can
 * be padded.
 */
export function coverNothing(coverage: usize): void {
  memory.fill(coverage, 0, (coverageMasks as usize) << 4);
  setMask(coverage, blocks, i32x4.splat(-1));
}

export function copyCoverage(to: usize, from: usize): void {
  memory.copy(to, from, (coverageMasks as usize) << 4);
}

export function lapsedOf(coverage: usize): usize {
  return coverage + (((blocks + 1) as usize) << 4);
}

/**
 * Lists the blocks that are not covered in full. The list stays good as the coverage grows, and must
 * be made again before a smaller coverage is used.
 */
export function findOpenBlocks(coverage: usize): void {
  if (!hasDenseLists) return;
  const open = openBlocks;
  let count = 0;
  for (let block = 0, end = blocks; block < end; block++) {
    setInt(open, count, block << 4);
    count += i32(v128.any_true(v128.not(mask(coverage, block))));
  }
  v128.store(open + ((count as usize) << 2), i32x4.splat(blocks << 4));
  openCount = inFours(count);
}

export function isDense(list: i32): bool {
  return int(listStart, list + 1) - int(listStart, list) === blocks;
}

/** How many blocks to read, of those at `blocksOf`. */
export function lengthOf(list: i32, dense: bool): i32 {
  return dense ? openCount : int(listStart, list + 1) - int(listStart, list);
}

export function blocksOf(list: i32, dense: bool): usize {
  return dense ? openBlocks : entryBlock + ((int(listStart, list) as usize) << 2);
}

/**
 * The address of a list's masks. A dense list has one for every block, and any other has one for
 * each block at `blocksOf`.
 */
export function masksOf(list: i32): usize {
  return entryMask + ((int(listStart, list) as usize) << 4);
}
