// Who may still be offered a seat in the round that is being chosen, by the standing rules and the quotas.
import { REFUSED, WANTED } from '../kernel/constants.js';
import type { FlatModel } from '../model/model.js';
import { Keeper, tallyOf } from '../quotas/keeper.js';
import type { Patience } from '../quotas/patience.js';

export class Openings {
  readonly keeper?: Keeper;
  private readonly isOffered: Uint8Array;
  private tally = { left: [] as number[], attended: [] as number[] };
  /** The round that is being chosen, and those who have a seat in it that the quotas know of. */
  round = 0;
  private seated: number[] = [];

  constructor(
    private readonly model: FlatModel,
    patience: Patience,
  ) {
    this.keeper = model.quotas && new Keeper(model, model.quotas, patience);
    this.isOffered = new Uint8Array(model.people);
  }

  /** Starts the next round. Those who are `seated` stay in the quotas' tally until they are given their seat. */
  begin(unavailable: number[], seated: number[]): void {
    const { model, isOffered } = this;
    const { quotas, invitesLeft } = model;
    invitesLeft.forEach((left, person) => (isOffered[person] = Number(left <= 0)));
    if (quotas) this.tally = tallyOf(model, quotas);
    for (const person of unavailable) {
      if (quotas && !isOffered[person]) this.tally.left[quotas.personClass[person]]--;
      isOffered[person] = 1;
    }
    this.close(seated);
    this.enter(model.pastRounds);
  }

  /** Goes on to the round after, as if all who were seated had come. */
  nextRound(): void {
    for (const person of this.keeper ? this.seated : []) {
      this.tally.left[this.classOf(person)]--;
      this.tally.attended[this.classOf(person)]++;
    }
    this.enter(this.round + 1);
  }

  close(people: number[]): void {
    for (const person of people) this.isOffered[person] = 1;
  }

  seat(person: number): void {
    this.seated.push(person);
    this.keeper?.seat(this.classOf(person));
  }

  /** Says who may take the next seat, until one is taken. It asks the keeper about each class once. */
  forNextSeat(onlyWanted = false): (person: number) => boolean {
    const { keeper, isOffered } = this;
    if (!keeper) return (person) => !isOffered[person];
    const verdicts: number[] = [];
    return (person) => {
      if (isOffered[person]) return false;
      const verdict = (verdicts[this.classOf(person)] ??= keeper.verdict(this.classOf(person)));
      return onlyWanted ? verdict === WANTED : verdict !== REFUSED;
    };
  }

  /** Whether someone counts towards a campaign's minimum that is not yet met. */
  isWanted(person: number): boolean {
    return this.keeper?.verdict(this.classOf(person)) === WANTED;
  }

  /** Whether the quotas allow one person a seat in this round after another. */
  allowsBoth(first: number, second: number): boolean {
    const { keeper, seated } = this;
    if (!keeper) return true;
    keeper.seat(this.classOf(first));
    const isAllowed = keeper.verdict(this.classOf(second)) !== REFUSED;
    this.enter(this.round);
    for (const person of seated) this.seat(person);
    return isAllowed;
  }

  private enter(round: number): void {
    this.round = round;
    this.seated = [];
    this.keeper?.begin(round, this.tally);
  }

  private classOf(person: number): number {
    return this.model.quotas?.personClass[person] ?? 0;
  }
}
