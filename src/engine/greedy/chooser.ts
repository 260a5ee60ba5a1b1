// Chooses invitees, for a caller and in simulated histories, with the same kernel calls.
import { KeptDraws, type Histories, type Schedules } from '../model/batch.js';
import { HISTORIES_PER_BATCH, NONE } from '../model/codes.js';
import type { Shelf } from '../../threads/shared/shelf.js';
import {
  AS_WRITTEN,
  BY_DEGREE,
  BY_FRIEND,
  BY_LOT,
  GREEDY,
  IN_ORDER,
  STRIPES,
} from '../kernel/constants.js';
import { Kernel, type Laid, type QuotaCalls } from '../kernel/host/kernel.js';
import { bytesOf } from '../kernel/host/layout.js';
import { networkLayout } from '../kernel/host/network-layout.js';
import type { FlatModel } from '../model/model.js';
import { canObserve } from '../model/prior.js';
import type { Policy } from '../policy/policy.js';
import { hasShortlists, type Pilot } from '../policy/shortlist.js';
import type { PolicySubject, Subject } from '../policy/subject.js';
import { Keeper } from '../quotas/keeper.js';
import type { Tally } from '../quotas/needs.js';
import { Patience } from '../quotas/patience.js';
import { bytesForBeliefs } from './beliefs-layout.js';
import { choosingLayout, tallyAtStart } from './choosing-layout.js';
import { fairnessLayout } from './fairness-layout.js';
import { Follower } from './follower.js';
import { objectiveOf, type Objective } from './objective.js';
import { IndexBuilder, type Index } from './reach-index.js';

const RULES = {
  degree: BY_DEGREE,
  random: BY_LOT,
  friend: BY_FRIEND,
  schedule: AS_WRITTEN,
};

const IN_A_BATCH = [...Array(HISTORIES_PER_BATCH).keys()];

export class Chooser {
  readonly kernel: Kernel;
  readonly keeper?: Keeper;
  private readonly arrays: Laid<ReturnType<typeof choosingLayout>>;
  private readonly follower: Follower;
  private readonly draws: KeptDraws;
  private readonly mayObserve: boolean;
  private tallyView?: Tally;
  /** The round that is being chosen. It is past the model's only within a replay. */
  private round: number;

  constructor(
    readonly model: FlatModel,
    objective: Objective = objectiveOf(model),
  ) {
    this.keeper =
      model.quotas && new Keeper(model, model.quotas, new Patience(() => this.kernel.isLate()));
    this.kernel = new Kernel(this.keeper && this.callsTo(this.keeper));
    this.kernel.lay(networkLayout(model, 'backward'));
    this.kernel.lay(fairnessLayout(model, objective));
    this.arrays = this.kernel.lay(choosingLayout(model));
    this.follower = new Follower(this.kernel, model, objective);
    this.draws = new KeptDraws(model);
    this.mayObserve = model.pastRounds + 1 < model.rounds && canObserve(model);
    this.round = model.pastRounds;
  }

  static leastBytes(model: FlatModel): number {
    const objective = objectiveOf(model);
    const own = bytesOf(
      networkLayout(model, 'backward'),
      fairnessLayout(model, objective),
      choosingLayout(model),
    );
    return own + bytesForBeliefs(model) + IndexBuilder.leastBytes(model, objective);
  }

  /** Makes this the policy that the other methods speak for, as far as the next round. */
  follow(policy: Policy): Index {
    return this.follower.follow(policy);
  }

  /** Follows a policy for all the remaining rounds, so that it can be played. */
  followThrough(policy: Policy, shelf?: Shelf): void {
    const pilot: Pilot = (histories, history) => {
      this.beginBatch(histories);
      return this.inviteesIn(histories, history, false).flat();
    };
    this.follower.followThrough(policy, pilot, shelf);
  }

  /** Whom the policy invites next if staff have no wishes. */
  nextInvitees(): number[] {
    const seats = Array.from({ length: this.model.seats }, (_, seat) =>
      this.kernel.call.nextInvitee(seat),
    );
    return seats.filter((person) => person !== NONE);
  }

  /** Fills the next round's seats around the included, never with the barred. */
  fillSeats(included: number[], barred: number[]): number[] {
    this.startAfresh(barred, included);
    this.seatsOf(this.round).set(included);
    this.kernel.call.fillSeats(GREEDY, this.round, included.length);
    return this.seated(this.round);
  }

  /** Starts the next round with nobody picked. It never offers the `unavailable`, nor those who are `seated`. */
  beginRound(unavailable: number[] = [], seated: number[] = []): void {
    this.startAfresh(unavailable, seated);
    this.kernel.call.beginRound(this.round);
    this.keeper?.begin(this.round, this.tally());
  }

  /** Starts the next round as if nobody had ever attended. */
  beginAlone(): void {
    this.kernel.call.beginAlone(this.round);
  }

  /** Takes the best person who has not yet been offered in this round, or returns NONE. */
  takeBest(): number {
    return this.kernel.call.takeBest();
  }

  /** Says whom `takeBest` would take, and leaves them open to an offer. */
  peekBest(): number {
    return this.kernel.call.peekBest(false);
  }

  /** Counts on a person being invited in this round, though not in a seat that the quotas know of. */
  countOn(person: number): void {
    this.kernel.call.addPick(person);
  }

  /** Gives a person one of this round's seats. */
  addPick(person: number): void {
    this.countOn(person);
    this.keeper?.seat(this.arrays.personClass[person]);
  }

  /** What a person adds to the spread of the past attendees and the picks so far. */
  gain(person: number): number {
    return this.kernel.call.spreadGain(person, this.round);
  }

