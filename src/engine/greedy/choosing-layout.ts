import { HISTORIES_PER_BATCH } from '../model/codes.js';
import type * as state from '../kernel/assembly/state/choosing.js';
import { MEMO_NODES, MEMO_SEATS } from '../kernel/constants.js';
import {
  bytes,
  chancesOf,
  copyOf,
  copyOfReals,
  ints,
  masks,
  reals,
  type MemoryLayout,
  type Numbers,
  type Room,
} from '../kernel/host/layout.js';
import { byDegree, seatsLeft, type FlatModel } from '../model/model.js';
import { isWide } from '../model/prior.js';
import { tallyOf } from '../quotas/keeper.js';
import { latinTables, LEVEL_MASKS, RANKS } from './latin-squares.js';

function linksOf({ arcs, inArc }: FlatModel): Room<Int32Array> {
  const fill = (links: Numbers): void => {
    for (let link = 0; link < arcs; link++) links[inArc[link]] = link;
  };
  return { ...ints(arcs), fill };
}

export function tallyAtStart(model: FlatModel): number[] {
  if (!model.quotas) return [];
  const { left, attended } = tallyOf(model, model.quotas);
  return [...left, ...attended];
}

export function choosingLayout(model: FlatModel) {
  const { people, types, quotas } = model;
  const classes = quotas?.classGroups.length ?? 0;
  return {
    outStart: copyOf(model.outStart),
    arcTarget: copyOf(model.arcTarget),
    arcLink: linksOf(model),
    arcType: copyOf(model.arcType),
    arcProbability: chancesOf(model.arcProbability),
    arcObservation: copyOf(model.arcObservation),
    quantiles: model.quantiles,
    isWide: ints(types.length, () => types.map((_, type) => Number(isWide(model, type)))),
    ownAttendance: copyOfReals(model.ownAttendance),
    discount: model.discount,
    ranks: bytes(RANKS, () => latinTables().ranks),
    levels: masks(LEVEL_MASKS, () => latinTables().levels),
    invitesLeft: ints(people),
    invitesLeftAtStart: copyOf(model.invitesLeft),
    classes,
    personClass: quotas ? copyOf(quotas.personClass) : ints(0),
    tally: ints(2 * classes),
    tallyAtStart: ints(2 * classes, () => tallyAtStart(model)),
    classVerdict: ints(classes, () => new Int32Array(classes)),
    offeredIn: ints(people, () => new Int32Array(people)),
    byDegree: ints(people, () => byDegree(model)),
    policyOrder: ints(people),
    lot: ints(people),
    namers: ints(people),
    invitees: ints(seatsLeft(model)),
    attendanceDraws: reals(HISTORIES_PER_BATCH * seatsLeft(model)),
    batchSchedules: ints(HISTORIES_PER_BATCH * seatsLeft(model)),
    knownBound: reals(people),
    seenAt: ints(people),
    heap: reals(people + 2),
    setAside: reals(quotas ? people : 0),
    memoKeys: ints(MEMO_NODES),
    memoInvitees: ints(model.seats <= MEMO_SEATS ? MEMO_NODES * model.seats : 0),
  } satisfies MemoryLayout<typeof state>;
}
