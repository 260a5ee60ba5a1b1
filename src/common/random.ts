// Counter-based random numbers, the same as the kernel's: a draw is a hash of a key and a counter.

function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return (x ^ (x >>> 16)) >>> 0;
}

/** Derives an independent key for each index. */
export function derive(key: number, index: number): number {
  return mix((key + mix(index + 1)) | 0);
}

export function word(key: number, counter: number): number {
  return mix((key + Math.imul(counter, 0x9e3779b9)) | 0);
}

/** Makes a function that draws numbers in [0, 1). */
export function generator(key: number): () => number {
  let counter = 0;
  return () => word(key, counter++) / 2 ** 32;
}

export function shuffle<List extends { length: number; [at: number]: unknown }>(
  list: List,
  random: () => number,
): List {
  for (let i = list.length - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    const held = list[i];
    list[i] = list[other];
    list[other] = held;
  }
  return list;
}

/** Each use of a seed has its own draws. The order is fixed, as it decides the answers. */
const PURPOSES = ['policy', 'search', 'evaluation', 'measure', 'grid', 'draw', 'audit'] as const;

export function keyFor(seed: number, purpose: (typeof PURPOSES)[number]): number {
  const key = derive(derive(0, Math.floor(seed / 2 ** 32)), seed >>> 0);
  return derive(key, PURPOSES.indexOf(purpose));
}
