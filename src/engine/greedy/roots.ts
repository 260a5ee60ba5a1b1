// Gives each world of a reach index its root.
import { NONE } from '../model/codes.js';
import type { FairGroups, FlatModel } from '../model/model.js';
import { WORLDS } from './latin-squares.js';

export interface Roots {
  blocks: number;
  rootsPerBlock: number;
  roots: Int32Array;
  /** The spread that a world stands for, times its block's weight if there are any. */
  worldValue: number;
  blockWeights?: Float32Array;
  /** With fairness, each block's roots are of one group, and the groups are in order. */
  blockGroups?: number[];
}

/**
 * The people who count, in depth-first order. Roots that share a block are then mostly neighbours,
 * whom the same people reach, which keeps the lists short.
 */
export function countedPeople({ people, weight, inStart, inSource }: FlatModel): Int32Array {
  const order: number[] = [];
  const seen = new Uint8Array(people);
  const stack: number[] = [];
  for (let start = 0; start < people; start++) {
    if (!seen[start]) stack.push(start);
    seen[start] = 1;
    for (let person = stack.pop(); person !== undefined; person = stack.pop()) {
      if (weight[person] > 0) order.push(person);
      for (let link = inStart[person]; link < inStart[person + 1]; link++) {
        if (!seen[inSource[link]]) stack.push(inSource[link]);
        seen[inSource[link]] = 1;
      }
    }
  }
  return Int32Array.from(order.length > 0 ? order : [0]);
}

/** Makes each person the root of whole blocks, so that everyone counts by exactly their weight. */
function wholeBlocks({ weight }: FlatModel, counted: Int32Array, copies: number): Roots {
  const blocks = copies * counted.length;
  const roots = new Int32Array(blocks);
  for (let copy = 0; copy < copies; copy++) roots.set(counted, copy * counted.length);
  let [lightest, heaviest] = [Infinity, 0];
  for (let i = 0; i < counted.length; i++) {
    lightest = Math.min(lightest, weight[counted[i]]);
    heaviest = Math.max(heaviest, weight[counted[i]]);
  }
  const isEven = lightest === heaviest;
  const blockWeights = isEven
    ? undefined
    : Float32Array.from(roots, (root) => weight[root] / heaviest);
  return {
    blocks,
    rootsPerBlock: 1,
    roots,
    worldValue: heaviest / (copies * WORLDS),
    blockWeights,
  };
}

/**
 * Lets several roots share each block. Systematic sampling picks them by weight, so that with even
 * weights everyone is picked once.
 */
function sharedBlocks(
  { weight }: FlatModel,
  counted: Int32Array,
  worlds: number,
  offset: number,
  copies: number,
): Roots {
  const rootsPerBlock = WORLDS / Math.max(1, worlds);
  const count = Math.ceil(copies * counted.length * Math.min(1, worlds));
  const blocks = Math.ceil(count / rootsPerBlock);
  const roots = new Int32Array(blocks * rootsPerBlock).fill(NONE);
  const spacing = counted.reduce((total, person) => total + weight[person], 0) / count;
  for (let i = 0, at = 0, passed = 0; i < count; i++) {
    while (at < counted.length - 1 && passed + weight[counted[at]] < (i + offset) * spacing) {
      passed += weight[counted[at++]];
    }
    roots[i] = counted[at];
  }
  return { blocks, rootsPerBlock, roots, worldValue: spacing / Math.max(1, worlds) };
}

/**
 * Deals the roots. `worlds` is the number for each person, which is a multiple of 128 or a lesser
 * power of 2. `offset` is in (0, 1).
 */
export type Dealer = (
  model: FlatModel,
  counted: Int32Array,
  worlds: number,
  offset: number,
) => Roots;

/** Gives each person `copies` times the worlds. */
export function dealRoots(
  model: FlatModel,
  counted: Int32Array,
  worlds: number,
  offset: number,
  copies = 1,
): Roots {
  return worlds >= WORLDS
    ? wholeBlocks(model, counted, (copies * worlds) / WORLDS)
    : sharedBlocks(model, counted, worlds, offset, copies);
}

/** Puts the groups' blocks end to end, and weighs each by what its worlds stand for. */
function joinGroups(parts: Roots[]): Roots {
  const worldValue = Math.max(...parts.map((part) => part.worldValue));
  const { rootsPerBlock } = parts[0];
  const blocks = parts.reduce((sum, part) => sum + part.blocks, 0);
  const roots = new Int32Array(blocks * rootsPerBlock);
  const blockWeights = new Float32Array(blocks);
  const blockGroups: number[] = [];
  parts.forEach((part, group) => {
    roots.set(part.roots, blockGroups.length * rootsPerBlock);
    for (let block = 0; block < part.blocks; block++) {
      const weight = (part.blockWeights?.[block] ?? 1) * part.worldValue;
      blockWeights[blockGroups.length] = weight / worldValue;
      blockGroups.push(group);
    }
  });
  return { blocks, rootsPerBlock, roots, worldValue, blockWeights, blockGroups };
}

/** A small group's share rests on few roots, so its people get up to this many times the worlds. */
const MOST_COPIES = 16;

/** Deals each group blocks of its own, so that a gain can be counted by group. */
export function dealByGroup({ weights, personGroup }: FairGroups): Dealer {
  return (model, counted, worlds, offset) =>
    joinGroups(
      weights.map((_, group) => {
        const people = counted.filter((person) => personGroup[person] === group);
        const copies = Math.floor(counted.length / weights.length / people.length);
        return dealRoots(model, people, worlds, offset, Math.max(1, Math.min(MOST_COPIES, copies)));
      }),
    );
}

export function rootMasks(rootsPerBlock: number): Uint8Array {
  const masks = new Uint8Array(16 * rootsPerBlock);
  for (let world = 0; world < WORLDS; world++) {
    masks[16 * (world % rootsPerBlock) + (world >> 3)] |= 1 << (world & 7);
  }
  return masks;
}
