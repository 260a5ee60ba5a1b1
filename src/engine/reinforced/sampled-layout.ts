// Sizes and lays out the fixed worlds of a policy with reinforcement.
import { roundValues } from '../cascade/scoring-layout.js';
import { stripesOf } from '../greedy/beliefs-layout.js';
import type * as state from '../kernel/assembly/state/sampled.js';
import { STRIPES } from '../kernel/constants.js';
import {
  chanceOf,
  chancesOf,
  ints,
  masks,
  reals,
  singles,
  type MemoryLayout,
  type Numbers,
  type Room,
} from '../kernel/host/layout.js';
import { centresAt, valueAt, type Point } from '../model/axes.js';
import { NONE } from '../model/codes.js';
import { extraStepsOf, UNLIMITED, type FlatModel } from '../model/model.js';
import { prior } from '../model/prior.js';
import { STANDARD_BLOCKS, type Policy } from '../policy/policy.js';

/** At the standard effort, a network that takes this much work to simulate gets this many blocks. */
const USUAL = { work: 5000, blocks: 4 };
/** Larger networks have steadier gains and get fewer, and smaller ones more, within these factors. */
const SCALE = { least: 0.25, most: 4 };
/** More than one block is taken only within this much memory. */
const MOST_BYTES = 96 * 2 ** 20;
/** How many seeds one ripple can take, besides two people's in every round. */
export const SPARE_SEEDS = 256;

interface Layer {
  round: number;
  attempts: number;
  value: number;
}

function layersOf(model: FlatModel): Layer[] {
  const { rounds, stepsPerRound, once } = model;
  const own = stepsPerRound === UNLIMITED ? 1 : stepsPerRound;
  return [...roundValues(model)].flatMap((value, round) => {
    const steps = own + (round === rounds - 1 ? extraStepsOf(model) : 0);
    const count = Math.max(1, steps);
    return Array.from({ length: count }, (_, step) => ({
      round,
      attempts: steps === 0 ? NONE : once ? 0 : round * own + step,
      value: step === count - 1 ? value : 0,
    }));
  });
}

/** How many blocks of 128 worlds a policy has. */
export function blocksFor(model: FlatModel, policy: Policy): number {
  const work = (model.people + model.arcs) * layersOf(model).length;
  const scale = Math.min(SCALE.most, Math.max(SCALE.least, Math.sqrt(USUAL.work / work)));
  const wanted = USUAL.blocks * scale * (policy.blocks / STANDARD_BLOCKS) ** 0.75;
  // A block has two masks for each person and each arc in every layer.
  return Math.max(1, Math.min(Math.ceil(wanted), Math.floor(MOST_BYTES / (32 * work))));
}

/** Arcs of one type of which the same is known share a row of ranges. */
export function rowsOf(model: FlatModel): { arcRow: Int32Array; firstArcs: number[] } {
  const { arcType, arcObservation, types } = model;
  const rows = new Map<number, number>();
  const firstArcs: number[] = [];
  const arcRow = arcType.map((type, arc) => {
    if (type === NONE) return NONE;
    const kind = arcObservation[arc] * types.length + type;
    if (!rows.has(kind)) rows.set(kind, firstArcs.push(arc) - 1);
    return rows.get(kind) ?? NONE;
  });
  return { arcRow, firstArcs };
}

/** The range of a typed arc's probability at a point. */
export function rangeAt(model: FlatModel, arc: number, point: Point): ReturnType<typeof prior> {
  const type = model.arcType[arc];
  const { width } = model.types[type];
  return prior(centresAt(point)[type], width, model.arcObservation[arc], model.quantiles);
}

function emptyMasks(count: number): Room<Uint8Array> {
  return { ...masks(count), fill: (view: Numbers) => void view.fill(0) };
}

export function sampledLayout(model: FlatModel, policy: Policy, blocks: number) {
  const { people, arcs, rounds, pastRounds, fairness } = model;
  const points = stripesOf(policy).stripes.map((component) => policy.components[component].point);
  const chances = (name: 'attendance' | 'reinforcement'): Room<Int32Array> =>
    ints(STRIPES, () => points.map((point) => chanceOf(valueAt(point, name))));
  const { arcRow, firstArcs } = rowsOf(model);
  const ranges = (): number[] =>
    firstArcs
      .flatMap((arc) => points.map((point) => rangeAt(model, arc, point)))
      .flatMap(({ low, span }) => [chanceOf(low), chanceOf(span)]);
  const layers = layersOf(model);
  const attemptSets = layers[layers.length - 1].attempts + 1;
  const rows = blocks * layers.length;
  const seeds = SPARE_SEEDS + 2 * rounds;
  const groups = fairness?.weights.length ?? 1;
  return {
    sampledBlocks: blocks,
    layerCount: layers.length,
    layerRound: ints(layers.length, () => layers.map(({ round }) => round)),
    layerAttempts: ints(layers.length, () => layers.map(({ attempts }) => attempts)),
    layerValue: reals(layers.length, () => layers.map(({ value }) => value)),
    arcRow: ints(arcs, () => arcRow),
    ownChance: chancesOf(model.arcProbability),
    stripeRanges: ints(2 * STRIPES * firstArcs.length, ranges),
    stripeAttendance: chances('attendance'),
    stripeSlowness: chances('reinforcement'),
    sampledKey: policy.key,
    attemptSets,
    sampledAttempts: masks(blocks * attemptSets * arcs),
    quick: masks(blocks * people),
    keptSucceeded: masks(rows * arcs),
    keptReached: masks(rows * people),
    keptRipe: masks(rows * people),
    seatsTaken: masks(blocks * (rounds - pastRounds) * STRIPES),
    firstFree: masks(blocks * (rounds - pastRounds)),
    seedPerson: ints(seeds),
    seedRound: ints(seeds),
    seedWorlds: masks(seeds * blocks),
    rippleSucceeded: emptyMasks(arcs),
    toldOnce: emptyMasks(people),
    toldTwice: emptyMasks(people),
    rippleWeight: singles(people, () => model.weight),
    // Those who are in no group have no weight.
    rippleGroup: ints(
      people,
      () => fairness?.personGroup.map((group) => Math.max(0, group)) ?? new Int32Array(people),
    ),
    rippleGroups: groups,
    rippleGains: singles(groups * STRIPES),
    stripeShare: singles(STRIPES),
    oneShort: singles(people),
    twoShort: singles(people),
  } satisfies MemoryLayout<typeof state>;
}