  /** Splits a person's gain into its part in each stripe. */
  gainByStripe(person: number): number[] {
    this.gain(person);
    return Array.from({ length: STRIPES }, (_, stripe) => this.kernel.call.stripeGain(stripe));
  }

  /** What greedy ranks a person by. It is their gain, unless there is fairness or an aversion to risk. */
  merit(person: number): number {
    return this.kernel.call.meritOf(person);
  }

  /** What a person adds to the worth: the spread or, with fairness, the fair spread. */
  worthGain(person: number): number {
    return this.kernel.call.worthGain(person);
  }

  /**
   * Plays a batch of histories. A policy must be followed through, and takes the shortcut. Unless it
   * `observes`, it ignores what attendees say of their ties.
   */
  play(subject: Subject, histories: Histories, observes = true): Schedules {
    if (subject.kind === 'schedule') {
      this.arrays.invitees.fill(NONE);
      subject.rounds.forEach((invitees, i) => this.seatsOf(this.round + i).set(invitees));
    }
    if (subject.kind === 'policy') this.openWith(subject);
    // The pilots began with the policy's own first round, so their shortlist is no guide after another.
    const shortlisted =
      subject.kind === 'policy' && !subject.opening && hasShortlists(this.model, subject.policy);
    const { stream, attendance } = histories;
    const { call } = this.kernel;
    for (const history of this.beginBatch(histories)) {
      if (subject.kind !== 'policy')
        call.playSimply(RULES[subject.kind], stream, history, attendance);
      else call.playGreedily(stream, history, attendance, observes && this.mayObserve, shortlisted);
    }
    return this.schedules();
  }

  /** Plays a batch in which the `opening` are invited next, and later rounds invite the first in an order who can be. */
  playInOrder(opening: number[], order: ArrayLike<number>, histories: Histories): Schedules {
    this.openWith({ opening });
    this.arrays.policyOrder.set(order);
    for (const history of this.beginBatch(histories)) {
      this.kernel.call.playSimply(IN_ORDER, histories.stream, history, histories.attendance);
    }
    return this.schedules();
  }

  /** Draws a batch's attendance, and numbers its histories. */
  beginBatch(histories: Histories): number[] {
    this.arrays.attendanceDraws.set(this.draws.of(histories));
    return IN_A_BATCH.map((i) => histories.batch * HISTORIES_PER_BATCH + i);
  }

  /** The schedules of the batch that was begun, once its histories have been played. */
  schedules(): Schedules {
    return this.arrays.batchSchedules.slice();
  }

  /** Plays one history of the batch by the shortcut, and gives each remaining round's invitees. */
  inviteesIn({ stream, attendance }: Histories, history: number, shortlisted: boolean): number[][] {
    const { rounds, pastRounds } = this.model;
    this.openWith({});
    this.kernel.call.playGreedily(stream, history, attendance, this.mayObserve, shortlisted);
    return Array.from({ length: rounds - pastRounds }, (_, i) => this.seated(pastRounds + i));
  }

  /**
   * Holds a history's remaining rounds, counted from 0, with an index that has all that has been observed.
   * Afterwards they are undone, and no policy is followed.
   */
  replay(
    policy: Policy,
    { stream, attendance }: Histories,
    history: number,
    invite: (round: number) => number[],
  ): void {
    const { model, arrays } = this;
    try {
      for (; this.round < model.rounds; this.round++) {
        if (this.round > model.pastRounds)
          this.follower.followOn(policy, this.round, this.mayObserve);
        const invitees = invite(this.round - model.pastRounds);
        this.seatsOf(this.round).fill(NONE).set(invitees);
        this.kernel.call.holdForGood(this.round, stream, history, attendance);
      }
    } finally {
      this.round = model.pastRounds;
      arrays.arcObservation.set(model.arcObservation);
      arrays.invitesLeftAtStart.set(model.invitesLeft);
      arrays.tallyAtStart.set(tallyAtStart(model));
    }
  }

  private openWith({ opening = this.nextInvitees() }: Partial<PolicySubject>): void {
    this.seatsOf(this.round).fill(NONE).set(opening);
  }

  /**
   * Goes back to the end of the rounds held, and bars some people. The seated stay in the quotas'
   * tally, since the keeper takes each of them from it when they are picked.
   */
  private startAfresh(unavailable: number[], seated: number[]): void {
    this.kernel.call.resetInvitesLeft();
    if (this.follower.hasPolicy) this.kernel.call.rewind();
    const { invitesLeft, tally, personClass } = this.arrays;
    for (const person of unavailable) {
      if (this.keeper && invitesLeft[person] > 0) tally[personClass[person]]--;
      invitesLeft[person] = 0;
    }
    for (const person of seated) invitesLeft[person] = 0;
  }

  private tally(): Tally {
    // A view is empty once the kernel's memory has grown.
    if (!this.tallyView?.left.length) {
      const { tally } = this.arrays;
      this.tallyView = { left: tally, attended: tally.subarray(tally.length / 2) };
    }
    return this.tallyView;
  }

  private callsTo(keeper: Keeper): QuotaCalls {
    return {
      beginQuotas: (round, inHope) => keeper.begin(round, this.tally(), inHope !== 0),
      isBorneOut: () => keeper.isBorneOut(),
      verdict: (kind) => keeper.verdict(kind),
      takeSeat: (kind) => keeper.seat(kind),
      haste: () => keeper.haste(),
    };
  }

  private seated(round: number): number[] {
    return [...this.seatsOf(round)].filter((person) => person !== NONE);
  }

  private seatsOf(round: number): Int32Array {
    const { seats, pastRounds } = this.model;
    return this.arrays.invitees.subarray(
      (round - pastRounds) * seats,
      (round - pastRounds + 1) * seats,
    );
  }
}
