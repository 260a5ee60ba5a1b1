// Marks the worlds whose roots an attendee, or an invitee who may stay away, takes care of.
import { ABSENT, NONE } from '../../model/codes';
import {
  blocksOf,
  findOpenBlocks,
  isDense,
  lengthOf,
  listAt,
  listIn,
  masksOf,
  stepsLeft,
} from './lists';
import { int, mask, setMask } from './memory';
import { observe } from './observations';
import { attemptLeaving, survival, surviving } from './reach';
import { arcObservation, arcTarget, discount, outStart } from './state/choosing';
import { extraSteps, once, stepsPerRound } from './state/network';
import { slotBits } from './state/policy';
import { blockCode, blocks, layers } from './state/worlds';
import { spend } from './stop';
import { CODE, DECK, invitation, isPlainDeck, observedArc, worldsOf } from './trials';

export function coverAll(coverage: usize, list: i32): void {
  const dense = inline.always(isDense(list));
  const listed = inline.always(blocksOf(list, dense));
  const masks = inline.always(masksOf(list));
  for (let i = 0, length = inline.always(lengthOf(list, dense)); i < length; i++) {
    const block = int(listed, i);
    const worlds = v128.load(masks + select(block, i << 4, dense));
    v128.store(coverage + block, v128.or(v128.load(coverage + block), worlds));
  }
}

/**
 * Does `coverSome` in an unrolled loop for the usual case, in which each block's worlds are one mask
 * of a deck.
 */
function coverByDeck(coverage: usize, list: i32, dense: bool, trial: usize, step: i32): void {
  let listed = inline.always(blocksOf(list, dense));
  let masks = inline.always(masksOf(list));
  const end = listed + ((inline.always(lengthOf(list, dense)) as usize) << 2);
  const codes = blockCode;
  const code = load<u32>(trial, CODE);
  const deck = load<i32>(trial, DECK) + ((step << slotBits) << 4);
  const shift = 32 - slotBits;
  for (; listed < end; listed += 16) {
    inline.always(coverEntry(coverage, listed, masks, dense, 0, deck, code, codes, shift));
    inline.always(coverEntry(coverage, listed, masks, dense, 1, deck, code, codes, shift));
    inline.always(coverEntry(coverage, listed, masks, dense, 2, deck, code, codes, shift));
    inline.always(coverEntry(coverage, listed, masks, dense, 3, deck, code, codes, shift));
    if (!dense) masks += 64;
  }
}

function coverEntry(
  coverage: usize,
  listed: usize,
  masks: usize,
  dense: bool,
  i: usize,
  deck: usize,
  code: u32,
  codes: usize,
  shift: i32,
): void {
  const block = load<u32>(listed + (i << 2)) as usize;
  const succeeds = mask(deck, (code * load<u32>(codes + (block >> 2))) >>> shift);
  const some = v128.and(v128.load(masks + (dense ? block : i << 4)), succeeds);
  v128.store(coverage + block, v128.or(v128.load(coverage + block), some));
}

/** Covers a list in the worlds where a trial succeeds. */
function coverSome(coverage: usize, list: i32, trial: usize, step: i32): void {
  const dense = inline.always(isDense(list));
  if (inline.always(isPlainDeck(trial))) {
    if (dense) inline.always(coverByDeck(coverage, list, true, trial, step));
    else inline.always(coverByDeck(coverage, list, false, trial, step));
    return;
  }
  const listed = inline.always(blocksOf(list, dense));
  const masks = inline.always(masksOf(list));
  for (let i = 0, length = inline.always(lengthOf(list, dense)); i < length; i++) {
    const block = int(listed, i);
    const succeeds = inline.always(worldsOf(trial, int(blockCode, block >> 4), step));
    const some = v128.and(v128.load(masks + select(block, i << 4, dense)), succeeds);
    v128.store(coverage + block, v128.or(v128.load(coverage + block), some));
  }
}

export function coverInvitee(coverage: usize, person: i32, round: i32): void {
  coverSome(coverage, listAt(round, person), invitation(person, round), 0);
}

/**
 * Covers an attendee in a simulated history, which cannot afford a new index for each round. Their
 * own arcs are drawn again as they were observed, and the index is taken as it is beyond them. With NONE
 * for the history, they observe nothing.
 */
export function coverAttendee(coverage: usize, person: i32, round: i32, history: i32): void {
  const first = int(outStart, person);
  const end = int(outStart, person + 1);
  let hasNews = false;
  for (let arc = first; history !== NONE && arc < end && !hasNews; arc++) {
    hasNews = observe(arc, history) !== int(arcObservation, arc);
  }
  findOpenBlocks(coverage);
  if (!hasNews || (stepsPerRound === 0 && extraSteps === 0)) {
    coverAll(coverage, listAt(round, person));
    return;
  }

  coverAll(coverage, listIn(layers - 1, person));
  const top = max(0, stepsLeft(round) - 1);
  for (let arc = first; arc < end; arc++) {
    const observation = observe(arc, history);
    if (observation === ABSENT) continue;
    const trial = observedArc(arc, observation);
    for (let layer = once ? top : 0; layer <= top; layer++) {
      coverSome(coverage, listIn(layer, int(arcTarget, arc)), trial, attemptLeaving(layer));
    }
    spend(top + 1);
  }
}

/** Adds to `marks` the worlds that a discount has ended before this round, and that are not yet covered. */
export function markExpired(marks: usize, coverage: usize, round: i32): void {
  if (discount === 1) return;
  const chance = survival(round);
  for (let block = 0; block < blocks; block++) {
    const ended = v128.not(v128.or(mask(coverage, block), surviving(block, chance)));
    setMask(marks, block, v128.or(mask(marks, block), ended));
  }
}
