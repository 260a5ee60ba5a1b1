// Bounds the least shortfall from below, by taking each label alone, and its minimums for rounds apart
// from those for the campaign. One more seat changes only its own groups' terms, so the bound is kept up
// seat by seat.
import { NONE } from '../model/codes.js';
import { seat, type Needs, type QuotaRules } from './needs.js';

/** Sums over a label's groups: what they want, and how much of that could be met. */
class Sums {
  wanted = 0;
  wantedNow = 0;
  now = 0;
  eachLater = 0;
  inRounds = 0;
  inCampaign = 0;

  copy(other: Sums): this {
    this.wanted = other.wanted;
    this.wantedNow = other.wantedNow;
    this.now = other.now;
    this.eachLater = other.eachLater;
    this.inRounds = other.inRounds;
    this.inCampaign = other.inCampaign;
    return this;
  }
}

export class ShortfallFloor {
  private readonly supply: number[];
  private readonly byLabel: Sums[];
  private readonly spare = new Sums();

  /** `seat` changes these needs. */
  constructor(
    private readonly rules: QuotaRules,
    readonly needs: Needs,
  ) {
    this.supply = needs.round.least.map(() => 0);
    for (let kind = 0; kind < needs.left.length; kind++) {
      for (const group of rules.classGroups[kind]) this.supply[group] += needs.left[kind];
    }
    this.byLabel = rules.labels.map((groups) => {
      const sums = new Sums();
      for (const group of groups) this.add(sums, group, 1, 0);
      return sums;
    });
  }

  /** The bound as things stand, or once someone of a class that is admitted has the next seat. */
  cost(kind = NONE): number {
    const { rules, byLabel } = this;
    const seats = this.needs.seats - Number(kind !== NONE);
    let cost = 0;
    for (let label = 0; label < byLabel.length; label++) {
      const group = kind === NONE ? NONE : rules.groupsByLabel[kind][label];
      let sums = byLabel[label];
      if (group !== NONE) {
        sums = this.spare.copy(sums);
        this.add(sums, group, -1, 0);
        this.add(sums, group, 1, 1);
      }
      cost += this.costOf(sums, seats);
    }
    return cost;
  }

  seat(kind: number): void {
    const { rules, needs, byLabel } = this;
    const groups = rules.groupsByLabel[kind];
    const gone = Math.min(1, needs.left[kind]);
    groups.forEach((group, label) => {
      if (group === NONE) return;
      this.add(byLabel[label], group, -1, 0);
      this.supply[group] -= gone;
    });
    seat(rules, needs, kind);
    groups.forEach((group, label) => group !== NONE && this.add(byLabel[label], group, 1, 0));
  }

  /** Adds a group's terms to some sums, or takes them away, as they would be with so many more of it seated. */
  private add(sums: Sums, group: number, sign: number, seated: number): void {
    const { laterRounds, round, campaign } = this.needs;
    const least = this.rules.round.least[group];
    const most = this.rules.round.most[group];
    const leastNow = Math.max(0, round.least[group] - seated);
    const mostNow = round.most[group] - seated;
    const leastInAll = Math.max(0, campaign.least[group] - seated);
    const people = Math.min(this.supply[group], campaign.most[group]) - seated;
    const now = Math.min(leastNow, mostNow, people);
    sums.wantedNow += sign * leastNow;
    sums.wanted += sign * (leastNow + laterRounds * least + leastInAll);
    sums.now += sign * now;
    sums.eachLater += sign * Math.min(least, most);
    sums.inRounds += sign * Math.min(people, now + laterRounds * Math.min(least, most));
    sums.inCampaign += sign * Math.min(people, leastInAll, mostNow + laterRounds * most);
  }

  private costOf(sums: Sums, seats: number): number {
    const { rules } = this;
    const { laterRounds } = this.needs;
    const now = Math.min(sums.now, seats);
    const met =
      Math.min(sums.inRounds, now + laterRounds * Math.min(sums.eachLater, rules.seats)) +
      Math.min(sums.inCampaign, seats + laterRounds * rules.seats);
    return rules.penalty * (sums.wanted - met) + sums.wantedNow - now;
  }
}

export function leastCost(rules: QuotaRules, needs: Needs): number {
  return new ShortfallFloor(rules, needs).cost();
}
