// The people reached so far in a block of worlds, kept as a list so that work follows reach.
import { clearMasks, int, mask, setInt, setMask } from './memory';
import { before, members, people, queue, queued, reached } from './state/network';

export let memberCount: i32 = 0;
let head: i32 = 0;
let tail: i32 = 0;

export function setMemberCount(count: i32): void {
  memberCount = count;
}

export function add(person: i32, worlds: v128): void {
  const old = mask(reached, person);
  setMask(reached, person, v128.or(old, worlds));
  if (!v128.any_true(old) && v128.any_true(worlds)) setInt(members, memberCount++, person);
}

/** Makes the list afresh, which is quicker than keeping it up when most people are on it. */
export function listMembers(): void {
  const list = members;
  const state = reached;
  let count = 0;
  for (let person = 0, end = people; person < end; person++) {
    setInt(list, count, person);
    count += i32(v128.any_true(mask(state, person)));
  }
  memberCount = count;
}

export function enqueue(person: i32): void {
  if (int(queued, person)) return;
  setInt(queued, person, 1);
  setInt(queue, tail, person);
  tail = tail === people ? 0 : tail + 1;
}

export function isQueueEmpty(): bool {
  return head === tail;
}

export function dequeue(): i32 {
  const person = int(queue, head);
  head = head === people ? 0 : head + 1;
  setInt(queued, person, 0);
  return person;
}

export function clear(): void {
  const none = i32x4.splat(0);
  for (let i = 0; i < memberCount; i++) {
    setMask(reached, int(members, i), none);
    setMask(before, int(members, i), none);
  }
  memberCount = 0;
}

/** Clears up after work that was stopped halfway. */
export function resetFrontier(): void {
  clearMasks(reached, people);
  clearMasks(before, people);
  memory.fill(queued, 0, (people as usize) << 2);
  memberCount = head = tail = 0;
}
