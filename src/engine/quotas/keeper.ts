// Says, seat by seat, which classes of people the quotas allow. The kernel asks it as it fills a round.
//
// An exact verdict needs a completion of the campaign for each class and seat. So where the quotas have
// many states, a round is first filled in hope: whoever leaves the floor of the shortfall where it is may
// have a seat, and one completion at the end shows that the floor was reached. Only if it was not is the
// round filled again, exactly.
import { ALLOWED, REFUSED, WANTED } from '../kernel/constants.js';
import type { FlatModel, Quotas } from '../model/model.js';
import { sketch } from './sketch.js';
import { ShortfallFloor } from './floor.js';
import {
  admits,
  MANY,
  needsAtStart,
  QuotaRules,
  sum,
  trim,
  type GroupBounds,
  type Needs,
  type Tally,
} from './needs.js';
import type { Patience } from './patience.js';
import type { BestCompletion } from './solver.js';
import { QuotaStates, type QuotaState } from './states.js';

/** The most of a pick's gain that is given up to meet a campaign's minimum early. */
const MOST_HASTE = 0.5;

/** With no more states than this, exact verdicts are soon all remembered, and are then quicker than hope. */
const FEW_STATES = 2000;

/** About how many different needs the quotas can come to. */
function statesOf({ round, campaign }: QuotaRules): number {
  const countsOf = ({ least, most }: GroupBounds): number[] =>
    least.map((wanted, group) => 1 + (most[group] < MANY ? most[group] : wanted));
  return [...countsOf(round), ...countsOf(campaign)].reduce((product, count) => product * count, 1);
}

/** Counts each class's candidates and attendees after the rounds that were held. */
export function tallyOf(
  model: FlatModel,
  { classGroups, personClass }: Quotas,
): Record<keyof Tally, number[]> {
  const tally = { left: classGroups.map(() => 0), attended: classGroups.map(() => 0) };
  personClass.forEach(
    (kind, person) => (tally.left[kind] += Number(model.invitesLeft[person] > 0)),
  );
  for (const person of model.pastAttendees) tally.attended[personClass[person]]++;
  return tally;
}

export class Keeper {
  private readonly rules: QuotaRules;
  private readonly states: QuotaStates;
  private readonly hasManyStates: boolean;
  private state: QuotaState;
  /** While a round is filled in hope, this stands in for `state`. `cost` is the floor before the first choice. */
  private hope?: { floor: ShortfallFloor; cost?: number };
  /** Whether each class has been refused a seat in the round that is filled in hope. */
  private readonly refused: Uint8Array;
  /** If this is set, it takes the place of the quotas' own verdicts until the next round begins. */
  private override?: boolean[];

  constructor(
    private readonly model: FlatModel,
    private readonly quotas: Quotas,
    patience: Patience,
  ) {
    this.rules = new QuotaRules(quotas, model.seats);
    this.hasManyStates = statesOf(this.rules) > FEW_STATES;
    this.refused = new Uint8Array(quotas.classGroups.length);
    this.states = new QuotaStates(this.rules, patience);
    this.state = this.stateOf(needsAtStart(this.rules, 0, tallyOf(model, quotas)));
  }

  begin(round: number, tally: Tally, mayHope = false): void {
    const inHope = mayHope && this.hasManyStates;
    const needs = needsAtStart(this.rules, this.model.rounds - 1 - round, tally);
    this.refused.fill(0);
    this.hope = inHope
      ? { floor: new ShortfallFloor(this.rules, needs), cost: undefined }
      : undefined;
    if (!inHope) this.state = this.stateOf(needs);
    this.override = undefined;
  }

  /** Ends a round that was filled in hope, and says whether exact verdicts would have allowed it. */
  isBorneOut(): boolean {
    const { floor, cost } = this.hope ?? {};
    this.hope = undefined;
    if (!floor || cost === undefined) return true;
    const needs = { ...floor.needs, seats: 0 };
    if (sketch(this.rules, needs, this.states.patience, true).cost <= cost) return true;
    return this.states.solutionOf(this.stateOf(needs)).cost <= cost;
  }

  /** A class that is refused a seat would be refused every later seat of the round. */
  verdict(kind: number): number {
    if (!(this.override?.[kind] ?? this.allows(kind))) return REFUSED;
    const { least } = (this.hope?.floor ?? this.state).needs.campaign;
    const groups = this.rules.classGroups[kind];
    for (let i = 0; i < groups.length; i++) if (least[groups[i]] > 0) return WANTED;
    return ALLOWED;
  }

  seat(kind: number): void {
    if (this.hope) this.hope.floor.seat(kind);
    else this.state = this.states.after(this.state, kind);
  }

  /**
   * The share of a pick's gain that is worth giving up to seat someone who is wanted: the chance that
   * no-shows would lose a minimum if it waited. Such people get a round's last seats, which are worth least.
   */
  haste(): number {
    return this.riskOfWaiting((this.hope?.floor ?? this.state).needs);
  }

  /**
   * Allows only those who could take the last seat with no more shortfall than this person. If they
   * were put ahead to meet a campaign's minimum early, a stand-in must do that too.
   */
  allowStandInsFor(person: number, wasPutAhead: boolean): void {
    const { rules, states, state } = this;
    const kind = this.quotas.personClass[person];
    const costWith = (other: number): number => this.ifNoMore(states.after(state, other)).cost;
    const stillNeeded = (other: number): number =>
      sum(states.after(state, other).needs.campaign.least);
    const isHasty = wasPutAhead && this.haste() > 0;
    const isAsGood = (other: number): boolean =>
      admits(rules, state.needs, other) &&
      (!isHasty || stillNeeded(other) <= stillNeeded(kind)) &&
      !states.patience.isOver() &&
      costWith(other) <= costWith(kind);
    this.override = rules.classGroups.map((_, other) => other === kind || isAsGood(other));
  }

  allowEveryone(): void {
    this.override = this.rules.classGroups.map(() => true);
  }

  /**
   * For each group, how many the later rounds would invite for the least shortfall, if this one took
   * no more.
   */
  toCome(): number[] {
    const counts = this.quotas.groups.map(() => 0);
    this.ifNoMore(this.state).later.forEach((people, kind) => {
      for (const group of this.rules.classGroups[kind]) counts[group] += people;
    });
    return counts;
  }

  private allows(kind: number): boolean {
    const { hope } = this;
    if (!hope) return this.states.allows(this.state, kind);
    if (this.refused[kind]) return false;
    const { floor } = hope;
    hope.cost ??= floor.cost();
    if (admits(this.rules, floor.needs, kind) && floor.cost(kind) <= hope.cost) return true;
    this.refused[kind] = 1;
    return false;
  }

  private stateOf(needs: Needs): QuotaState {
    return this.states.at(trim(this.rules, needs));
  }

  private ifNoMore({ needs }: QuotaState): BestCompletion {
    return this.states.solutionOf(this.states.at({ ...needs, seats: 0 }));
  }

  private riskOfWaiting({ seats, laterRounds, campaign }: Needs): number {
    if (laterRounds === 0 || seats > sum(campaign.least)) return 0;
    let safe = 1;
    for (let group = 0; group < campaign.least.length && 1 - safe < MOST_HASTE; group++) {
      const least = campaign.least[group];
      if (least > 0) safe *= (1 - this.quotas.groups[group].absence ** laterRounds) ** least;
    }
    return Math.min(MOST_HASTE, 1 - safe);
  }
}
