// Says, seat by seat, which classes of people the quotas allow. The kernel asks it as it fills a round.
import type { Model, Quotas } from '../model/model.js';
import { leastCost } from './bounds.js';
import {
  admits,
  copyOfNeeds,
  needsAtStart,
  Rules,
  seat,
  sum,
  type Needs,
  type Tally,
} from './needs.js';
import { Solver, type Patience } from './solver.js';
import { Witness } from './witness.js';

/** The most of a pick's gain that is given up to meet a campaign's minimum early. */
const MOST_HASTE = 0.5;

/** After the rounds that were held. */
export function tallyOf(
  model: Model,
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
  private readonly rules: Rules;
  private readonly solver: Solver;
  private needs: Needs;
  private witness?: Witness;
  /** By class. One that is refused a seat would be refused every later seat of the round. */
  private readonly verdicts: (boolean | undefined)[];

  constructor(
    private readonly model: Model,
    private readonly quotas: Quotas,
    patience: Patience,
  ) {
    this.rules = new Rules(quotas, model.seats);
    this.solver = new Solver(this.rules, patience);
    this.needs = needsAtStart(this.rules, 0, tallyOf(model, quotas));
    this.verdicts = quotas.classGroups.map(() => undefined);
  }

  begin(round: number, tally: Tally): void {
    this.needs = needsAtStart(this.rules, this.model.rounds - 1 - round, tally);
    this.witness = undefined;
    this.verdicts.fill(undefined);
  }

  /** Whether the least shortfall stays attainable with someone of this class in the next seat. */
  allows(kind: number): boolean {
    const verdict = this.verdicts[kind] ?? this.fitsIn(kind);
    if (!verdict) this.verdicts[kind] = false;
    return verdict;
  }

  seat(kind: number): void {
    const isAllowed = this.witness?.takesIn(kind);
    seat(this.rules, this.needs, kind);
    if (isAllowed) this.witness?.seat(kind);
    else this.witness = undefined;
  }

  /** Whether someone of this class would count towards a campaign's minimum that is not yet met. */
  isWanted(kind: number): boolean {
    return this.rules.classGroups[kind].some((group) => this.needs.campaign.least[group] > 0);
  }

  /**
   * The share of a pick's gain that is worth giving up to seat someone who is wanted: the chance that
   * no-shows would lose a minimum if it waited. Such people get a round's last seats, which are worth least.
   */
  haste(): number {
    const { seats, laterRounds, campaign } = this.needs;
    if (laterRounds === 0 || seats > sum(campaign.least)) return 0;
    let safe = 1;
    campaign.least.forEach((least, group) => {
      if (least > 0) safe *= (1 - this.quotas.groups[group].absence ** laterRounds) ** least;
    });
    return Math.min(MOST_HASTE, 1 - safe);
  }

  /** Allows, from now on, those who could take the last seat with no more shortfall than this person. */
  allowStandInsFor(person: number): void {
    const kind = this.quotas.personClass[person];
    const costWith = (other: number): number =>
      this.solver.solve({ ...this.after(other), seats: 0 }).cost;
    const cost = costWith(kind);
    const isAsGood = (other: number): boolean =>
      admits(this.rules, this.needs, other) &&
      !this.solver.patience.isOver() &&
      costWith(other) <= cost;
    this.verdicts.forEach((_, other) => (this.verdicts[other] = other === kind || isAsGood(other)));
  }

  /** Until the next round begins. */
  allowEveryone(): void {
    this.verdicts.fill(true);
  }

  /** By group: how many the later rounds would invite for the least shortfall, if this one took no more. */
  toCome(): number[] {
    const { later } = this.solver.solve({ ...this.needs, seats: 0 });
    const counts = this.quotas.groups.map(() => 0);
    later.forEach((people, kind) => {
      for (const group of this.rules.classGroups[kind]) counts[group] += people;
    });
    return counts;
  }

  private after(kind: number): Needs {
    const needs = copyOfNeeds(this.needs);
    seat(this.rules, needs, kind);
    return needs;
  }

  private fitsIn(kind: number): boolean {
    const { rules, solver, needs } = this;
    if (!admits(rules, needs, kind)) return false;
    const witness = (this.witness ??= new Witness(rules, needs, solver.solve(needs)));
    if (witness.takesIn(kind)) return true;
    const after = this.after(kind);
    if (leastCost(rules, after) > witness.cost || solver.patience.isOver()) return false;
    const { now, later, cost } = solver.solve(after);
    if (cost > witness.cost) return false;
    this.witness = new Witness(rules, needs, { now: now.with(kind, now[kind] + 1), later, cost });
    return true;
  }
}
