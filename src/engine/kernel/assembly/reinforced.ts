// Moves 128 cascades forward where some people are slow: a second arc into them must succeed before
// they are reached. It takes the place of propagate.ts in scoring, and uses the same attempts.
// The idea that a change of behaviour needs a second friend is from Centola and Macy (2007).
import { attemptsAt, blockNumber, drawAttempts, drawWorlds, isDrawn } from './attempts';
import { add, dequeue, enqueue, isQueueEmpty, memberCount } from './frontier';
import { counters, derive } from './hash';
import { clearMasks, int, mask, setInt, setMask } from './memory';
import { arcs, before, linkEnd, linkStart, members, people, reached } from './state/network';
import { slowChance, slowDrawnIn, slowWorlds, succeeded, told } from './state/reinforcement';
import { spend } from './stop';
import { blockKey, coarse } from './truth';

/** Names the draws of who is slow. The steps and the lots of a block have the numbers above it. */
const SLOWNESS: u32 = ~8;

/** This is still true at the start of a simulation if the last one was stopped halfway. */
let isUnderWay = false;

/** Draws a person's attempts in a step, and whether each of those whom they try is slow. */
function drawFor(person: i32, step: i32): void {
  drawAttempts(person, step);
  const key = derive(blockKey, SLOWNESS);
  const chance = i16x8.splat(coarse(slowChance) as i16);
  for (let link = int(linkStart, person), end = int(linkStart, person + 1); link < end; link++) {
    const other = int(linkEnd, link);
    if (int(slowDrawnIn, other) === blockNumber) continue;
    setInt(slowDrawnIn, other, blockNumber);
    setMask(slowWorlds, other, inline.always(drawWorlds(chance, counters(key, other * 20))));
  }
}

/** Whether any of a person's links has yet to succeed in one of these worlds, and leads to someone who lacks it. */
function hasNews(first: i32, end: i32, worlds: v128): bool {
  for (let link = first; link < end; link++) {
    const settled = v128.or(mask(succeeded, link), mask(reached, int(linkEnd, link)));
    if (v128.any_true(v128.andnot(worlds, settled))) return true;
  }
  return false;
}

/** Lets a link succeed in some worlds, and gives those in which that wins over the person at its end. */
function tell(link: i32, other: i32, worlds: v128): v128 {
  const fresh = v128.andnot(worlds, mask(succeeded, link));
  const earlier = mask(told, other);
  setMask(succeeded, link, v128.or(mask(succeeded, link), fresh));
  setMask(told, other, v128.or(earlier, fresh));
  return v128.andnot(fresh, v128.andnot(mask(slowWorlds, other), earlier));
}

export function beginReinforced(): void {
  if (isUnderWay) {
    clearMasks(told, people);
    clearMasks(succeeded, arcs);
  }
  isUnderWay = true;
}

/** Forgets who has been told. Call it while those who were reached are still listed. */
export function endReinforced(): void {
  const none = i32x4.splat(0);
  for (let i = 0; i < memberCount; i++) {
    const person = int(members, i);
    for (let link = int(linkStart, person), end = int(linkStart, person + 1); link < end; link++) {
      setMask(succeeded, link, none);
      setMask(told, int(linkEnd, link), none);
    }
  }
  isUnderWay = false;
}

/** Takes one synchronous step. Returns false if no attempt could have changed anything. */
export function takeReinforcedStep(step: i32): bool {
  const attempts = attemptsAt(step);
  const senders = memberCount;
  spend(senders);
  for (let i = 0; i < senders; i++)
    setMask(before, int(members, i), mask(reached, int(members, i)));

  let isAlive = false;
  for (let i = 0; i < senders; i++) {
    const person = int(members, i);
    const worlds = mask(before, person);
    const first = int(linkStart, person);
    const end = int(linkStart, person + 1);
    if (!inline.always(hasNews(first, end, worlds))) continue;
    isAlive = true;
    if (!isDrawn(person, step)) drawFor(person, step);
    for (let link = first; link < end; link++) {
      const other = int(linkEnd, link);
      const won = inline.always(tell(link, other, v128.and(worlds, mask(attempts, link))));
      inline.always(add(other, won));
    }
  }
  return isAlive;
}

/** Runs a `once` cascade until nothing changes. */
export function runReinforcedToTheEnd(): void {
  const attempts = attemptsAt(0);
  for (let i = 0; i < memberCount; i++) enqueue(int(members, i));
  while (!isQueueEmpty()) {
    const person = inline.always(dequeue());
    const worlds = v128.andnot(mask(reached, person), mask(before, person));
    if (!v128.any_true(worlds)) continue;
    setMask(before, person, mask(reached, person));
    inline.always(spend(1));
    if (!isDrawn(person, 0)) drawFor(person, 0);
    for (let link = int(linkStart, person), end = int(linkStart, person + 1); link < end; link++) {
      const other = int(linkEnd, link);
      const won = inline.always(tell(link, other, v128.and(worlds, mask(attempts, link))));
      if (!v128.any_true(v128.andnot(won, mask(reached, other)))) continue;
      inline.always(add(other, won));
      inline.always(enqueue(other));
    }
  }
}
