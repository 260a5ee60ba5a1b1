// Bounds on everyone's fair merit. A merit can rise as other groups are served, so an old one is no
// bound. A gain in each cell's share only falls, though, and the merit of old gains is one.
//
// A person multiplies the fair spread by a power mean of how much they multiply each level. A mean with a
// higher power is never less, so the next power that takes only squares or square roots gives a bound.
import { countShares } from './fair-gain';
import { mask, real, setMask, setSingle, single } from './memory';
import { invitesLeft } from './state/choosing';
import {
  boundFactors,
  cellPart,
  cellScale,
  componentStake,
  componentWorth,
  fairGroups,
  meritBound,
  paddedPeople,
} from './state/fairness';
import { aloneShares, knownShares, roundShares } from './state/choices';
import { people } from './state/network';
import { aversion, components } from './state/policy';
import { spend } from './stop';

/** A bound is raised by this part of the fair spread, to allow for rounding in single precision. */
const ROUNDING: f32 = 4e-6;

function tableBytes(): usize {
  return ((fairGroups * components * paddedPeople) as usize) << 2;
}

export function forgetShares(): void {
  // These bytes make a float of about 10^38.
  memory.fill(knownShares, 0x7f, tableBytes());
}

/** Counts everyone's shares for a round while nothing is covered. */
export function countAloneShares(round: i32): void {
  const table = aloneShares + (round as usize) * tableBytes();
  memory.fill(table, 0, tableBytes());
  for (let person = 0; person < people; person++) {
    countShares(person, round, table);
    spend(fairGroups);
  }
}

export function beginShares(round: i32): void {
  const alone = aloneShares + (round as usize) * tableBytes();
  for (let i = 0, end = (tableBytes() >> 4) as i32; i < end; i++) {
    setMask(roundShares, i, f32x4.pmin(mask(knownShares, i), mask(alone, i)));
  }
}

/** Shares that are counted before a round's first pick hold for the later rounds too. */
export function rememberShares(person: i32): void {
  for (let at = person, end = (tableBytes() >> 2) as i32; at < end; at += paddedPeople) {
    setSingle(knownShares, at, single(roundShares, at));
  }
}

/** Raises values to the power of 2^doublings. */
function raised(values: v128, doublings: i32): v128 {
  let result = values;
  // The loop is written out, so that it compiles to straight code when `doublings` is a constant.
  if (doublings > 0) result = f32x4.mul(result, result);
  if (doublings > 1) result = f32x4.mul(result, result);
  if (doublings > 2) result = f32x4.mul(result, result);
  if (doublings < 0) result = f32x4.sqrt(result);
  if (doublings < -1) result = f32x4.sqrt(result);
  if (doublings < -2) result = f32x4.sqrt(result);
  return result;
}

/** Bounds the merits of the four people in a vector. */
function boundWith(vector: i32, isInverse: bool, doublings: i32): v128 {
  const one = f32x4.splat(1);
  const stride = (paddedPeople as usize) << 2;
  let shares = roundShares + ((vector as usize) << 4);
  let factors = boundFactors;
  let bound = f32x4.splat(0);
  for (let component = components; component > 0; component--) {
    let sum = f32x4.splat(0);
    let any = sum;
    for (let group = fairGroups; group > 0; group--, shares += stride, factors += 8) {
      const share = v128.load(shares);
      const part = v128.load32_splat(factors);
      const growth = f32x4.add(one, f32x4.mul(share, v128.load32_splat(factors, 4)));
      const power = inline.always(raised(growth, doublings));
      sum = f32x4.add(sum, isInverse ? f32x4.div(part, power) : f32x4.mul(part, power));
      any = v128.or(any, share);
    }
    const mean = inline.always(raised(isInverse ? f32x4.div(one, sum) : sum, -doublings));
    const gain = f32x4.mul(
      f32x4.sub(f32x4.mul(mean, f32x4.splat(1 + ROUNDING)), one),
      v128.load32_splat(factors),
    );
    bound = f32x4.add(bound, v128.and(gain, i32x4.ne(any, i32x4.splat(0))));
    factors += 4;
  }
  return bound;
}

function boundOfFour(vector: i32): v128 {
  if (aversion >= 9) return inline.always(boundWith(vector, true, 3));
  if (aversion >= 5) return inline.always(boundWith(vector, true, 2));
  if (aversion >= 3) return inline.always(boundWith(vector, true, 1));
  if (aversion >= 2) return inline.always(boundWith(vector, true, 0));
  if (aversion >= 0.75) return inline.always(boundWith(vector, false, -2));
  return inline.always(boundWith(vector, false, 0));
}

const lanes = memory.data(16, 16);

/** Bounds the merit of one person whose shares have just been counted. */
export function boundOf(person: i32): f32 {
  setMask(lanes, 0, boundOfFour(person >> 2));
  return single(lanes, person & 3);
}

/** Sets everyone's `meritBound`. */
export function boundMerits(): void {
  for (let component = 0, cell = 0, at = 0; component < components; component++) {
    for (let group = 0; group < fairGroups; group++, cell++) {
      setSingle(boundFactors, at++, real(cellPart, cell) as f32);
      setSingle(boundFactors, at++, real(cellScale, cell) as f32);
    }
    setSingle(
      boundFactors,
      at++,
      (real(componentStake, component) * real(componentWorth, component)) as f32,
    );
  }
  const vectors = paddedPeople >> 2;
  for (let vector = 0; vector < vectors; vector++) {
    // With a shortlist, most fours have nobody who can be invited.
    const none = i32x4.splat(0);
    const open = 4 * vector < people ? i32x4.gt_s(mask(invitesLeft, vector), none) : none;
    const bounds = v128.any_true(open) ? inline.always(boundOfFour(vector)) : none;
    setMask(meritBound, vector, v128.and(bounds, open));
  }
  spend((vectors * fairGroups * components) >> 3);
}
