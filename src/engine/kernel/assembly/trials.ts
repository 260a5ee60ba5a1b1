// A trial is something that succeeds in some of a policy's worlds: an arc's attempt, or an invitation.
// It takes a mask from a deck, if it has one, and thins that by two exact chances: one drawn at each
// step, and one, its existence, drawn once. No reported spread rests on these draws.
import { ABSENT, EXISTS, NONE, UNOBSERVED } from '../../model/codes';
import { CERTAIN, NO_DECK, TRIAL_BYTES, UNSTORED } from '../constants';
import { drawUnstored } from './decks';
import { GOLDEN, mix, word } from './hash';
import { int, mask, real } from './memory';
import {
  arcLink,
  arcObservation,
  arcProbability,
  arcType,
  levels,
  ownAttendance,
  quantiles,
} from './state/choosing';
import { arcExistence, arcs, people } from './state/network';
import { decks, priorChance, priorDeck, priors, slotBits } from './state/policy';
import { linkTrials } from './state/links';

/**
 * The offsets of a trial's fields. Its deck is an address, or 0 if it has none, or ~prior if the
 * deck is not stored.
 */
export const CODE = 0;
export const DECK = 4;
export const CHANCE = 8;
export const EXISTENCE = 12;

/** Room for a trial that is wanted only for a moment. */
const spare = memory.data(16, 16);

export function chanceOf(probability: f64): i32 {
  return nearest(probability * (CERTAIN as f64)) as i32;
}

/**
 * Picks 128 × chance worlds, rounded at random, with every world as likely as any other. With the
 * same `random`, a greater chance gives the same worlds and more.
 */
export function someWorlds(chance: i32, random: u32): v128 {
  const level = (chance + (random >>> 9)) >>> 23;
  return mask(levels, (level << 7) + (random & 127));
}

/** The worlds of a block in which a trial succeeds at a step. Multiply-shift hashing picks the slot. */
export function worldsOf(trial: usize, block: u32, step: i32): v128 {
  const code = load<u32>(trial, CODE) * block;
  const deck = load<i32>(trial, DECK);
  const slot = code >>> (32 - slotBits);
  let worlds = i32x4.splat(-1);
  if (deck > 0) worlds = mask(deck, (step << slotBits) + slot);
  else if (deck < 0) worlds = drawUnstored(~deck, slot, step);
  const chance = load<i32>(trial, CHANCE);
  if (chance < CERTAIN) {
    worlds = v128.and(
      worlds,
      inline.always(someWorlds(chance, inline.always(mix(code + step * GOLDEN)))),
    );
  }
  const existence = load<i32>(trial, EXISTENCE);
  if (existence < CERTAIN) {
    worlds = v128.and(
      worlds,
      inline.always(someWorlds(existence, inline.always(mix(code - GOLDEN)))),
    );
  }
  return worlds;
}

/** Whether a trial is only a stored deck, so that a loop can read that directly. */
export function isPlainDeck(trial: usize): bool {
  return (
    load<i32>(trial, DECK) > 0 &&
    min(load<i32>(trial, CHANCE), load<i32>(trial, EXISTENCE)) === CERTAIN
  );
}

function describe(trial: usize, number: i32, prior: i32, ownChance: i32, existence: i32): usize {
  const place = prior === NONE ? NO_DECK : int(priorDeck, prior);
  let deck = (decks as i32) + (place << 4);
  if (place === NO_DECK) deck = 0;
  if (place === UNSTORED) deck = ~prior;
  store<u32>(trial, word(GOLDEN, number) | 1, CODE);
  store<i32>(trial, deck, DECK);
  store<i32>(trial, prior === NONE ? ownChance : int(priorChance, prior), CHANCE);
  store<i32>(trial, existence, EXISTENCE);
  return trial;
}

function describeArc(trial: usize, arc: i32, observation: i32): usize {
  const type = int(arcType, arc);
  const prior = type === NONE ? NONE : type * (quantiles + 1) + max(0, observation - EXISTS);
  let existence = observation === ABSENT ? 0 : CERTAIN;
  if (observation === UNOBSERVED) existence = int(arcExistence, arc);
  return inline.always(describe(trial, arc, prior, int(arcProbability, arc), existence));
}

export function trialAt(link: i32): usize {
  return linkTrials + link * TRIAL_BYTES;
}

/** Gives every link its trial, with all that has been observed of it. */
export function describeLinks(): void {
  for (let arc = 0; arc < arcs; arc++) {
    describeArc(trialAt(int(arcLink, arc)), arc, int(arcObservation, arc));
  }
}

/**
 * Gives the trial of an arc as it was observed. It is overwritten by the next call of this or of
 * `invitation`.
 */
export function observedArc(arc: i32, observation: i32): usize {
  return describeArc(spare, arc, observation);
}

/**
 * Gives the trial of whether an invitee comes. It is overwritten by the next call of this or of
 * `observedArc`.
 */
export function invitation(person: i32, round: i32): usize {
  const own = real(ownAttendance, person);
  const number = arcs + round * people + person;
  return describe(spare, number, own < 0 ? priors - 1 : NONE, chanceOf(own), CERTAIN);
}
