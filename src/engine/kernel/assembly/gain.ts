// What a person adds: the worlds that they reach and nobody covers yet, weighed stripe by stripe.
import { STRIPES } from '../constants';
import { blocksOf, isDense, lengthOf, listAt, masksOf } from './lists';
import { int, mask, real, setMask, setReal, single } from './memory';
import { ownAttendance } from './state/choosing';
import { coveredWithPicks } from './state/choices';
import {
  componentProbability,
  components,
  componentScale,
  riskAversion,
  stripeComponent,
  stripeValue,
  stripeValueAttending,
} from './state/policy';
import { blockWeight, isWeighted, worldValue } from './state/worlds';

/** The last gain's part in each stripe, as f32. */
const stripeGains = memory.data(64, 16);
/** The last gain's part in each component's ratio. */
const ratioGains = memory.data(128, 16);
/** For each component, its probability times the slope of the utility after this round's picks. */
const slopes = memory.data(128, 16);

function addCounts(sum: v128, counts: v128, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(weight, f32x4.convert_i32x4_s(counts)));
}

/** The worlds of a list's `i`th entry from here that are not covered. */
export function uncovered(
  listed: usize,
  masks: usize,
  dense: bool,
  coverage: usize,
  i: usize,
): v128 {
  const block = load<u32>(listed + (i << 2)) as usize;
  return v128.andnot(v128.load(masks + (dense ? block : i << 4)), v128.load(coverage + block));
}

/** Whether at least two of three bits are set. */
function carry(first: v128, second: v128, third: v128): v128 {
  return v128.bitselect(third, first, v128.xor(first, second));
}

/** Sets `stripeGains` from counts of worlds, four stripes to a vector, and returns the gain. */
function weigh(a: v128, b: v128, c: v128, d: v128, person: i32): f64 {
  const own = real(ownAttendance, person);
  const values = own < 0 ? stripeValueAttending : stripeValue;
  const attendance = f32x4.splat(own < 0 ? 1 : (own as f32));
  a = f32x4.mul(a, f32x4.mul(attendance, mask(values, 0)));
  b = f32x4.mul(b, f32x4.mul(attendance, mask(values, 1)));
  c = f32x4.mul(c, f32x4.mul(attendance, mask(values, 2)));
  d = f32x4.mul(d, f32x4.mul(attendance, mask(values, 3)));
  setMask(stripeGains, 0, a);
  setMask(stripeGains, 1, b);
  setMask(stripeGains, 2, c);
  setMask(stripeGains, 3, d);
  const sum = f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
  const half = f32x4.add(sum, v128.shuffle<i64>(sum, sum, 1, 0));
  return worldValue * ((f32x4.extract_lane(half, 0) + f32x4.extract_lane(half, 1)) as f64);
}

/**
 * Counts a list's uncovered worlds by stripe. Unless blocks have weights of their own, four masks go
 * through carry-save adders for each count of bits: the Harley–Seal method.
 */
function gainOf(list: i32, dense: bool, person: i32): f64 {
  let listed = inline.always(blocksOf(list, dense));
  let masks = inline.always(masksOf(list));
  const end = listed + ((inline.always(lengthOf(list, dense)) as usize) << 2);
  const coverage = coveredWithPicks;
  const nothing = i32x4.splat(0);
  let a = nothing;
  let b = nothing;
  let c = nothing;
  let d = nothing;
  while (listed < end) {
    let ones = nothing;
    let twos = nothing;
    let fours = nothing;
    let weight = f32x4.splat(1);
    if (isWeighted) {
      ones = inline.always(uncovered(listed, masks, dense, coverage, 0));
      weight = v128.load32_splat(blockWeight + (load<u32>(listed) >> 2));
      listed += 4;
      if (!dense) masks += 16;
    } else {
      // `fours` counts in bytes, which 31 turns cannot overflow.
      const stop = min(end, listed + 31 * 16);
      do {
        let one = inline.always(uncovered(listed, masks, dense, coverage, 0));
        let other = inline.always(uncovered(listed, masks, dense, coverage, 1));
        const first = inline.always(carry(one, other, ones));
        ones = v128.xor(ones, v128.xor(one, other));
        one = inline.always(uncovered(listed, masks, dense, coverage, 2));
        other = inline.always(uncovered(listed, masks, dense, coverage, 3));
        const second = inline.always(carry(one, other, ones));
        ones = v128.xor(ones, v128.xor(one, other));
        fours = i8x16.add(fours, i8x16.popcnt(inline.always(carry(first, second, twos))));
        twos = v128.xor(twos, v128.xor(first, second));
        listed += 16;
        if (!dense) masks += 64;
      } while (listed < stop);
    }
    twos = i8x16.popcnt(twos);
    const rest = i8x16.add(i8x16.popcnt(ones), i8x16.add(twos, twos));
    let low = i16x8.shl(i16x8.extend_low_i8x16_u(fours), 2);
    let high = i16x8.shl(i16x8.extend_high_i8x16_u(fours), 2);
    low = i16x8.add(low, i16x8.extend_low_i8x16_u(rest));
    high = i16x8.add(high, i16x8.extend_high_i8x16_u(rest));
    a = inline.always(addCounts(a, i32x4.extend_low_i16x8_u(low), weight));
    b = inline.always(addCounts(b, i32x4.extend_high_i16x8_u(low), weight));
    c = inline.always(addCounts(c, i32x4.extend_low_i16x8_u(high), weight));
    d = inline.always(addCounts(d, i32x4.extend_high_i16x8_u(high), weight));
  }
  return inline.always(weigh(a, b, c, d, person));
}

/** The expected extra spread from inviting a person. Leaves its parts, in worlds, in `stripeGains`. */
export function spreadGain(person: i32, round: i32): f64 {
  const list = inline.always(listAt(round, person));
  if (inline.always(isDense(list))) return inline.always(gainOf(list, true, person));
  return inline.always(gainOf(list, false, person));
}

/** A stripe's part in the last gain that was counted. */
export function stripeGain(stripe: i32): f64 {
  return (single(stripeGains, stripe) as f64) * worldValue;
}

function splitByComponent(): void {
  memory.fill(ratioGains, 0, 128);
  for (let stripe = 0; stripe < STRIPES; stripe++) {
    const component = int(stripeComponent, stripe);
    const part = stripeGain(stripe) * real(componentScale, component);
    setReal(ratioGains, component, real(ratioGains, component) + part);
  }
}

/** What greedy maximises: the gain in spread or, if averse to risk, in utility of the ratios. */
export function merit(person: i32, round: i32): f64 {
  const gain = spreadGain(person, round);
  if (riskAversion === 0) return gain;
  splitByComponent();
  let utility = 0.0;
  for (let i = 0; i < components; i++) {
    utility -= real(slopes, i) * Math.expm1(-riskAversion * real(ratioGains, i));
  }
  return utility;
}

export function resetUtility(): void {
  for (let i = 0; i < components; i++) setReal(slopes, i, real(componentProbability, i));
}

/**
 * Makes the components that a pick serves well count for less in the round's later picks. The one
 * served least keeps its slope, which changes no choice and keeps old merits useful as bounds.
 */
export function spendUtility(person: i32, round: i32): void {
  if (riskAversion === 0) return;
  spreadGain(person, round);
  splitByComponent();
  let least = Infinity;
  for (let i = 0; i < components; i++) least = min(least, real(ratioGains, i));
  for (let i = 0; i < components; i++) {
    setReal(slopes, i, real(slopes, i) * Math.exp(riskAversion * (least - real(ratioGains, i))));
  }
}
