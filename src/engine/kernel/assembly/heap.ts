// A binary heap of items by merit, the largest first, and among equals the lowest item. A node is
// one integer: the merit's bits, with the last 16 given to the item, which is below 65,536.
import { heap } from './state/choosing';

export let heapSize: i32 = 0;

export function node(merit: f64, item: i32): i64 {
  return (reinterpret<i64>(abs(merit)) | 0xffff) ^ (item as i64);
}

export function itemOf(packed: i64): i32 {
  return (~packed & 0xffff) as i32;
}

export function hasNoMerit(packed: i64): bool {
  return packed <= 0xffff;
}

function at(place: i32): i64 {
  return load<i64>(heap + ((place as usize) << 3));
}

function put(place: i32, packed: i64): void {
  store<i64>(heap + ((place as usize) << 3), packed);
}

/** The root is at place 1. Places past the end hold −1, which is below every node. */
export function top(): i64 {
  return at(1);
}

export function emptyHeap(): void {
  heapSize = 0;
  put(1, -1);
}

export function push(packed: i64): void {
  let place = ++heapSize;
  put(place + 1, -1);
  for (; place > 1 && packed > at(place >> 1); place >>= 1) put(place, at(place >> 1));
  put(place, packed);
}

export function replaceTop(packed: i64): void {
  const nodes = heap;
  const size = heapSize;
  let place = 1;
  for (let child = 2; child <= size; child = 2 * place) {
    const left = load<i64>(nodes + ((child as usize) << 3));
    const right = load<i64>(nodes + ((child as usize) << 3), 8);
    const larger = select(right, left, right > left);
    if (packed > larger) break;
    store<i64>(nodes + ((place as usize) << 3), larger);
    place = child + i32(right > left);
  }
  store<i64>(nodes + ((place as usize) << 3), packed);
}

export function pop(): void {
  const last = at(heapSize);
  put(heapSize--, -1);
  if (heapSize > 0) replaceTop(last);
}
