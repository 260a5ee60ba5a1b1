// The tables from which a policy's masks are cut. They are the same for every model.
import { generator, shuffle } from '../../common/random.js';
import { LATIN_SQUARES, STRIPES } from '../kernel/constants.js';

export const WORLDS = 128;
const EIGHTHS = 8;

export const RANKS = LATIN_SQUARES * WORLDS * WORLDS;
export const LEVEL_MASKS = (WORLDS + 1) * WORLDS;

/** A cyclic Latin square, with its rows, columns and symbols shuffled. */
function latinSquare(size: number, random: () => number): (row: number, column: number) => number {
  const order = (): number[] => shuffle([...Array(size).keys()], random);
  const [rows, columns, symbols] = [order(), order(), order()];
  return (row, column) => symbols[(rows[row] + columns[column]) % size];
}

/**
 * Each row ranks the 128 worlds, with one world of every stripe in each eighth of the ranks. Each
 * world has every rank in one of a square's 128 rows, so a random row gives it a uniform rank.
 */
function makeRanks(): Uint8Array {
  const random = generator(0);
  const ranks = new Uint8Array(RANKS);
  for (let square = 0; square < LATIN_SQUARES; square++) {
    const withinEighth = Array.from({ length: EIGHTHS }, () => latinSquare(STRIPES, random));
    for (let turn = 0; turn < STRIPES; turn++) {
      for (let stripe = 0; stripe < STRIPES; stripe++) {
        const eighthOf = latinSquare(EIGHTHS, random);
        for (let i = 0; i < EIGHTHS; i++) {
          const first = (square * WORLDS + turn * EIGHTHS + i) * WORLDS + stripe * EIGHTHS;
          for (let bit = 0; bit < EIGHTHS; bit++) {
            const eighth = eighthOf(i, bit);
            ranks[first + bit] = eighth * STRIPES + withinEighth[eighth](turn, stripe);
          }
        }
      }
    }
  }
  return ranks;
}

function makeLevels(ranks: Uint8Array): Uint8Array {
  const levelBytes = WORLDS * STRIPES;
  const levels = new Uint8Array(LEVEL_MASKS * STRIPES);
  for (let slot = 0; slot < WORLDS; slot++) {
    for (let world = 0; world < WORLDS; world++) {
      const level = ranks[slot * WORLDS + world] + 1;
      levels[level * levelBytes + slot * STRIPES + (world >> 3)] |= 1 << (world & 7);
    }
  }
  for (let i = levelBytes; i < levels.length; i++) levels[i] |= levels[i - levelBytes];
  return levels;
}

let tables: { ranks: Uint8Array; levels: Uint8Array } | undefined;

export function latinTables(): { ranks: Uint8Array; levels: Uint8Array } {
  if (tables) return tables;
  const ranks = makeRanks();
  return (tables = { ranks, levels: makeLevels(ranks) });
}
