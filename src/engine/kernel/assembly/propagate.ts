// Moves 128 cascades along the links at once. Scoring runs it forward on fresh attempts, and the reach
// index backward on a policy's trials. Callers inline these, so that each gets a loop for its direction.
import { attemptsAt, drawAttempts, isDrawn } from './attempts';
import {
  add,
  dequeue,
  enqueue,
  isQueueEmpty,
  listMembers,
  memberCount,
  setMemberCount,
} from './frontier';
import { int, mask, setInt, setMask } from './memory';
import { isWorthSkipping, skipAlong } from './skips';
import { before, linkEnd, linkStart, members, people, reached } from './state/network';
import { spend } from './stop';
import { trialAt, worldsOf } from './trials';

/** Whether any of a person's links leads to someone who lacks one of these worlds. */
function hasNews(first: i32, end: i32, worlds: v128): bool {
  for (let link = first; link < end; link++) {
    if (v128.any_true(v128.andnot(worlds, mask(reached, int(linkEnd, link))))) return true;
  }
  return false;
}

function succeeding(backward: bool, link: i32, block: u32, step: i32, attempts: usize): v128 {
  return backward ? inline.always(worldsOf(trialAt(link), block, step)) : mask(attempts, link);
}

/**
 * Takes one synchronous step. Returns false if no attempt could have changed anything, in which case
 * no later step can. `block` is the code of a backward block.
 */
export function takeStep(backward: bool, block: u32, step: i32): bool {
  const state = reached;
  const list = members;
  const ends = linkEnd;
  const attempts = backward ? (0 as usize) : attemptsAt(step);
  const senders = memberCount;
  const isCrowded = 4 * senders > people;
  spend(senders);
  for (let i = 0; i < senders; i++) setMask(before, int(list, i), mask(state, int(list, i)));

  let count = senders;
  let isAlive = false;
  for (let i = 0; i < senders; i++) {
    const person = int(list, i);
    const worlds = mask(before, person);
    const first = int(linkStart, person);
    const end = int(linkStart, person + 1);
    if (!inline.always(hasNews(first, end, worlds))) continue;
    isAlive = true;
    if (!backward && !isDrawn(person, step)) drawAttempts(person, step);
    for (let link = first; link < end; link++) {
      const other = int(ends, link);
      const old = mask(state, other);
      const passed = v128.and(
        worlds,
        inline.always(succeeding(backward, link, block, step, attempts)),
      );
      setMask(state, other, v128.or(old, passed));
      if (isCrowded) continue;
      setInt(list, count, other);
      count += i32(!v128.any_true(old)) & i32(v128.any_true(passed));
    }
  }
  if (isCrowded && senders < people) listMembers();
  else setMemberCount(count);
  return isAlive;
}

/** Runs a `once` cascade until nothing changes. Each person passes each world on a single time. */
export function runToTheEnd(backward: bool, block: u32): void {
  const attempts = backward ? (0 as usize) : attemptsAt(0);
  for (let i = 0; i < memberCount; i++) inline.always(enqueue(int(members, i)));
  while (!isQueueEmpty()) {
    const person = inline.always(dequeue());
    const worlds = v128.andnot(mask(reached, person), mask(before, person));
    if (!v128.any_true(worlds)) continue;
    setMask(before, person, mask(reached, person));
    inline.always(spend(1));
    if (backward && inline.always(isWorthSkipping(person, worlds))) {
      skipAlong(person, worlds, block);
      continue;
    }
    if (!backward && !isDrawn(person, 0)) drawAttempts(person, 0);
    for (let link = int(linkStart, person), end = int(linkStart, person + 1); link < end; link++) {
      const other = int(linkEnd, link);
      const passed = v128.and(
        worlds,
        inline.always(succeeding(backward, link, block, 0, attempts)),
      );
      const fresh = v128.andnot(passed, mask(reached, other));
      if (!v128.any_true(fresh)) continue;
      inline.always(add(other, fresh));
      inline.always(enqueue(other));
    }
  }
}
