// A completion that shows the least shortfall to be attainable. Most choices can be fitted into it by
// one swap, which answers for them without a search.
import { copyOf, sum, type Completion, type Needs, type Range, type Rules } from './needs.js';

export class Witness {
  cost: number;
  /** By class: how many it invites in this round, and how many it never does. */
  private readonly now: number[];
  private readonly unused: number[];
  /** What remains to be done, and what room remains, once it has been followed. */
  private readonly round: Range;
  private readonly campaign: Range;
  private freeSeats: number;

  constructor(
    private readonly rules: Rules,
    needs: Needs,
    { now, later, cost }: Completion,
  ) {
    this.cost = cost;
    this.now = now.slice();
    this.unused = needs.left.map((left, kind) => left - now[kind] - later[kind]);
    this.round = copyOf(needs.round);
    this.campaign = copyOf(needs.campaign);
    this.freeSeats = needs.seats - sum(now);
    for (let kind = 0; kind < now.length; kind++) {
      if (now[kind] + later[kind] === 0) continue;
      for (const group of rules.classGroups[kind]) {
        count(this.round, group, now[kind]);
        count(this.campaign, group, now[kind] + later[kind]);
      }
    }
  }

  /** Whether it invites someone of a class in this round, or can be changed to at no cost. */
  takesIn(kind: number): boolean {
    if (this.now[kind] > 0) return true;
    if (this.unused[kind] === 0) return false;
    const { cost } = this;
    if (this.freeSeats > 0 && this.adds(kind, cost)) return true;
    for (let other = 0; other < this.now.length; other++) {
      if (this.now[other] === 0) continue;
      this.change(other, -1);
      if (this.adds(kind, cost)) return true;
      this.change(other, 1);
    }
    return false;
  }

  /** Someone whom it takes in has been seated. */
  seat(kind: number): void {
    this.now[kind]--;
  }

  private adds(kind: number, mostCost: number): boolean {
    for (const group of this.rules.classGroups[kind]) {
      if (this.round.most[group] <= 0 || this.campaign.most[group] <= 0) return false;
    }
    this.change(kind, 1);
    if (this.cost <= mostCost) return true;
    this.change(kind, -1);
    return false;
  }

  private change(kind: number, by: number): void {
    const { penalty, classGroups } = this.rules;
    this.now[kind] += by;
    this.unused[kind] -= by;
    this.freeSeats -= by;
    for (const group of classGroups[kind]) {
      this.cost +=
        (penalty + 1) * count(this.round, group, by) + penalty * count(this.campaign, group, by);
    }
  }
}

/** Counts more people of a group, and returns the change in its shortfall. */
function count({ least, most }: Range, group: number, people: number): number {
  const before = Math.max(0, least[group]);
  least[group] -= people;
  most[group] -= people;
  return Math.max(0, least[group]) - before;
}
