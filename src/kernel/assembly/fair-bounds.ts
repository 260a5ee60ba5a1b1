// Bounds on everyone's fair merit. A merit can rise as other groups are served, so an old one is no
// bound. A gain in each cell's share only falls, though, and the merit of old gains is one.
//
// A person multiplies the fair spread by a power mean of how much they multiply each level. A mean with a
// higher power is never less, so the next power that takes only squares or square roots gives a bound.
import { countShares } from './fair-gain';
import { mask, real, setMask, setSingle, single } from './memory';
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
import { aloneShares, knownShares, roundShares } from './state/lists';
import { people } from './state/network';
import { aversion, components } from './state/policy';
import { spend } from './stop';

/** Covers rounding in single precision, as a part of the fair spread. */
const ROUNDING: f32 = 4e-6;

function tableBytes(): usize {
  return ((fairGroups * components * paddedPeople) as usize) << 2;
}

export function forgetShares(): void {
  // These bytes make a float of about 10^38.
  memory.fill(knownShares, 0x7f, tableBytes());
}

/** With nothing covered. */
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

/** To the power of 2^doublings. */
function raised(values: v128, doublings: i32): v128 {
  let result = values;
  // Unrolled, so that a constant leaves no loop behind.
  if (doublings > 0) result = f32x4.mul(result, result);
  if (doublings > 1) result = f32x4.mul(result, result);
  if (doublings > 2) result = f32x4.mul(result, result);
  if (doublings < 0) result = f32x4.sqrt(result);
  if (doublings < -1) result = f32x4.sqrt(result);
  if (doublings < -2) result = f32x4.sqrt(result);
  return result;
}

function boundWith(isInverse: bool, doublings: i32): void {
  const one = f32x4.splat(1);
  const vectors = paddedPeople >> 2;
  const cells = fairGroups * components;
  for (let i = 0; i < vectors; i++) {
    let bound = f32x4.splat(0);
    for (let component = 0; component < components; component++) {
      let sum = f32x4.splat(0);
      let any = sum;
      for (let cell = component; cell < cells; cell += components) {
        const share = mask(roundShares, cell * vectors + i);
        const part = v128.load32_splat(boundFactors + ((cell as usize) << 3));
        const scale = v128.load32_splat(boundFactors + ((cell as usize) << 3), 4);
        const power = inline.always(raised(f32x4.add(one, f32x4.mul(share, scale)), doublings));
        sum = f32x4.add(sum, isInverse ? f32x4.div(part, power) : f32x4.mul(part, power));
        any = v128.or(any, share);
      }
      const mean = inline.always(raised(isInverse ? f32x4.div(one, sum) : sum, -doublings));
      const growth = f32x4.sub(f32x4.mul(mean, f32x4.splat(1 + ROUNDING)), one);
      const stake = f32x4.splat(
        (real(componentStake, component) * real(componentWorth, component)) as f32,
      );
      bound = f32x4.add(bound, v128.and(f32x4.mul(growth, stake), i32x4.ne(any, i32x4.splat(0))));
    }
    setMask(meritBound, i, bound);
  }
  spend((vectors * cells) >> 3);
}

/** Sets `meritBound`. */
export function boundMerits(): void {
  for (let cell = 0; cell < fairGroups * components; cell++) {
    setSingle(boundFactors, 2 * cell, real(cellPart, cell) as f32);
    setSingle(boundFactors, 2 * cell + 1, real(cellScale, cell) as f32);
  }
  if (aversion >= 9) inline.always(boundWith(true, 3));
  else if (aversion >= 5) inline.always(boundWith(true, 2));
  else if (aversion >= 3) inline.always(boundWith(true, 1));
  else if (aversion >= 2) inline.always(boundWith(true, 0));
  else if (aversion >= 0.75) inline.always(boundWith(false, -2));
  else inline.always(boundWith(false, 0));
}
