// What a person adds to the fair spread. It is a mean over groups for each component, so worlds are
// counted by cell: a group at a component.
import { SHARE_FLOOR } from '../../common/codes';
import { uncovered } from './gain';
import { blocksOf, isDense, lapsedOf, lengthOf, listAt, masksOf } from './lists';
import { mask, real, setReal, setSingle } from './memory';
import { ownAttendance } from './state/choosing';
import {
  cellLevel,
  cellPart,
  cellSlope,
  cellSpread,
  fairGroups,
  groupSlope,
  groupWeight,
  paddedPeople,
  totalWeight,
} from './state/fairness';
import { coveredWithPicks } from './state/lists';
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

/** By component: the mean of its levels, now and at the round's start; and its part in a merit. */
const means = memory.data(128, 16);
const meansAtStart = memory.data(128, 16);
const stakes = memory.data(128, 16);

function weighted(counts: v128, stripes: usize, quarter: i32): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(counts), mask(stripes, quarter));
}

/** Sets `cellSpread` from the worlds of a list that are not covered. */
function countCells(
  start: usize,
  length: i32,
  listMasks: usize,
  dense: bool,
  coverage: usize,
): void {
  for (let cell = 0; cell < fairGroups * components; cell++) setReal(cellSpread, cell, 0);
  let masks = listMasks;
  for (let listed = start, end = start + ((length as usize) << 2); listed < end;) {
    const block = load<u32>(listed) as usize;
    // The rest is filling.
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
    const value = worldValue * (load<f32>(blockWeight + (block >> 2)) as f64);
    const first = load<i32>(blockGroup + (block >> 2)) * components;
    for (let component = 0; component < components; component++) {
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
      setReal(cellSpread, first + component, real(cellSpread, first + component) + value * worlds);
    }
  }
}

function isGeometric(): bool {
  return abs(1 - aversion) < 1e-6;
}

/** To the power of 1 − aversion. Aversions are mostly whole numbers, which need no logarithm. */
function bent(level: f64): f64 {
  if (aversion !== floor(aversion)) return Math.pow(level, 1 - aversion);
  let product = 1.0;
  for (let i = aversion as i32; i > 1; i--) product *= level;
  return 1 / product;
}

/** Takes in the shares that the coverage gives. Merits count on them until the next call. */
export function takeStock(isRoundStart: bool): void {
  const covered = coveredWithPicks;
  inline.always(countCells(everyBlock, blocks, covered, true, lapsedOf(covered)));
  for (let group = 0; group < fairGroups; group++) setSingle(groupSlope, group, 0);
  for (let component = 0; component < components; component++) {
    let sum = 0.0;
    let logs = 0.0;
    for (let group = 0, cell = component; group < fairGroups; group++, cell += components) {
      const level = real(cellSpread, cell) / real(groupWeight, group) + SHARE_FLOOR;
      const part = real(groupWeight, group) / totalWeight;
      setReal(cellLevel, cell, level);
      setReal(cellPart, cell, part * bent(level));
      sum += real(cellPart, cell);
      if (isGeometric()) logs += part * Math.log(level);
    }
    const mean = isGeometric() ? Math.exp(logs) : Math.pow(sum, 1 / (1 - aversion));
    setReal(means, component, mean);
    if (isRoundStart) setReal(meansAtStart, component, mean);
    // A planner averse to risk cares less for a component that this round's picks have served well.
    const served =
      (totalWeight * (mean - real(meansAtStart, component))) / real(componentReference, component);
    const care = riskAversion === 0 ? 1 : Math.exp(-riskAversion * served);
    setReal(stakes, component, care * real(componentWeight, component));
    for (let group = 0, cell = component; group < fairGroups; group++, cell += components) {
      setReal(cellPart, cell, real(cellPart, cell) / sum);
      const slope = (care * totalWeight * mean * real(cellPart, cell)) / real(cellLevel, cell);
      setReal(cellSlope, cell, slope * real(componentWeight, component));
      store<f32>(
        groupSlope + ((group as usize) << 2),
        max(slope as f32, load<f32>(groupSlope + ((group as usize) << 2))),
      );
    }
  }
}

/**
 * Leaves a person's gain in each cell's share in `cellSpread`, and in each group's in a table by group
 * and person. Returns their merit to first order, which is never less than it, as the mean is concave.
 */
export function countShares(person: i32, round: i32, table: usize): f64 {
  const list = inline.always(listAt(round, person));
  if (inline.always(isDense(list))) {
    inline.always(
      countCells(blocksOf(list, true), lengthOf(list, true), masksOf(list), true, coveredWithPicks),
    );
  } else {
    inline.always(
      countCells(
        blocksOf(list, false),
        lengthOf(list, false),
        masksOf(list),
        false,
        coveredWithPicks,
      ),
    );
  }
  const own = real(ownAttendance, person);
  let linear = 0.0;
  for (let group = 0, cell = 0; group < fairGroups; group++) {
    const perPerson = 1 / real(groupWeight, group);
    let inGroup = 0.0;
    for (let component = 0; component < components; component++, cell++) {
      const share =
        real(cellSpread, cell) * perPerson * (own < 0 ? real(componentAttendance, component) : own);
      setReal(cellSpread, cell, share);
      inGroup += share * real(componentWeight, component);
      linear += share * real(cellSlope, cell);
    }
    setSingle(table, group * paddedPeople + person, inGroup as f32);
  }
  return linear;
}

/** Of the person whose shares were counted last: the gain in fair spread, or in its utility. */
export function fairMerit(): f64 {
  let merit = 0.0;
  for (let component = 0; component < components; component++) {
    let sum = 0.0;
    for (let group = 0, cell = component; group < fairGroups; group++, cell += components) {
      const growth = 1 + real(cellSpread, cell) / real(cellLevel, cell);
      sum +=
        real(cellPart, cell) * (isGeometric() ? Math.log(growth) : growth > 1 ? bent(growth) : 1);
    }
    const growth = isGeometric() ? Math.exp(sum) : Math.pow(sum, 1 / (1 - aversion));
    const gain = totalWeight * real(means, component) * (growth - 1);
    const scale = riskAversion / real(componentReference, component);
    merit += real(stakes, component) * (scale === 0 ? gain : -Math.expm1(-scale * gain) / scale);
  }
  return max(0, merit);
}
