// The ellipsoid method (Theorem 1 of Wilder et al.). A binary search finds the lowest value to which
// some mixture of the adversary's holds every response, and the planner mixes the responses met.
import { support, type Game, type Method, type Mixture, type MethodStep } from './game.js';
import { solveWithRisk, worth } from './risk.js';
import { SimplexEllipsoid } from './simplex-ellipsoid.js';
import { thin } from './thin.js';

export interface Limits {
  tolerance: number;
  /** The most columns that the game can respond to at once. */
  columnsPerResponse: number;
  /**
   * This is awaited between cuts, of which one step may make thousands. It may throw to end the
   * method.
   */
  pause(): Promise<void>;
}

/** A trial is decided to within this share of the tolerance, so that each one narrows the search. */
const SLACK = 0.25;

/**
 * The mixtures against which a row is worth at most `value` lie on one side of a plane. This gives
 * its normal.
 */
function cutFor(payoffs: number[], value: number, riskAversion: number): number[] {
  const aversion = Math.max(riskAversion, 1e-9);
  return payoffs.map((payoff) => -Math.expm1(aversion * (value - payoff)));
}

class DualSearch<Row, Column> {
  /** Each row met so far, with its payoff at every column. */
  private readonly known = new Map<Row, number[]>();
  /** A witness is a mixture of the adversary's that held every response to a value that was tried. */
  private readonly witnesses: Mixture<Column>[] = [];

  constructor(
    private readonly game: Game<Row, Column>,
    private readonly columns: Column[],
    private readonly limits: Limits,
  ) {}

  async meet(row: Row): Promise<void> {
    if (this.known.has(row)) return;
    const [payoffs] = await this.game.payoffs([row], this.columns);
    this.known.set(row, payoffs);
  }

  /** Whether the adversary can hold every response to a value. */
  async canHoldTo(value: number): Promise<boolean> {
    const { columns, game, limits } = this;
    const slack = SLACK * limits.tolerance;
    const region = new SimplexEllipsoid(columns.length);
    // If one mixture does better than the value by the slack, so many pass that they fill this volume.
    const leastVolume = region.dimensions * Math.log(slack / columns.length ** 2);
    while (region.logVolume >= leastVolume) {
      await limits.pause();
      const least = Math.min(...region.centre);
      let normal = new Array<number>(columns.length).fill(0);
      if (least < 0) {
        normal[region.centre.indexOf(least)] = -1;
      } else {
        const mixture = columns.map((item, i) => ({ item, probability: region.centre[i] }));
        const payoffs = await this.separate(mixture, value + slack);
        if (!payoffs) return this.witnesses.push(mixture) > 0;
        normal = cutFor(payoffs, value, game.riskAversion);
      }
      if (!region.cut(normal)) break;
    }
    return false;
  }

  /**
   * Gives the best strategy among the rows met, and the best witness. Witnesses are judged afresh,
   * as a row met later may show that the response to one was poor.
   */
  standing(): Omit<MethodStep<Row, Column>, 'converged'> {
    const { riskAversion } = this.game;
    const rows = [...this.known.keys()];
    const matrix = [...this.known.values()];
    const strategy = support(rows, solveWithRisk(matrix, riskAversion).rows);
    const played = strategy.map(({ item }) => matrix[rows.indexOf(item)]);
    const at = (column: number): number[] => played.map((payoffs) => payoffs[column]);
    const value = Math.min(...this.columns.map((_, i) => worth(strategy, at(i), riskAversion)));

    const bounds = this.witnesses.map((witness) => this.bestKnown(witness).value);
    const bestResponse = Math.min(...bounds);
    const chances = this.witnesses[bounds.indexOf(bestResponse)].map((entry) => entry.probability);
    const adversary = thin(support(this.columns, chances), this.limits.columnsPerResponse);
    return { strategy, adversary, worstCase: value, gameValue: value, bestResponse };
  }

  /**
   * Finds a row that is worth more than `most` against a mixture, and gives its payoffs. Known rows
   * are tried first.
   */
  private async separate(mixture: Mixture<Column>, most: number): Promise<number[] | undefined> {
    const known = this.bestKnown(mixture);
    if (known.value > most) return known.payoffs;
    await this.meet(await this.game.bestResponse(thin(mixture, this.limits.columnsPerResponse)));
    const best = this.bestKnown(mixture);
    return best.value > most ? best.payoffs : undefined;
  }

  private bestKnown(mixture: Mixture<Column>): { payoffs: number[]; value: number } {
    return [...this.known.values()]
      .map((payoffs) => ({ payoffs, value: worth(mixture, payoffs, this.game.riskAversion) }))
      .reduce((best, next) => (next.value > best.value ? next : best));
  }
}

/** Yields after each value that it tries. Every row is scored at every column, so keep them few. */
export async function* ellipsoid<Row, Column>(
  game: Game<Row, Column>,
  start: { row: Row; columns: Column[] },
  limits: Limits,
): Method<Row, Column> {
  const search = new DualSearch(game, start.columns, limits);
  await search.meet(start.row);
  // The even mixture passes the first trial, and its response gives the search an upper end.
  let trial = Infinity;
  let lower = -Infinity;
  for (;;) {
    if (!(await search.canHoldTo(trial))) lower = trial;
    const step = search.standing();
    lower = Math.max(lower, step.gameValue);
    const converged = step.bestResponse - lower <= limits.tolerance;
    yield { ...step, converged };
    if (converged) return;
    trial = (lower + step.bestResponse) / 2;
  }
}
