// Chooses invitees where some people must hear from two friends. The spread is then not submodular, so this
// simulates forward in fixed worlds, looks at pairs as well as single people, and improves a last round by swaps.
import type { Picker } from '../greedy/picker.js';
import type { Kernel } from '../kernel/host/kernel.js';
import { NONE } from '../model/codes.js';
import type { FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import type { Keeper } from '../quotas/keeper.js';
import { Patience } from '../quotas/patience.js';
import { USUAL_HOPS } from './leads.js';
import { Openings } from './openings.js';
import { Trials, type Pair } from './trials.js';
import { SampledWorlds } from './worlds.js';

/** Swapping simulates the whole list again for each seat, and matters less the more there are. */
const MOST_SEATS_SWAPPED = 30;
/** Each pass of swaps guesses so many arcs ahead. A near look finds people who finish what others began. */
const HOPS_BY_PASS = [1, USUAL_HOPS];
/** A change must be better by this factor, which rounding cannot explain. */
const BETTER = 1.0001;

/** Whom a policy invites next, and its order. Each later round invites the first in that who can be invited. */
export interface Order {
  next: number[];
  everyone: number[];
}

export class ReinforcedChooser implements Picker {
  readonly kernel: Kernel;
  readonly keeper?: Keeper;
  private readonly worlds: SampledWorlds;
  private readonly openings: Openings;
  private trials!: Trials;

  /** `due` is whom an order that is in force invites next. They are the list, unless staff's wishes change it. */
  constructor(
    readonly model: FlatModel,
    private readonly due?: number[],
  ) {
    this.worlds = new SampledWorlds(model);
    this.kernel = this.worlds.kernel;
    this.openings = new Openings(model, new Patience(() => this.kernel.isLate()));
    this.keeper = this.openings.keeper;
  }

  follow(policy: Policy): void {
    this.worlds.draw(policy);
    this.trials = new Trials(this.model, this.worlds, policy);
  }

  beginAlone(): void {
    this.worlds.clear();
    this.trials.forget(this.model.pastRounds);
  }

  beginRound(unavailable: number[] = [], seated: number[] = []): void {
    this.beginAlone();
    this.worlds.addPast();
    this.openings.begin(unavailable, seated);
  }

  peekBest(): number {
    return this.trials.best(this.openings.forNextSeat());
  }

  takeBest(): number {
    const best = this.peekBest();
    if (best !== NONE) this.passOver([best]);
    return best;
  }

  passOver(people: number[]): void {
    this.openings.close(people);
  }

  countOn(person: number): void {
    this.passOver([person]);
    this.worlds.invite(person);
    this.trials.forget(this.openings.round);
  }

  addPick(person: number): void {
    this.countOn(person);
    this.openings.seat(person);
  }

  gain(person: number): number {
    return this.gainByStripe(person).reduce((sum, part) => sum + part);
  }

  gainByStripe(person: number): number[] {
    return this.trials.utility.byStripe(this.trials.gain(person));
  }

  merit(person: number): number {
    return this.trials.merit(person);
  }

  fillSeats(included: number[], barred: number[]): number[] {
    const { due } = this;
    const { seats, rounds, pastRounds } = this.model;
    if (
      due &&
      included.every((one) => due.includes(one)) &&
      !due.some((one) => barred.includes(one))
    )
      return [...new Set([...included, ...due])];
    this.beginWith(included, barred);
    const picks = [...included, ...this.fill(seats - included.length)];
    // Before the last round, a pick may be there for the sake of a partner who is still to come.
    if (pastRounds + 1 < rounds || seats > MOST_SEATS_SWAPPED) return picks;
    for (const hops of HOPS_BY_PASS) {
      this.trials.forget(pastRounds);
      this.trials.leads.lookAhead(hops);
      this.swap(picks, included.length, barred);
    }
    return picks;
  }

  /** Puts people in order for all the remaining rounds, each chosen for the first seat that those before them leave free. */
  order(): Order {
    const { model, openings } = this;
    const next = this.fillSeats([], []);
    if (model.pastRounds + 1 === model.rounds) return { next, everyone: next };
    const listed = [...next];
    while (openings.round + 1 < model.rounds) {
      openings.nextRound();
      this.trials.forget(openings.round);
      listed.push(...this.fill(model.seats));
    }
    return { next, everyone: [...new Set([...listed, ...this.trials.ranking()])] };
  }

  /** Gives someone a seat, and counts on their being invited again for as long as they stay away. */
  private enqueue(person: number, wantsPartner = false): void {
    this.passOver([person]);
    this.worlds.enqueue(person);
    this.trials.forget(this.openings.round, !wantsPartner);
    this.openings.seat(person);
  }

  private beginWith(picks: number[], barred: number[]): void {
    this.beginRound(barred, picks);
    for (const person of picks) this.enqueue(person);
  }

  private fill(seats: number): number[] {
    const picks: number[] = [];
    for (let best; picks.length < seats && (best = this.peekBest()) !== NONE;) {
      const pair = this.betterPair(best, seats - picks.length);
      const person = this.hastened(pair?.first ?? best);
      picks.push(person);
      this.enqueue(person, pair !== undefined);
    }
    return picks;
  }

  private bestPair(delay: number): Pair | undefined {
    const { openings } = this;
    return this.trials.bestPair(
      openings.forNextSeat(),
      (first, second) => delay > 0 || openings.allowsBoth(first, second),
      delay,
    );
  }

  /** A pair that adds more for each of its two than the best person does. With one seat free, the second must wait a round. */
  private betterPair(best: number, free: number): Pair | undefined {
    if (free === 1 && this.openings.round + 1 === this.model.rounds) return undefined;
    const pair = this.bestPair(free > 1 ? 0 : 1);
    return pair && pair.merit > 2 * BETTER * this.merit(best) ? pair : undefined;
  }

  /** Prefers someone who counts towards a campaign's minimum, if the best person can wait at little cost. */
  private hastened(best: number): number {
    const roundsAfter = this.model.rounds - 1 - this.openings.round;
    const haste = this.keeper && !this.openings.isWanted(best) ? this.keeper.haste() : 0;
    const wanted = haste > 0 ? this.trials.best(this.openings.forNextSeat(true)) : NONE;
    if (wanted === NONE) return best;
    const costOfWaiting = (person: number): number =>
      this.merit(person) - this.trials.merit(person, roundsAfter);
    return costOfWaiting(best) - costOfWaiting(wanted) <= haste * this.merit(best) ? wanted : best;
  }

  /**
   * Lets each pick but the first `given` give way to anyone who adds more to the rest, and then the two who
   * add least to a pair.
   */
  private swap(picks: number[], given: number, barred: number[]): void {
    const beginWithout = (...seats: number[]): void =>
      this.beginWith(
        picks.filter((_, seat) => !seats.includes(seat)),
        barred,
      );
    const merits: { seat: number; merit: number }[] = [];
    for (let seat = given; seat < picks.length; seat++) {
      beginWithout(seat);
      const rival = this.peekBest();
      if (rival !== NONE && this.merit(rival) > BETTER * this.merit(picks[seat]))
        picks[seat] = rival;
      merits.push({ seat, merit: this.merit(picks[seat]) });
    }
    if (merits.length >= 2) {
      const [one, other] = merits.sort((a, b) => a.merit - b.merit).map(({ seat }) => seat);
      beginWithout(one, other);
      const pair = this.bestPair(0);
      if (pair && pair.merit > BETTER * this.trials.pairMerit(picks[one], picks[other], 0))
        [picks[Math.min(one, other)], picks[Math.max(one, other)]] = [pair.first, pair.second];
    }
  }
}
