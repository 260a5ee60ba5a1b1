// Estimates how many ties people have in an undirected network, from those who have answered.
import type { Answers } from './answers.js';

/** Until answers say otherwise, log(1 + degree) has this deviation. It counts as four answers. */
const PRIOR = { deviation: 0.45, answers: 4 };
/** The distribution is taken at these many deviations from its middle. */
const STEPS = Array.from({ length: 17 }, (_, i) => -3 + 0.4 * i);
/** This floor keeps a degree possible even when more people than that have named the person. */
const LEAST_FACTOR = 1e-3;

export interface Possibility {
  degree: number;
  probability: number;
}

/** A log-normal distribution fitted to one plus the respondents' degrees. There must be a respondent. */
export class Degrees {
  /** How many further ties the person at the end of a tie has, on average. */
  readonly excess: number;
  private readonly middle: number;
  private readonly deviation: number;
  private readonly shareInterviewed: number;
  private readonly posteriors = new Map<number, Possibility[]>();

  constructor({ respondents, friends }: Answers) {
    const degrees = respondents.map((person) => friends[person].length);
    const total = (of: (degree: number) => number): number =>
      degrees.reduce((sum, degree) => sum + of(degree), 0);
    this.middle = total(Math.log1p) / degrees.length;
    const squares = total((degree) => (Math.log1p(degree) - this.middle) ** 2);
    this.deviation = Math.sqrt(
      (squares + PRIOR.answers * PRIOR.deviation ** 2) / (degrees.length - 1 + PRIOR.answers),
    );
    this.excess = total((degree) => degree * (degree - 1)) / Math.max(1, total(Number));
    this.shareInterviewed = Math.min(0.9, degrees.length / friends.length);
  }

  /** The degree that lies so many deviations above the median. */
  at(deviations: number): number {
    return Math.max(0, Math.expm1(this.middle + this.deviation * deviations));
  }

  /**
   * Gives the likely degrees of someone who was named so often. It uses Bayes' rule, and supposes
   * that each of their friends was as likely as anyone to be interviewed.
   */
  given(namings: number): Possibility[] {
    const known = this.posteriors.get(namings);
    if (known) return known;
    const logs = STEPS.map((step) => {
      const degree = this.at(step);
      let log = degree * Math.log1p(-this.shareInterviewed) - step ** 2 / 2;
      for (let i = 0; i < namings; i++) log += Math.log(Math.max(degree - i, LEAST_FACTOR));
      return log;
    });
    const largest = Math.max(...logs);
    const weights = logs.map((log) => Math.exp(log - largest));
    const total = weights.reduce((sum, weight) => sum + weight);
    const posterior = STEPS.map((step, i) => ({
      degree: Math.max(this.at(step), namings),
      probability: weights[i] / total,
    }));
    this.posteriors.set(namings, posterior);
    return posterior;
  }
}
