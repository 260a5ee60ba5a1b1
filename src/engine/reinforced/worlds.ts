// The fixed worlds in which a policy with reinforcement tries people out, and the picks' cascade in them.
import { Kernel, type Laid } from '../kernel/host/kernel.js';
import { bytesOf, chanceOf } from '../kernel/host/layout.js';
import { networkLayout } from '../kernel/host/network-layout.js';
import { axesOf } from '../model/axes.js';
import { NONE } from '../model/codes.js';
import type { FlatModel } from '../model/model.js';
import { greedyAt, type Policy } from '../policy/policy.js';
import { blocksFor, sampledLayout, SPARE_SEEDS } from './sampled-layout.js';

const WORLDS_PER_STRIPE = 8;

/** For each fair group and stripe, a mean spread in that stripe's worlds. Without fairness there is one group. */
export type Spreads = Float64Array;

/** Someone who is tried out, and by how many rounds their seat comes after the first free one. */
export interface Trial {
  person: number;
  delay: number;
}

export class SampledWorlds {
  readonly kernel = new Kernel();
  private readonly start: number;
  private arrays!: Laid<ReturnType<typeof sampledLayout>>;
  private blocks = 0;
  /** The seeds that have been listed but not yet simulated. Many cost little more than one. */
  private waiting = 0;
  private spreads: Spreads = new Float64Array();

  constructor(private readonly model: FlatModel) {
    this.start = this.kernel.lay(networkLayout(model, 'forward')).segment.end;
  }

  static leastBytes(model: FlatModel): number {
    const policy = greedyAt(
      axesOf(model).map(() => 0.5),
      0,
      1,
    );
    return bytesOf(networkLayout(model, 'forward'), sampledLayout(model, policy, 1));
  }

  draw(policy: Policy): void {
    this.kernel.top = this.start;
    this.blocks = blocksFor(this.model, policy);
    this.arrays = this.kernel.lay(sampledLayout(this.model, policy, this.blocks));
    this.kernel.call.drawSampled();
  }

  /** Forgets the picks and the past attendees. */
  clear(): void {
    this.kernel.call.forgetKept();
    this.waiting = 0;
    this.spreads = new Float64Array(this.arrays.rippleGains.length);
  }

  addPast(): void {
    const { pastRounds, pastStart, pastAttendees } = this.model;
    for (let round = 0; round < pastRounds; round++) {
      for (const person of pastAttendees.subarray(pastStart[round], pastStart[round + 1])) {
        this.makeRoom(1);
        this.kernel.call.seedAttendee(person, round);
      }
    }
  }

  /** Invites someone to the next round, and to no other. */
  invite(person: number): void {
    this.makeRoom(1);
    this.kernel.call.seedInvitee(person, this.ownChance(person));
  }

  /** Puts someone at the end of a queue. Each round invites the first in it who have not yet come. */
  enqueue(person: number): void {
    const { rounds, invitesLeft } = this.model;
    this.makeRoom(rounds);
    this.kernel.call.seedQueued(person, this.ownChance(person), invitesLeft[person]);
  }

  /** What the past attendees and the picks reach. */
  reached(): Spreads {
    this.settle();
    return this.spreads;
  }

  /** What one or two people would add to that, if they came. */
  gainOf(...trials: Trial[]): Spreads {
    this.settle();
    for (const { person, delay } of trials) this.kernel.call.seedNext(person, delay);
    return this.ripple(false);
  }

  /** Each person's chances of ending one arc short of being reached, and two, with the stripes weighted so. */
  shortfalls(shares: number[]): { oneShort: Float32Array; twoShort: Float32Array } {
    this.settle();
    this.arrays.stripeShare.set(shares);
    this.kernel.call.countTheShort();
    const { oneShort, twoShort } = this.arrays;
    return { oneShort, twoShort };
  }

  private ownChance(person: number): number {
    const own = this.model.ownAttendance[person];
    return own === NONE ? NONE : chanceOf(own);
  }

  private makeRoom(seeds: number): void {
    if (this.waiting > SPARE_SEEDS) this.settle();
    this.waiting += seeds;
  }

  private settle(): void {
    if (this.waiting === 0) return;
    this.waiting = 0;
    this.ripple(true).forEach((gain, cell) => (this.spreads[cell] += gain));
  }

  private ripple(isKept: boolean): Spreads {
    this.kernel.call.ripple(isKept);
    const gains = new Float64Array(this.arrays.rippleGains);
    for (let cell = 0; cell < gains.length; cell++) gains[cell] /= WORLDS_PER_STRIPE * this.blocks;
    return gains;
  }
}
