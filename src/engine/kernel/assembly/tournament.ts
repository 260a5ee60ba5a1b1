// Finds whose `meritBound` is highest, as bounds are lowered one at a time. Each heat of people keeps its
// highest, and scans are by vector. Unlike a heap it is quick to build, which is done for every seat.
import { HEAT_VECTORS } from '../constants';
import { int, mask, setSingle } from './memory';
import { heatBest, meritBound, paddedPeople } from './state/fairness';

function heats(): i32 {
  return paddedPeople / (4 * HEAT_VECTORS);
}

function runHeat(heat: i32): void {
  const first = meritBound + (((heat * HEAT_VECTORS) as usize) << 4);
  let best = mask(first, 0);
  for (let i = 1; i < HEAT_VECTORS; i++) best = i32x4.max_s(best, mask(first, i));
  best = i32x4.max_s(best, v128.shuffle<i64>(best, best, 1, 0));
  best = i32x4.max_s(best, v128.shuffle<i32>(best, best, 1, 0, 3, 2));
  setSingle(heatBest, heat, f32x4.extract_lane(best, 0));
}

export function runHeats(): void {
  for (let heat = 0; heat < heats(); heat++) inline.always(runHeat(heat));
}

export function lowerBound(person: i32, bound: f32): void {
  setSingle(meritBound, person, bound);
  inline.always(runHeat(person / (4 * HEAT_VECTORS)));
}

/** Finds the person with the highest bound, and among equals the one with the lowest number. */
export function leader(): i32 {
  let heat = 0;
  // Bounds are never negative, so they compare as their bits do.
  for (let other = 1, end = heats(), most = int(heatBest, 0); other < end; other++) {
    const bound = int(heatBest, other);
    heat = select(other, heat, bound > most);
    most = max(most, bound);
  }
  const first = meritBound + (((heat * HEAT_VECTORS) as usize) << 4);
  const best = v128.load32_splat(heatBest + ((heat as usize) << 2));
  let found = 0;
  for (let i = 0; i < HEAT_VECTORS; i++)
    found |= i32x4.bitmask(i32x4.eq(mask(first, i), best)) << (4 * i);
  return 4 * HEAT_VECTORS * heat + ctz(found);
}
