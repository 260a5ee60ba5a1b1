// Says who starts the next ripple, in which round and in which worlds. Invitees may wait in a queue:
// each round then invites the first of them who have not yet come.
import { STRIPES } from '../constants';
import { derive } from './hash';
import { clearMasks, int, mask, setInt, setMask } from './memory';
import { ATTENDANCE, happens, setStripe } from './sampled-draws';
import { pastRounds, rounds, seats } from './state/network';
import {
  firstFree,
  sampledBlocks,
  sampledKey,
  seatsTaken,
  seedPerson,
  seedRound,
  seedWorlds,
  stripeAttendance,
} from './state/sampled';
import { blockKey, enterBlock } from './truth';

/** The queue is taken to be full once fewer of a block's worlds than this have a free seat. */
const FEWEST_FREE: i32 = 12;

export let seedCount: i32 = 0;

export function dropSeeds(): void {
  seedCount = 0;
}

/** Lists a seed, and gives the address of its worlds. */
function addSeed(person: i32, round: i32): usize {
  setInt(seedPerson, seedCount, person);
  setInt(seedRound, seedCount, round);
  return seedWorlds + (((seedCount++ * sampledBlocks) as usize) << 4);
}

export function emptyQueue(): void {
  const left = rounds - pastRounds;
  clearMasks(seatsTaken, sampledBlocks * left * STRIPES);
  clearMasks(firstFree, sampledBlocks * left);
  memory.fill(firstFree, 0xff, (sampledBlocks as usize) << 4);
}

export function seedAttendee(person: i32, round: i32): void {
  memory.fill(addSeed(person, round), 0xff, (sampledBlocks as usize) << 4);
}

/** Seeds someone who is sure to come, `delay` rounds after the first free seat or else in the last round. */
export function seedNext(person: i32, delay: i32): void {
  const bytes = (sampledBlocks as usize) << 4;
  for (let round = pastRounds; round < rounds; round++) {
    const worlds = firstFree + ((round - pastRounds) as usize) * bytes;
    memory.copy(addSeed(person, min(round + delay, rounds - 1)), worlds, bytes);
  }
}

function comes(person: i32, ownChance: i32, round: i32, stripe: i32): v128 {
  const chance = ownChance < 0 ? int(stripeAttendance, stripe) : ownChance;
  return happens(derive(derive(blockKey, ATTENDANCE), round), person, stripe, chance);
}

/** Seeds someone who is invited to the next round only. `ownChance` is negative if they have none. */
export function seedInvitee(person: i32, ownChance: i32): void {
  const worlds = addSeed(person, pastRounds);
  for (let block = 0; block < sampledBlocks; block++) {
    enterBlock(sampledKey, block);
    for (let stripe = 0; stripe < STRIPES; stripe++) {
      setStripe(worlds, block, stripe, comes(person, ownChance, pastRounds, stripe));
    }
  }
}

/** Finds each world's first round with a free seat, and counts the worlds that have one. */
function findFree(): i32 {
  const left = rounds - pastRounds;
  const room = i16x8.splat(seats as i16);
  let count = 0;
  for (let block = 0; block < sampledBlocks; block++) {
    for (let stripe = 0; stripe < STRIPES; stripe++) {
      let allFull = i32x4.splat(-1);
      for (let i = 0; i < left; i++) {
        const isFree = i16x8.lt_s(
          mask(seatsTaken, (i * sampledBlocks + block) * STRIPES + stripe),
          room,
        );
        setStripe(firstFree, i * sampledBlocks + block, stripe, v128.and(allFull, isFree));
        allFull = v128.andnot(allFull, isFree);
      }
      count += 8 - popcnt(i16x8.bitmask(allFull));
    }
  }
  return count;
}

/** Seeds someone at the end of the queue, who can have so many invitations. */
export function seedQueued(person: i32, ownChance: i32, invitations: i32): void {
  const first = seedCount;
  const left = rounds - pastRounds;
  const room = i16x8.splat(seats as i16);
  for (let round = pastRounds; round < rounds; round++) addSeed(person, round);
  for (let block = 0; block < sampledBlocks; block++) {
    enterBlock(sampledKey, block);
    for (let stripe = 0; stripe < STRIPES; stripe++) {
      let allowed = i16x8.splat(min(invitations, left) as i16);
      for (let i = 0; i < left; i++) {
        const at = (i * sampledBlocks + block) * STRIPES + stripe;
        const taken = mask(seatsTaken, at);
        const invited = v128.and(i16x8.lt_s(taken, room), i16x8.gt_s(allowed, i32x4.splat(0)));
        const came = v128.and(invited, comes(person, ownChance, pastRounds + i, stripe));
        setStripe(seedWorlds, (first + i) * sampledBlocks + block, stripe, came);
        // All ones is −1.
        allowed = v128.andnot(i16x8.add(allowed, invited), came);
        setMask(seatsTaken, at, i16x8.sub(taken, invited));
      }
    }
  }
  if (findFree() >= FEWEST_FREE * sampledBlocks) return;
  // More may attend than the policy expects, so the order goes on as if the last round had its seats again.
  const perRound = sampledBlocks * STRIPES;
  clearMasks(seatsTaken + ((((left - 1) * perRound) as usize) << 4), perRound);
  findFree();
}
