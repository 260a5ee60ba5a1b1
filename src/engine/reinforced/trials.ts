// Finds who adds most to the picks so far, alone or as a pair, by trying the best leads in the worlds.
import { STRIPES } from '../kernel/constants.js';
import { NONE } from '../model/codes.js';
import { workPerHistory, type FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import { Leads } from './leads.js';
import { Utility } from './utility.js';
import type { SampledWorlds, Spreads } from './worlds.js';

/**
 * How many people are tried for a seat. Past the usual number, it stops when no lead looks able to win.
 * Where seats are many, whoever is missed for one is found for the next, so a round has a ration.
 */
const LOOKS = { least: 3, usual: 10, most: 32, inARound: 400 };
/** On a small network, at least as many are tried as take this much work. */
const CHEAP_WORK = 10_000;
const PAIRS_TRIED = 3;
/** A guess looks at the whole network, so a round with many seats makes only about this many. */
const GUESSES_IN_A_ROUND = 30;

export type Filter = (person: number) => boolean;

export interface Pair {
  first: number;
  second: number;
  merit: number;
}

export class Trials {
  readonly utility: Utility;
  readonly leads: Leads;
  private readonly leastLooks: number;
  private readonly gains = new Map<number, Spreads>();
  private readonly merits = new Map<number, number>();
  private round: number;
  private picksSinceGuess = Infinity;
  private fresh = { utility: false, leads: false };

  constructor(
    private readonly model: FlatModel,
    private readonly worlds: SampledWorlds,
    policy: Policy,
  ) {
    this.utility = new Utility(model, policy);
    this.leads = new Leads(model, policy);
    const usual = Math.min(LOOKS.usual, LOOKS.inARound / model.seats);
    this.leastLooks = Math.max(LOOKS.least, usual, CHEAP_WORK / workPerHistory(model));
    this.round = model.pastRounds;
  }

  /**
   * Call this whenever the picks in the worlds change. `round` is roughly that of the next seat. After a
   * change that `isSmall`, the last guesses may still serve.
   */
  forget(round: number, isSmall = false): void {
    if (this.fresh.leads) this.leads.learn(this.merits);
    this.gains.clear();
    this.merits.clear();
    this.round = round;
    this.fresh = { utility: false, leads: false };
    this.picksSinceGuess += isSmall ? 1 : Infinity;
  }

  /** What inviting a person adds, allowing for the chance that they stay away. */
  gain(person: number, delay = 0): Spreads {
    return this.ifComes(person, delay).map(
      (part, cell) => part * this.utility.attendance(person, cell % STRIPES),
    );
  }

  merit(person: number, delay = 0): number {
    if (delay > 0) return this.meritOf(this.gain(person, delay));
    const merit = this.merits.get(person) ?? this.meritOf(this.gain(person));
    this.merits.set(person, merit);
    return merit;
  }

  /** The merit of inviting two people, the second of them `delay` rounds later. */
  pairMerit(first: number, second: number, delay: number): number {
    const [one, other] = [this.ifComes(first, 0), this.ifComes(second, delay)];
    const both = this.worlds.gainOf({ person: first, delay: 0 }, { person: second, delay });
    const gain = both.map((together, cell) => {
      const p = this.utility.attendance(first, cell % STRIPES);
      const q = this.utility.attendance(second, cell % STRIPES);
      return p * q * together + p * (1 - q) * one[cell] + (1 - p) * q * other[cell];
    });
    return this.meritOf(gain);
  }

  /** Everyone, the most promising first. */
  ranking(): number[] {
    if (this.fresh.leads) return this.leads.ranking;
    if (this.picksSinceGuess >= this.model.seats / GUESSES_IN_A_ROUND) {
      this.leads.refresh(this.worlds, this.standing().slopes(), this.round);
      this.picksSinceGuess = 0;
    }
    this.leads.rank();
    this.fresh.leads = true;
    return this.leads.ranking;
  }

  /** The best person who may be taken, or NONE. */
  best(mayTake: Filter): number {
    const { promise } = this.leads;
    let [best, most, looks, hope] = [NONE, -1, 0, 0];
    for (const person of this.ranking()) {
      if (!mayTake(person)) continue;
      const isHopeless = looks >= LOOKS.most || promise[person] * hope <= most;
      if (looks >= this.leastLooks && isHopeless) break;
      const merit = this.merit(person);
      if (merit > most) [best, most] = [person, merit];
      if (promise[person] > 0) hope = Math.max(hope, merit / promise[person]);
      looks++;
    }
    const surest = this.picksSinceGuess === 0 ? this.leads.surest(mayTake) : NONE;
    return surest !== NONE && this.merit(surest) > most ? surest : best;
  }

  /** The best pair that is found among those who may be taken, and whom `mayJoin` allows together. It needs fresh guesses. */
  bestPair(
    mayTake: Filter,
    mayJoin: (first: number, second: number) => boolean,
    delay: number,
  ): Pair | undefined {
    this.ranking();
    if (this.picksSinceGuess > 0) return undefined;
    return this.leads
      .pairs(mayTake, 3 * PAIRS_TRIED)
      .filter((pair) => mayJoin(...pair))
      .slice(0, PAIRS_TRIED)
      .map((pair) => {
        const [first, second] = pair.sort((a, b) => this.merit(b) - this.merit(a));
        return { first, second, merit: this.pairMerit(first, second, delay) };
      })
      .sort((a, b) => b.merit - a.merit)
      .at(0);
  }

  private ifComes(person: number, delay: number): Spreads {
    if (delay > 0) return this.worlds.gainOf({ person, delay });
    const gain = this.gains.get(person) ?? this.worlds.gainOf({ person, delay });
    this.gains.set(person, gain);
    return gain;
  }

  private meritOf(gain: Spreads): number {
    return this.standing().merit(gain);
  }

  private standing(): Utility {
    if (!this.fresh.utility) this.utility.standAt(this.worlds.reached());
    this.fresh.utility = true;
    return this.utility;
  }
}
