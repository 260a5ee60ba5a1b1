// What a person adds to the fair spread. It is a mean over groups for each component, so worlds are
// counted by cell: a group at a component.
import { SHARE_FLOOR } from '../../model/codes';
import { uncovered } from './gain';
import { blocksOf, isDense, lapsedOf, lengthOf, listAt, masksOf } from './lists';
import { mask, real, setReal, setSingle, single } from './memory';
import { ownAttendance } from './state/choosing';
import {
  cellPart,
  cellScale,
  cellShare,
  componentStake,
  componentWorth,
  componentWorthAtStart,
  fairGroups,
  groupPart,
  groupScale,
  paddedPeople,
  totalWeight,
} from './state/fairness';
import { coveredWithPicks, roundShares } from './state/choices';
import {
  aversion,
  componentAttendance,
  componentReference,
  components,
  componentStripes,
  componentWeight,
  riskAversion,
} from './state/policy';
import { blockGroup, blocks, blockWeight, everyBlock, runEnd, worldValue } from './state/worlds';

function weighted(counts: v128, stripes: usize, quarter: i32): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(counts), mask(stripes, quarter));
}

/** Sets `cellShare` from the worlds of a list that are not covered. */
function countCells(
  start: usize,
  length: i32,
  listMasks: usize,
  dense: bool,
  coverage: usize,
): void {
  for (let cell = 0; cell < fairGroups * components; cell++) setReal(cellShare, cell, 0);
  let masks = listMasks;
  for (let listed = start, end = start + ((length as usize) << 2); listed < end;) {
    const block = load<u32>(listed) as usize;
    // The rest of the list is padding.
    if (block === (blocks as usize) << 4) return;
    const last = load<u32>(runEnd + (block >> 2));
    let low = i16x8.splat(0);
    let high = low;
    do {
      const counts = i8x16.popcnt(inline.always(uncovered(listed, masks, dense, coverage, 0)));
      low = i16x8.add(low, i16x8.extend_low_i8x16_u(counts));
      high = i16x8.add(high, i16x8.extend_high_i8x16_u(counts));
      listed += 4;
      if (!dense) masks += 16;
    } while (listed < end && load<u32>(listed) < last);
    const group = load<i32>(blockGroup + (block >> 2));
    const value =
      worldValue * (load<f32>(blockWeight + (block >> 2)) as f64) * real(groupScale, group);
    for (let component = 0, cell = group; component < components; component++, cell += fairGroups) {
      const stripes = componentStripes + ((component as usize) << 6);
      const sum = f32x4.add(
        f32x4.add(
          inline.always(weighted(i32x4.extend_low_i16x8_u(low), stripes, 0)),
          inline.always(weighted(i32x4.extend_high_i16x8_u(low), stripes, 1)),
        ),
        f32x4.add(
          inline.always(weighted(i32x4.extend_low_i16x8_u(high), stripes, 2)),
          inline.always(weighted(i32x4.extend_high_i16x8_u(high), stripes, 3)),
        ),
      );
      const half = f32x4.add(sum, v128.shuffle<i64>(sum, sum, 1, 0));
      const worlds = (f32x4.extract_lane(half, 0) + f32x4.extract_lane(half, 1)) as f64;
      setReal(cellShare, cell, real(cellShare, cell) + value * worlds);
    }
  }
}

function isGeometric(): bool {
  return abs(1 - aversion) < 1e-6;
}

/**
 * Raises a level to the power of 1 − aversion. Aversions are mostly whole numbers, which need no
 * logarithm.
 */
function bent(level: f64): f64 {
  if (aversion !== floor(aversion)) return Math.pow(level, 1 - aversion);
  let product = 1.0;
  for (let i = aversion as i32; i > 1; i--) product *= level;
  return 1 / product;
}

/**
 * Undoes `bent` for a mean of its values. Where the mean is geometric, it undoes the logarithm
 * instead.
 */
function unbent(sum: f64): f64 {
  return isGeometric() ? Math.exp(sum) : Math.pow(sum, 1 / (1 - aversion));
}

/**
 * Works out each group's share from the coverage. Merits are counted from those shares until the
 * next call.
 */
export function takeStock(isRoundStart: bool): void {
  inline.always(countCells(everyBlock, blocks, coveredWithPicks, true, lapsedOf(coveredWithPicks)));
  for (let component = 0; component < components; component++) {
    const first = component * fairGroups;
    let sum = 0.0;
    let logs = 0.0;
    for (let group = 0, cell = first; group < fairGroups; group++, cell++) {
      const level = real(cellShare, cell) + SHARE_FLOOR;
      setReal(cellScale, cell, 1 / level);
      setReal(cellPart, cell, real(groupPart, group) * bent(level));
      sum += real(cellPart, cell);
      if (isGeometric()) logs += real(groupPart, group) * Math.log(level);
    }
    for (let cell = first; cell < first + fairGroups; cell++) {
      setReal(cellPart, cell, real(cellPart, cell) / sum);
    }
    const worth = totalWeight * unbent(isGeometric() ? logs : sum);
    setReal(componentWorth, component, worth);
    if (isRoundStart) setReal(componentWorthAtStart, component, worth);
    // A planner averse to risk cares less for a component that this round's picks have served well.
    const served =
      (worth - real(componentWorthAtStart, component)) / real(componentReference, component);
    const care = riskAversion === 0 ? 1 : Math.exp(-riskAversion * served);
    setReal(componentStake, component, care * real(componentWeight, component));
  }
}

/** Leaves a person's gain in each cell's share in a table by cell and person. */
export function countShares(person: i32, round: i32, table: usize): void {
  const list = inline.always(listAt(round, person));
  const dense = inline.always(isDense(list));
  const listed = inline.always(blocksOf(list, dense));
  const length = inline.always(lengthOf(list, dense));
  const masks = inline.always(masksOf(list));
  if (dense) inline.always(countCells(listed, length, masks, true, coveredWithPicks));
  else inline.always(countCells(listed, length, masks, false, coveredWithPicks));
  const own = real(ownAttendance, person);
  for (let component = 0; component < components; component++) {
    const attendance = own < 0 ? real(componentAttendance, component) : own;
    for (let cell = component * fairGroups; cell < (component + 1) * fairGroups; cell++) {
      setSingle(table, cell * paddedPeople + person, (real(cellShare, cell) * attendance) as f32);
    }
  }
}

/** What a person adds to the fair spread, or to its utility. Their `roundShares` must be fresh. */
export function fairMerit(person: i32): f64 {
  let merit = 0.0;
  for (let component = 0; component < components; component++) {
    let sum = 0.0;
    let adds = false;
    for (let cell = component * fairGroups; cell < (component + 1) * fairGroups; cell++) {
      const growth =
        1 + (single(roundShares, cell * paddedPeople + person) as f64) * real(cellScale, cell);
      if (growth > 1) {
        sum += real(cellPart, cell) * (isGeometric() ? Math.log(growth) : bent(growth));
        adds = true;
      } else if (!isGeometric()) {
        sum += real(cellPart, cell);
      }
    }
    if (!adds) continue;
    const gain = real(componentWorth, component) * (unbent(sum) - 1);
    const scale = riskAversion / real(componentReference, component);
    merit +=
      real(componentStake, component) * (scale === 0 ? gain : -Math.expm1(-scale * gain) / scale);
  }
  return max(0, merit);
}
