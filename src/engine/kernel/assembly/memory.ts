// Arrays are addresses in linear memory, laid out by host/kernel.ts.

export function int(array: usize, index: i32): i32 {
  return load<i32>(array + ((index as usize) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((index as usize) << 2), value);
}

export function real(array: usize, index: i32): f64 {
  return load<f64>(array + ((index as usize) << 3));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((index as usize) << 3), value);
}

/** A mask has one bit for each of 128 simulated worlds. */
export function mask(array: usize, index: i32): v128 {
  return v128.load(array + ((index as usize) << 4));
}

export function setMask(array: usize, index: i32, value: v128): void {
  v128.store(array + ((index as usize) << 4), value);
}

export function single(array: usize, index: i32): f32 {
  return load<f32>(array + ((index as usize) << 2));
}

export function setSingle(array: usize, index: i32, value: f32): void {
  store<f32>(array + ((index as usize) << 2), value);
}

export function clearMasks(array: usize, count: i32): void {
  memory.fill(array, 0, (count as usize) << 4);
}

export function countWorlds(worlds: v128): i32 {
  return (popcnt(i64x2.extract_lane(worlds, 0)) + popcnt(i64x2.extract_lane(worlds, 1))) as i32;
}
