// Where a person has many faint links, nearly every mask drawn for them is empty. So this jumps from
// one success to the next instead: the geometric skips of SUBSIM (Guo et al., SIGMOD 2020). A link of
// chance p succeeds if a Poisson process of rate −ln(1 − p) has an event in it.
import { CERTAIN } from '../constants';
import { add, enqueue } from './frontier';
import { GOLDEN, mix } from './hash';
import { countWorlds, int, mask, setSingle, single } from './memory';
import { linkEnd, linkStart, people, reached } from './state/network';
import { linkShare, personRate } from './state/links';
import { maySkip } from './state/worlds';
import { CHANCE, DECK, EXISTENCE, trialAt } from './trials';

/** A skip costs about as much as the masks of this many links. */
const SKIP_COST: f32 = 4;
/** With fewer events than this expected among a person's links, the table of gaps would be too coarse. */
const FEWEST_EVENTS: f32 = 0.25;
const GAPS = 4096;
/** The means of equally likely slices of the exponential distribution, as f32. */
const gaps = memory.data(4 * GAPS, 16);

/** For each world, the mask of that world alone. */
const oneWorld = memory.data(128 * 16, 16);

function areaBeyond(share: f64): f64 {
  return share > 0 ? share * (1 - Math.log(share)) : 0;
}

function rateOf(chance: f64): f32 {
  return -Math.log1p(-chance) as f32;
}

export function prepareSkips(): void {
  if (!maySkip) return;
  for (let world = 0; world < 128; world++) {
    store<u8>(oneWorld + (world << 4) + (world >> 3), ((1 as i32) << (world & 7)) as u8);
  }
  for (let i = single(gaps, 0) === 0 ? 0 : GAPS; i < GAPS; i++) {
    const slice = areaBeyond(((i + 1) as f64) / GAPS) - areaBeyond((i as f64) / GAPS);
    setSingle(gaps, i, (slice * GAPS) as f32);
  }
  // Neighbouring links often have the same chance, which saves a logarithm.
  let lastChance: f64 = 0;
  let rate: f32 = 0;
  for (let person = 0; person < people; person++) {
    const first = int(linkStart, person);
    const end = int(linkStart, person + 1);
    let highest: f32 = 0;
    for (let link = first; link < end; link++) {
      const trial = trialAt(link);
      const both = (load<i32>(trial, CHANCE) as f64) * (load<i32>(trial, EXISTENCE) as f64);
      const chance = load<i32>(trial, DECK) ? 1 : both / (CERTAIN as f64) / (CERTAIN as f64);
      if (chance !== lastChance) rate = rateOf(chance);
      lastChance = chance;
      setSingle(linkShare, link, rate);
      highest = max(highest, rate);
    }
    const isRare = highest * ((end - first) as f32) < FEWEST_EVENTS;
    setSingle(personRate, person, isRare ? f32.POSITIVE_INFINITY : highest);
    for (let link = first; link < end; link++) {
      setSingle(linkShare, link, single(linkShare, link) / highest);
    }
  }
}

export function isWorthSkipping(person: i32, worlds: v128): bool {
  return maySkip && single(personRate, person) * (countWorlds(worlds) as f32) * SKIP_COST < 1;
}

/** Passes on worlds that this person has not passed on before. */
export function skipAlong(person: i32, worlds: v128, block: u32): void {
  const first = int(linkStart, person);
  const links = (int(linkStart, person + 1) - first) as f32;
  const meanGap = (1 as f32) / single(personRate, person);
  for (let half = 0; half < 2; half++) {
    let bits = half ? i64x2.extract_lane(worlds, 1) : i64x2.extract_lane(worlds, 0);
    for (; bits; bits &= bits - 1) {
      const world = (half << 6) + (ctz(bits) as i32);
      let counter = inline.always(mix(((person << 7) + world) * GOLDEN + block));
      let random = counter;
      for (let place = meanGap * single(gaps, random & (GAPS - 1)); place < links;) {
        const link = first + (place as i32);
        const other = int(linkEnd, link);
        const isKept = ((random >>> 12) as f32) < single(linkShare, link) * 1048576;
        if (isKept && !((load<u8>(reached + (other << 4) + (world >> 3)) >> (world & 7)) & 1)) {
          inline.always(add(other, mask(oneWorld, world)));
          inline.always(enqueue(other));
        }
        random = inline.always(mix((counter += GOLDEN)));
        place += meanGap * single(gaps, random & (GAPS - 1));
      }
    }
  }
}
