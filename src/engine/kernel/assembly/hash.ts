// Counter-based random numbers: a draw is a hash of a key and a counter, so any draw can be made at
// any time, on any thread. src/common/random.ts is the same function in TypeScript.

export const GOLDEN: u32 = 0x9e3779b9;

/** Scrambles a word, with the constants of Chris Wellons's lowbias32. */
export function mix(value: u32): u32 {
  let x = (value ^ (value >>> 16)) * 0x7feb352d;
  x = (x ^ (x >>> 15)) * 0x846ca68b;
  return x ^ (x >>> 16);
}

export function derive(key: u32, index: u32): u32 {
  return mix(key + mix(index + 1));
}

export function word(key: u32, counter: u32): u32 {
  return mix(key + counter * GOLDEN);
}

/** What `mixFour` turns into `word(key, counter)` … `word(key, counter + 3)`. */
export function counters(key: u32, counter: u32): v128 {
  const offsets = i32x4(0, 0x9e3779b9, 0x3c6ef372, 0xdaa66d2b);
  return i32x4.add(i32x4.splat(key + counter * GOLDEN), offsets);
}

export function nextCounters(current: v128): v128 {
  return i32x4.add(current, i32x4.splat(4 * GOLDEN));
}

export function mixFour(value: v128): v128 {
  let x = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x7feb352d));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(0x846ca68b));
  return v128.xor(x, i32x4.shr_u(x, 16));
}
