// Figures at three fixed points. Every strategy gets the same histories there, so they can be compared.
import type { FairnessEffect, Outlook, QuotaChance } from '../../../../schemas/outcome.js';
import { valueAt, type Point } from '../../model/axes.js';
import { inviteeOf, type Schedules } from '../../model/batch.js';
import { HISTORIES_PER_BATCH } from '../../model/codes.js';
import { itemsOf, only, type Mixture } from '../../game/game.js';
import { mapEnds, type OutlookEnds } from '../../model/grid.js';
import type { FlatModel, Quotas } from '../../model/model.js';
import { countGroups } from '../../model/quotas.js';
import type { Subject } from '../../policy/subject.js';
import type { Computation } from '../computation/computation.js';
import type { Sample } from './sample.js';
import { closeEstimate, estimateOfBatches, mean } from './statistics.js';

type Strategy = Mixture<Subject>;

/** For each quota, in how many of a batch's histories it holds. */
function timesMet(model: FlatModel, quotas: Quotas, schedules: Schedules): number[] {
  const met = quotas.list.map(() => 0);
  const length = schedules.length / HISTORIES_PER_BATCH;
  for (let first = 0; first < schedules.length; first += length) {
    const seats = [...schedules.subarray(first, first + length)];
    const attended = countGroups(
      quotas,
      new Set([...model.pastAttendees, ...seats.filter((seat) => seat >= 0)]),
    );
    const invited = Array.from({ length: length / model.seats }, (_, round) => {
      const own = seats.slice(round * model.seats, (round + 1) * model.seats);
      return countGroups(
        quotas,
        own.map(inviteeOf).filter((person) => person >= 0),
      );
    });
    quotas.list.forEach(({ group, per, min, max }, place) => {
      const holds = (counts: number[]): boolean => counts[group] >= min && counts[group] <= max;
      met[place] += Number(per === 'round' ? invited.every(holds) : holds(attended));
    });
  }
  return met;
}

export class Outlooks {
  private readonly ends: OutlookEnds<Point>;

  constructor(
    private readonly computation: Computation,
    private readonly sample: Sample,
    private readonly strategies: Strategy[],
  ) {
    this.ends = computation.grid.ends();
  }

  /** This is false if time ran out before every strategy had been tried at all three points. */
  get exist(): boolean {
    return Object.values(this.ends).every((point) => this.batchesAt(point) > 0);
  }

  /** The low end has the fewest attendees and the most noise, so the others may have fewer batches. */
  fill(low: number, others = low): Promise<void> {
    const subjects = [...new Set(this.strategies.flatMap(itemsOf))];
    const demands = mapEnds(this.ends, (point, end) => ({
      subjects,
      point,
      batches: end === 'low' ? low : others,
    }));
    return this.sample.fill(Object.values(demands));
  }

  /** The spread of each history, at each of the three points. */
  spreads(strategy: Strategy): OutlookEnds<Float64Array> {
    return mapEnds(this.ends, (point) =>
      this.sample.spreads(strategy, point, this.batchesAt(point)),
    );
  }

  ofSpread(strategy: Strategy): Outlook {
    return mapEnds(this.spreads(strategy), closeEstimate);
  }

  /** How many more people one strategy reaches than another, in the same histories. */
  advantage(strategy: Strategy, over: Strategy): Outlook {
    const theirs = this.spreads(over);
    return mapEnds(this.spreads(strategy), (own, end) =>
      closeEstimate(own.map((spread, at) => spread - theirs[end][at])),
    );
  }

  /** Scores one more subject at the middle, in the histories that the strategies have had there. */
  addAtMiddle(subject: Subject): Promise<void> {
    const point = this.ends.middle;
    return this.sample.fill([{ subjects: [subject], point, batches: this.batchesAt(point) }]);
  }

  /**
   * What a subject reaches at the middle, as a share of what a strategy does. With fairness it is the lesser
   * of its shares of the spread and of the fair spread. It is undefined if either has no figure to compare.
   */
  shareAtMiddle(subject: Subject, strategy: Strategy): number | undefined {
    const { sample } = this;
    const point = this.ends.middle;
    const batches = Math.min(this.batchesAt(point), sample.batchesOf(subject, point));
    if (batches === 0) return undefined;
    const spreadOf = (one: Strategy): number => mean(sample.spreads(one, point, batches));
    const worthOf = (one: Strategy): number =>
      one.reduce(
        (sum, { item, probability }) => sum + probability * sample.worth(item, point, batches),
        0,
      );
    if (spreadOf(strategy) === 0) return undefined;
    return Math.min(
      ...[spreadOf, worthOf].map((figure) => figure(only(subject)) / figure(strategy)),
    );
  }

  ofGroups(strategy: Strategy): Outlook[] {
    const { ends, sample } = this;
    return this.computation.names.groups.map((_, group) =>
      mapEnds(ends, (point) =>
        estimateOfBatches(
          sample.shares(strategy, point, this.batchesAt(point), 'groupShares', group),
        ),
      ),
    );
  }

  fairnessEffect(strategy: Strategy, without: Strategy): FairnessEffect {
    const { ends, sample } = this;
    const batches = this.batchesAt(ends.middle);
    const figuresOf = (one: Strategy): FairnessEffect['without'] => {
      const groups = this.computation.names.fairGroups.map((leastGroup, group) => ({
        leastShare: estimateOfBatches(
          sample.shares(one, ends.middle, batches, 'fairShares', group),
        ),
        leastGroup,
      }));
      const least = groups.reduce((a, b) => (b.leastShare.mean < a.leastShare.mean ? b : a));
      return { spread: this.ofSpread(one).middle, ...least };
    };
    return { ...figuresOf(strategy), without: figuresOf(without) };
  }

  async quotaChances(strategy: Strategy): Promise<QuotaChance[] | undefined> {
    const { model, names } = this.computation;
    const { quotas } = model;
    if (!quotas) return undefined;
    const batches = this.batchesAt(this.ends.low);
    const chances = quotas.list.map(() => 0);
    for (const { item, probability } of strategy) {
      for (const schedules of await this.sample.schedules(
        item,
        valueAt(this.ends.low, 'attendance'),
        batches,
      )) {
        timesMet(model, quotas, schedules).forEach(
          (times, place) => (chances[place] += probability * times),
        );
      }
    }
    return names.quotas.map(({ label, value, per, min, max }, place) => {
      const chanceMet = Number((chances[place] / (batches * HISTORIES_PER_BATCH)).toFixed(6));
      return { label, value, per, min, max, chanceMet };
    });
  }

  private batchesAt(point: Point): number {
    return Math.min(
      ...this.strategies.flatMap(itemsOf).map((subject) => this.sample.batchesOf(subject, point)),
    );
  }
}
