// What a policy makes of the spreads in its worlds: it weighs its components, and may be fair or averse to risk.
import { stripesOf } from '../greedy/beliefs-layout.js';
import { STRIPES } from '../kernel/constants.js';
import { valueAt } from '../model/axes.js';
import { NONE } from '../model/codes.js';
import { fairSpread } from '../model/fairness.js';
import type { FairGroups, FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import type { Spreads } from './worlds.js';

/** How much a little more spread is worth in each stripe and in each fair group. */
export interface Slopes {
  /** These add up to 1. */
  stripes: number[];
  groups?: number[];
}

export class Utility {
  private readonly parts: ReturnType<typeof stripesOf>;
  private readonly attendances: number[];
  private readonly fairness?: FairGroups;
  /** For each component, the spread in each group and the worth of the picks so far, and its stake in a merit. */
  private standing: { groups: number[]; worth: number; stake: number }[] = [];

  constructor(
    private readonly model: FlatModel,
    private readonly policy: Policy,
  ) {
    this.parts = stripesOf(policy);
    this.attendances = this.parts.stripes.map((component) =>
      valueAt(policy.components[component].point, 'attendance'),
    );
    this.fairness = policy.ignoresFairness ? undefined : model.fairness;
  }

  /** Sets what the picks so far reach. With an aversion to risk, the components served worst count most. */
  standAt(reached: Spreads): void {
    const { components, riskAversion } = this.policy;
    const spreads = this.byComponent(reached);
    const worths = spreads.map((groups) => this.worthOf(groups));
    const ratios = worths.map((worth, i) => worth / components[i].reference);
    const least = Math.min(...ratios);
    this.standing = spreads.map((groups, i) => ({
      groups,
      worth: worths[i],
      stake: this.parts.weights[i] * Math.exp(riskAversion * (least - ratios[i])),
    }));
  }

  /** A person's chance of coming in a stripe. */
  attendance(person: number, stripe: number): number {
    const own = this.model.ownAttendance[person];
    return own === NONE ? this.attendances[stripe] : own;
  }

  /** Splits a gain, counted in people, into its part in each stripe. */
  byStripe(gain: Spreads): number[] {
    const parts = this.parts.values.map(() => 0);
    gain.forEach((part, cell) => {
      parts[cell % STRIPES] += (part * this.parts.values[cell % STRIPES]) / STRIPES;
    });
    return parts;
  }

  /** What a gain is worth. Without fairness or an aversion to risk, that is the gain in people. */
  merit(gain: Spreads): number {
    const { components, riskAversion } = this.policy;
    let merit = 0;
    this.byComponent(gain).forEach((added, i) => {
      const { groups, worth, stake } = this.standing[i];
      const more = this.fairness
        ? this.worthOf(added.map((part, group) => part + groups[group])) - worth
        : this.worthOf(added);
      const bend = riskAversion / components[i].reference;
      merit += stake * (bend > 0 ? -Math.expm1(-bend * more) / bend : more);
    });
    return merit;
  }

  slopes(): Slopes {
    const { fairness, standing } = this;
    const { stripes, counts } = this.parts;
    const total = standing.reduce((sum, { stake }) => sum + stake, 0);
    const shares = stripes.map((i) => standing[i].stake / total / counts[i]);
    if (!fairness) return { stripes: shares };
    const groups = fairness.weights.map(() => 0);
    for (const { groups: spreads, stake } of standing) {
      const { slopes } = this.fairSpreadOf(fairness, spreads);
      slopes.forEach(
        (slope, group) => (groups[group] += (stake * slope) / fairness.weights[group]),
      );
    }
    return { stripes: shares, groups };
  }

  private byComponent(spreads: Spreads): number[][] {
    const { stripes, counts } = this.parts;
    const means = counts.map(() => Array<number>(spreads.length / STRIPES).fill(0));
    for (let cell = 0; cell < spreads.length; cell++) {
      const component = stripes[cell % STRIPES];
      means[component][Math.floor(cell / STRIPES)] += spreads[cell] / counts[component];
    }
    return means;
  }

  private worthOf(groups: number[]): number {
    return this.fairness
      ? this.fairSpreadOf(this.fairness, groups).value
      : groups.reduce((sum, part) => sum + part);
  }

  private fairSpreadOf(fairness: FairGroups, groups: number[]): ReturnType<typeof fairSpread> {
    return fairSpread(
      fairness,
      groups.map((part, group) => part / fairness.weights[group]),
    );
  }
}
